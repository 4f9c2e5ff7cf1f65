"""The report of a pile foundation."""

from functools import partial
from typing import get_args

import pandas as pd

from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Message, message
from taishin.reports import elastic_piles
from taishin.reports.document import Block, Figure, Paragraph
from taishin.reports.figures.opensees import model
from taishin.reports.figures.pile_group import pile_elevation, pile_plan, pile_section
from taishin.reports.figures.pile_pushover import (
    Profiled,
    foundation_pushover,
    pile_moment_curvature,
    pile_profile,
)
from taishin.reports.tables import grid

_SUMMARY = (
    "state",
    "seismic_coefficient",
    "horizontal_force",
    "footing_displacement",
    "footing_rotation",
    "inertia_point_displacement",
)
_ELASTIC_SUMMARY = (
    "horizontal_displacement",
    "vertical_displacement",
    "rotation",
    "max_pile_reaction",
    "min_pile_reaction",
    "max_pile_moment",
)


def _pushed(result: Result) -> list[LoadCaseResult]:
    return [part for part in result.load_cases.values() if "curve" in part.tables]


def _by_load_case(parts: list[LoadCaseResult], keys: tuple[str, ...]) -> pd.DataFrame:
    return pd.DataFrame(
        [{"load_case": part.name, **{key: part.values[key] for key in keys}} for part in parts]
    )


def notices(result: Result) -> list[Block]:
    """A foundation that yields has no check of its yield, so the table of checks would not show it."""
    names = [part.name for part in result.load_cases.values() if part.values.get("foundation_yield_force")]
    return [Paragraph(message("yields_in", load_cases=", ".join(names)))] if names else []


def structure(result: Result) -> list[Block]:
    drawn = [partial(pile_elevation, result), partial(pile_plan, result)]
    blocks: list[Block] = [Figure("foundation", Message("foundation_figure"), drawn, 2, 0.54)]
    if any(map(elastic_piles.is_elastic, result.load_cases.values())):
        blocks.append(Paragraph(Message("elastic_pile_method")))
    for part in _pushed(result)[:1]:
        modelled = [partial(model, part), partial(pile_section, result)]
        blocks += [
            Paragraph(Message("pipe_pushover_method" if "pipe_fibers" in part.tables else "pushover_method")),
            Figure("model", Message("pile_model_figure"), modelled, 2, 0.42),
        ]
    return blocks


def overall(result: Result) -> list[Block]:
    elastic = [part for part in result.load_cases.values() if elastic_piles.is_elastic(part)]
    tables = {
        "elastic_states": _by_load_case(elastic, _ELASTIC_SUMMARY),
        "checked_states": _by_load_case(_pushed(result), _SUMMARY),
        **result.overall.tables,
    }
    return [grid(name, table) for name, table in tables.items() if len(table)]


def load_case(result: Result, part: LoadCaseResult) -> list[Block]:
    if elastic_piles.is_elastic(part):
        return elastic_piles.load_case(part)
    tables = part.tables
    readings = tables.get("yield_readings", pd.DataFrame({"yield_coefficient": []}))
    forces = (False, True) if tables["skeletons"]["axial_force"].nunique() > 1 else (True,)
    curves = [partial(pile_moment_curvature, part, loaded=loaded) for loaded in forces]
    profiles = [
        partial(pile_profile, part, quantity=quantity, legend=not place)
        for place, quantity in enumerate(get_args(Profiled))
    ]
    return [
        grid("ground_table", tables["ground"]),
        grid("skeleton_table", tables["skeletons"]),
        Figure(
            "moment-curvature",
            Message("moment_curvature_figure"),
            curves,
            len(curves),
            0.33,
            shows=tables["skeletons"].to_json(),
        ),
        Figure("pushover", Message("pushover_figure"), [partial(foundation_pushover, part)], height=0.4),
        grid("event_table", tables["events"]),
        *([grid("yield_readings", readings)] if readings["yield_coefficient"].notna().any() else []),
        grid("row_table", tables["rows"]),
        *(grid(name, tables[name]) for name in ("single_piles", "segment_forces") if name in tables),
        Figure("profiles", Message("profiles_figure"), profiles, 4, 0.48),
    ]


def cross_checks(result: Result) -> list[Block]:
    refined = [part for part in _pushed(result) if part.values["fine_mesh_yield_force"] is not None]
    keys = "foundation_yield_force", "fine_mesh_yield_force", "fine_mesh_shift"
    blocks = elastic_piles.cross_checks(result.load_cases.values())
    if refined:
        blocks += [Paragraph(Message("mesh_lead")), grid("mesh_table", _by_load_case(refined, keys))]
    pipes = [
        part.tables["pipe_fibers"].assign(axial_force=part.tables["skeletons"]["axial_force"].iloc[0])
        for part in _pushed(result)
        if "pipe_fibers" in part.tables
    ]
    if pipes:
        table = pd.concat(pipes).drop_duplicates()
        blocks.append(grid("pipe_fibers", table[["axial_force", *table.columns[:-1]]]))
    return blocks
