"""The side walls and partitions as T-beams, at the top of the footing."""

from taishin.cases.abutment.sections import Place, Schedule, layers
from taishin.closed_form.abutment_beams import flange_width, load_shares, t_beam_moment, t_beam_shear
from taishin.closed_form.abutment_loads import Loading, load_rows, resultant
from taishin.closed_form.rc_section import RcSection
from taishin.core.check import Check
from taishin.core.trace import note, rely_on, topic, warn
from taishin.inputs.abutment.bars import Reinforcement
from taishin.inputs.abutment.geometry import Geometry
from taishin.inputs.abutment.rules import MemberRules


def _shares(box: Geometry, bars: Reinforcement, rules: MemberRules) -> list[float]:
    beams = [bars.side_beam, *[bars.partition_beam] * (box.cell_count - 1), bars.side_beam]
    by_rule = load_shares(box, rules.beam_shares)
    return [beam.share if beam and beam.share else share for beam, share in zip(beams, by_rule, strict=True)]


def check_shares(box: Geometry, bars: Reinforcement, rules: MemberRules) -> Check:
    """Equilibrium: between them, the T-beams must carry the whole width."""
    # To the millimetre, as the widths are given.
    width, carried = round(box.width, 3), round(sum(_shares(box, bars, rules)) + 1e-9, 3)
    if carried < width:
        warn("beam_shares_lose_load", carried=carried, width=width, lost=100 * (1 - carried / width))
    return Check("beam_shares", width, carried, "m", "static_equilibrium")


def check_beams(schedule: Schedule, loading: Loading, bars: Reinforcement, rules: MemberRules) -> None:
    """The side wall and the partition that carry most. Their axial compression is left out."""
    box, load = loading.box, loading.load
    floor, centre = box.footing.thickness, box.footing.length - box.box_length / 2
    with topic("t_beam_loads"):
        actions = loading.on_box()
        schedule.rows["box_loads"] = load_rows(actions, centre, floor)
        vertical, horizontal, moment = resultant(actions, centre, floor)
        note("vertical_force", "ΣN", vertical, "kN")
        note("horizontal_force", "ΣH", horizontal, "kN")
        note("moment", "ΣM", moment, "kN·m")
    shares, last = _shares(box, bars, rules), box.cell_count
    for name, beam, walls in (
        ("side_beam", bars.side_beam, [0, last]),
        ("partition_beam", bars.partition_beam, range(1, last)),
    ):
        if not (beam and walls):
            continue
        wall, place = max(walls, key=lambda index: shares[index]), Place(name, "at_base")
        rows, flange = (beam.rear, box.walls.front) if moment >= 0 else (beam.front, box.walls.rear)
        if rows is None:
            schedule.lacks_bars(place, "steel_stress", f"{name}.front")
            continue
        with topic(name):
            share = note("beam_share", "b_s", shares[wall], "m")
            if beam.flange_width is None:
                rely_on("rule_flange_width")
            width = note("beam_flange_width", "b", beam.flange_width or flange_width(box, wall), "m")
            web, depth = box.cross_walls[wall], box.box_length
            section = RcSection.tee(width, flange, web, depth, layers(rows, depth, web))
            wet = max(load.rear_water, load.front_water) > floor
            schedule.bending(place, section, t_beam_moment(moment, share, box.width), width, wet)
            shear = t_beam_shear(horizontal, share, box.width)
            schedule.shear(place, section, shear, beam.stirrups, web, wet)
