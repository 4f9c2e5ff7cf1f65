"""The report's chapter on a piled wharf."""

from functools import partial

import pandas as pd

from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Message
from taishin.reports.document import Block, Figure, Paragraph
from taishin.reports.figures import wharf as figures
from taishin.reports.tables import grid

_COMPARED = {"elastic_limit_force": "simplified_elastic_limit", "seismic_capacity": "simplified_capacity"}


def structure(result: Result) -> list[Block]:
    parts = [part for part in result.load_cases.values() if "piles" in part.tables][:1]
    tables = parts[0].tables if parts else {}
    drawn = [partial(figures.wharf_elevation, part, pushed=False) for part in parts]
    names = ("piles", "pile_sections", "lateral_springs", "deck_curves")
    return [
        Paragraph(Message("wharf_model_lead")),
        *(Figure("bent", Message("wharf_elevation_figure"), [panel]) for panel in drawn),
        *(grid(name, tables[name]) for name in names if name in tables),
    ]


def _diagrams(part: LoadCaseResult, name: str, quantities: list[str]) -> Figure:
    panels = [
        partial(
            figures.wharf_profile,
            part,
            quantity=quantity,
            legend=quantity in ("horizontal_displacement", "stress"),
        )
        for quantity in quantities
    ]
    return Figure(name, Message(f"wharf_{name}_figure"), panels, columns=4, height=0.5)


def load_case(result: Result, part: LoadCaseResult) -> list[Block]:
    if "curve" not in part.tables:
        return []
    events = part.tables["events"].drop(columns=["model_x", "level"])
    return [
        Figure("curve", Message("wharf_curve_figure"), [partial(figures.wharf_pushover, part)], height=0.5),
        Figure("hinges", Message("wharf_bent_figure"), [partial(figures.wharf_elevation, part)], height=0.55),
        grid("events", events),
        grid("importance_classes", part.tables["importance_classes"]),
        _diagrams(part, "bending", ["horizontal_displacement", "rotation", "bending_moment", "shear_force"]),
        _diagrams(part, "strains", ["axial_displacement", "axial_force", "stress", "strain"]),
        Figure(
            "head_stress",
            Message("wharf_head_figure"),
            [partial(figures.wharf_head_stress, part)],
            height=0.36,
        ),
        Paragraph(Message("wharf_tables_lead")),
    ]


def cross_checks(result: Result) -> list[Block]:
    rows = [
        {
            "load_case": part.name,
            "wharf_compared": pushed,
            "by_pushover": part.values[pushed],
            "by_simplified_method": part.values[simple],
            "simplified_over_pushover": part.values[f"{simple}_ratio"],
            "simplified_is_unsafe": part.values[simple] > part.values[pushed],
        }
        for part in result.load_cases.values()
        for pushed, simple in _COMPARED.items()
        if simple in part.values
    ]
    if not rows:
        return []
    return [Paragraph(Message("wharf_simplified_lead")), grid("wharf_simplified_topic", pd.DataFrame(rows))]
