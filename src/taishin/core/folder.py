"""Writing a set of files, under a lock, into a folder that may also hold the user's own."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from itertools import count
from pathlib import Path, PurePosixPath

from taishin.core.errors import InputError, Problem
from taishin.core.staging import STAGING, is_inside, prune, settle, swap

MANIFEST = ".taishin-files.json"
"""Lists the files that we wrote in a folder, with their digests. No other is ever replaced or removed."""

LOCK_SECONDS = 60.0

_LOCK = ".taishin-lock"


def written_files(folder: Path) -> dict[str, dict[str, str]]:
    """The files that we wrote in a folder and their digests, by the set that they belong to."""
    try:
        sets = json.loads((folder / MANIFEST).read_bytes())
        return {group: {n: d for n, d in names.items() if is_inside(n)} for group, names in sets.items()}
    except (OSError, ValueError, AttributeError):
        return {}


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    from filelock import FileLock, Timeout

    try:
        with FileLock(folder / _LOCK, timeout=LOCK_SECONDS):
            settle(folder)
            yield
    except Timeout:
        raise InputError(
            "is being written by another run. Wait for it, or choose another folder.", str(folder)
        ) from None


@contextmanager
def reading(folder: Path) -> Iterator[None]:
    """Keep other runs from writing a folder of ours. One that is read-only needs no lock."""
    with ExitStack() as stack:
        if (folder / MANIFEST).exists() or (folder / STAGING).exists():
            with suppress(OSError):
                stack.enter_context(_locked(folder))
        yield


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        if folder.exists() and not folder.is_dir():
            raise InputError("is a file. Name a folder to write to.", str(folder))
        folder.mkdir(parents=True, exist_ok=True)
        with _locked(folder):
            yield
    except OSError as error:
        target = Path(error.filename2 or error.filename or folder)
        which = "" if target == folder or ".taishin-" in str(target) else f"{target.name}: "
        mend = "Free the disk, close any program that has the file open, or choose another folder."
        raise InputError(
            f"cannot be written ({which}{error.strerror or error}), and is as it was. {mend}", str(folder)
        ) from None


def _digests(folder: Path, names: Iterable[str]) -> dict[str, str]:
    """The digest with which each of these files was written. InputError if one is there and not ours."""
    known = {name: digest for group in written_files(folder).values() for name, digest in group.items()}
    folded = {name.casefold(): name for name in known}
    digests, foreign = {}, []
    for name in names:
        if os.path.lexists(path := folder / name):
            # Windows and macOS take names that differ in letter case for one file.
            twin = name if name in known else folded.get(name.casefold())
            if twin and path.is_file() and (folder / twin).exists() and path.samefile(folder / twin):
                digests[name] = known[twin]
            else:
                foreign.append(name)
    if foreign:
        mend = "was not written by taishin and would be overwritten. Move it, or choose another folder."
        raise InputError([Problem(name, mend) for name in foreign], str(folder))
    return digests


def check_writable(folder: Path, names: Iterable[str]) -> None:
    """Refuse, before a long run, a folder that these files could not be written to. Nothing is made."""
    try:
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    except OSError as error:
        raise InputError(
            f"cannot be written ({error.strerror}). Choose another folder.", str(folder)
        ) from None
    if not nearest.is_dir():
        raise InputError("is a file. Name a folder to write to.", str(nearest))
    if not os.access(nearest, os.W_OK):
        raise InputError("is read-only. Choose another folder.", str(nearest))
    with reading(folder):
        _digests(folder, names)


def write_files(folder: Path, sets: Mapping[str, Mapping[str, bytes]]) -> list[Path]:
    """Replace each named set of files (results, report, scripts) in a folder: all of it, or none.

    A file of ours that the user has since changed is kept beside the new one, as NAME.edited-1.EXT.
    Returns the paths of those.
    """
    files = {name: content for group in sets.values() for name, content in group.items()}
    with _writing(folder):
        before = written_files(folder)
        stale = [
            n for group in sets for n in before.get(group, {}) if n not in files and (folder / n).is_file()
        ]
        edited = []
        for name, digest in _digests(folder, [*stale, *files]).items():
            if _digest(content := (folder / name).read_bytes()) != digest and content != files.get(name):
                edited.append(_spare_name(folder, name))
                files[edited[-1]] = content
        kept = {g: {n: d for n, d in names.items() if n not in files} for g, names in before.items()}
        new = {g: {name: _digest(content) for name, content in group.items()} for g, group in sets.items()}
        files[MANIFEST] = json.dumps(kept | new, indent=1).encode()
        swap(folder, files, stale)
        prune(folder, stale)
    return [folder / name for name in edited]


def remove_files(folder: Path) -> None:
    """Remove our files from a folder, and the folder if that empties it. Those the user changed stay."""
    if folder.is_symlink() or not written_files(folder):
        return
    with _writing(folder):
        ours = [
            name
            for group in written_files(folder).values()
            for name, digest in group.items()
            if (folder / name).is_file() and _digest((folder / name).read_bytes()) == digest
        ]
        swap(folder, {}, [*ours, MANIFEST])
        prune(folder, ours)
    with suppress(OSError):
        (folder / _LOCK).unlink(missing_ok=True)
        folder.rmdir()


def _spare_name(folder: Path, name: str) -> str:
    path = PurePosixPath(name)
    names = (str(path.with_suffix(f".edited-{number}{path.suffix}")) for number in count(1))
    return next(spare for spare in names if not os.path.lexists(folder / spare))
