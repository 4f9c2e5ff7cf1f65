"""What a boring log shows, as tables: how each stratum was classed and its N found, and the ground class."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import PureWindowsPath

import pandas as pd

from taishin.codes.ground_class import Ground, GroundPeriod, profile_period
from taishin.core.result import LoadCaseResult
from taishin.core.text import Language, Message, message
from taishin.core.trace import rely_on, topic, warn
from taishin.core.units import in_unit
from taishin.inputs.base import Input
from taishin.inputs.boring import LogReading
from taishin.inputs.columns import columns_of
from taishin.inputs.layer import Layer

_ALWAYS_SHOWN = ("soil", "n_value", "effective_unit_weight", "friction_angle", "cohesion")


def _warn(reading: LogReading) -> None:
    log = reading.log
    if reading.water_depth is None and len({r.depth for r in log.water if r.depth is not None}) > 1:
        warn("boring_water_chosen", name=log.name, depth=reading.water_table)
    if log.inclination:
        warn("boring_inclined", name=log.name, angle=log.inclination)
    if unused := [t.test.depth for t in reading.counted_tests() if t.n_value is None or t.stratum is None]:
        warn("boring_tests_unused", name=log.name, depths=", ".join(f"{depth:g}" for depth in unused))
    if reading.takes_buoyancy():
        rely_on("boring_buoyancy_rule")


def _remarks(reading: LogReading, period: GroundPeriod) -> Iterator[Message]:
    log, file = reading.log, PureWindowsPath(reading.file).name
    yield message("boring_source", name=log.name, file=file, version=log.version, limit=reading.n_limit)
    if log.collar_elevation is not None:
        yield message("boring_collar", elevation=log.collar_elevation)
    readings = ", ".join(f"{r.written or '–'} {r.remark}".strip() for r in log.water) or "–"
    key = "boring_no_water" if reading.water_table is None else "boring_water"
    yield message(key, depth=reading.water_table, readings=readings)
    known = {"classes": " / ".join(period.classes), "shortest": period.shortest}
    if period.base_depth is None:
        yield message("ground_class_no_base", **known)
    else:
        key = "ground_class_exact" if period.longest == period.shortest else "ground_class_range"
        yield message(key, **known, longest=period.longest, base=period.base_depth)


def log_findings(reading: LogReading) -> LoadCaseResult:
    """The tables of a log. The ground class and period are among the values only where they are certain."""
    _warn(reading)
    profile = reading.profile()
    with topic("logged_ground_class"):
        period = profile_period(
            [Ground(s.bottom - s.top, s.kind, s.n_value) for s in profile], reading.base_depth
        )
    strata = pd.DataFrame(
        [
            (s.number, s.top, s.bottom, s.name, s.kind or "unclassed", s.class_basis, s.n_value, s.n_basis)
            for s in profile
        ],
        columns=[
            "stratum",
            "stratum_top",
            "stratum_bottom",
            "logged_name",
            "soil",
            "class_basis",
            "n_value",
            "n_basis",
        ],
    )
    tests = pd.DataFrame(
        [
            (t.test.depth, t.test.blows, t.test.penetration, t.n_value, t.basis, t.stratum)
            for t in reading.counted_tests()
        ],
        columns=["depth_below_collar", "spt_blows", "spt_penetration", "n_value", "spt_basis", "stratum"],
    )
    levels = {
        "boring_water_table": reading.water_table,
        "boring_top": reading.top or None,
        "boring_bottom": reading.bottom,
        "seismic_base": period.base_depth,
    }
    values = {
        "logged_ground_class": period.classes[0] if len(period.classes) == 1 else None,
        "logged_ground_period": period.shortest if period.shortest == period.longest else None,
    }
    tables = {
        "boring_strata": strata.astype({"n_value": float}),
        "boring_tests": tests.astype({"stratum": "Int64"} | dict.fromkeys(tests.columns[:4], float)),
        "boring_levels": pd.DataFrame(
            [level for level in levels.items() if level[1] is not None],
            columns=["event", "depth_below_collar"],
        ),
        "boring_log": pd.DataFrame({"boring_log": list(_remarks(reading, period))}),
    }
    return LoadCaseResult(values={key: v for key, v in values.items() if v is not None}, tables=tables)


def _logs(given: object) -> Iterator[LogReading]:
    if isinstance(given, LogReading):
        yield given
    elif isinstance(given, Input | dict | tuple):
        for value in given if isinstance(given, tuple) else dict(given).values():
            yield from _logs(value)


def with_logs(overall: LoadCaseResult, case: Input) -> LoadCaseResult:
    """A case's overall findings, with those of its boring logs. A second log's tables end in "_2"."""
    readings = {reading.model_dump_json(): reading for reading in _logs(case)}
    values, tables = dict(overall.values), dict(overall.tables)
    for number, reading in enumerate(readings.values(), 1):
        found = log_findings(reading)
        values |= found.values if len(readings) == 1 else {}
        tables |= {name if number == 1 else f"{name}_{number}": table for name, table in found.tables.items()}
    return replace(overall, values=values, tables=tables)


def soil_table(reading: LogReading, lang: Language = "en") -> pd.DataFrame:
    """The design layers as a case's `layers` file holds them. What the log cannot give is left empty."""
    rows, table = reading.rows(), {}
    for column in columns_of(Layer):
        cells = [row.get(column.field) for row in rows]
        if column.field in _ALWAYS_SHOWN or any(cell is not None for cell in cells):
            title = column.headings[lang == "ja"]
            if quantity := column.quantity:
                cells = [c and round(in_unit(quantity.read(c), quantity.unit), 9) for c in cells]
                title += f" ({quantity.unit})" if quantity.unit else ""
            table[title] = cells
    return pd.DataFrame(table)
