"""Finding and decoding a user's file, and the plain form of what they typed."""

import codecs
import os
import re
import stat
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches
from os import PathLike
from pathlib import Path

from pydantic import ValidationInfo

from taishin.core.errors import InputError

MAX_FILE_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_POWER = re.compile(r"(?<=\d)(?=[⁻⁰¹²³⁴-⁹])(?<![⁰¹²³⁴-⁹])")
# The long-vowel mark is what a Japanese keyboard gives for the minus key; ▲ is the ledger's minus.
_MINUS = re.compile(r"[−‐‒–—―]|(?<![ぁ-ヿ一-鿿])[ー▲△](?=\.?\d)")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"))
_held: ContextVar[dict[str, bytes] | None] = ContextVar("held files", default=None)


def locate(name: str | PathLike[str], info: ValidationInfo | None = None) -> Path:
    """The file that a case names, relative to the case's folder. Either slash separates folders."""
    folder = Path(((info and info.context) or {}).get("folder") or "")
    return folder / re.sub(r"[\\¥]", "/", os.fspath(name).translate(_INVISIBLE).strip())


@contextmanager
def holding_files(files: dict[str, bytes]) -> Iterator[dict[str, bytes]]:
    """Within the block, read from `files`, by absolute path, and add to it what is read from the disk.

    This is how a study learns which files a case reads, and takes them to another machine.
    """
    token = _held.set(files)
    try:
        yield files
    finally:
        _held.reset(token)


def read_bytes(path: str | PathLike[str], most: int = MAX_FILE_BYTES) -> bytes:
    """A file's content, if it is an ordinary file of at most `most` bytes."""
    if (held := _held.get()) is None:
        return _from_disk(path, most)
    name = os.fspath(path) if os.fspath(path) in held else str(Path(path).absolute())
    if name not in held:
        held[name] = _from_disk(path, most)
    return held[name]


def _from_disk(path: str | PathLike[str], most: int) -> bytes:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            what = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            raise InputError(f"is {what}. Name a file.", str(path))
        if status.st_size > most:
            sizes = f"{status.st_size / 1e6:.1f} MB; the limit is {most / 1e6:g} MB"
            raise InputError(f"is too large ({sizes}). Check that it is the right file.", str(path))
        return Path(path).read_bytes()
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"does not exist. {_neighbour(Path(path))}", str(path)) from None
    except PermissionError:
        raise InputError(
            "cannot be read. Close it in other programs, or check its permissions.", str(path)
        ) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read ({reason}). Check the path.", str(path)) from None


def _neighbour(path: Path) -> str:
    try:
        names = {plain(name).casefold(): name for name in sorted(os.listdir(path.parent))}
    except OSError:
        names = {}
    nearest = get_close_matches(plain(path.name).casefold(), names, n=1, cutoff=0.75)
    return f'Did you mean "{names[nearest[0]]}"?' if nearest else "Check the path."


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    # UTF-16 without its mark shows in the zero half of every ASCII character.
    even, odd = content[:4096:2].count(0), content[1:4096:2].count(0)
    if abs(odd - even) > len(content[:4096]) / 20:
        return ("utf-16-le" if odd > even else "utf-16-be",)
    return ("utf-8", "cp932")


def decode(content: bytes, source: str = "") -> str:
    """Text from UTF-8, UTF-16 or cp932, with or without a byte-order mark; every line ends in LF."""
    line = 0
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding).lstrip("\ufeff").rstrip("\x1a")
        except UnicodeDecodeError as error:
            line = max(line, content.count(b"\n", 0, error.start) + 1)
            continue
        if "\0" not in text:
            return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        line = text.count("\n", 0, text.index("\0")) + 1
    raise InputError(
        f"is not text in UTF-8, UTF-16 or Shift_JIS (see line {line}). Save it as UTF-8.", source
    )


def read_text(path: str | PathLike[str], most: int = MAX_FILE_BYTES) -> str:
    """A file's text, however Windows or Excel saved it."""
    return decode(read_bytes(path, most), str(path))


def plain(text: str) -> str:
    """Text with full-width letters, digits and spaces, and every kind of minus sign, in ASCII."""
    if text.isascii():
        return text
    # Left alone, 10³ would become 103.
    text = unicodedata.normalize("NFKC", _POWER.sub("^", text.translate(_INVISIBLE)))
    return _MINUS.sub("-", text)
