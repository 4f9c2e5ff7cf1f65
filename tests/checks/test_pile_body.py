from math import pi

import numpy as np
import pytest

from taishin.checks.pile_body import SectionForces, check_pile_bending, check_pile_shear, governing
from taishin.checks.pile_joint import check_anchorage, check_head_joint
from taishin.codes.pile_joint import JointStresses
from taishin.codes.pile_stress import PileStresses
from taishin.core.trace import tracing
from taishin.inputs.pile_allowables import HeadJoint, PileAllowables
from taishin.inputs.pipe import Pipe
from taishin.materials.pile_section import ConcreteSection, SteelRing
from taishin.materials.pipe import pipe_section

PIPE = pipe_section(Pipe(diameter=0.6, thickness=0.009, yield_strength=235e3, corrosion=0.001))
RC = ConcreteSection(0.6, 0.42, 40e3, 3.1e7, (SteelRing(0.255, 16, 286.5e-6),), 345e3)
SC = ConcreteSection(0.582, 0.42, 80e3, 3.5e7, casing=PIPE)
PHC = ConcreteSection(0.6, 0.42, 80e3, 4e7, (SteelRing(0.255, 24, 64e-6),), 1275e3, prestress=8e3)


def limits(strength=80e3, given=None, **others):
    given = PileAllowables(**given or {})
    return PileStresses(strength, "SD345", given=given, precast=True, pipe_strength=235e3, **others)


def resultant(section, ratio, steel, top, axis):
    """N and M of a stress plane, summed over a fine polar grid."""
    angles = (np.arange(720) + 0.5) * pi / 360

    def ring(inner, outer):
        radii = inner + (np.arange(200) + 0.5) * (outer - inner) / 200
        return np.outer(radii, np.cos(angles)), (radii * (outer - inner) / 200 * pi / 360)[:, None]

    def stress(y):
        return top * (y - section.diameter / 2 + axis) / axis

    y, area = ring(section.bore / 2, section.diameter / 2)
    at, steel_area = ring(*steel) if len(steel) == 2 else (steel[0] * np.cos(angles), steel.area / 720)
    concrete, bars = np.maximum(stress(y), 0) * area, ratio * stress(at) * steel_area
    return SectionForces(concrete.sum() + bars.sum(), (concrete * y).sum() + (bars * at).sum(), 0.0)


@pytest.mark.parametrize("axis", [0.05, 0.2, 0.55, 1.5])
def test_hollow_and_cased_sections_return_the_stress_plane_that_loads_them(axis):
    found, _ = check_pile_bending(RC, resultant(RC, 15, RC.rings[0], 1e4, axis), limits(40e3))
    assert found["concrete_stress"] == pytest.approx(1e4, rel=1e-3)
    assert found["steel_stress"] == pytest.approx(max(0, 15e4 * (0.555 - axis) / axis), abs=200, rel=1e-3)

    found, _ = check_pile_bending(SC, resultant(SC, 6, (0.291, 0.299), 1e4, axis), limits())
    assert found["concrete_stress"] == pytest.approx(1e4, rel=1e-3)
    assert found["pile_pipe_stress"] == pytest.approx(6e4 * max(axis + 0.008, 0.590 - axis) / axis, rel=1e-3)


def test_a_phc_pile_takes_tension_only_in_an_earthquake():
    area = pi * (0.3**2 - 0.21**2) + 5 * 1536e-6
    modulus = (pi * (0.3**4 - 0.21**4) / 4 + 5 * 1536e-6 * 0.255**2 / 2) / 0.3
    forces = SectionForces(300.0, -modulus * (8e3 + 300 / area + 4e3), 0.0)
    for seismic, verdict in ((False, "NG"), (True, "OK")):
        found, checks = check_pile_bending(PHC, forces, limits(prestress=8e3, seismic=seismic))
        assert found["prestressed_tension"] == pytest.approx(4e3)
        assert found["concrete_stress"] == pytest.approx(20e3 + 600 / area)
        assert [check.verdict for check in checks] == ["OK", verdict]


def test_shear_falls_on_the_pipe_or_on_the_whole_prestressed_section():
    forces = SectionForces(0.0, 1e9, 100.0)
    for section in (PIPE, SC):
        _, [check] = check_pile_shear(section, None, forces, limits(seismic=True))
        assert (check.demand, check.limit) == pytest.approx((100 / PIPE.area, 120e3))
    _, [check] = check_pile_shear(PHC, None, forces, limits(prestress=8e3))
    assert (check.demand, check.limit) == pytest.approx((100 / PHC.transformed_area, 850), rel=1e-4)


def test_only_the_worst_row_is_kept_and_traced():
    rows = {"a": SectionForces(900, 50, 0), "b": SectionForces(-800, 150, 0), "c": SectionForces(0, 0, 0)}
    given = limits(given={"normal": {"pipe": "100 N/mm2"}})
    with tracing() as trace:
        found, [check] = governing(lambda *row: check_pile_bending(PIPE, *row), rows, given)
    assert (len(found), check.where, check.limit, check.verdict) == (3, "b", 100e3, "NG")
    assert check.demand == pytest.approx(800 / PIPE.area + 150 / PIPE.elastic_modulus)
    assert [step.name for step in trace.steps] == ["pile_pipe_stress", "allowable_pipe"]
    assert not trace.rules


def test_the_head_joint_of_the_published_box_abutment():
    bars = [{"count": 24, "size": "D35", "radius": 0.45}]
    joint = HeadJoint(footing_strength=24e3, footing_thickness=1.3, edge_distance=1.5, bars=bars)
    heads = {n: SectionForces(n, -897.352, 559.916) for n in (2597.748, -1165.334)}
    stresses = JointStresses(24e3, "SD345", seismic=True, area_ratio=5)
    with tracing() as trace:
        _, checks = check_head_joint(joint, 1.2, heads, stresses)
        straight = check_anchorage(joint, stresses)
        bent = check_anchorage(joint.model_copy(update={"anchored_length": 1.5}), stresses)
    assert (straight.demand, straight.limit) == pytest.approx((1.437, 1.2), abs=5e-4)
    assert (straight.verdict, bent.verdict) == ("NG", "OK")
    found = {check.name: (check.demand, check.limit) for check in checks}
    for name, published in {
        "joint_lateral_bearing": (4666, 18e3),
        "joint_lateral_punching": (85, 900),
        "joint_concrete_stress": (5349, 12e3),
        "joint_steel_stress": (182449, 300e3),
    }.items():
        assert found[name] == pytest.approx(published, rel=2e-4, abs=0.5)
    assert [warning.key for warning in trace.warnings] == ["anchorage_does_not_fit"]
