"""The passing design of least cost."""

import copy
import math
import os
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from contextlib import suppress
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from taishin.cases.overrides import set_value
from taishin.cases.runner import TIME_LIMIT
from taishin.core.check import Verdict
from taishin.core.errors import InputError
from taishin.inputs.text import locate
from taishin.inputs.toml_text import strict_toml
from taishin.studies.cost import Cost, cost_from, volume
from taishin.studies.journal import open_journal
from taishin.studies.study import CaseOrFile, Progress, Source, Study
from taishin.studies.variations import Rows, Settings, Vary, variations


@dataclass(frozen=True, eq=False)
class Sizing:
    """`table` holds the designs that were judged, cheapest first, then those that are not valid cases.

    `best` is the settings of the cheapest whose verdict is OK, or None. `untried` counts the dearer
    designs that did not need solving.
    """

    table: pd.DataFrame
    best: Settings | None
    untried: int
    _source: Source

    @property
    def passing(self) -> pd.DataFrame:
        """The best design, then the runners-up."""
        return self.table[self.table["verdict"] == Verdict.OK.value]

    def case_text(self, folder: str | PathLike[str]) -> str:
        """The case file with the best design's values and its own comments, to be saved in `folder`."""
        import tomlkit

        if self.best is None:
            raise InputError("No design passes, so there is no case file to write.")
        words = self._source.text or tomlkit.dumps(self._source.data)
        document = tomlkit.parse(strict_toml(words))
        for key, value in (self._source.overrides | self.best).items():
            set_value(document, key, copy.deepcopy(value))
        files = map(Path, self._source.variant(self.best).files)
        _repoint(document, self._source.path.parent.absolute(), set(files), Path(folder))
        return tomlkit.dumps(document)


def _repoint(holder: Any, home: Path, files: set[Path], folder: Path) -> None:
    """Name the files that the case reads as they are seen from another folder."""
    for key, value in list(holder.items() if isinstance(holder, MutableMapping) else enumerate(holder)):
        if isinstance(value, MutableMapping | list):
            _repoint(value, home, files, folder)
        elif isinstance(value, str) and (file := home / locate(value)) in files:
            path = str(file.resolve())
            with suppress(ValueError):  # on another drive
                path = path if locate(value).is_absolute() else os.path.relpath(path, folder.resolve())
            holder[key] = Path(path).as_posix()


def _cost(source: Source, settings: Settings, cost: Cost) -> float:
    try:
        case = source.variant(settings).case
    except InputError:
        return math.inf
    if not math.isfinite(found := float(cost(case))):
        raise InputError(f"The cost of {settings} is {found}. It must be a finite number.")
    # Designs that differ by round-off alone are equal, and keep their order.
    return float(f"{found:.12g}")


def size(
    case: CaseOrFile,
    vary: Vary | None = None,
    *,
    rows: Rows | None = None,
    cost: str | Cost | None = None,
    runners_up: int = 3,
    overrides: Mapping[str, Any] | None = None,
    folder: str | PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    timeout: float | None = TIME_LIMIT,
    fresh: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> Sizing:
    """Find the cheapest combination of values whose verdict is OK.

    `cost` is an expression or a function of the case; by default, the volume of material. Designs are solved
    from the cheapest up until the best and so many `runners_up` are known, so nothing is assumed of how the
    checks change with size.

    `case`, `vary`, `rows`, `overrides`, `folder`, `jobs`, `scheduler`, `timeout`, `fresh` and `progress` are
    those of `sweep`.
    """
    variants = variations(vary, rows)
    source = Source(case, overrides, variants.keys)
    source.require_usable(variants)
    price = cost_from(cost) if isinstance(cost, str) else cost or volume
    priced = sorted(((_cost(source, design, price), design) for design in variants), key=lambda pair: pair[0])
    invalid = [pair for pair in priced if pair[0] == math.inf]
    # The invalid go first, as they need no solving and their reasons are wanted whatever wins.
    queue = invalid + priced[: len(priced) - len(invalid)]
    wanted = 1 + max(runners_up, 0)
    passed: list[int] = []

    def ended(place: int, verdict: str) -> None:
        if verdict == Verdict.OK:
            passed.append(place)

    def until_enough() -> Iterator[Settings]:
        for _, design in queue:
            if len(passed) >= wanted:
                return
            yield design

    with open_journal(None if folder is None else Path(folder)) as journal:
        study = Study(source, journal, Progress(len(queue)), jobs, scheduler, timeout, fresh, progress)
        study.run(until_enough(), ended)
        # What other workers had begun beyond the last runner-up is left out, so `jobs` changes nothing.
        passed.sort()
        judged = queue[: passed[wanted - 1] + 1] if len(passed) >= wanted else queue
        table = study.table(variants.keys, (design for _, design in judged))
    costs = [math.nan if found == math.inf else found for found, _ in judged]
    table = pd.concat([table[variants.keys].assign(cost=costs), table.drop(columns=variants.keys)], axis=1)
    table = table.sort_values("cost", kind="stable").set_axis(table.index)
    table.attrs["varied"] = variants.keys
    return Sizing(table, queue[passed[0]][1] if passed else None, len(queue) - len(judged), source)
