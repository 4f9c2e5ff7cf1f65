import pytest

from taishin.codes.allowable_stress import AllowableStresses
from taishin.codes.pile_joint import JointStresses
from taishin.codes.shear_factors import (
    axial_force_factor,
    depth_factor,
    shear_span_factor,
    steel_ratio_factor,
)
from taishin.core.trace import tracing
from taishin.inputs.allowable import Allowable


@pytest.mark.parametrize(
    ("grade", "options", "printed"),
    [
        ("SD345", {}, (8, 180, 0.23, 1.7, 12, 0.9)),
        ("SD345", {"increase": 1.25}, (10, 225, 1.25 * 0.23, 1.25 * 1.7, 15, 0.9)),  # printed rounded up
        ("SD345", {"seismic": True}, (12, 300, 0.35, 2.55, 18, 0.9)),
        ("SD295", {"seismic": True}, (12, 270, 0.35, 2.55, 18, 0.9)),
    ],
)
def test_the_box_abutment_reports_tables(grade, options, printed):
    limits = JointStresses(24e3, grade, **options, area_ratio=5)
    names = "concrete", "steel", "shear", "shear_with_stirrups", "bearing", "punching"
    with tracing() as trace:
        assert [getattr(limits, name) / 1e3 for name in names] == pytest.approx(printed)
    assert not trace.rules


def test_a_recalled_stress_is_declared_unless_it_is_given():
    given = Allowable(normal={"concrete": "11 N/mm2"})
    with tracing() as trace:
        assert AllowableStresses(36e3, "SD345", given=given).concrete == 11e3
        assert not trace.rules
        assert AllowableStresses(36e3, "SD345", seismic=True, given=given).concrete == 15e3
        assert AllowableStresses(24e3, "SD345", submerged=True).steel == 160e3
    assert trace.rules == ["rule_concrete_stresses", "rule_bar_stresses"]


def test_shear_factors():
    assert [depth_factor(d) for d in (0.1, 0.927875, 10.3)] == pytest.approx([1.4, 1.04121, 0.5], abs=1e-5)
    assert [steel_ratio_factor(p) for p in (0.00075, 0.004, 0.02)] == pytest.approx([0.65, 1.1, 1.5])
    assert [shear_span_factor(ratio) for ratio in (0.2, 1.0, 4.0)] == [6.4, 4.0, 1.0]
    assert [axial_force_factor(m, -100) for m in (-50, 50, 500)] == [1, 1.5, 2]
