"""A study's table as figures."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from taishin.core.text import Language, heading, text
from taishin.core.units import typeset_unit
from taishin.inputs.numbers import split_number
from taishin.reports.figures.style import ALERT, COLOURS, FAINT, INK, LIMIT, house_style, shown
from taishin.studies.findings import quantity_of

MOST_CURVES = 6
MARKERS = "osD^vP"


def _across(ax: Axes, table: pd.DataFrame, key: str) -> "pd.Series[float]":
    """Each row's place along the axis: its number if all share one unit, else its category's."""
    written = table[key].map(str)
    try:
        numbers, units = zip(*map(split_number, written), strict=True)
    except ValueError:
        units = ()
    if len(set(units)) == 1:
        ax.set_xlabel(f"{key} ({typeset_unit(units[0])})" if units[0] else key)
        if len(ticks := sorted(set(numbers))) <= 8:
            ax.set_xticks(ticks)
        return pd.Series(numbers, table.index)
    places, names = pd.factorize(written)
    names = pd.Index([name if len(name) < 25 else f"{name[:22]}..." for name in names])
    slanted: dict[str, Any] = {"rotation": 30, "ha": "right"} if sum(map(len, names)) > 40 else {}
    ax.set_xticks(range(len(names)), names, **slanted)
    ax.set_xlabel(key)
    return pd.Series(places, table.index, float)


def _groups(table: pd.DataFrame, key: str) -> dict[str, pd.DataFrame]:
    """The rows that differ in `key` alone, named by their other settings."""
    others = [k for k in table.attrs.get("varied", ()) if k != key and table[k].map(str).nunique() > 1]
    if not others:
        return {"": table}
    names = table[others].apply(lambda row: ", ".join(f"{k} = {row[k]}" for k in others), axis=1)
    return {str(name): rows for name, rows in table.groupby(names, sort=False)}


def _curves(ax: Axes, curves: dict[str, tuple[Any, Any]]) -> None:
    for number, (label, (across, up)) in enumerate(curves.items()):
        ax.plot(across, up, marker=MARKERS[(number + number // len(COLOURS)) % len(MARKERS)], label=label)


def _legend(ax: Axes) -> None:
    if any(ax.get_legend_handles_labels()[1]):
        ax.legend(loc="upper left", bbox_to_anchor=(1.01, 1), borderaxespad=0)


def _limit(ax: Axes, failed: "pd.Series[float]", lang: Language) -> None:
    ax.axhline(1, **LIMIT, label=text("study_limit", lang))
    if len(failed):
        top = ax.get_xaxis_transform()
        ax.plot(failed, [1] * len(failed), "x", color=ALERT, transform=top, clip_on=False, label="FAILED")
    ax.set_ylim(bottom=min(0, ax.get_ylim()[0]), top=ax.get_ylim()[1] * 1.05)
    _legend(ax)


def sweep_ratios(table: pd.DataFrame, key: str, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """Demand over limit against one varied key: the six worst checks if it varies alone, else the worst."""
    with house_style(ax) as ax:
        across = _across(ax, table, key)
        table = table.loc[across.sort_values(kind="stable").index]
        across = across[table.index]
        groups = _groups(table, key)
        if len(groups) == 1:
            worst = table.filter(regex="^ratio/").max().nlargest(MOST_CURVES).index
            _curves(ax, {text(column[6:], lang): (across, table[column]) for column in worst})
        elif len(groups) <= MOST_CURVES and all(len(rows) > 1 for rows in groups.values()):
            _curves(ax, {name: (across[rows.index], rows["ratio"]) for name, rows in groups.items()})
        else:
            ax.plot(across, table["ratio"], "o", color=FAINT, fillstyle="none", label=text("variant", lang))
            least = table["ratio"].groupby(across).min()
            ax.plot(least.index, least, "o-", color=INK, label=text("study_least_ratio", lang))
        ax.set_ylabel(text("study_ratio" if len(groups) == 1 else "study_worst_ratio", lang))
        _limit(ax, across[table["verdict"] == "FAILED"], lang)
    return ax


def _value_curves(
    table: pd.DataFrame, key: str, columns: Sequence[str], across: "pd.Series[float]"
) -> dict[str, tuple[Any, Any]]:
    """For each column and each set of the other settings: the key's values, and the column's."""
    table = table.loc[across.sort_values(kind="stable").index]
    return {
        ", ".join(filter(None, (column.partition("/")[0], name))): (
            across[rows.index],
            shown(quantity_of(column), rows[column]),
        )
        for column in columns
        for name, rows in _groups(table, key).items()
    }


def _value_title(column: str, lang: Language) -> str:
    quantity = quantity_of(column)
    return " ".join([*(part for part in column.split("/")[1:] if part != quantity), heading(quantity, lang)])


def sweep_values(
    table: pd.DataFrame, key: str, columns: Sequence[str], ax: Axes | None = None, lang: Language = "en"
) -> Axes:
    """Columns that hold one quantity, such as a value of each load case, against a varied key."""
    with house_style(ax) as ax:
        _curves(ax, curves := _value_curves(table, key, columns, _across(ax, table, key)))
        ax.set_ylabel(_value_title(columns[0], lang))
        if len(curves) <= 2 * MOST_CURVES:
            _legend(ax)
    return ax


def incremental_dynamic(
    table: pd.DataFrame, key: str, columns: Sequence[str], ax: Axes | None = None, lang: Language = "en"
) -> Axes:
    """Incremental dynamic analysis: the motions' scale, upward, against the peak response to each wave."""
    with house_style(ax) as ax:
        curves = _value_curves(table, key, columns, table[key].astype(float))
        _curves(ax, {label: (response, scale) for label, (scale, response) in curves.items()})
        ax.set(xlabel=_value_title(columns[0], lang), ylabel=text("study_motion_scale", lang))
        ax.set(xlim=(0, None), ylim=(0, None))
        if len(curves) <= 2 * MOST_CURVES:
            _legend(ax)
    return ax


def sizing_ratios(
    table: pd.DataFrame, ax: Axes | None = None, lang: Language = "en", *, cost: str = "cost"
) -> Axes:
    """The worst ratio of each design against its cost. `cost` is the catalogue key that titles the axis."""
    passing = table["verdict"] == "OK"
    with house_style(ax) as ax:
        for rows, label, look in (
            (table[table["verdict"] == "NG"], "study_not_passing", {"color": FAINT, "marker": "s"}),
            (table[table["verdict"] == "INCOMPLETE"], "INCOMPLETE", {"color": FAINT, "marker": "+"}),
            (table[passing], "study_passing", {"color": COLOURS[0], "marker": "o"}),
            (table[passing][:1], "study_best", {"color": COLOURS[1], "marker": "*", "markersize": 12}),
        ):
            if len(rows):
                ax.plot(rows["cost"], rows["ratio"], linestyle="none", label=text(label, lang), **look)
        ax.set(xlabel=heading(cost, lang), ylabel=text("study_worst_ratio", lang))
        _limit(ax, table["cost"][table["verdict"] == "FAILED"].dropna(), lang)
    return ax
