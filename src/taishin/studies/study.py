"""Solving the variants of a case, each once: what sweeps and sizing share."""

import time
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from hashlib import sha256
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from taishin.cases.base import Case
from taishin.cases.files import case_from, read_case_data, table_rows
from taishin.cases.runner import versions
from taishin.core.errors import InputError, TaishinError
from taishin.engine.workers import run_tasks
from taishin.inputs.text import holding_files, read_text
from taishin.studies.cluster import run_on_cluster
from taishin.studies.findings import Findings, failed, solve
from taishin.studies.journal import Journal, digest, software
from taishin.studies.variations import Settings

CaseOrFile = Case | str | PathLike[str]

LEADING_COLUMNS = ("verdict", "ratio", "governing", "governing_at", "reason", "warnings")
COUNT_COLUMNS = ("checks_made", "checks_not_made")


class Variant(NamedTuple):
    """A checked case, the files that it read, and the fingerprint of all that its result rests on."""

    case: Case
    files: dict[str, bytes]
    fingerprint: str


class Source:
    """A case, or its file read once, from which variants are made. `keys` are those that will vary."""

    def __init__(self, case: CaseOrFile, overrides: Mapping[str, Any] | None, keys: Sequence[str]) -> None:
        if isinstance(case, Case):
            self.path, self.text = Path(type(case).__name__), None
            given = case.model_dump(mode="json", exclude_unset=True, exclude_none=True)
            self.data = {"kind": case.kind} | given
            if case_from(self.data, self.path) != case:
                raise InputError("This case cannot be written out as keys and values. Give its file instead.")
        else:
            self.path, self.data, self.text = Path(case), read_case_data(case), read_text(case)
        overrides = dict(overrides or {})
        self.overrides = table_rows(self.data, self.path, [*overrides, *keys]) | overrides
        self._digest = digest(self.data, self.overrides, software(), versions())

    def variant(self, settings: Settings) -> Variant:
        with holding_files({}) as files:
            case = case_from(self.data, self.path, self.overrides | settings)
        contents = [sha256(content).hexdigest() for content in files.values()]
        return Variant(case, files, digest(self._digest, settings, contents))

    def require_usable(self, variants: Iterable[Settings]) -> None:
        """Refuse a study with a misspelt key, or with no variant that is a valid case."""
        first = None
        for settings in variants:
            try:
                self.variant(settings)
                return
            except InputError as error:
                first = first or error
                if any(problem.message.startswith("unknown key") for problem in error.problems):
                    raise
        raise first or InputError("The table has no rows.")


@dataclass
class Progress:
    """How far a study is. `outdated` counts variants whose saved findings no longer hold."""

    total: int
    done: int = 0
    reused: int = 0
    outdated: int = 0
    started: float = field(default_factory=time.monotonic)

    @property
    def seconds_left(self) -> float | None:
        """At the pace so far, if all that remain must be solved."""
        solved = self.done - self.reused
        return (time.monotonic() - self.started) / solved * (self.total - self.done) if solved else None


@dataclass
class Study:
    """A run of variants. `timeout` is in seconds for one variant; `fresh` ignores saved findings."""

    source: Source
    journal: Journal
    progress: Progress
    jobs: int | None = None
    scheduler: str | None = None
    timeout: float | None = None
    fresh: bool = False
    report: Callable[[Progress], object] | None = None
    _outcomes: dict[int, str | Findings] = field(default_factory=dict)

    def findings(self, place: int) -> Findings:
        outcome = self._outcomes[place]
        return self.journal[outcome] if isinstance(outcome, str) else outcome

    def run(self, variants: Iterable[Settings], ended: Callable[[int, str], object] | None = None) -> None:
        """Solve the variants, drawing each only when a worker is free. `ended` gets its place and verdict."""
        running: dict[int, tuple[int, str, str]] = {}

        def end(place: int, findings: Findings, saved_as: str = "") -> None:
            self._outcomes[place] = saved_as or findings
            self.progress.done += 1
            if ended:
                ended(place, findings["verdict"])
            if self.report:
                self.report(self.progress)

        def tasks() -> Iterator[Callable[[], Findings]]:
            sent = 0
            for place, settings in enumerate(variants):
                try:
                    case, files, fingerprint = self.source.variant(settings)
                except InputError as error:
                    end(place, failed(InputError(error.problems)))
                    continue
                if fingerprint in self.journal and not self.fresh:
                    self.progress.reused += 1
                    end(place, self.journal[fingerprint], fingerprint)
                    continue
                tried = digest(settings)
                self.progress.outdated += tried in self.journal.earlier and not self.fresh
                running[sent] = place, fingerprint, tried
                sent += 1
                yield partial(solve, case, files)

        answers: Any = (
            run_on_cluster(tasks(), self.scheduler, self.timeout)
            if self.scheduler
            else run_tasks(tasks(), self.jobs, self.timeout)
        )
        with closing(answers):
            for index, answer in answers:
                place, fingerprint, tried = running.pop(index)
                if isinstance(answer, TaishinError):
                    # A crash or a timeout may be the machine's fault, so the next run tries again.
                    end(place, failed(answer))
                else:
                    self.journal.add(fingerprint, tried, answer)
                    end(place, answer, fingerprint)

    def table(self, keys: Sequence[str], variants: Iterable[Settings]) -> pd.DataFrame:
        """One row for each variant, numbered from 1: its settings, verdict, ratios and values."""
        inputs: dict[str, list[Any]] = {key: [] for key in keys}
        leading = (*LEADING_COLUMNS, *COUNT_COLUMNS, "not_checked")
        numbers = {key: array("d") for key in ("ratio", *COUNT_COLUMNS)}
        words: dict[str, dict[int, Any]] = {key: {} for key in leading if key not in numbers}
        shared: dict[Any, Any] = {}
        for place, settings in enumerate(variants):
            for key, values in inputs.items():
                values.append(settings.get(key))
            for column, value in self.findings(place).items():
                if isinstance(value, str | bool):
                    words.setdefault(column, {})[place] = shared.setdefault(value, value)
                else:
                    held = numbers.setdefault(column, array("d"))
                    held.extend([np.nan] * (place - len(held)) + [value])
        count = len(inputs[keys[0]])
        columns: dict[str, Any] = {}
        for column, held in numbers.items():
            held.extend([np.nan] * (count - len(held)))
            columns[column] = np.frombuffer(held)
        columns |= {column: [cells.get(n, "") for n in range(count)] for column, cells in words.items()}
        columns |= {column: np.nan_to_num(columns[column]).astype(int) for column in COUNT_COLUMNS}
        order = dict.fromkeys([*leading, *(c for c in columns if c.startswith("ratio/")), *columns])
        index = pd.RangeIndex(1, count + 1, name="variant")
        table = pd.DataFrame(inputs | {column: columns[column] for column in order}, index)
        table.attrs["varied"] = list(keys)
        return table
