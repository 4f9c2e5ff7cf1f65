"""A parameter study."""

from collections.abc import Callable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from taishin.cases.runner import TIME_LIMIT
from taishin.studies.journal import open_journal
from taishin.studies.study import CaseOrFile, Progress, Source, Study
from taishin.studies.variations import Rows, Vary, variations


def sweep(
    case: CaseOrFile,
    vary: Vary | None = None,
    *,
    rows: Rows | None = None,
    overrides: Mapping[str, Any] | None = None,
    folder: str | PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    timeout: float | None = TIME_LIMIT,
    fresh: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> pd.DataFrame:
    """Run a `case`, or its file, with every combination of values, and return one row for each.

    `vary` maps dotted keys to lists, or to texts such as "18:24:2". `rows` is a table of settings, each run
    with every combination. Finished variants are saved in `folder`, and are not solved again unless the case,
    a file that it reads or the software changed. A variant that is invalid, does not converge, crashes or
    takes over `timeout` seconds is a FAILED row with its reason.

    `overrides` holds for every variant, as in `load`. They are solved in up to `jobs` processes, or on the
    Dask `scheduler` at that address. `fresh` ignores what is saved. `progress` is called as each ends.
    """
    variants = variations(vary, rows)
    source = Source(case, overrides, variants.keys)
    source.require_usable(variants)
    with open_journal(None if folder is None else Path(folder)) as journal:
        study = Study(source, journal, Progress(len(variants)), jobs, scheduler, timeout, fresh, progress)
        study.run(variants)
        return study.table(variants.keys, variants)
