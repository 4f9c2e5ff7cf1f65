"""The arguments that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from taishin.core.errors import InputError

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="The case file.")]
Lang = Annotated[Literal["en", "ja"], typer.Option(help="The language of the output.")]
Jobs = Annotated[int | None, typer.Option(min=1, help="Worker processes; by default one per core.")]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Replace a value of the case, such as piles.length=22."),
]

EXIT_STATUS = {"OK": 0, "INCOMPLETE": 1, "NG": 1, "FAILED": 3}


def overrides(settings: list[str] | None) -> dict[str, Any]:
    from taishin.cases.overrides import parse_value, split_setting

    return {key: parse_value(value) for key, value in map(split_setting, settings or [])}


@contextmanager
def naming(case: Path) -> Iterator[None]:
    """Name the case file in a fault of the input that only the calculation finds."""
    try:
        yield
    except InputError as error:
        raise InputError(error.problems, error.source or str(case)) from None
