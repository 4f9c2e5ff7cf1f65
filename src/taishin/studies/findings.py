"""What a study keeps of one variant's result: one flat row."""

from collections.abc import Iterator, Mapping
from typing import Any

from taishin.cases.base import Case
from taishin.cases.runner import run
from taishin.core.check import Check, Verdict
from taishin.core.errors import InputError
from taishin.core.result import Result
from taishin.core.text import entry
from taishin.inputs.text import holding_files

Findings = dict[str, Any]

LONGEST_LIST = 20
"""A longer list of values is a table in its own right, and is left out."""


def failed(reason: object) -> Findings:
    return {"verdict": Verdict.FAILED.value, "reason": " ".join(str(reason).split())}


def solve(case: Case, files: dict[str, bytes]) -> Findings:
    """Runs in a worker, which gets the case's files with it and sends back only the row."""
    try:
        with holding_files(files):
            return findings(run(case))
    except InputError as error:
        return failed(InputError(error.problems))


def _severity(check: Check) -> tuple[int, float]:
    return list(Verdict).index(check.verdict), check.ratio or 0.0


def findings(result: Result) -> Findings:
    """The verdict, what governs it, the worst ratio of each kind of check, and every value."""
    # A time history's energy balance judges the solver, not the design. Out of bounds, it is a failure.
    checks = [(p.name, check) for p in result.parts for check in p.check_list if check.name != "energy_error"]
    failures = [": ".join(filter(None, (part.name, part.failure))) for part in result.parts if part.failure]
    row: Findings = failed("; ".join(failures)) if failures else {"verdict": result.verdict.value}
    row["checks_made"], row["checks_not_made"] = result.checks_made, len(result.not_checked)
    row["not_checked"] = ", ".join(dict.fromkeys(left.name for left in result.not_checked))
    # The ratios of an analysis that stopped early would look better than the design is.
    if checks and not failures:
        name, governing = max(checks, key=lambda item: _severity(item[1]))
        row["governing"] = governing.name
        row["governing_at"] = ", ".join(filter(None, (name, str(governing.where))))
        if governing.verdict != Verdict.OK and governing.remark:
            row["reason"] = str(governing.remark)
        for _, check in checks:
            if (ratio := check.ratio) is not None:
                for column in ("ratio", f"ratio/{check.name}"):
                    row[column] = max(ratio, row.get(column, ratio))
    if warnings := result.warnings:
        row["warnings"] = " ".join(str(warning) for warning, _ in warnings)
    for part in result.parts:
        if not (part.failure if part.name else failures):
            row.update(_flattened(part.name or "overall", part.values))
    return row


def _flattened(column: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Mapping):
        for key, item in value.items():
            yield from _flattened(f"{column}/{key}", item)
    elif isinstance(value, list):
        for number, item in enumerate(value if len(value) <= LONGEST_LIST else (), 1):
            yield from _flattened(f"{column}/{number}", item)
    elif value is not None:
        yield column, value


def quantity_of(column: str) -> str:
    """The catalogue key of a column of values: "hinge_rotation" for "wave-1/hinge_rotation/P1"."""
    source, *keys = column.split("/")
    if source == "ratio" or not keys:
        return source
    return next((key for key in reversed(keys) if entry(key).unit), keys[0])
