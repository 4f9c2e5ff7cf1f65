"""The files that a study writes, and the short table that it shows."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import pandas as pd

from taishin.core.errors import InputError, suggestion
from taishin.core.file_names import file_names
from taishin.core.folder import write_files
from taishin.core.storage import table_csv
from taishin.core.text import Entry, Language, entry
from taishin.reports.document import Cell, Figure, Grid, Words
from taishin.reports.images import images
from taishin.reports.tables import cell, joined, titled, words
from taishin.studies.findings import quantity_of
from taishin.studies.sizing import Sizing
from taishin.studies.study import COUNT_COLUMNS

MOST_KEYS_DRAWN = 8
MOTION_SCALE = "motion_scale"
"""The key that scales every motion of a case."""
DYNAMIC_RESPONSES = ("top_displacement", "hinge_rotation")


def study_csv(table: pd.DataFrame) -> bytes:
    varied = table.attrs["varied"]
    units = {c: entry(quantity_of(c)).unit for c in table.columns if "/" in c and c not in varied}
    named = table.rename(columns={c: f"{c} ({unit})" for c, unit in units.items() if unit})
    return table_csv(named.rename_axis("variant").reset_index())


def value_columns(table: pd.DataFrame) -> dict[str, list[str]]:
    """For each value, such as "hinge_rotation/P1", its column in each load case."""
    found: dict[str, list[str]] = {}
    for column, kind in table.dtypes.items():
        source, _, name = str(column).partition("/")
        if name and source != "ratio" and kind.kind == "f":
            found.setdefault(name, []).append(str(column))
    return found


def _sweep_figures(table: pd.DataFrame, plot: Sequence[str]) -> list[Figure]:
    from taishin.reports.figures.studies import incremental_dynamic, sweep_ratios, sweep_values

    varied, values = table.attrs["varied"], value_columns(table)
    panels = {}
    for key in varied[:MOST_KEYS_DRAWN]:
        ratios = table[[*varied, "verdict", *table.filter(regex="^ratio(/|$)")]]
        panels[f"ratio-{key}"] = partial(sweep_ratios, ratios, key)
        for name in values.keys() & plot:
            panels[f"{name}-{key}"] = partial(sweep_values, table[varied + values[name]], key, values[name])
    if MOTION_SCALE in varied and table[MOTION_SCALE].dtype.kind in "if":
        for name, columns in values.items():
            waves = [column for column in columns if not column.startswith("overall/")]
            if waves and name.partition("/")[0] in DYNAMIC_RESPONSES:
                panels[f"ida-{name}"] = partial(
                    incremental_dynamic, table[varied + waves], MOTION_SCALE, waves
                )
    return [Figure(stem, "", [panels[name]]) for name, stem in file_names(sorted(panels)).items()]


def save_sweep(
    table: pd.DataFrame, folder: Path, plot: Sequence[str], draw: bool, lang: Language, jobs: int | None
) -> Path:
    """Write the table, then the figures. `plot` names values to draw beside the ratios."""
    write_files(folder, {"sweep": {"sweep.csv": study_csv(table)}, "sweep figures": {}})
    if draw:
        write_files(folder, {"sweep figures": images(_sweep_figures(table, plot), lang, jobs)})
    for name in plot:
        if name not in (values := value_columns(table)):
            raise InputError(f'--plot: the table has no value "{name}". {suggestion(name, values)}')
    return folder / "sweep.csv"


def save_sizing(sizing: Sizing, cost: str, folder: Path, draw: bool, lang: Language) -> None:
    files = {"sizing.csv": study_csv(sizing.table)}
    if sizing.best is not None:
        files["case.toml"] = sizing.case_text(folder).encode()
    write_files(folder, {"sizing": files, "sizing figures": {}})
    if draw:
        from taishin.reports.figures.studies import sizing_ratios

        figure = Figure(
            "sizing", "", [partial(sizing_ratios, sizing.table[["cost", "ratio", "verdict"]], cost=cost)]
        )
        write_files(folder, {"sizing figures": images([figure], lang, 1)})


def left_out(table: pd.DataFrame) -> Words:
    """The names of all that some row of a study did not check."""
    names = dict.fromkeys(name for names in table["not_checked"] for name in names.split(", ") if name)
    return (
        joined([words("not_checked"), joined(map(words, names), "list_pair")], "colon_pair") if names else ""
    )


def study_grid(table: pd.DataFrame, varied: Sequence[str], cost: str | None = None) -> Grid:
    """Each row's settings, cost, verdict with its scope, and what governs it."""
    header = [words("variant"), *varied, *([titled(words(cost), entry(cost).unit)] if cost else [])]
    rows: list[list[Cell]] = []
    for number, row in table.to_dict("index").items():
        settings = [cell(None if row[k] != row[k] else row[k], Entry("", "")) for k in varied]
        costs = [cell(row["cost"], entry(cost))] if cost else []
        governing = joined([words(row["governing"]), row["governing_at"]], "bracket_pair")
        ratio = cell(row["ratio"], Entry("", "", decimals=3))
        verdict = [row["verdict"], *(cell(row[key], Entry("", "", decimals=0)) for key in COUNT_COLUMNS)]
        rows.append([str(number), *settings, *costs, *verdict, ratio, governing or row["reason"][:150]])
    findings = ("verdict", *COUNT_COLUMNS, "study_worst_ratio", "study_governing")
    return Grid("", [*header, *map(words, findings)], rows)
