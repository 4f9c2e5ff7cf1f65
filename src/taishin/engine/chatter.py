"""What OpenSees says on standard error. Exported scripts embed this module."""

import ctypes
import io
import os
import re
import sys
from functools import cache
from typing import Any

# With these words OpenSees drops a load, a constraint or a command, and goes on as if all were well.
_DROPPED = re.compile(
    "load to add of incorrect size|no ele with tag|load type unknown|ignoring constraint|non-homogene"
    "|incorrect direction|invalid vectors to constructor|WARNING integrator|already specified"
)


class LastWords:
    """Words that reach standard error only if OpenSees ends the process.

    It does so by C's `exit`, which runs nothing of Python's but does flush C's streams. So the words wait
    in the buffer of one.
    """

    def __init__(self) -> None:
        self.library = library = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
        open_stream = library._fdopen if sys.platform == "win32" else library.fdopen
        open_stream.restype = library.malloc.restype = ctypes.c_void_p
        self.descriptor, self.nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
        self.stream = ctypes.c_void_p(open_stream(self.descriptor, b"w"))
        size = ctypes.c_size_t(2**15)
        library.setvbuf(self.stream, ctypes.c_void_p(library.malloc(size)), 0, size)  # 0: fully buffered

    def hold(self, words: str) -> None:
        """Put these words in place of those that wait."""
        os.dup2(self.nowhere, self.descriptor, inheritable=False)
        self.library.fflush(self.stream)
        if words:
            os.dup2(2, self.descriptor, inheritable=False)
            text = f"OpenSees ended the process. It said: {words[-4000:].strip()}\n"
            self.library.fputs(text.encode(errors="replace"), self.stream)


@cache
def _last_words() -> LastWords | None:
    try:
        return LastWords()
    except (OSError, AttributeError):  # a program with a window may have no standard error
        return None


class Chatter(io.TextIOBase):
    """Stands in for standard error, where OpenSees gives its reasons, and keeps the latest.

    They outlive the process too: in the log `echo`, or else as its last words.
    """

    def __init__(self, echo: Any = None) -> None:
        self.words = ""
        self.dropped = ""
        self.echo = echo

    def write(self, words: str) -> int:
        self.words = self.words[-2000:] + words
        if not self.dropped and _DROPPED.search(words):
            self.dropped = " ".join(self.words.splitlines()[-1].split())
        if self.echo:
            self.echo.write(words)
            self.echo.flush()
        elif last := _last_words():
            last.hold(self.words)
        return len(words)

    def take(self) -> str:
        words, self.words = self.words, ""
        if words and not self.echo and (last := _last_words()):
            last.hold("")
        return " ".join(" ".join(dict.fromkeys(words.splitlines())).split())[-600:]
