"""The exceptions that the package raises on purpose."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class TaishinError(Exception):
    """Base of every error that is ours, as opposed to a bug."""


class Problem(NamedTuple):
    """One fault in the input: the dotted path of its field, and what is wrong and how to mend it."""

    field: str
    message: str


class InputError(TaishinError, ValueError):
    """The input cannot be used. `problems` lists every fault found; `source` names the file."""

    def __init__(self, problems: str | Iterable[Problem], source: str = "") -> None:
        self.problems = (Problem("", problems),) if isinstance(problems, str) else tuple(problems)
        self.source = source
        super().__init__(self.problems, source)

    def __str__(self) -> str:
        return "\n".join(": ".join(filter(None, (self.source, *problem))) for problem in self.problems)


class SolverError(TaishinError):
    """OpenSees could not be loaded, refused a command, crashed or did not converge."""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The sentence that points from a wrong word to the nearest right one, or lists them all."""
    choices = list(choices)
    nearest = get_close_matches(word, choices, n=1)
    return f'Did you mean "{nearest[0]}"?' if nearest else f"Use one of: {', '.join(choices)}."
