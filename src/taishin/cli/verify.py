"""Rerunning the published examples."""

from pathlib import Path
from typing import Annotated

import typer

from taishin.core.errors import InputError, suggestion


def verify(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[SOURCE]...", help="Only these; by default, all.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write the table there, as validation.md.")
    ] = None,
) -> None:
    """Rerun the published examples, and print each published value beside ours."""
    from taishin.cli import terminal
    from taishin.core.folder import write_files
    from taishin.verification.table import page, sources

    known = sources()
    for name in names or ():
        if name not in known:
            raise InputError(f'There is no source "{name}". {suggestion(name, known)}')
    compared = {}
    with terminal.progress("solving", len(names or known), "en") as advance:
        for name in names or known:
            compared[known[name].TITLE] = known[name].compare()
            advance(name)
    table = page(compared, {one.TITLE: one.NOT_COMPARED for one in known.values()})
    typer.echo(table, nl=False)
    if out:
        write_files(out, {"validation": {"validation.md": table.encode()}})
    if missed := [c.quantity for found in compared.values() for c in found if c.status == "OUT"]:
        typer.echo(f"Out of tolerance: {'; '.join(missed)}", err=True)
        raise typer.Exit(1)
