"""The findings of finished variants, one line each, written as they end."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any

from taishin.core.errors import InputError
from taishin.studies.findings import Findings

JOURNAL = ".taishin-study.jsonl"


def digest(*parts: Any) -> str:
    return sha256(json.dumps(parts, default=str).encode()).hexdigest()[:32]


@cache
def software() -> str:
    """Stands for the solver's version and our own source, which can change within one version."""
    package = Path(__file__).resolve().parents[1]
    files = sorted(package.rglob("*.py"), key=lambda file: file.parts)
    calculating = (file for file in files if file.relative_to(package).parts[0] not in ("reports", "cli"))
    source = sha256(b"".join(file.read_bytes().replace(b"\r\n", b"\n") for file in calculating))
    return digest(version("taishin"), version("openseespy"), source.hexdigest())


class Journal:
    """Findings by the fingerprint of all that they depend on. Only their places are held in memory."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._places: dict[str, int] = {}
        self.earlier: set[str] = set()
        """The digests of the settings that earlier runs tried."""
        file.seek(0)
        place, line = 0, b"\n"
        for line in file:
            try:
                fingerprint, settings, findings = json.loads(line)
                if "verdict" in findings:
                    self._places[fingerprint] = place
                    self.earlier.add(settings)
            except (ValueError, TypeError):
                pass  # cut short by a crash; that variant is solved again
            place += len(line)
        if not line.endswith(b"\n"):
            file.write(b"\n")

    def __contains__(self, fingerprint: str) -> bool:
        return fingerprint in self._places

    def __getitem__(self, fingerprint: str) -> Findings:
        self._file.seek(self._places[fingerprint])
        findings: Findings = json.loads(self._file.readline())[2]
        return findings

    def add(self, fingerprint: str, settings: str, findings: Findings) -> None:
        self._places[fingerprint] = self._file.seek(0, 2)
        self._file.write(
            json.dumps([fingerprint, settings, findings], separators=(",", ":")).encode() + b"\n"
        )
        self._file.flush()


@contextmanager
def open_journal(folder: Path | None) -> Iterator[Journal]:
    """The journal of a folder, which one study holds at a time. Without a folder nothing is kept."""
    from filelock import FileLock, Timeout

    try:
        with ExitStack() as stack:
            if folder is None:
                yield Journal(stack.enter_context(tempfile.TemporaryFile()))
            else:
                folder.mkdir(parents=True, exist_ok=True)
                stack.enter_context(FileLock(folder / f"{JOURNAL}.lock", timeout=0))
                yield Journal(stack.enter_context((folder / JOURNAL).open("a+b")))
    except Timeout:
        raise InputError("is in use by another study. Wait, or choose another folder.", str(folder)) from None
    except OSError as error:
        mend = "Free the disk and run the study again; it goes on from here."
        raise InputError(f"cannot be written ({error.strerror}). {mend}", str(folder or "")) from None
