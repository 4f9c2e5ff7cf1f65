"""The main job: new, run, report and export."""

import json as json_format
import sys
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from taishin.cli.options import EXIT_STATUS, CaseFile, Jobs, Lang, Settings, naming, overrides
from taishin.core.errors import InputError


def new(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="The example.")] = None,
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="By default, NAME.")] = None,
) -> None:
    """List the examples, or copy one to start a case from."""
    from taishin.cases import files

    if name is None:
        for example, about in files.examples().items():
            typer.echo(f"{example:<20}{about}")
    else:
        case = files.new(name, folder or name)
        typer.echo(f"Wrote {case}. Edit it, then: taishin run {case}")


def _given_motions(case: Path, paths: list[Path] | None, about: dict[str, Any]) -> dict[str, Any]:
    """The keys that put the waves of the command line in place of the case's own."""
    from taishin.cases.files import read_case_data

    about = {key: value for key, value in about.items() if value is not None}
    if not paths:
        if about:
            raise InputError("--motion-type and the like describe the waves of --motion. Add --motion FILE.")
        return {}
    if "motion_type" not in about:
        raise InputError("--motion needs --motion-type I or II, which sets the skeletons and the limits.")
    if "motions" not in read_case_data(case):
        raise InputError(
            "has no [motions] table, so it cannot take --motion. Only a bridge is shaken.", str(case)
        )
    records = [{"file": str(path.absolute()), **about} for path in paths]
    return {"motions.generate": [], "motions.records": records}


def run(
    case: CaseFile,
    more_motions: Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="By default, results/ beside the case file.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print results.json and nothing else.")] = False,
    no_report: Annotated[bool, typer.Option("--no-report", help="Skip the report and figures.")] = False,
    lang: Lang = "en",
    jobs: Jobs = None,
    settings: Settings = None,
    motion: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="A bridge's wave, in place of the case's. Repeats."),
    ] = None,
    motion_type: Annotated[
        Literal["I", "II"] | None, typer.Option(help="The type of the --motion waves.")
    ] = None,
    motion_unit: Annotated[
        str | None, typer.Option(metavar="U", help="Their unit, if they do not state it.")
    ] = None,
    motion_dt: Annotated[
        float | None,
        typer.Option("--motion-dt", "--dt", help="Their time step in s, if they do not state it."),
    ] = None,
    motion_component: Annotated[
        str | None,
        typer.Option("--motion-component", "--component", help="Their component, if they hold several."),
    ] = None,
) -> None:
    """Solve and check a case, and write its results and report."""
    from taishin.cases import files, runner
    from taishin.cli import terminal
    from taishin.core.folder import check_writable
    from taishin.core.storage import results_json
    from taishin.reports.output import save

    if more_motions and not motion:
        raise InputError(f"{more_motions[0]} is one file too many. Run one case at a time.")
    motion = [*(motion or ()), *(more_motions or ())]  # a shell turns --motion *.txt into both
    about = {"motion_type": motion_type, "unit": motion_unit, "dt": motion_dt, "component": motion_component}
    loaded = files.load(case, _given_motions(case, motion, about) | overrides(settings))
    out = out or case.parent / "results"
    check_writable(out, ["results.json", "record.json", *([] if no_report else ["report.html"])])
    try:
        with naming(case), terminal.progress("solving", len(loaded.load_case_names()), lang) as advance:
            result = runner.run(loaded, jobs=jobs, progress=advance)
    except runner.Interrupted as stop:
        folder = save(stop.result, out, report=False)
        typer.echo(f"Interrupted. The load cases that had ended are in {folder}.", err=True)
        raise
    with terminal.progress("writing", None, lang):
        folder = save(result, out, report=not no_report, lang=lang, jobs=jobs)
    if json:
        sys.stdout.buffer.write(results_json(result).encode())
    else:
        terminal.show_result(result, folder if no_report else folder / "report.html", lang)
    raise typer.Exit(EXIT_STATUS[result.verdict])


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder that `taishin run` wrote.")],
    lang: Lang = "en",
    format: Annotated[Literal["html", "pdf", "xlsx"], typer.Option(help="The kind of file.")] = "html",
) -> None:
    """Render saved results again, without solving."""
    from taishin.cli import terminal
    from taishin.reports import output

    with terminal.progress("writing", None, lang):
        path = output.report(folder, lang=lang, format=format)
    typer.echo(path)


def export(
    case: CaseFile,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the scripts go.")],
    settings: Settings = None,
) -> None:
    """Write one stand-alone OpenSeesPy script per load case."""
    from taishin.cases import export, files

    loaded = files.load(case, overrides(settings))
    with naming(case):
        for path in export.export(loaded, out).values():
            typer.echo(path)


def schema(
    kind: Annotated[str | None, typer.Argument(metavar="[KIND]", help="By default, every kind.")] = None,
) -> None:
    """Print the JSON Schema of case files, for an editor to complete and check them."""
    from taishin.cases.schema import case_schema

    typer.echo(json_format.dumps(case_schema(kind), indent=1))
