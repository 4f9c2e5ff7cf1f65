"""What the commands show on the terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Table
from rich.text import Text

from taishin.core.check import Verdict
from taishin.core.result import Result
from taishin.core.text import Language, message, say, text
from taishin.reports import tables
from taishin.reports.document import Grid, Number, Words

COLOURS = {"OK": "green", "INCOMPLETE": "yellow", "NG": "bold red", "FAILED": "bold red"}
MOST_ROWS = 40
MOST_ALIKE = 3
MOST_CHANGES = 10


@contextmanager
def progress(key: str, total: int | None, lang: Language) -> Iterator[Callable[[object], None]]:
    """A bar on standard error, if that is a terminal. Call what it yields after each piece of work."""
    console = Console(stderr=True)
    count = [MofNCompleteColumn()] if total else []
    columns = TextColumn(text(key, lang)), BarColumn(), *count, TimeElapsedColumn()
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=total)
        yield lambda _: bar.advance(task)


def plain_console() -> Console:
    """A console that prints the user's text as it is, and keeps lines whole in a file."""
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 200
    return console


def show_grid(grid: Grid, lang: Language) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for column, title in enumerate(grid.header):
        numeric = any(isinstance(row[column], Number) for row in grid.rows)
        table.add_column(Text(say(title, lang)), justify="right" if numeric else "left", overflow="fold")
    for row in grid.rows:
        cells = [cell.printed if isinstance(cell, Number) else say(cell, lang) for cell in row]
        table.add_row(*(Text(cell, COLOURS.get(cell, "")) for cell in cells))
    plain_console().print(table)


def _warnings(result: Result) -> Iterator[Words]:
    """Each warning, but only the first of a kind that comes many times."""
    kinds: dict[str, list[Words]] = {}
    for (warning, _), line in zip(result.warnings, tables.warnings(result), strict=True):
        kinds.setdefault(warning.key, []).append(line)
    for first, *others in kinds.values():
        if len(others) < MOST_ALIKE:
            yield from (first, *others)
        else:
            yield tables.joined([first, message("more_like_it", count=len(others))], "mark_pair")


def show_result(result: Result, written: Path, lang: Language) -> None:
    """Every check or, if they are many, the worst of each kind; then warnings, the verdict and its scope."""
    console = plain_console()
    console.print(Text(result.title or result.kind, "bold"))
    checks = tables.all_checks(result)
    if len(checks) > MOST_ROWS:
        checks = tables.worst_checks(result)
        console.print(text("worst_checks", lang))
    if checks:
        show_grid(tables.check_grid("checks", checks, clauses=False), lang)
    warned = {warning for warning, _ in result.warnings}
    said = warned | {left.reason for left in result.not_checked}
    remarks = tables.remarks(placed for placed in checks if placed[1].remark not in said)
    for line in [*remarks, *tables.failures(result), *_warnings(result)]:
        console.print(f"! {say(line, lang)}", soft_wrap=True)
    if result.model_changes:
        console.print(f"{text('model_changes', lang)}:")
    for line in tables.model_changes(result, MOST_CHANGES):
        console.print(f"- {say(line, lang)}", soft_wrap=True)
    if result.not_checked:
        console.print(f"{text('not_checked', lang)}:")
    for left in result.not_checked:
        console.print(f"- {say(left.line, lang)}", soft_wrap=True)
    scoped = say(result.scoped_verdict, lang)
    verdict = Text(f"{text('verdict', lang)}: {scoped}", COLOURS[Verdict(result.verdict)])
    console.print(verdict, f"  {written}", soft_wrap=True)
