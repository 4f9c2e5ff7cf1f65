"""`taishin boring`: a boring log as a soil table."""

import json as json_format
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from taishin.cli.options import Lang, overrides
from taishin.core.errors import InputError

if TYPE_CHECKING:
    from taishin.core.result import LoadCaseResult
    from taishin.core.text import Language
    from taishin.inputs.boring import LogReading


def _reading(file: Path, classes: list[str], strata: list[str], settings: dict[str, Any]) -> "LogReading":
    from taishin.cases.overrides import parse_value, set_value, split_setting
    from taishin.inputs.boring import LogReading

    data: dict[str, Any] = {"file": str(file)}
    data["classes"] = {name: soil.strip() for name, soil in map(split_setting, classes)}
    choices: dict[str, dict[str, Any]] = {}
    for key, value in map(split_setting, strata):
        number, _, field = key.partition(".")
        choices.setdefault(number, {"number": parse_value(number)})[field or "soil"] = parse_value(value)
    data["strata"] = list(choices.values())
    for key, setting in settings.items():
        if setting is not None:
            set_value(data, key, setting)
    try:
        return LogReading(**data)
    except InputError as error:
        named = all(problem.message.startswith(file.as_posix()) for problem in error.problems)
        raise InputError(error.problems, "" if named else str(file)) from None


def _show(reading: "LogReading", part: "LoadCaseResult", lang: "Language") -> None:
    from taishin.cli.terminal import plain_console, show_grid
    from taishin.core.text import Message, message, say
    from taishin.reports.tables import grid

    console = plain_console()
    for remark in part.tables["boring_log"]["boring_log"]:
        console.print(say(remark, lang), soft_wrap=True)
    show_grid(grid("boring_strata", part.tables["boring_strata"]), lang)
    cautions = [*part.warnings, *map(Message, part.rules)]
    for stratum, *_ in reading.slices():
        if stratum.kind in (None, "rock"):
            cautions.append(message("boring_needs_class", number=stratum.number, name=stratum.name))
        if stratum.n_value is None:
            cautions.append(message("boring_needs_n", number=stratum.number, name=stratum.name))
    if any("effective_unit_weight" not in row for row in reading.rows()):
        cautions.append(message("boring_needs_weights"))
    for caution in dict.fromkeys(cautions):
        console.print(f"! {say(caution, lang)}", soft_wrap=True)


def _summary(reading: "LogReading", part: "LoadCaseResult") -> dict[str, Any]:
    from taishin.core.result import plain

    log = reading.log
    tables = {name: part.tables[f"boring_{name}"].to_dict("records") for name in ("strata", "tests")}
    return {
        **log.model_dump(mode="json", include={"name", "version", "collar_elevation", "water"}),
        "water_table": reading.water_table,
        "ground_class": part.values.get("logged_ground_class"),
        "ground_period": part.values.get("logged_ground_period"),
        **plain(tables),
        "layers": reading.rows(),
        "remarks": list(part.tables["boring_log"]["boring_log"]),
        "warnings": part.warnings,
    }


def boring(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A log in the national XML format.")],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="By default, NAME-soil here.")] = None,
    classes: Annotated[
        list[str] | None,
        typer.Option("--class", metavar="NAME=CLASS", help="Class a soil name as clay, sand or gravel."),
    ] = None,
    strata: Annotated[
        list[str] | None,
        typer.Option("--stratum", metavar="N.KEY=VALUE", help="Such as 3.n_value=12 or 3.soil=sand."),
    ] = None,
    water_depth: Annotated[float | None, typer.Option(help="Below the collar, m.")] = None,
    penetration_unit: Annotated[
        Literal["cm", "mm"] | None, typer.Option(help="For a log that does not keep to its version's.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help="Such as top=2.5, n_limit=60 or sand.unit_weight=18."
        ),
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")] = False,
    lang: Lang = "en",
) -> None:
    """Draw a boring log, give its ground class, and write its soil table."""
    from taishin.cases.boring import log_findings, soil_table
    from taishin.core.text import text
    from taishin.core.trace import tracing
    from taishin.reports.boring import save_log

    given = {"water_depth": water_depth, "penetration_unit": penetration_unit} | overrides(settings)
    reading = _reading(file, classes or [], strata or [], given)
    with tracing() as trace:
        part = log_findings(reading).with_trace(trace)
    folder = out or Path(f"{file.stem}-soil")
    for kept in save_log(part, soil_table(reading, lang), folder, lang):
        typer.echo(f"! {text('edited_file_kept', lang, path=kept)}", err=True)
    if json:
        typer.echo(json_format.dumps(_summary(reading, part), indent=1, default=str, allow_nan=False))
    else:
        _show(reading, part, lang)
        typer.echo(f"{folder / 'soil.csv'}\n{folder / 'boring_log.png'}")
