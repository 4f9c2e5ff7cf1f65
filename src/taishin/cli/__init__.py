"""The commands. Each imports what it needs when it runs, so that `taishin --help` is quick."""

import signal
import sys
import traceback
from io import TextIOWrapper
from typing import Annotated

import typer

from taishin.cli import boring, cases, motion, studies, verify
from taishin.core.errors import InputError, TaishinError

app = typer.Typer(
    no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
)
app.command()(cases.new)
app.command()(cases.run)
app.command()(cases.report)
app.command()(cases.export)
app.command()(cases.schema)
app.command()(boring.boring)
app.command()(studies.sweep)
app.command()(studies.size)
app.command()(verify.verify)
app.add_typer(motion.app, name="motion")


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"taishin {version('taishin')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Japanese seismic design, from a case file through OpenSees to a checked report.

    Exit status: 0 OK; 1 NG or INCOMPLETE; 2 bad input; 3 the analysis FAILED.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):  # a console may lack some of our letters
            stream.reconfigure(errors="replace")
    # A request to end is met as Ctrl-C is: workers are ended and half-written files removed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        app(prog_name="taishin")
    except TaishinError as error:
        typer.echo(str(error), err=True)
        sys.exit(2 if isinstance(error, InputError) else 3)
    except Exception:  # Python's own status, 1, would read as NG
        traceback.print_exc()
        sys.exit(3)
