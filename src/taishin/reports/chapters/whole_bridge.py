"""The report of a whole bridge. Of its many load cases, only the most telling have figures of their own."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Message, message
from taishin.reports import figures
from taishin.reports.chapters import bridge, pile_foundation
from taishin.reports.compose import governing_load_cases
from taishin.reports.document import Block, Figure, Paragraph, Section
from taishin.reports.tables import Placed, grid, severity

MOST_DRAWN = 8
"""Panels of one figure."""

_PLACE = "support", "loading_direction", "motion_type"
_STRENGTH = "pier_ultimate_force", "pier_shear_capacity", "failure_mode", "required_capacity", "pier_capacity"
_DUCTILITY = (
    "static_period",
    "level2_seismic_coefficient",
    "allowable_ductility",
    "equal_energy_ductility",
)
_RESPONSE = (
    "estimated_displacement",
    "system_displacement",
    "mean_pier_displacement",
    "estimated_residual",
    "mean_residual_displacement",
)
_PILES = "passed_coefficient", "state", "horizontal_force", "footing_displacement", "footing_rotation"
_FORCES = "takeda_first_yield_force", "fiber_first_yield_force", "takeda_last_force", "fiber_last_force"
_DISPLACEMENTS = (
    "hand_first_yield_displacement",
    "takeda_first_yield_displacement",
    "fiber_first_yield_displacement",
    "pier_ultimate_displacement",
    "takeda_last_displacement",
    "fiber_last_displacement",
)


def _parts(result: Result, kind: str) -> list[LoadCaseResult]:
    """Those of one kind that got far enough to have tables."""
    parts = result.load_cases.values()
    return [part for part in parts if part.tables and part.values.get("analysis_kind") == f"{kind}_analysis"]


def _table(parts: Sequence[LoadCaseResult], keys: Sequence[str]) -> pd.DataFrame:
    rows = [{"load_case": part.name, **part.values} for part in parts]
    return pd.DataFrame(rows, columns=list(keys))


def _figure(name: str, panels: Sequence[Callable[..., object]], height: float) -> list[Block]:
    panels, columns = panels[:MOST_DRAWN], min(len(panels), 2)
    return (
        [Figure(name, Message(f"{name}_caption"), panels, columns, height * -(-len(panels) // 2))]
        if panels
        else []
    )


def worst_waves(result: Result) -> list[Placed]:
    def named(row: Any) -> str:
        if row.loading_direction == "longitudinal_direction":
            return f"longitudinal-{row.load_case}"
        names = [support["name"] for support in result.inputs["supports"]]
        pier = max((name for name in names if f"{row.place} ".startswith(f"{name} ")), key=len, default="")
        return f"{pier}-transverse-{row.load_case}"

    return bridge.worst_waves(result, named)


def notices(result: Result) -> list[Block]:
    return [*bridge.notices(result), *pile_foundation.notices(result)]


def structure(result: Result) -> list[Block]:
    given, tables = result.inputs, result.overall.tables
    groups = [own["pile_group"] for own in given["foundations"].values() if "pile_group" in own]
    years = ", ".join(sorted({group["code"].rpartition("-")[2] for group in groups}))
    blocks: list[Block] = [Paragraph(Message("pier_edition"), strong=True)]
    blocks += [Paragraph(message("pile_edition", years=years), strong=True)] if groups else []
    blocks.append(Paragraph(Message("whole_bridge_method")))
    if "support_weights" in tables:
        blocks.append(
            Figure(
                "elevation",
                Message("elevation_caption"),
                [partial(figures.bridge_elevation, result)],
                1,
                0.42,
            )
        )
        blocks.append(grid("support_weights", tables["support_weights"]))
    used = dict.fromkeys(support["section"] for support in given["supports"] if support["kind"] == "pier")
    blocks += _figure("pier_sections", [partial(figures.pier_section, result, name) for name in used], 0.4)
    drawn = [part for part in _parts(result, "history") if part.model][:1]
    return blocks + _figure("frame", [partial(figures.model, part) for part in drawn], 0.35)


def _means(result: Result, direction: str) -> list[Block]:
    table = result.overall.tables.get("wave_peaks")
    if table is None:
        return []
    own = table[table["loading_direction"] == f"{direction}_direction"]
    blocks = bridge.mean_blocks(LoadCaseResult(tables={"wave_peaks": own}))
    return [replace(b, name=f"{direction}-{b.name}") if isinstance(b, Figure) else b for b in blocks]


def overall(result: Result) -> list[Block]:
    tables, pushed, piles = result.overall.tables, _parts(result, "pushover"), _parts(result, "piles")
    waves = {
        part.name.partition("transverse-")[2] or part.name.removeprefix("longitudinal-"): part
        for part in reversed(_parts(result, "history"))
    }
    spectra = bridge.spectrum_blocks(replace(waves[name], name=name) for name in sorted(waves))
    across = [grid("transverse_modes", tables["transverse_modes"])] if "transverse_modes" in tables else []
    strength = [grid("pier_strengths", _table(pushed, (*_PLACE, *_STRENGTH)))] if pushed else []
    sections: dict[str, list[Block]] = {
        "natural_modes": [*bridge.mode_blocks(result.overall), *across],
        "input_motions": [*bridge.notices(result), *spectra],
        "longitudinal_peaks": _means(result, "longitudinal"),
        "transverse_peaks": _means(result, "transverse"),
        "pier_strengths": [
            *strength,
            *_figure("pier_pushovers", [partial(figures.pier_pushover, p) for p in pushed], 0.32),
        ],
        "pile_checks": [grid("checked_states", _table(piles, ("load_case", *_PILES)))] if piles else [],
    }
    return [Section(Message(key), blocks) for key, blocks in sections.items() if blocks]


def _illustrated(result: Result) -> set[str]:
    """Those that govern, the worst pile case, and in each direction the wave that moves the deck most."""
    names, shaken = (
        set(governing_load_cases(result)),
        [p for p in _parts(result, "history") if "history" in p.tables],
    )
    for along in (True, False):
        parts = [part for part in shaken if part.name.startswith("longitudinal-") == along]
        if parts:
            names.add(max(parts, key=lambda part: max(part.values["deck_displacement"].values())).name)
    if piles := [part for part in _parts(result, "piles") if part.check_list]:
        names.add(max(piles, key=lambda part: max(map(severity, part.check_list))).name)
    return names


def load_case(result: Result, part: LoadCaseResult) -> list[Block]:
    kind = part.values["analysis_kind"]
    if kind == "pushover_analysis":
        return [grid("pier_skeletons", part.tables["pier_skeletons"])]
    if part.name not in _illustrated(result):
        return [grid("row_table", part.tables["rows"])] if kind == "piles_analysis" else []
    return pile_foundation.load_case(result, part) if kind == "piles_analysis" else bridge.wave_blocks(part)


def cross_checks(result: Result) -> list[Block]:
    estimates, pushed = result.overall.tables.get("estimates"), _parts(result, "pushover")
    blocks: list[Block] = []
    if estimates is not None and len(estimates):
        panels = [
            partial(figures.pier_estimates, result, motion_type=kind)
            for kind in estimates["motion_type"].unique()
        ]
        blocks += [
            Paragraph(Message("estimates_lead")),
            grid("ductility_estimates", estimates[[*_PLACE, *_DUCTILITY, "dynamic_ductility"]]),
            grid("estimates_caption", estimates[[*_PLACE, *_RESPONSE]]),
            *_figure("estimates", panels, min(0.25 + 0.05 * len(estimates) / len(panels), 1.3)),
        ]
    if pushed:
        blocks += [
            Paragraph(Message("pier_models_lead")),
            grid("pier_model_forces", _table(pushed, (*_PLACE, "pier_ultimate_force", *_FORCES))),
            grid("pier_model_displacements", _table(pushed, (*_PLACE, *_DISPLACEMENTS))),
        ]
    return blocks + pile_foundation.cross_checks(result)
