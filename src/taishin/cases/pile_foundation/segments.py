"""The Level 2 checks of each segment of a pushed pile: its shear, and the axial force left at its depth."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

import pandas as pd

from taishin.builders.pile_mesh import SHORTEST_ELEMENT
from taishin.cases.pile_foundation.axial_limits import body_limits, friction_above
from taishin.cases.pile_foundation.design import GroupDesign
from taishin.cases.pile_foundation.history import History
from taishin.checks.pile_body import Where
from taishin.checks.pile_group import check_group_crushing, check_group_shear, check_shear_capacity
from taishin.codes import pile_axial, pile_shear
from taishin.codes.allowable_stress import tensile_strength
from taishin.codes.highway_2025.shear import TABULATED_STRENGTH, TABULATED_STRESSES, ShearStresses
from taishin.core.check import Check
from taishin.core.text import message
from taishin.core.trace import citing, note, topic, untraced, warn
from taishin.materials.pile_body import body_weight, hoop_steel, segment_section
from taishin.materials.pile_section import ConcreteSection, PileSection


def _stresses(design: GroupDesign, section: ConcreteSection) -> ShearStresses:
    level2, table, latest = design.level2, TABULATED_STRESSES, design.code == "highway-2025"
    given = level2.concrete_shear_stress, level2.greatest_concrete_shear_stress, level2.crushing_shear_stress
    if not latest:
        table = table._replace(crushing=pile_shear.crushing_stress(section.strength))
    if section.prestress:
        table = table._replace(
            concrete=pile_shear.PRESTRESSED_SHEAR_STRENGTH * min(section.strength / 80e3, 1.0)
        )
    elif section.strength > TABULATED_STRENGTH * (1 + 1e-9) and (
        None in given if latest else given[0] is None
    ):
        warn("shear_stresses_of_weaker_concrete")
    return ShearStresses(*(own or code for own, code in zip(given, table, strict=True)))


def _greatest_shear(history: History, index: int) -> float:
    """In all the piles together, kN. The top segment has at least the whole of H, as the code checks it."""
    design, shears = history.design, history.summed_shears
    top, bottom = [0.0, *design.piles.segment_bottoms][index : index + 2]
    depths = design.rows[0].depths
    within = (depths > max(top - SHORTEST_ELEMENT, 0.0)) & (depths < bottom + SHORTEST_ELEMENT)
    greatest = float(shears[within].max(initial=0.0))
    if top < SHORTEST_ELEMENT:
        if design.front or any(row.batter for row in design.rows):  # then not all of H is shear in the piles
            greatest = max(greatest, float(shears[0]))
        elif (head := abs(float(history.curve["horizontal_force"][-1]))) > greatest * (1 - 1e-6):
            return head
    return note("summed_shear", "ΣS", greatest, "kN", "by_pushover")


def _shear_checks(history: History, index: int, section: PileSection) -> list[Check]:
    if not isinstance(section, ConcreteSection) or section.casing:
        return []  # the codes do not check a steel tube in shear
    design = history.design
    piles, segment, stresses = design.piles, design.piles.segments[index], _stresses(design, section)
    group = _greatest_shear(history, index), piles.layout.pile_count, section
    state = design.dead_axial_force, design.skeletons[True][index].ultimate_moment
    strength = piles.steel.hoop_strength if piles.steel and segment.hoops else 0.0
    if strength > (greatest := design.level2.rules.greatest_hoop_strength):
        strength = pile_shear.counted_hoop_strength(strength, greatest)
    if design.code == "highway-2025":
        assert segment.hoops is not None
        return check_group_shear(*group, segment.hoops, strength, *state, stresses)
    hoops = hoop_steel(segment)
    return [
        check_shear_capacity(*group, (*hoops, strength) if hoops else None, *state, stresses.concrete),
        check_group_crushing(*group, stresses.crushing),
    ]


def _above(design: GroupDesign, index: int) -> tuple[float, float]:
    """The greatest friction on the pile above a lower segment, and that part's weight; kN."""
    piles, depth = design.piles, design.piles.segment_bottoms[index - 1]
    with untraced():
        return friction_above(design.soil, piles, design.code, depth - piles.free_length), body_weight(
            piles, depth
        )


def _axial_checks(history: History, index: int, section: PileSection) -> list[Check]:
    """At the top of a lower segment. P_NU and P_TU already hold the first one."""
    if not index:
        return []
    design, (friction, weight) = history.design, _above(history.design, index)
    note("friction_above", "R_f", friction, "kN")
    note("weight_above", "W'", weight, "kN")
    with citing(design.clause):
        squash, tension = body_limits(section)
    if isinstance(section, ConcreteSection) and not (section.casing or section.prestress):
        # Bars may yield in tension, like those at the top. `check_with_lower_pull` follows that up.
        tension = pile_axial.bars_breaking_force(tensile_strength(section.steel_strength), section.steel_area)
    push = pile_axial.push_at_depth(max(row.max() for row in history.axial_forces), friction, weight)
    pull = pile_axial.pull_at_depth(history.greatest_pull, friction, weight)
    return [Check("segment_push", push, squash, "kN"), Check("segment_pull", pull, tension, "kN")]


def pull_at_lower_yield(design: GroupDesign) -> tuple[float, int]:
    """The pull on a head, kN, at which the steel of a lower segment first yields, and which that is."""
    piles = design.piles
    with untraced():
        pulls = [
            (body_limits(segment_section(piles, segment))[1] + sum(_above(design, index)), index + 1)
            for index, segment in enumerate(piles.segments)
            if index
        ]
    return min(pulls, default=(inf, 0))


def segment_checks(history: History) -> tuple[list[Check], pd.DataFrame]:
    """The worst segment's check of each kind, which alone is traced, and a table of every segment's."""
    piles, checks, rows = history.design.piles, [], []
    with untraced():
        sections = [segment_section(piles, segment) for segment in piles.segments]
    labels: Sequence[Where] = (
        [message("segment_number", number=n + 1) for n in range(len(sections))] if sections[1:] else [""]
    )
    for heading, rule in (("group_shear", _shear_checks), ("segment_axial_force", _axial_checks)):
        worst: dict[str, tuple[int, Check]] = {}
        for index, section in enumerate(sections):
            with untraced():
                found = rule(history, index, section)
            for one in found:
                rows.append((index + 1, one.name, one.demand, one.limit, one.ratio))
                if one.name not in worst or (one.ratio or 0.0) > (worst[one.name][1].ratio or 0.0) + 1e-6:
                    worst[one.name] = index, one
        for index in sorted({index for index, _ in worst.values()}):
            with topic(heading, labels[index]):
                rule(history, index, sections[index])
        checks += [replace(one, where=labels[index]) for index, one in worst.values()]
    columns = ["segment", "segment_check", "segment_demand", "segment_limit", "segment_ratio"]
    return checks, pd.DataFrame(rows, columns=columns)
