"""Moving files into a folder, all or none.

New files are staged inside the folder and then moved into place. The plan of the moves is on disk
meanwhile, so a write that was killed half-way can be undone.
"""

import json
import os
import re
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

STAGING = ".taishin-staging"


def is_inside(name: str) -> bool:
    return not re.search(r"^/|[\\:\0]", name) and ".." not in PurePosixPath(name).parts


def _write(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())  # a network drive may report a full disk only now


def swap(folder: Path, files: Mapping[str, bytes], stale: list[str]) -> None:
    staging = folder / STAGING
    try:
        staging.mkdir()
        for number, content in enumerate(files.values()):
            _write(staging / f"new{number}", content)
        _write(staging / "plan", json.dumps({"files": list(files), "stale": stale}).encode())
        for number, name in enumerate(stale):
            os.replace(folder / name, staging / f"stale{number}")
        for number, name in enumerate(files):
            target = folder / name
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.exists():
                try:
                    os.link(target, staging / f"old{number}")  # so that a reader never finds it missing
                except OSError:
                    os.replace(target, staging / f"old{number}")
            os.replace(staging / f"new{number}", target)
        (staging / "plan").unlink()
    finally:
        settle(folder)


def settle(folder: Path) -> None:
    """Undo the moves of a write that did not finish, and clear its staging. Safe to repeat."""
    staging = folder / STAGING
    try:
        plan = json.loads((staging / "plan").read_bytes())
    except (FileNotFoundError, ValueError):  # nothing was moved before the plan was whole
        plan = {"files": [], "stale": []}
    if all(map(is_inside, plan["files"] + plan["stale"])):
        for number, name in enumerate(plan["files"]):
            new, old, target = staging / f"new{number}", staging / f"old{number}", folder / name
            if not new.exists() and target.exists():
                os.replace(target, new)
            if old.exists() and not target.exists():
                os.replace(old, target)
        for number, name in enumerate(plan["stale"]):
            if (old := staging / f"stale{number}").exists():
                os.replace(old, folder / name)
        prune(folder, plan["files"])
    (staging / "plan").unlink(missing_ok=True)
    shutil.rmtree(staging, ignore_errors=True)


def prune(folder: Path, names: Iterable[str]) -> None:
    """Remove the subfolders that these files leave empty."""
    for name in names:
        for parent in PurePosixPath(name).parents[:-1]:
            with suppress(OSError):
                (folder / parent).rmdir()
