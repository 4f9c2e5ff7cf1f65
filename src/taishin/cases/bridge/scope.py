"""What a complete design of a bridge shows and its time histories do not."""

from collections.abc import Iterator

from taishin.cases.bridge.response import column_beams
from taishin.cases.bridge.waves import Motions
from taishin.core.check import Check
from taishin.core.text import message
from taishin.core.trace import leave_out, untraced
from taishin.inputs.frame import Beam, Frame
from taishin.materials.rc_pier import MOTION_TYPES


def shaking_scope(motions: Motions) -> None:
    """List what any case that shakes a frame leaves out."""
    run = {wave.motion_type for wave in motions.waves}
    for motion_type in MOTION_TYPES:
        if motion_type not in run:
            leave_out("other_motion_type", "motion_type_not_run", motion_type=motion_type)
        elif given := motions.zone_factor:
            with untraced():
                due = motions.target(motion_type).model_copy(update={"zone_factor": None}).factor
            if given < due:
                leave_out("design_motion", "zone_factor_lowered", given=given, due=due, zone=motions.zone)
    leave_out("bridge_level1", "only_level2_is_run")
    for name in ("bridge_deck", "unseating", "bearing_fixings", "caps_and_footings"):
        leave_out(name, "beyond_taishin")


def frame_scope(frame: Frame) -> None:
    """List what a frame that is given as tables leaves out besides."""
    leave_out("other_direction", "frame_is_plane")
    leave_out("bridge_foundations", "frame_has_no_foundations")
    if walls := [support.name for support in frame.supports if not support.height]:
        leave_out("bridge_abutments", "supports_without_height", supports=", ".join(walls))
    for kind, name in (("fixed", "fixed_bearings"), ("free", "free_bearings")):
        if bearings := [bearing.name for bearing in frame.bearings if bearing.kind == kind]:
            leave_out(name, "frame_has_no_limit", members=", ".join(bearings))
    bent = {beam.support for beam in frame.nonlinear_beams}
    piers = [support for support in frame.supports if support.height and support.name in bent]
    if elastic := [b.name for pier in piers for b in column_beams(frame, pier) if isinstance(b, Beam)]:
        leave_out("elastic_stretches", "beams_have_no_skeleton", members=", ".join(elastic))


def lacking_data(frame: Frame) -> Iterator[Check]:
    """The checks of piers that are described without what those checks need."""
    bent, hinged = ({row.support for row in rows} for rows in (frame.nonlinear_beams, frame.hinges))
    for support in frame.supports:
        name = support.name
        if name in bent and not support.height:
            remark = message("pier_has_no_height", support=name)
            for check in ("residual_displacement", "pier_shear"):
                yield Check(check, None, None, where=name, remark=remark)
        elif support.height and name not in bent and (name not in hinged or column_beams(frame, support)):
            remark = message("pier_has_no_skeleton", support=name)
            yield Check("member_ductility", None, None, where=name, remark=remark)
