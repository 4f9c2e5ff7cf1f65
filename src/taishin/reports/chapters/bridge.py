"""The report of a bridge's time histories. The public helpers serve any case that shakes a frame."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from taishin.core.check import Check
from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Message, entry, message
from taishin.reports import figures, tables
from taishin.reports.document import Block, Cell, Figure, Grid, Paragraph, Section, Words
from taishin.reports.figures.bridge import LOOPS

MOST_MODES_DRAWN = 8
MOST_SUPPORTS_DRAWN = 4


def mode_blocks(part: LoadCaseResult) -> list[Block]:
    """The table of modes, the lowest shapes, and the damping."""
    if "modes" not in part.tables:
        return []
    count = min(len(part.tables["modes"]), MOST_MODES_DRAWN)
    shapes = [partial(figures.mode_shape, part, mode=mode) for mode in range(1, count + 1)]
    return [
        tables.grid("natural_modes", part.tables["modes"]),
        Figure("mode-shapes", Message("mode_shapes_caption"), shapes, 2, 0.135 * ((count + 1) // 2)),
        Figure(
            "rayleigh-damping",
            Message("rayleigh_caption"),
            [partial(figures.rayleigh_damping, part)],
            1,
            0.38,
        ),
    ]


def spectrum_blocks(parts: Iterable[LoadCaseResult]) -> list[Block]:
    """The waves' spectra against the standard one, for each motion type."""
    shaken = [part for part in parts if "spectrum" in part.tables]
    types = dict.fromkeys(part.values["motion_type"] for part in shaken)
    panels = [
        partial(figures.spectra, [p for p in shaken if p.values["motion_type"] == kind]) for kind in types
    ]
    return [Figure("spectra", Message("wave_spectra_caption"), panels, len(panels), 0.4)] if panels else []


def mean_blocks(part: LoadCaseResult) -> list[Block]:
    """For each motion type, every wave's peak beside the mean and the limit."""
    blocks: list[Block] = []
    if "wave_peaks" not in part.tables:
        return blocks
    for kind, table in part.tables["wave_peaks"].groupby("motion_type", sort=False):
        header: list[Words] = [Message("check"), Message("place"), *dict.fromkeys(table["load_case"])]
        rows: list[list[Cell]] = []
        for (key, place), own in table.groupby(["check", "place"], sort=False):
            about, name = entry(str(key)), tables.words(str(key))
            numbers = [*own["demand"], own["demand"].mean(), own["limit"].iloc[0]]
            rows.append(
                [tables.titled(name, about.shown_unit), str(place), *(tables.cell(n, about) for n in numbers)]
            )
        caption = message("wave_peaks_caption", motion_type=kind)
        blocks.append(Grid(caption, [*header, Message("wave_mean"), Message("limit")], rows))
        panel = partial(figures.wave_ratios, part, motion_type=str(kind))
        blocks.append(Figure(f"ratios-{kind}", caption, [panel], 1, min(0.15 + 0.025 * len(rows), 1.3)))
    return blocks


def _governing(
    part: LoadCaseResult, key: str, table: str = "history", most: int = MOST_SUPPORTS_DRAWN
) -> list[str]:
    """The few supports at which a quantity is largest, in their own order."""
    if key not in part.tables[table]:
        return []
    rows = part.tables[table].dropna(subset=key)
    peaks = rows[key].abs().groupby(rows["support"], sort=False).max()
    return [name for name in peaks.index if name in peaks[peaks > 0].nlargest(most)]


def wave_blocks(part: LoadCaseResult) -> list[Block]:
    """One wave and its histories, loops and envelopes. The figures keep to the most strained supports."""
    if "history" not in part.tables or part.tables["history"].empty:
        return [Figure("wave", Message("ground_acceleration"), [partial(figures.wave, part)], 1, 0.3)]
    histories = [partial(figures.time_history, part, quantity="ground_acceleration")]
    for key, most in (("deck_displacement", 1), ("top_displacement", 2), ("bearing_displacement", 2)):
        if supports := _governing(part, key, most=most):
            histories.append(partial(figures.time_history, part, quantity=key, supports=supports))
    histories.append(partial(figures.energy_balance, part))
    blocks: list[Block] = [
        Figure("histories", Message("histories_caption"), histories, 1, 0.175 * len(histories))
    ]
    loops = [
        partial(figures.hysteresis_loop, part, support, member=member)
        for member, (across, up) in LOOPS.items()
        for support in _governing(part, across)
        # A linear bearing's loop is a line, and says nothing.
        if support in _governing(part, up) and (member != "bearing" or _has_loops(part, support))
    ]
    if loops:
        columns = 2 if len(loops) <= 8 else 3
        blocks.append(
            Figure(
                "loops", Message("loops_caption"), loops, columns, 0.62 / columns * -(-len(loops) // columns)
            )
        )
    piers = _governing(part, "bending_moment", "envelopes")
    envelopes = [
        partial(figures.pier_envelope, part, quantity=key, supports=piers)
        for key in ("horizontal_displacement", "shear_force", "bending_moment")
    ]
    if bent := [name for name in _governing(part, "member_ductility", "envelopes") if name]:
        envelopes.append(partial(figures.pier_envelope, part, quantity="member_ductility", supports=bent))
    if piers:
        blocks.append(Figure("envelopes", Message("envelopes_caption"), envelopes, len(envelopes), 0.4))
    return blocks


def _has_loops(part: LoadCaseResult, support: str) -> bool:
    rows = part.tables["history"][part.tables["history"]["support"] == support]
    moved, force = rows["bearing_displacement"].to_numpy(), rows["bearing_force"].to_numpy()
    return bool((moved @ force) ** 2 < 0.9999 * (moved @ moved) * (force @ force))


def structure(result: Result) -> list[Block]:
    drawn = [part for part in result.parts if part.model][:1]
    return [
        Figure("model", Message("frame_caption"), [partial(figures.model, part)], 1, 0.3) for part in drawn
    ]


def worst_waves(
    result: Result, named: Callable[[Any], str] = lambda row: str(row.load_case)
) -> list[tables.Placed]:
    """Of each motion type, the wave that comes nearest to a limit. `named` gives a row's load case."""
    table = result.overall.tables.get("wave_peaks")
    if table is None or table.empty:
        return []
    ratios = table["demand"].astype(float) / table["limit"].astype(float)
    rated = (
        table.assign(ratio=ratios).dropna(subset="ratio").sort_values("ratio", ascending=False, kind="stable")
    )
    rows: Iterable[Any] = rated.drop_duplicates("motion_type").itertuples()
    return [(named(row), Check("", row.ratio, 1.0)) for row in rows]


def notices(result: Result) -> list[Block]:
    generated = any(warning.key == "synthetic_wave" for warning, _ in result.warnings)
    return [Paragraph(Message("synthetic_wave"), strong=True)] if generated else []


def overall(result: Result) -> list[Block]:
    sections = {
        "natural_modes": mode_blocks(result.overall),
        "input_motions": [*notices(result), *spectrum_blocks(result.load_cases.values())],
        "peaks_and_means": mean_blocks(result.overall),
    }
    return [Section(Message(key), blocks) for key, blocks in sections.items() if blocks]


def load_case(result: Result, part: LoadCaseResult) -> list[Block]:
    return wave_blocks(part)


def cross_checks(result: Result) -> list[Block]:
    table = result.overall.tables.get("spectrum_method")
    if table is None or table.empty:
        return []
    return [Paragraph(Message("spectrum_method_lead")), tables.grid("spectrum_method", table)]
