"""`taishin motion`: look at a record, compute its spectrum, or fit it to a standard spectrum."""

import json as json_format
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from taishin.cli.options import Lang
from taishin.core.errors import InputError, Problem

if TYPE_CHECKING:
    from taishin.codes.highway_spectra import StandardSpectrum
    from taishin.core.text import Language
    from taishin.motions import Motion

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Read, analyse and fit ground motions.")

File = Annotated[Path, typer.Argument(metavar="FILE", help="K-NET, KiK-net, JMA, AT2, SMC, text or xlsx.")]
Unit = Annotated[str | None, typer.Option(help="m/s2, gal, mm/s2 or g, if the file does not say.")]
Step = Annotated[float | None, typer.Option(help="The time step in s, if the file does not say.")]
Component = Annotated[str | None, typer.Option(help="A column's name (NS, EW, UD) or number.")]
Sheet = Annotated[str | None, typer.Option(help="The worksheet, if several hold numbers.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
Damping = Annotated[float, typer.Option(help="The damping ratio.")]
Edition = Annotated[str | None, typer.Option(help="Of the standard spectrum: 1996, 2002, 2012 or 2017.")]
MotionType = Annotated[Literal["level-1", "I", "II"] | None, typer.Option(help="Of the standard spectrum.")]
GroundClass = Annotated[Literal["I", "II", "III"] | None, typer.Option(help="Of the standard spectrum.")]
Zone = Annotated[str | None, typer.Option(help="A, B or C; from 2012, A1, A2, B1, B2 or C.")]
ZoneFactor = Annotated[float | None, typer.Option(help="Replaces the zone's factor.")]


def _read(file: Path, lang: "Language", *options: Any) -> "Motion":
    from taishin.core.text import say
    from taishin.motions import read_motion

    motion = read_motion(file, *options)
    for warning in motion.warnings:
        typer.echo(f"! {say(warning, lang)}", err=True)
    return motion


def _standard(damping: float, **given: Any) -> "StandardSpectrum":
    from taishin.codes.highway_spectra import StandardSpectrum

    try:
        return StandardSpectrum(damping=damping, **{k: v for k, v in given.items() if v is not None})
    except InputError as error:
        raise InputError(Problem(f"--{field.replace('_', '-')}", m) for field, m in error.problems) from None


def _show(values: Mapping[str, Any], as_json: bool, lang: "Language") -> None:
    from taishin.core.text import entry, heading

    if as_json:
        typer.echo(json_format.dumps(values, indent=1))
        return
    for key, value in values.items():
        if value != "":
            printed = entry(key).printed(value) if isinstance(value, float) else value
            typer.echo(f"{heading(key, lang)}: {printed}")


def info(
    file: File,
    unit: Unit = None,
    dt: Step = None,
    component: Component = None,
    sheet: Sheet = None,
    json: Json = False,
    lang: Lang = "en",
) -> None:
    """Show how a record is read: its layout, samples, step and peak."""
    motion = _read(file, lang, unit, dt, component, sheet)
    values = {
        "name": motion.name,
        "motion_layout": motion.layout,
        "motion_component": motion.component,
        "npts": motion.npts,
        "dt": motion.dt,
        "motion_duration": round(motion.duration, 9),
        "peak_acceleration": motion.peak_acceleration,
        "motion_peak_time": round(float(abs(motion.acceleration).argmax()) * motion.dt, 9),
    }
    _show(values, json, lang)


def spectrum(
    file: File,
    unit: Unit = None,
    dt: Step = None,
    component: Component = None,
    sheet: Sheet = None,
    damping: Damping = 0.05,
    periods: Annotated[str | None, typer.Option(help="In s, such as 0.1,0.5,1; else 0.05 to 5.")] = None,
    edition: Edition = None,
    motion_type: MotionType = None,
    ground_class: GroundClass = None,
    zone: Zone = None,
    zone_factor: ZoneFactor = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the table and a figure.")] = None,
    json: Json = False,
    lang: Lang = "en",
) -> None:
    """Print a record's response spectra as CSV, beside a standard spectrum if one is named."""
    from taishin.core.storage import table_csv
    from taishin.inputs.numbers import read_number
    from taishin.motions.tables import PERIODS, spectrum_table

    named = {"edition": edition, "motion_type": motion_type, "ground_class": ground_class, "zone": zone}
    target = _standard(damping, **named, zone_factor=zone_factor) if any(named.values()) else None
    try:
        wanted = PERIODS if periods is None else [read_number(period) for period in periods.split(",")]
    except ValueError:
        raise InputError(f'--periods "{periods}" should be numbers, such as 0.1,0.5,1.') from None
    motion = _read(file, lang, unit, dt, component, sheet)
    table = spectrum_table(motion, target, damping, wanted)
    if out:
        from taishin.reports.motions import save_spectrum

        save_spectrum(motion, table, out, lang)
    if json:
        typer.echo(json_format.dumps({"damping": damping} | table.to_dict("list"), indent=1))
    else:
        typer.echo(out or table_csv(table).decode("utf-8-sig").rstrip())


def fit(
    file: File,
    unit: Unit = None,
    dt: Step = None,
    component: Component = None,
    sheet: Sheet = None,
    edition: Edition = None,
    motion_type: MotionType = None,
    ground_class: GroundClass = None,
    zone: Zone = None,
    zone_factor: ZoneFactor = None,
    damping: Damping = 0.05,
    shortest: Annotated[float, typer.Option(help="The shortest period to fit, s.")] = 0.1,
    longest: Annotated[float, typer.Option(help="The longest period to fit, s.")] = 5.0,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="By default, fitted/ here.")] = None,
    json: Json = False,
    lang: Lang = "en",
) -> None:
    """Adjust a record to a standard spectrum, write it, and report the misfit."""
    from taishin.motions import fit_motion, misfit
    from taishin.reports.motions import save_fit

    named = {"edition": edition, "motion_type": motion_type, "ground_class": ground_class, "zone": zone}
    target = _standard(damping, **named, zone_factor=zone_factor)
    motion = _read(file, lang, unit, dt, component, sheet)
    fitted = fit_motion(motion, target, damping, (shortest, longest))
    before, after = (misfit(wave, target, damping, (shortest, longest)) for wave in (motion, fitted))
    values = {
        "spectrum_misfit_before": before.rms,
        "spectrum_misfit": after.rms,
        "spectrum_misfit_lowest": after.lowest,
        "spectrum_misfit_highest": after.highest,
        "peak_acceleration": fitted.peak_acceleration,
        "fitted_file": str(save_fit(motion, fitted, target, out or Path("fitted"), lang)),
    }
    _show(values, json, lang)


for command in (info, spectrum, fit):
    app.command()(command)
