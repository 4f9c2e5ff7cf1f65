"""What a run found. Everything here is plain data, so a report can be made without solving."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from taishin.core.check import Check, NotChecked, Verdict, worst
from taishin.core.display import notebook_html
from taishin.core.errors import suggestion
from taishin.core.text import Message, message
from taishin.core.trace import Step, Trace

FORMAT = 1
"""The version of the layout of case files and saved results."""


def plain(value: Any) -> Any:
    """A value as strict JSON holds it: no numpy types, and None for what is not finite."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _check_table(rows: Iterable[tuple[str, Check]]) -> pd.DataFrame:
    columns = ["load_case", *Check("", None, None).to_dict()]
    return pd.DataFrame([{"load_case": name, **check.to_dict()} for name, check in rows], columns=columns)


@dataclass(frozen=True, eq=False, repr=False)
class LoadCaseResult:
    """The findings of the load case `name`, in kN, m, s, t and rad.

    `values` are those of `results.json`, and `check_list` holds each Check. `tables` are worked-up
    DataFrames; `recorded` are the recorders' own. Each of `warnings` gives its English with `str`. `failure`
    says why the analysis did not finish, and `retries` lists each fallback that the solver took.
    """

    name: str = ""
    values: Mapping[str, Any] = field(default_factory=dict)
    check_list: Sequence[Check] = ()
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    recorded: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    model: Mapping[str, Any] | None = None
    steps: Sequence[Step] = ()
    warnings: Sequence[Message] = ()
    rules: Sequence[str] = ()
    retries: Sequence[str] = ()
    failure: str = ""
    omissions: Sequence[NotChecked] = ()
    model_changes: Sequence[Message] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", plain(self.values))
        if self.failure:
            failed = [replace(check, at_best=Verdict.FAILED) for check in self.check_list]
            object.__setattr__(self, "check_list", failed)

    def with_trace(self, trace: Trace) -> Self:
        return replace(
            self, steps=trace.steps, warnings=trace.warnings, rules=trace.rules, omissions=trace.omissions
        )

    @property
    def verdict(self) -> Verdict:
        """FAILED if the analysis did not finish, else the worst of the checks."""
        return Verdict.FAILED if self.failure else worst(check.verdict for check in self.check_list)

    @property
    def checks(self) -> pd.DataFrame:
        """One row per check: demand, limit, unit, ratio, verdict and clause."""
        return _check_table((self.name, check) for check in self.check_list)

    def to_dict(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict.value,
            "values": self.values,
            "checks": [check.to_dict() for check in self.check_list],
            "warnings": [str(warning) for warning in self.warnings],
            "retries": list(self.retries),
            "failure": self.failure or None,
        }

    def __repr__(self) -> str:
        return f"<LoadCaseResult {self.name}: {self.verdict}>"

    def _repr_html_(self) -> str:
        lines = [*filter(None, [self.failure]), *map(str, self.warnings)]
        return notebook_html(f"{self.name}: {self.verdict}", self.checks.drop(columns="load_case"), lines)


@dataclass(frozen=True)
class Condition:
    """One input: its keys, its value in our units, its customary unit, and whether it is a word of ours."""

    keys: Sequence[str]
    value: Any
    unit: str = ""
    words: bool = False


@dataclass(frozen=True)
class Conditions:
    """A table of inputs. `path` leads to it, and a lone row has no label.

    In paths, keys and labels, "#" comes before what is not our key: a number, or the user's own label.
    """

    path: Sequence[str]
    rows: Mapping[str, Sequence[Condition]]


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The findings of a whole case of one `kind`, under its `title`.

    `result[name]` is one of `load_cases`, and `overall` holds what belongs to no single one. `inputs` is the
    case as it was understood, and `versions` names the software that solved it.
    """

    kind: str
    title: str
    inputs: Mapping[str, Any]
    load_cases: Mapping[str, LoadCaseResult]
    overall: LoadCaseResult = field(default_factory=LoadCaseResult)
    versions: Mapping[str, str] = field(default_factory=dict)
    conditions: Sequence[Conditions] = ()

    def __getitem__(self, name: str) -> LoadCaseResult:
        if name not in self.load_cases:
            raise KeyError(f"There is no load case {name}. {suggestion(str(name), self.load_cases)}")
        return self.load_cases[name]

    @property
    def parts(self) -> list[LoadCaseResult]:
        """The overall findings, then each load case's."""
        return [self.overall, *self.load_cases.values()]

    @property
    def values(self) -> Mapping[str, Any]:
        """The values that belong to no single load case, such as periods and means of waves."""
        return self.overall.values

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of the load cases and the overall checks."""
        judged = self.parts if self.overall.check_list or self.overall.failure else self.load_cases.values()
        return worst(part.verdict for part in judged)

    @property
    def checks(self) -> pd.DataFrame:
        """One row per check of every load case: demand, limit, unit, ratio, verdict and clause."""
        return _check_table((part.name, check) for part in self.parts for check in part.check_list)

    @property
    def warnings(self) -> list[tuple[Message, list[str]]]:
        """Each warning once, with the load cases that raised it (none if it holds for all)."""
        raised: dict[Message, list[str]] = {}
        for part in self.parts:
            for warning in part.warnings:
                raised.setdefault(warning, []).append(part.name)
        return [
            (warning, [] if "" in names or len(names) == len(self.load_cases) else names)
            for warning, names in raised.items()
        ]

    @property
    def not_checked(self) -> list[NotChecked]:
        """What a complete design shows and this run did not, each with its `name` and `reason`."""
        found = [
            NotChecked(
                "unfinished_analysis", message("unfinished_part", name=part.name or message("summary"))
            )
            for part in self.parts
            if part.failure
        ]
        found += [
            NotChecked(check.name, check.remark or message("check_lacks_a_side"))
            for part in self.parts
            for check in part.check_list
            if not (check.made or part.failure)
        ]
        return list(dict.fromkeys([*found, *(left for part in self.parts for left in part.omissions)]))

    @property
    def model_changes(self) -> list[tuple[Message, list[str]]]:
        """Each thing that a script added to or changed in the built models, with its load cases."""
        made: dict[str, tuple[Message, list[str]]] = {}
        for part in self.load_cases.values():
            for words, change in {str(change): change for change in part.model_changes}.items():
                made.setdefault(words, (change, []))[1].append(part.name)
        return list(made.values())

    @property
    def checks_made(self) -> int:
        return sum(check.made for part in self.parts for check in part.check_list)

    @property
    def scoped_verdict(self) -> Message:
        """The verdict as it is always shown: with how many checks were made, and how many were not."""
        counts = {"made": self.checks_made, "not_made": len(self.not_checked)}
        return message("scoped_verdict", verdict=self.verdict.value, **counts)

    @property
    def rules(self) -> list[str]:
        """The inferred and recalled rules that the run relied on, as catalogue keys."""
        return list(dict.fromkeys(rule for part in self.parts for rule in part.rules))

    def to_dict(self) -> dict[str, Any]:
        """The content of `results.json`."""
        return {
            "format": FORMAT,
            "kind": self.kind,
            "title": self.title,
            "verdict": self.verdict.value,
            "not_checked": [left.to_dict() for left in self.not_checked],
            "model_changes": [
                {"change": str(change), "load_cases": names} for change, names in self.model_changes
            ],
            "versions": dict(self.versions),
            "warnings": [
                f"{', '.join(names)}: {words}" if names else str(words) for words, names in self.warnings
            ],
            "unverified_rules": [str(Message(rule)) for rule in self.rules],
            "values": self.values,
            "checks": [check.to_dict() for check in self.overall.check_list],
            "failure": self.overall.failure or None,
            "load_cases": {name: part.to_dict() for name, part in self.load_cases.items()},
        }

    def __repr__(self) -> str:
        return f"<Result {self.title!r}: {self.scoped_verdict}; load cases {', '.join(self.load_cases)}>"

    def _repr_html_(self) -> str:
        failures = [f"{part.name}: {part.failure}" for part in self.parts if part.failure]
        left_out = [f"{message('not_checked')}: {left.line}" for left in self.not_checked]
        lines = [*failures, *left_out, *(str(warning) for warning, _ in self.warnings)]
        return notebook_html(f"{self.title or self.kind}: {self.scoped_verdict}", self.checks, lines)
