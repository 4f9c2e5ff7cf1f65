"""A result's numbers as tables for reading, in customary units."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from taishin.core.check import Check, Verdict
from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Entry, Message, catalogue, entry, message
from taishin.core.units import typeset_unit
from taishin.reports.document import NOTHING, Cell, Grid, Number, Words

Placed = tuple[str, Check]
"""A check and the name of its load case."""

MOST_ACROSS = 6
MOST_NAMED = 6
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
    """Named values, one to a row; each item of a short list or a table has its own. None is left out."""
    rows: list[list[Cell]] = []
    for key, value in values.items():
        if isinstance(value, list):
            value = dict(enumerate(value, 1)) if len(value) <= MOST_LISTED else {}
        about = entry(key)
        for label, item in value.items() if isinstance(value, Mapping) else [("", value)]:
            if item is not None and not isinstance(item, list | Mapping):
                place = [
                    Message(f"case_word_{own}") if own == "transverse" else own
                    for own in str(label).split("/")
                ]
                name = joined([words(key), joined(place)], "bracket_pair")
                rows.append([name, cell(item, about), typeset_unit(about.shown_unit)])
    return Grid(words(caption), [Message("quantity"), Message("value"), Message("unit")], rows)


def severity(check: Check) -> tuple[int, float]:
    """Orders checks from the safest to the worst."""
    return list(Verdict).index(check.verdict), -math.inf if check.ratio is None else check.ratio


def all_checks(result: Result) -> list[Placed]:
    return [(part.name, check) for part in result.parts for check in part.check_list]


def worst_checks(result: Result) -> list[Placed]:
    """The worst check of each name, the worst first. A tie goes to the load case that is worse overall."""
    found: dict[str, Placed] = {}
    overall = {part.name: sum(check.ratio or 0.0 for check in part.check_list) for part in result.parts}
    for name, check in sorted(
        all_checks(result), key=lambda placed: (severity(placed[1]), overall[placed[0]]), reverse=True
    ):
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


def cited(sources: Iterable[str]) -> tuple[dict[str, str], Words]:
    """A mark such as [1] for each source, and a note that spells them out."""
    marks = {source: f"[{n}]" for n, source in enumerate(dict.fromkeys(filter(None, sources)), 1)}
    spelt = [joined([mark, words(source)], "mark_pair") for source, mark in marks.items()]
    return {"": "", **marks}, joined(
        [Message("clause"), joined(spelt, "wide_pair")], "colon_pair"
    ) if marks else ""


def check_grid(caption: Words, checks: Sequence[Placed], clauses: bool = True) -> Grid:
    """Checks, one to a row, with their load cases unless none has one."""
    keys = ["load_case", "check", "demand", "limit", "unit", "ratio", "verdict", "clause"]
    marks, note = cited(check.clause for _, check in checks if clauses)
    rows: list[list[Cell]] = []
    for name, check in checks:
        about = entry(check.name) if entry(check.name).unit == check.unit else Entry("", "", check.unit)
        sides = cell(check.demand, about), cell(check.limit, about)
        unit, verdict = typeset_unit(about.shown_unit), check.verdict.value
        mark = marks.get(check.clause, "")
        rows.append([name or NOTHING, check_name(check), *sides, unit, ratio_cell(check), verdict, mark])
    kept = slice(0 if any(name for name, _ in checks) else 1, None if note else -1)
    return Grid(words(caption), [Message(key) for key in keys[kept]], [row[kept] for row in rows], note)


def ratio_grids(parts: Sequence[LoadCaseResult]) -> list[Grid]:
    """The worst ratio of each check in each load case. An untrusted one gives way to its verdict."""
    worst: dict[str, dict[str, Cell]] = {}
    for part in parts:
        for check in sorted(part.check_list, key=severity):
            judged = check.ratio is not None and check.verdict in (Verdict.OK, Verdict.NG)
            worst.setdefault(part.name, {})[check.name] = ratio_cell(check) if judged else check.verdict.value
    order = list(dict.fromkeys(check.name for part in parts for check in part.check_list))
    families: list[list[str]] = []  # load cases that have checks in common share a table
    for name, ratios in worst.items():
        if akin := [own for own in families if any(ratios.keys() & worst[other] for other in own)]:
            akin[0].append(name)
        else:
            families.append([name])
    grids, caption = [], Message("ratio_table")
    for family in families:
        keys = [key for key in order if any(key in worst[name] for name in family)]
        if len(keys) <= MOST_ACROSS:
            rows: list[list[Cell]] = [
                [name, *(worst[name].get(key, NOTHING) for key in keys)] for name in family
            ]
            grids.append(Grid(caption, [Message("load_case"), *map(words, keys)], rows))
            continue
        for names in (family[n : n + MOST_ACROSS] for n in range(0, len(family), MOST_ACROSS)):
            rows = [[words(key), *(worst[name].get(key, NOTHING) for name in names)] for key in keys]
            grids.append(Grid(caption, [Message("check"), *names], rows))
    return grids


def remarks(checks: Iterable[Placed]) -> list[Words]:
    """What the checks have to say, each thing once, after the checks that say it."""
    said: dict[Words, dict[Words, None]] = {}
    for _, check in checks:
        if check.remark:
            said.setdefault(check.remark, {})[check_name(check)] = None

    def listed(names: list[Words]) -> Words:
        if len(names) <= MOST_NAMED:
            return joined(names, "list_pair")
        return message("and_other_checks", name=names[0], count=len(names) - 1)

    return [joined([listed(list(names)), remark], "colon_pair") for remark, names in said.items()]


def not_checked_grid(result: Result) -> Grid:
    rows: list[list[Cell]] = [[words(left.name), left.reason] for left in result.not_checked]
    return Grid(Message("not_checked"), [Message("check"), Message("reason")], rows)


def failures(result: Result) -> list[Words]:
    return [
        joined([part.name, message("did_not_finish", reason=part.failure)], "colon_pair")
        for part in result.parts
        if part.failure
    ]


def _listed(names: list[str]) -> Words:
    if len(names) <= MOST_NAMED:
        return ", ".join(names)
    return message("and_other_cases", name=names[0], count=len(names) - 1)


def model_changes(result: Result, most: int) -> list[Words]:
    """Up to `most` changes, each after its load cases."""
    changes = result.model_changes
    lines = [joined([_listed(names), change], "colon_pair") for change, names in changes[:most]]
    return [*lines, message("more_model_changes", count=len(changes) - most)] if changes[most:] else lines


def warnings(result: Result) -> list[Words]:
    """Each warning after the load cases that raised it. `results.json` names them all."""
    return [joined([_listed(names), warning], "colon_pair") for warning, names in result.warnings]
