"""A result's numbers as tables for reading, in customary units."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from taishin.core.check import Check, Verdict
from taishin.core.result import Result
from taishin.core.text import Entry, Message, catalogue, entry, message
from taishin.core.units import typeset_unit
from taishin.reports.document import Cell, Grid, Number, Words

Placed = tuple[str, Check]
"""A check and the name of its load case."""

NOTHING = "–"
MOST_LISTED = 12
"""A longer list of values is left to the tables and figures."""


def words(key: Words) -> Words:
    """A catalogue key as a Message. Any other text is the user's."""
    return Message(key) if isinstance(key, str) and key in catalogue() else key


def joined(parts: Iterable[Words], key: str = "comma_pair") -> Words:
    """Words joined two at a time by the catalogue's pattern `key`."""
    present = [part for part in parts if part]
    if all(isinstance(part, str) for part in present) and key == "comma_pair":
        return ", ".join(map(str, present))
    return reduce(lambda first, second: message(key, first=first, second=second), present) if present else ""


def titled(name: Words, unit: str) -> Words:
    """A name with its unit in brackets."""
    return joined([name, typeset_unit(unit)], "bracket_pair")


def cell(value: Any, about: Entry) -> Cell:
    """A value of the quantity that `about` describes."""
    if value is None or value is pd.NA or (isinstance(value, float) and not math.isfinite(value)):
        return NOTHING
    if isinstance(value, bool | np.bool_):
        return Message("yes" if value else "no")
    if isinstance(value, Real):
        return Number(float(about.shown(value)), about.printed(float(value)))
    return words(value) if about.words or isinstance(value, Message) else str(value)


def grid(caption: Words, table: pd.DataFrame) -> Grid:
    """A table whose column names, and whose caption, are catalogue keys."""
    about = [entry(key) for key in table.columns]
    header = [titled(words(key), entry(key).shown_unit) for key in table.columns]
    rows = [list(map(cell, row, about)) for row in table.itertuples(index=False)]
    return Grid(words(caption), header, rows)


def value_grid(caption: Words, values: Mapping[str, Any]) -> Grid:
    """Named values, one to a row; each item of a short list or a table has its own."""
    rows: list[list[Cell]] = []
    for key, value in values.items():
        if isinstance(value, list):
            value = dict(enumerate(value, 1)) if len(value) <= MOST_LISTED else {}
        about = entry(key)
        for label, item in value.items() if isinstance(value, Mapping) else [("", value)]:
            if not isinstance(item, list | Mapping):
                name = joined([words(key), str(label)], "bracket_pair")
                rows.append([name, cell(item, about), typeset_unit(about.shown_unit)])
    return Grid(words(caption), [Message("quantity"), Message("value"), Message("unit")], rows)


def severity(check: Check) -> tuple[int, float]:
    """Orders checks from the safest to the worst."""
    return list(Verdict).index(check.verdict), -math.inf if check.ratio is None else check.ratio


def all_checks(result: Result) -> list[Placed]:
    return [(part.name, check) for part in result.parts for check in part.check_list]


def worst_checks(result: Result) -> list[Placed]:
    """The worst check of each name, the worst first."""
    found: dict[str, Placed] = {}
    for name, check in sorted(all_checks(result), key=lambda placed: severity(placed[1]), reverse=True):
        found.setdefault(check.name, (name, check))
    return list(found.values())


def check_name(check: Check) -> Words:
    return joined([words(check.name), check.where], "bracket_pair")


def ratio_cell(check: Check) -> Cell:
    """The ratio to three decimals, or as many more as keep a failing one from reading 1.000."""
    if check.ratio is None:
        return NOTHING
    decimals = next(n for n in range(3, 18) if check.ratio <= 1 or round(check.ratio, n) > 1)
    return Number(check.ratio, f"{check.ratio:.{decimals}f}")


def check_grid(caption: Words, checks: Sequence[Placed], clauses: bool = True) -> Grid:
    """Checks, one to a row, with their load cases unless none has one."""
    keys = ["load_case", "check", "demand", "limit", "unit", "ratio", "verdict", "clause"]
    rows: list[list[Cell]] = []
    for name, check in checks:
        about = entry(check.name) if entry(check.name).unit == check.unit else Entry("", "", check.unit)
        sides = cell(check.demand, about), cell(check.limit, about)
        unit, verdict = typeset_unit(about.shown_unit), check.verdict.value
        rows.append([name, check_name(check), *sides, unit, ratio_cell(check), verdict, words(check.clause)])
    kept = slice(0 if any(name for name, _ in checks) else 1, None if clauses else -1)
    return Grid(words(caption), [Message(key) for key in keys[kept]], [row[kept] for row in rows])


def remarks(checks: Iterable[Placed]) -> list[Words]:
    """What the checks have to say, each thing once."""
    said = (joined([check_name(check), check.remark], "colon_pair") for _, check in checks if check.remark)
    return list(dict.fromkeys(said))


def failures(result: Result) -> list[Words]:
    return [
        joined([part.name, message("did_not_finish", reason=part.failure)], "colon_pair")
        for part in result.parts
        if part.failure
    ]


def warnings(result: Result) -> list[Words]:
    return [joined([", ".join(names), warning], "colon_pair") for warning, names in result.warnings]
