"""Published elastic response spectra. The records are not ours to ship."""

from pathlib import Path

from taishin.core.units import GRAVITY
from taishin.motions import Motion, read_motion, response_spectrum
from taishin.verification.comparison import Comparison
from taishin.verification.records import needs, own_record

TITLE = "Response spectra: Chopra, Dynamics of Structures, §6.4, and the PEER NGA-West2 database"
NOT_COMPARED = ["the other periods and damping ratios of the PEER spectrum"]

EL_CENTRO, ANAHEIM = "elCentro.at2", "RSN8883_14383980_13849360.AT2"

CHOPRA = {(0.5, 0.02): 2.67, (1.0, 0.02): 5.97, (2.0, 0.02): 7.47, (2.0, 0.0): 9.91, (2.0, 0.05): 5.37}
"""Peak displacement in inches, by period and damping ratio."""
CHOPRA_GRAVITY = 386.4
"""in/s2."""
PEER = {0.1: 0.3376857, 0.2: 0.4326042, 0.5: 0.2591643, 1.0: 0.1302793, 2.0: 0.03713538, 5.0: 0.00398827}
"""Pseudo-acceleration in g at 5 % damping, by period. PEER reads the peak at the samples."""


def _record(name: str, folder: Path | None) -> tuple[Motion | None, str]:
    path = own_record(name, folder)
    return read_motion(path) if path else None, needs(name)


def compare(records: Path | None = None) -> list[Comparison]:
    """`records` is the folder that holds the two records; by default, the one TAISHIN_RECORDS names."""
    rows = []
    motion, absent = _record(EL_CENTRO, records)
    for (period, damping), inches in CHOPRA.items():
        peak = response_spectrum(motion, period, damping, "displacement")[0] if motion else None
        ours = None if peak is None else float(peak) / GRAVITY * CHOPRA_GRAVITY
        what = f"El Centro displacement, T = {period:g} s, h = {damping:g}"
        rows.append(Comparison(what, inches, ours, unit="in", margin=0.03, not_run=absent))
    motion, absent = _record(ANAHEIM, records)
    for period, published in PEER.items():
        peak = response_spectrum(motion, period, 0.05, "pseudo-acceleration", False)[0] if motion else None
        ours = None if peak is None else float(peak) / GRAVITY
        what = f"RSN 8883 pseudo-acceleration, T = {period:g} s"
        rows.append(Comparison(what, published, ours, 1e-5, "g", not_run=absent))
    return rows
