"""The report of a pile foundation."""

from functools import partial
from typing import get_args

import pandas as pd

from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Message
from taishin.reports.document import Block, Figure, Paragraph
from taishin.reports.figures.opensees import model
from taishin.reports.figures.pile_group import fiber_section, pile_elevation, pile_plan
from taishin.reports.figures.pile_pushover import Profiled, moment_curvature, pile_profile, pushover
from taishin.reports.tables import grid

_SUMMARY = (
    "state",
    "seismic_coefficient",
    "horizontal_force",
    "footing_displacement",
    "footing_rotation",
    "inertia_point_displacement",
)


def _pushed(result: Result) -> list[LoadCaseResult]:
    return [part for part in result.load_cases.values() if "curve" in part.tables]


def _by_load_case(parts: list[LoadCaseResult], keys: tuple[str, ...]) -> pd.DataFrame:
    return pd.DataFrame(
        [{"load_case": part.name, **{key: part.values[key] for key in keys}} for part in parts]
    )


def structure(result: Result) -> list[Block]:
    drawn = [partial(pile_elevation, result), partial(pile_plan, result)]
    blocks: list[Block] = [Figure("foundation", Message("foundation_figure"), drawn, 2, 0.6)]
    for part in _pushed(result)[:1]:
        modelled = [partial(model, part), partial(fiber_section, result)]
        blocks += [
            Paragraph(Message("pushover_method")),
            Figure("model", Message("pile_model_figure"), modelled, 2, 0.52),
        ]
    return blocks


def overall(result: Result) -> list[Block]:
    return [grid("checked_states", _by_load_case(_pushed(result), _SUMMARY))]


def load_case(result: Result, part: LoadCaseResult) -> list[Block]:
    tables = part.tables
    curves = [partial(moment_curvature, part, loaded=loaded) for loaded in (False, True)]
    profiles = [
        partial(pile_profile, part, quantity=quantity, legend=not place)
        for place, quantity in enumerate(get_args(Profiled))
    ]
    return [
        grid("ground_table", tables["ground"]),
        grid("skeleton_table", tables["skeletons"]),
        Figure("moment-curvature", Message("moment_curvature_figure"), curves, 2, 0.38),
        Figure("pushover", Message("pushover_figure"), [partial(pushover, part)], height=0.45),
        grid("event_table", tables["events"]),
        grid("row_table", tables["rows"]),
        Figure("profiles", Message("profiles_figure"), profiles, 4, 0.55),
    ]


def cross_checks(result: Result) -> list[Block]:
    refined = [part for part in _pushed(result) if part.values["fine_mesh_yield_force"] is not None]
    keys = "foundation_yield_force", "fine_mesh_yield_force", "fine_mesh_shift"
    return (
        [Paragraph(Message("mesh_lead")), grid("mesh_table", _by_load_case(refined, keys))] if refined else []
    )
