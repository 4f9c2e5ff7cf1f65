"""The report of a box abutment on piles."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import partial

import pandas as pd

from taishin.core.check import Check
from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Message, message
from taishin.reports import elastic_piles
from taishin.reports.document import Block, Figure, Paragraph
from taishin.reports.figures import abutment as figures
from taishin.reports.tables import Placed, all_checks, check_grid, grid, severity, worst_checks

_STABILITY = (
    "vertical_force",
    "horizontal_force",
    "moment",
    "horizontal_displacement",
    "max_pile_reaction",
    "min_pile_reaction",
    "max_pile_moment",
)


def _grids(part: LoadCaseResult, *names: str) -> list[Block]:
    return [grid(name, part.tables[name]) for name in names if name in part.tables]


def _only(part: LoadCaseResult, *names: str) -> LoadCaseResult:
    """No more of a part than a figure needs, since figures are sent to other processes."""
    return LoadCaseResult(
        part.name, tables={name: part.tables[name] for name in names if name in part.tables}
    )


def _member(check: Check) -> Message | None:
    return check.where.values.get("member") if isinstance(check.where, Message) else None


def _governing(checks: Iterable[Placed], group: Callable[[Check], Hashable]) -> list[Placed]:
    """The worst check of each group, in the order that the groups first appear."""
    found: dict[Hashable, Placed] = {}
    for placed in checks:
        key = group(placed[1])
        found[key] = max(found.get(key, placed), placed, key=lambda one: severity(one[1]))
    return list(found.values())


def structure(result: Result) -> list[Block]:
    shape = replace(result, load_cases={}, overall=_only(result.overall, "pile_positions"))
    return [
        Paragraph(Message("abutment_scope")),
        Figure(
            "section", Message("abutment_section"), [partial(figures.abutment_section, shape)], height=0.72
        ),
        Figure("plan", Message("abutment_plan"), [partial(figures.abutment_plan, shape)], height=0.56),
    ]


def overall(result: Result) -> list[Block]:
    stability = pd.DataFrame(
        {"load_case": name} | {key: part.values.get(key) for key in _STABILITY}
        for name, part in result.load_cases.items()
    )
    piles = [(name, check) for name, check in all_checks(result) if name and not _member(check)]
    piles = [placed for placed in worst_checks(result) if placed in piles] + piles  # ties as in the summary
    members = [placed for placed in all_checks(result) if _member(placed[1])]
    order = list(dict.fromkeys(_member(check) for _, check in members))
    members.sort(key=lambda placed: order.index(_member(placed[1])))
    by_member = _governing(members, lambda check: (_member(check), check.name))
    return [
        *_grids(result.overall, "concrete_parts"),
        grid("abutment_stability", stability),
        check_grid("governing_pile_checks", _governing(piles, lambda check: check.name), clauses=False),
        check_grid("governing_member_checks", by_member, clauses=False),
        *_grids(result.overall, "member_bending", "member_shear"),
    ]


def load_case(result: Result, part: LoadCaseResult) -> list[Block]:
    pressures = partial(figures.abutment_pressures, _only(part, "wall_pressures"))
    return [
        Figure("pressures", Message("wall_pressures"), [pressures], height=0.32),
        *_grids(part, "base_loads"),
        *elastic_piles.load_case(part),
        *_grids(part, "box_loads", "wall_forces", "member_bending", "member_shear"),
    ]


def cross_checks(result: Result) -> list[Block]:
    """The piles both ways, then each wall both ways in the load case that bends it most."""
    blocks = elastic_piles.cross_checks(result.load_cases.values())
    worst: dict[str, tuple[float, LoadCaseResult]] = {}
    for part in result.load_cases.values():
        if (forces := part.tables.get("wall_forces")) is not None:
            for wall, moment in zip(forces["abutment_member"], forces["plate_peak_moment"], strict=True):
                worst[wall] = max(worst.get(wall, (moment, part)), (moment, part), key=lambda one: one[0])
    blocks += [Paragraph(Message("wall_points_lead"))] if worst else []
    for wall, (_, part) in worst.items():
        caption = message("wall_in_load_case", wall=Message(wall), load_case=part.name)
        table = part.tables["wall_forces"]
        plate = _only(part, "wall_forces", f"{wall}_plate")
        panels = [
            partial(figures.wall_contours, plate, wall=wall, bars="horizontal"),
            partial(figures.wall_contours, plate, wall=wall, bars="vertical"),
            partial(figures.wall_moments, plate, wall=wall),
        ]
        blocks += [
            grid(caption, table[table["abutment_member"] == wall].drop(columns="abutment_member")),
            Figure(f"{wall.replace('_', '-')}-moments", caption, panels, 3, height=0.48),
        ]
    return blocks
