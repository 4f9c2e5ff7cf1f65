"""The published Level 2 report of a pier on 3 x 3 cast-in-place piles."""

import numpy as np
import pytest

from taishin.verification import pier_pile_group as published

# Depth, displacement (mm), moment and shear in longitudinal-I-dry.
PROFILES = {
    1: [(0.0, 25.681, -1438.7, 1163.7), (0.92, 21.602, -495.4, 888.0), (2.3, 14.850, 431.3, 454.6)],
    3: [(0.0, 25.681, -1513.3, 1225.4), (2.3, 15.385, 499.2, 516.4), (4.693, 5.921, 1042.7, 14.9)],
}


def test_published_values():
    assert [c for c in published.compare() if c.status != "within"] == []


def test_eight_load_cases_all_pass():
    result = published.example()
    assert list(result.load_cases) == [
        f"{direction}-{motion}-{water}"
        for direction in ("longitudinal", "transverse")
        for motion in ("I", "II")
        for water in ("dry", "buoyant")
    ]
    assert result.verdict == "OK"
    yielded = [name for name, part in result.load_cases.items() if part.values["ductility"] is not None]
    assert yielded == ["transverse-II-dry", "transverse-II-buoyant"]
    assert result["longitudinal-I-dry"].values["yield_coefficient"] is None


@pytest.mark.parametrize("row", PROFILES)
def test_depth_profiles(row):
    table = published.example()["longitudinal-I-dry"].tables["profiles"]
    pile = table[table.row == row]
    depths, *theirs = np.array(PROFILES[row]).T
    ours = pile.horizontal_displacement * 1e3, pile.bending_moment, pile.shear_force
    assert len(pile) == 44
    for found, printed in zip(ours, theirs, strict=True):
        assert np.interp(depths, pile.depth, found) == pytest.approx(printed, abs=0.005 * abs(printed).max())


def test_events_come_in_the_printed_order():
    events = published.example()["transverse-II-dry"].tables["events"]
    order = [event for event, row in zip(events.event, events.row, strict=True) if row != 2]
    cracks, soil, yields = ["pile_cracks"] * 2, ["soil_yields"] * 2, ["pile_yields"] * 2
    assert order == [*cracks, *soil, *yields, "foundation_yields"]
    assert events[events.event == "pile_yields"].row.tolist()[-1] == 3


def test_every_load_case_is_in_equilibrium():
    for part in published.example().load_cases.values():
        rows, values = part.tables["rows"], part.values
        moment = rows.axial_force * rows.row_position + rows.head_moment
        assert 3 * rows.axial_force.sum() == pytest.approx(values["vertical_force"], rel=1e-5)
        assert 3 * rows.head_shear.sum() == pytest.approx(values["horizontal_force"], rel=1e-5)
        assert 3 * moment.sum() == pytest.approx(values["moment"], rel=1e-5)


def test_a_fine_mesh_lowers_the_yield_load():
    assert -0.02 < published.example()["transverse-II-dry"].values["fine_mesh_shift"] < -0.01
