"""Technical Note of the Port and Harbour Research Institute No. 943, appendix 3."""

import numpy as np
import pytest

from taishin.verification import piled_wharf as published


def test_published_values():
    missed = {c.quantity.partition(", worst of")[0]: c for c in published.compare() if c.status != "within"}
    assert {c.status for c in missed.values()} == {"declared miss"}
    del missed["Hinges at the head of pile 4 by step 23"]
    assert {name: c.ours / c.published - 1 for name, c in missed.items()} == pytest.approx(
        {
            "Head axial forces, steps 19-31": -0.30,
            "Head shears, steps 19-31": -0.07,
            "Head moments, steps 1-2": -0.08,
            "Head moments, steps 19-31": -0.04,
            "Deck moments, steps 1-2": 0.07,
            "Deck moments, steps 19-31": -0.18,
            "Push limits": -0.055,
            "Ra, class A, with the automatic design points": -0.06,
            "Ra, class special, with the automatic design points": -0.046,
        },
        abs=0.01,
    )


def test_pile_events_come_in_the_published_order():
    events = published.seaward().tables["events"]
    last = published.DISPLACEMENTS[31] / 1e3
    events = events[events.event.isin(["edge_yield", "plastic_hinge"]) & (events.displacement <= last)]
    ours = list(zip(events.event, events.pile, events.place_on_member, strict=True))
    assert set(ours) == set(published.EVENTS)
    steps = [published.EVENTS[event] for event in ours]
    assert steps == sorted(steps)


def test_the_curve_is_in_magnitudes_and_runs_past_the_last_valid_step():
    values = published.seaward().values
    assert min(values["curve"]["displacement"]) > 0
    assert (np.diff(values["curve"]["force"]) > 0).all()
    assert values["curve"]["displacement"][-1] > published.DISPLACEMENTS[31] / 1e3
    assert values["ultimate_basis"] == "ultimate_ground_hinge"
    assert values["elastic_limit_force"] == values["automatic_elastic_limit_force"]


def test_the_simplified_method_is_flagged_as_unsafe():
    values = published.seaward().values
    depth = (4 * 461_265 / (22_500 * 0.8)) ** 0.25
    moments = 1751.2 * np.cos(np.pi / 2 * np.array([609.0, 711.5, 711.0, 608.5]) / 6981.1)
    by_hand = 0.82 * (2 * moments / (np.array([12.4, 8.4, 4.4, 4.4]) + depth)).sum()
    assert values["simplified_elastic_limit"] == pytest.approx(by_hand, rel=1e-3)
    assert values["simplified_is_unsafe"]
