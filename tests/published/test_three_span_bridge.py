"""The published time-history example of a three-span bridge."""

import pytest
from frames import solved
from support import shared_file

from taishin.verification import three_span_bridge as published


def test_modes_hinges_and_limits():
    assert [c for c in published.compare() if c.status != "within" and "T2-I-1" not in c.quantity] == []


def test_peaks_under_the_stand_in_wave():
    _, part = solved(published.example(shared_file("data/motions/t2_i_1_surrogate.txt")))
    assert (part.verdict, part.retries) == ("OK", [])
    compared = published.compare_peaks(part)
    assert [c for c in compared if c.status != "within" and not c.miss] == []
    assert [c.ours / c.published for c in compared if "hinge" in c.quantity] == pytest.approx(
        [0.75] * 2, abs=0.07
    )
    assert max(part.values["residual_displacement"].values()) < 0.01
    assert (
        list(part.values["top_displacement"])
        == list(part.values["bearing_displacement"])
        == ["A1", "P1", "P2", "A2"]
    )
    assert list(part.values["pier_shear"]) == list(part.values["residual_displacement"]) == ["P1", "P2"]
