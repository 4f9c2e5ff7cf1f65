"""The published time-history example of a three-span bridge."""

import pytest
from frames import write_pulse
from support import shared_file

from taishin.verification import three_span_bridge as published


def test_published_values(monkeypatch):
    monkeypatch.delenv("TAISHIN_RECORDS", raising=False)
    rows = [c for c in published.compare() if "T2-I-1" not in c.quantity]
    assert [c for c in rows if c.status != "within" and c.ours_to is None] == []
    # Other waves give other peaks, but a wrong model would leave these bounds.
    bounds = {"bearing": (0.9, 1.17), "shear": (0.9, 1.3), "ductility": (0.9, 1.31), "hinge": (0.4, 1.4)}
    for word, (least, most) in bounds.items():
        means = [c for c in rows if c.ours_to and word in c.quantity]
        assert means
        assert all(least < c.ours / c.published <= c.ours_to / c.published < most for c in means)


def test_an_owner_of_the_standard_wave_gets_its_rows(monkeypatch, tmp_path):
    write_pulse(tmp_path / published.STANDARD_WAVE, peak=600)
    monkeypatch.setenv("TAISHIN_RECORDS", str(tmp_path))
    monkeypatch.setattr(published, "compare_means", list)
    rows = [c for c in published.compare() if "T2-I-1" in c.quantity]
    assert len(rows) == 16
    assert all(c.ours > 0 for c in rows)
    assert "OUT" in {c.status for c in rows}  # a pulse is not that wave


def test_peaks_under_the_stand_in_wave():
    part = published.under(shared_file("data/motions/t2_i_1_surrogate.txt"), "m/s2")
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
