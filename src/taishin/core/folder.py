"""Writing a set of files into a folder that may also hold the user's own."""

import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from taishin.core.errors import InputError, Problem

MANIFEST = ".taishin-files.json"
"""Lists the files that we wrote in a folder. No other file is ever replaced or removed."""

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


def written_files(folder: Path) -> dict[str, list[str]]:
    """The files that we wrote in a folder, by the set that they belong to."""
    try:
        sets = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        return {group: [name for name in names if _inside(name)] for group, names in sets.items()}
    except (OSError, ValueError, AttributeError, TypeError):
        return {}


def _inside(name: str) -> bool:
    return not re.search(r"^/|[\\:]", name) and ".." not in PurePosixPath(name).parts


def write_files(folder: Path, sets: Mapping[str, Mapping[str, bytes]]) -> None:
    """Replace each named set of files (results, report, scripts) in a folder: all of it, or none."""
    before = written_files(folder)
    ours = {name for names in before.values() for name in names}
    files = {name: content for group in sets.values() for name, content in group.items()}
    if foreign := [name for name in files if name not in ours and os.path.lexists(folder / name)]:
        mend = "was not written by taishin and would be overwritten. Move it, or choose another folder."
        raise InputError([Problem(name, mend) for name in foreign], str(folder))
    stale = [name for group in sets for name in before.get(group, []) if name not in files]
    files[MANIFEST] = json.dumps(before | {group: list(names) for group, names in sets.items()}).encode()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _swap(folder, files, stale)
    except OSError as error:
        mend = "Free the disk, close any program that has the file open, or choose another folder."
        raise InputError(f"cannot be written ({error}). {mend}", str(folder)) from None


def _swap(folder: Path, files: Mapping[str, bytes], stale: list[str]) -> None:
    staging = Path(tempfile.mkdtemp(prefix=".taishin-", dir=folder))
    moves: list[tuple[Path, Path]] = []
    try:
        for number, content in enumerate(files.values()):
            (staging / f"new{number}").write_bytes(content)
        for number, name in enumerate([*files, *stale]):
            target = folder / name
            if target.is_file():
                moves.append((target, staging / f"old{number}"))
                os.replace(*moves[-1])
            if name in files:
                target.parent.mkdir(parents=True, exist_ok=True)
                moves.append((staging / f"new{number}", target))
                os.replace(*moves[-1])
    except BaseException:
        # Should undoing fail too, the staging folder stays, with the earlier files in it.
        for source, target in reversed(moves):
            if not source.exists():
                os.replace(target, source)
        shutil.rmtree(staging, ignore_errors=True)
        raise
    shutil.rmtree(staging, ignore_errors=True)
    for name in stale:
        for parent in PurePosixPath(name).parents[:-1]:
            with suppress(OSError):
                (folder / parent).rmdir()
