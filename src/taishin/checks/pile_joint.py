"""The joint of the piles with their footing, by method B."""

from collections.abc import Mapping
from dataclasses import replace

from taishin.checks.pile_body import SectionForces, Where, governing
from taishin.checks.rc_member import Findings, check_bending
from taishin.closed_form.rc_section import RcSection
from taishin.codes import pile_joint
from taishin.codes.allowable_stress import AllowableStresses
from taishin.core.check import Check
from taishin.core.trace import note, rely_on, warn
from taishin.inputs.bars import BARS
from taishin.inputs.pile_allowables import HeadJoint, JointDetail

_CLAUSE = "head_joint_clause"


def virtual_diameter(joint: JointDetail, diameter: float) -> float:
    """The diameter of the RC column that carries the head's moment into the footing, m."""
    return joint.virtual_diameter or diameter + pile_joint.VIRTUAL_MARGIN


def check_head_joint(
    joint: HeadJoint, diameter: float, heads: Mapping[Where, SectionForces], limits: AllowableStresses
) -> tuple[list[dict[str, float]], list[Check]]:
    """The footing round piles of `diameter` (m), and the virtual column under each row's head forces."""
    push = max(0.0, *(head.axial for head in heads.values()))
    shear = max(abs(head.shear) for head in heads.values())
    cover, embedment = joint.footing_thickness - joint.embedment, joint.embedment
    stresses = {
        "joint_vertical_bearing": (pile_joint.joint_vertical_bearing(push, diameter), limits.bearing),
        "joint_vertical_punching": (
            pile_joint.joint_vertical_punching(push, diameter, cover),
            limits.punching,
        ),
        "joint_lateral_bearing": (
            pile_joint.joint_lateral_bearing(shear, diameter, embedment),
            limits.bearing,
        ),
        "joint_lateral_punching": (
            pile_joint.joint_lateral_punching(shear, diameter, embedment, joint.edge_distance),
            limits.punching,
        ),
    }
    checks = [Check(name, *sides, "kN/m2", _CLAUSE) for name, sides in stresses.items()]

    if joint.virtual_diameter is None:
        rely_on("rule_virtual_diameter")
    column = RcSection.circle(
        note("virtual_diameter", "D'", virtual_diameter(joint, diameter), "m", _CLAUSE),
        [(ring.radius, ring.count, BARS[ring.size].area) for ring in joint.bars],
    )

    def check_column(forces: SectionForces, limits: AllowableStresses, where: Where) -> Findings:
        found, made = check_bending(column, abs(forces.moment), limits, where, forces.axial)
        return found, [replace(one, name=f"joint_{one.name}") for one in made]

    rows, of_column = governing(check_column, heads, limits)
    return rows, checks + of_column


def check_anchorage(joint: HeadJoint, limits: AllowableStresses) -> Check:
    """The length (m) that the largest bar needs above the footing's bottom bars, against what it has."""
    size = max((ring.size for ring in joint.bars), key=lambda name: BARS[name].area)
    bond = pile_joint.joint_bond_length(limits.anchorage, BARS[size].area, limits.bond, BARS[size].perimeter)
    length = pile_joint.joint_anchorage_length(bond, int(size[1:]) / 1000)
    room = joint.anchored_length or joint.footing_thickness - joint.embedment
    if length > room and joint.anchored_length is None:
        warn("anchorage_does_not_fit", length=f"{length * 1e3:.0f}", room=f"{room * 1e3:.0f}")
    return Check("joint_anchorage_length", length, room, "m", _CLAUSE)
