"""The files that `taishin motion` writes."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd

from taishin.codes.highway_spectra import StandardSpectrum
from taishin.core.file_names import file_names
from taishin.core.folder import write_files
from taishin.core.result import LoadCaseResult
from taishin.core.storage import table_csv
from taishin.core.text import Language, text
from taishin.motions import Motion
from taishin.motions.tables import spectrum_table
from taishin.reports.document import Figure
from taishin.reports.figures.motions import spectra, wave
from taishin.reports.images import draw


def _stem(motion: Motion, suffix: str) -> str:
    """The components of one record share a stem, so the component is part of the name."""
    name = "-".join(filter(None, (motion.name[:40], motion.component[:10], suffix)))
    return file_names([name])[name]


def _files(
    stem: str, waves: list[Motion], tables: dict[str, pd.DataFrame], lang: Language
) -> dict[str, bytes]:
    parts = [LoadCaseResult(name, tables={"spectrum": table}) for name, table in tables.items()]
    panels = [*(partial(wave, motion) for motion in waves), partial(spectra, parts)]
    images = draw(Figure(stem, "", panels, columns=1, height=0.42 * len(panels)), lang)
    files = {f"{stem}{Path(path).suffix}": content for path, content in images.items()}
    return files | {f"{stem}.csv": table_csv(parts[-1].tables["spectrum"])}


def save_spectrum(motion: Motion, table: pd.DataFrame, folder: Path, lang: Language) -> None:
    stem = _stem(motion, "spectrum")
    write_files(folder, {stem: _files(stem, [motion], {motion.name: table}, lang)})


def save_fit(record: Motion, fitted: Motion, target: StandardSpectrum, folder: Path, lang: Language) -> Path:
    """Write the fitted wave, its spectrum and a figure. Returns the wave's file."""
    stem = _stem(record, f"{target.edition}-{target.motion_type}-{target.ground_class}-{target.zone}")
    waves = [replace(record, name=text("motion_before_fitting", lang)), replace(fitted, name=stem)]
    tables = {motion.name: spectrum_table(motion, target, target.damping) for motion in waves}
    header = (
        f"# Fitted to the {target.edition} standard spectrum: motion {target.motion_type}, ground class "
        f"{target.ground_class}, zone factor {target.factor:g}. Not a standard wave.\n"
        "time(s) acceleration(m/s2)\n"
    )
    rows = (f"{time:.9g} {value:.8f}\n" for time, value in zip(fitted.time, fitted.acceleration, strict=True))
    files = _files(f"{stem}-spectrum", waves, tables, lang) | {
        f"{stem}.txt": (header + "".join(rows)).encode()
    }
    write_files(folder, {stem: files})
    return folder / f"{stem}.txt"
