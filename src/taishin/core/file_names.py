"""File names made from the user's words."""

import re
from collections.abc import Iterable

_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)$", re.IGNORECASE)


def file_names(names: Iterable[str]) -> dict[str, str]:
    """For each name, a file stem that is safe on every system and differs from the others in any case."""
    stems: dict[str, str] = {}
    for name in names:
        base = re.sub(r"[^\w-]", "_", name)[:60] or "_"
        stem, number = base, 1
        while stem.casefold() in map(str.casefold, stems.values()) or _WINDOWS_DEVICES.match(stem):
            number += 1
            stem = f"{base}_{number}"
        stems[name] = stem
    return stems
