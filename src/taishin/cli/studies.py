"""`taishin sweep` and `taishin size`."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from taishin.cli.options import EXIT_STATUS, CaseFile, Jobs, Lang, Settings, overrides

if TYPE_CHECKING:
    from taishin.core.text import Language
    from taishin.studies.study import Progress

Vary = Annotated[
    list[str] | None,
    typer.Option(metavar="KEY=VALUES", help="A key and its values: a,b,c or start:stop:step. Repeat it."),
]
Rows = Annotated[Path | None, typer.Option(metavar="TABLE", help="A CSV or xlsx table headed by keys.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")]
Timeout = Annotated[float, typer.Option(min=0, help="Seconds allowed for one variant; 0 for no limit.")]
Fresh = Annotated[bool, typer.Option("--fresh", help="Solve again what was solved before.")]
NoFigures = Annotated[bool, typer.Option("--no-figures", help="Write the table only.")]

ROWS_SHOWN = 50
NEAREST_SHOWN = 5
SECONDS_BETWEEN_LINES = 10


@contextmanager
def _progress(key: str, lang: "Language") -> Iterator[Callable[["Progress"], None]]:
    """The count and the time left, on standard error: a bar, or in a log a line now and then."""
    from rich.console import Console
    from rich.progress import BarColumn, TextColumn
    from rich.progress import Progress as Bar

    from taishin.core.text import text

    console = Console(stderr=True)
    latest, next_line = None, 0.0

    def update(progress: "Progress") -> None:
        nonlocal latest, next_line
        latest = progress
        if (seconds := progress.seconds_left) is None:
            return
        line = text(
            key, lang, done=progress.done, total=progress.total, left=timedelta(seconds=round(seconds))
        )
        if console.is_terminal:
            bar.update(task, description=line, completed=progress.done, total=progress.total)
        elif time.monotonic() >= next_line:
            typer.echo(line, err=True)
            next_line = time.monotonic() + SECONDS_BETWEEN_LINES

    columns = BarColumn(), TextColumn("{task.description}")
    try:
        with Bar(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
            task = bar.add_task(text("solving", lang), total=None)
            yield update
    except KeyboardInterrupt:
        typer.echo(text("study_interrupted", lang), err=True)
        raise typer.Exit(130) from None
    for words, count in (
        (("study_reused", latest.reused), ("study_outdated", latest.outdated)) if latest else ()
    ):
        if count:
            typer.echo(text(words, lang, count=count), err=True)


def sweep(
    case: CaseFile,
    vary: Vary = None,
    rows: Rows = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="By default, sweep/ beside the case.")
    ] = None,
    plot: Annotated[list[str] | None, typer.Option(metavar="VALUE", help="Also draw this value.")] = None,
    settings: Settings = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    timeout: Timeout = 7200,
    fresh: Fresh = False,
    no_figures: NoFigures = False,
    json: Annotated[bool, typer.Option("--json", help="Print the table as JSON and nothing else.")] = False,
    lang: Lang = "en",
) -> None:
    """Run a case with every combination of values, and write one table."""
    from taishin.cli import terminal
    from taishin.core.check import Verdict, worst
    from taishin.core.folder import check_writable
    from taishin.core.text import say, text
    from taishin.reports.studies import left_out, save_sweep, study_grid
    from taishin.studies import sweeping
    from taishin.studies.variations import parse_options

    folder = out or case.parent / "sweep"
    check_writable(folder, ["sweep.csv"])
    with _progress("study_progress", lang) as progress:
        table = sweeping.sweep(
            case,
            parse_options(vary or []),
            rows=rows,
            overrides=overrides(settings),
            folder=folder,
            jobs=jobs,
            scheduler=scheduler,
            timeout=timeout,
            fresh=fresh,
            progress=progress,
        )
    written = save_sweep(table, folder, plot or [], not no_figures, lang, jobs)
    if json:
        typer.echo(table.reset_index().to_json(orient="records", double_precision=15, indent=1))
    else:
        terminal.show_grid(study_grid(table[:ROWS_SHOWN], table.attrs["varied"]), lang)
        if len(table) > ROWS_SHOWN:
            typer.echo(text("study_more_rows", lang, shown=ROWS_SHOWN, total=len(table)))
        if unchecked := left_out(table):
            typer.echo(say(unchecked, lang))
        counts = ", ".join(f"{count} {verdict}" for verdict, count in table["verdict"].value_counts().items())
        typer.echo(f"{counts}  {written}")
    raise typer.Exit(EXIT_STATUS[worst(map(Verdict, table["verdict"]))])


def size(
    case: CaseFile,
    vary: Vary = None,
    rows: Rows = None,
    cost: Annotated[
        str | None,
        typer.Option(metavar="EXPRESSION", help='Such as "80*volume + 5*piles.length". By default, volume.'),
    ] = None,
    runners_up: Annotated[int, typer.Option(min=0, help="How many more passing designs to find.")] = 3,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="By default, sizing/ beside the case.")
    ] = None,
    settings: Settings = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    timeout: Timeout = 7200,
    fresh: Fresh = False,
    no_figures: NoFigures = False,
    lang: Lang = "en",
) -> None:
    """Find the passing design with the least material or cost, and write its case file."""
    from taishin.cli import terminal
    from taishin.core.folder import check_writable
    from taishin.core.text import say, text
    from taishin.reports.studies import left_out, save_sizing, study_grid
    from taishin.studies import sizing
    from taishin.studies.variations import parse_options

    folder = out or case.parent / "sizing"
    check_writable(folder, ["sizing.csv", "case.toml"])
    with _progress("study_progress_at_most", lang) as progress:
        found = sizing.size(
            case,
            parse_options(vary or []),
            rows=rows,
            cost=cost,
            runners_up=runners_up,
            overrides=overrides(settings),
            folder=folder,
            jobs=jobs,
            scheduler=scheduler,
            timeout=timeout,
            fresh=fresh,
            progress=progress,
        )
    measure = "cost" if cost else "study_volume"
    save_sizing(found, measure, folder, not no_figures, lang)
    valid = found.table[found.table["cost"].notna()]
    if found.best is None:
        cheaper = valid[:0]
        shown = {"study_none_passes": valid.sort_values("ratio", kind="stable")[:NEAREST_SHOWN]}
    else:
        cheaper = valid[valid["cost"] < found.passing["cost"].iloc[0]]
        shown = {"study_cheaper": cheaper.tail(NEAREST_SHOWN), "study_winners": found.passing}
    for caption, designs in shown.items():
        if len(designs):
            typer.echo(text(caption, lang))
            terminal.show_grid(study_grid(designs, found.table.attrs["varied"], measure), lang)
    doubts = {
        "study_unjudged": (cheaper["verdict"] != "NG").sum(),
        "study_ties": (found.passing["cost"][1:] == found.passing["cost"].min()).sum(),
        "study_invalid": len(found.table) - len(valid),
    }
    for words, count in doubts.items():
        if count:
            typer.echo(f"! {text(words, lang, count=count)}")
    if found.best is not None and (warnings := found.passing["warnings"].iloc[0]):
        typer.echo(f"! {text('variant', lang)} {found.passing.index[0]}: {warnings}")
    if unchecked := left_out(found.passing[:1]):
        typer.echo(say(unchecked, lang))
    written = folder / ("sizing.csv" if found.best is None else "case.toml")
    typer.echo(f"{text('study_judged', lang, judged=len(valid), untried=found.untried)}  {written}")
    raise typer.Exit(0 if found.best is not None else 3 if (valid["verdict"] == "FAILED").all() else 1)
