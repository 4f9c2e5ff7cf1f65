"""FORUM8's foundation design samples, quoted second-hand, and values worked out from their rules."""

import pytest
from jobs import as_given, run, worst

VALUES = [
    ("drag-with-zero-friction", "", "negative_friction_force", 1613.5, 0.001),
    ("joint-bearing", "push", "joint_anchorage_length", 1.31, 0.001),
    ("phc-spring", "normal", "pile_axial_spring", 277829, 0.001),
    ("phc-spring", "longitudinal-II-dry", "pull_limit", 3203, 0.0002),
    ("soil-cement-spring", "normal", "pile_axial_spring", 412312, 0.001),
    ("soil-cement-spring", "normal", "ultimate_push_resistance", 16603, 0.0002),
    ("soil-cement-spring", "level1", "ultimate_push_resistance", 15296, 0.0002),
    ("soil-cement-spring", "normal", "allowable_push", 5392, 0.005),
    ("soil-cement-spring", "level1-intact", "allowable_push", 8125, 0.005),
    ("soil-cement-spring", "level1", "allowable_push", 7471, 0.005),
    ("soil-cement-spring", "normal", "allowable_pull", 2064, 0.01),
    ("soil-cement-spring", "level1-intact", "allowable_pull", 3849, 0.01),
    ("soil-cement-spring", "level1", "allowable_pull", 3413, 0.01),
]
CHECKS = [
    ("grade-by-segment", "normal", "pile_pipe_stress", "limit", [185e3, 140e3], 0.001),
    ("grade-by-segment", "level1", "pile_pipe_stress", "limit", [277.5e3, 210e3], 0.001),
    ("grade-by-segment", "normal", "pile_pipe_shear", "limit", [105e3, 80e3], 0.001),
    ("high-grade-bars", "longitudinal-II-dry", "ductility", "limit", [2], 1e-6),
    ("high-grade-bars", "longitudinal-II-dry", "shear", "limit", [13784], 0.01),
    ("joint-bearing", "push", "joint_vertical_bearing", "limit", [9450], 0.001),
    ("joint-bearing", "push", "joint_lateral_bearing", "limit", [9450], 0.001),
    ("joint-bearing", "push", "joint_vertical_bearing", "demand", [6790], 0.001),
    ("joint-bearing", "push", "joint_vertical_punching", "demand", [208], 0.003),
    ("joint-bearing", "push", "joint_vertical_punching", "limit", [850], 0.001),
    ("joint-bearing", "push", "joint_concrete_stress", "demand", [4640], 0.002),
    ("joint-bearing", "push", "joint_steel_compression_stress", "demand", [66620], 0.001),
    ("joint-bearing", "pull", "joint_concrete_stress", "demand", [1570], 0.004),
    ("joint-bearing", "pull", "joint_steel_stress", "demand", [63300], 0.001),
    ("phc-shear", "push", "shear_stress", "demand", [249], 0.005),
    ("phc-shear", "pull", "shear_stress", "demand", [249], 0.005),
    ("phc-shear", "push", "shear_stress", "limit", [2550], 0.001),
    ("phc-shear", "normal", "shear_stress", "limit", [1700], 0.001),
    ("phc-shear", "normal", "concrete_stress", "demand", [12480], 0.002),
]


@pytest.mark.parametrize(("job", "load_case", "key", "published", "tolerance"), VALUES)
def test_values(job, load_case, key, published, tolerance):
    part = as_given(job)[load_case] if load_case else as_given(job)
    assert part.values[key] == pytest.approx(published, rel=tolerance)


@pytest.mark.parametrize(("job", "load_case", "name", "side", "published", "tolerance"), CHECKS)
def test_checks(job, load_case, name, side, published, tolerance):
    ours = [getattr(check, side) for check in as_given(job)[load_case].check_list if check.name == name]
    assert ours == pytest.approx(published, rel=tolerance)


def test_a_footing_that_spreads_the_load_may_bear_more():
    wide = run("joint-bearing", {"joint.bearing_area_ratio": 3})
    assert worst(wide, "joint_vertical_bearing").limit == pytest.approx(1.5 * 0.4 * 21e3)
