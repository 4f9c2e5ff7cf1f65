"""The first page of a report."""

import math
import re
from collections.abc import Sequence

from taishin.core.check import Verdict
from taishin.core.result import Result
from taishin.core.text import Message, catalogue, message
from taishin.reports import tables
from taishin.reports.document import NOTHING, Block, Bullets, Cell, Grid, Number, Paragraph, Words

MOST_ROWS = 30
"""Of its tables together, so that it stays one page."""
MOST_FAILURES = 3
NAMES_TO_A_ROW = 4


def described(name: str) -> Words:
    """A load case's name in words, if it is made of ours: transverse-II-dry."""
    found: list[Words] = []
    for word in name.split("-"):
        if (key := f"case_word_{word.lower()}") in catalogue():
            found.append(Message(key))
        elif re.fullmatch(r"[A-Z]?\d+", word):  # a support, or a wave's number
            found.append(word)
        else:
            return ""
    return tables.joined(found) if any(isinstance(word, Message) for word in found) else ""


def _headline(result: Result) -> list[Block]:
    """The governing check, the verdict and its scope. A failure comes first, and governs nothing."""
    lines: list[Words] = [message(f"verdict_{result.verdict.lower()}", scoped=result.scoped_verdict)]
    failed = result.verdict == Verdict.FAILED
    rated = [
        (name, check)
        for name, check in [*tables.worst_checks(result), *tables.all_checks(result)]
        if check.conclusive and check.ratio is not None and check.verdict != Verdict.FAILED
    ]
    if rated:
        name, check = max(rated, key=lambda placed: placed[1].ratio or 0.0)
        ratio = tables.ratio_cell(check)
        governing = message(
            "governing_finished" if failed else "governing_check",
            check=tables.joined([tables.check_name(check), name]),
            ratio=ratio.printed if isinstance(ratio, Number) else ratio,
        )
        lines.insert(failed, governing)
    blocks: list[Block] = [Paragraph(line, strong=True) for line in lines]
    if names := dict.fromkeys(tables.words(left.name) for left in result.not_checked):
        blocks.append(Paragraph(message("not_checked_named", names=tables.joined(names, "list_pair"))))
    return blocks


def _load_cases(result: Result) -> Grid:
    """Each load case that has a verdict of its own, with its worst check."""
    rows: list[list[Cell]] = []
    for name, part in result.load_cases.items():
        if part.failure or part.check_list:
            worst = None if part.failure else max(part.check_list, key=tables.severity)
            found = [tables.check_name(worst), tables.ratio_cell(worst)] if worst else [NOTHING] * 2
            rows.append([name, described(name), *found, part.verdict.value])
    keys = ["load_case", "description", "worst_check", "ratio", "verdict"]
    kept = [n for n in range(len(keys)) if any(row[n] for row in rows)]
    return Grid(
        Message("load_case_verdicts"),
        [Message(keys[n]) for n in kept],
        [[row[n] for n in kept] for row in rows],
    )


def _judged_by_load_case(result: Result) -> bool:
    """Not so where the checks are on the mean of several waves: each wave's OK would mislead."""
    return "wave_peaks" not in result.overall.tables and any(
        part.check_list for part in result.load_cases.values()
    )


def summary(result: Result, notices: Sequence[Block]) -> list[Block]:
    """`notices` are what the kind of case needs its reader to know before the numbers."""
    if result.model_changes:
        notices = [Paragraph(Message("model_was_changed"), strong=True), *notices]
    worst, failures = tables.worst_checks(result), tables.failures(result)
    room = MOST_ROWS - 3 * len(notices) - 3 * len(failures[:MOST_FAILURES])
    room -= math.ceil(len({left.name for left in result.not_checked}) / NAMES_TO_A_ROW)
    blocks = [*_headline(result), Bullets(failures[:MOST_FAILURES]), *notices]
    blocks.append(tables.check_grid("worst_checks", worst[:room], clauses=False))
    if len(worst) > room:
        blocks.append(Paragraph(message("summary_cut", count=len(worst) - room)))
    elif _judged_by_load_case(result) and 1 < len((by_case := _load_cases(result)).rows) <= room - len(worst):
        blocks.append(by_case)
        room -= len(by_case.rows) + 3
    checks = [check for _, check in tables.all_checks(result)]
    counts = message(
        "summary_counts",
        checks=len(checks),
        not_ok=sum(check.verdict != Verdict.OK for check in checks),
        load_cases=len(result.load_cases),
        failed=len(failures),
        warnings=len(result.warnings),
        rules=len(result.rules),
    )
    noticed = [block.words for block in notices if isinstance(block, Paragraph)]
    warnings = [words for words in tables.warnings(result) if words not in noticed]
    return [*blocks, Paragraph(counts), Bullets(warnings if 3 * len(warnings) <= room - len(worst) else [])]
