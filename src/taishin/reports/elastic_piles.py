"""The report's blocks for a pile group under normal and Level 1 loads, whatever stands on it."""

from collections.abc import Iterable
from functools import partial
from typing import get_args

from taishin.core.result import LoadCaseResult
from taishin.core.text import Message, entry, message
from taishin.reports.document import Block, Cell, Figure, Grid, Paragraph
from taishin.reports.figures import elastic_piles as figures
from taishin.reports.tables import cell, grid, titled

_TABLES = (
    "subgrade_reactions",
    "head_springs",
    "pile_heads",
    "pile_peaks",
    "pile_stresses",
    "joint_stresses",
    "relaxation_readings",
)


def is_elastic(part: LoadCaseResult) -> bool:
    """Whether a load case holds what `check_pile_group` found."""
    return "pile_heads" in part.tables


def load_case(part: LoadCaseResult) -> list[Block]:
    """The tables and figures of one load."""
    if not is_elastic(part):
        return []
    profiles = [
        partial(figures.elastic_pile_profile, part, quantity=key) for key in get_args(figures.Profiled)
    ]
    return [
        *(grid(name, part.tables[name]) for name in _TABLES if name in part.tables),
        Figure(
            "pile-reactions", Message("pile_reactions"), [partial(figures.pile_reactions, part)], height=0.3
        ),
        Figure("pile-profiles", Message("elastic_profiles"), profiles, 3, height=0.45),
    ]


def cross_checks(parts: Iterable[LoadCaseResult]) -> list[Block]:
    """The displacement method beside the beam-on-springs model, in every load case that has both."""
    columns = ["by_displacement_method", "by_beams_on_springs", "opensees_difference"]
    rows: list[list[Cell]] = []
    for part in parts:
        if "opensees_comparison" in part.tables:
            for key, hand, model, difference in part.tables["opensees_comparison"].itertuples(index=False):
                about = entry(key)
                name = titled(Message(key), about.shown_unit)
                rows.append(
                    [
                        part.name,
                        name,
                        cell(hand, about),
                        cell(model, about),
                        cell(difference, entry(columns[2])),
                    ]
                )
    header = [titled(Message(key), entry(key).shown_unit) for key in ("load_case", "quantity", *columns)]
    return (
        [Paragraph(message("pile_twin_explained")), Grid(Message("opensees_comparison"), header, rows)]
        if rows
        else []
    )
