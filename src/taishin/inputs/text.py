"""Reading a user's text file."""

from os import PathLike
from pathlib import Path

from taishin.core.errors import InputError


def read_text(path: str | PathLike[str]) -> str:
    """A file's text, from UTF-8 (with or without a byte-order mark), UTF-16 with one, or cp932."""
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}). Check the path.", str(path)) from None
    for encoding in ("utf-16",) if content[:2] in (b"\xff\xfe", b"\xfe\xff") else ("utf-8-sig", "cp932"):
        try:
            return content.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            continue
    raise InputError("is not text in UTF-8, UTF-16 or Shift_JIS. Save it as UTF-8.", str(path))
