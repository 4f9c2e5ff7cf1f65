"""Case files: reading one, and starting one from an example."""

import copy
import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from taishin.cases.base import Case
from taishin.cases.overrides import set_value
from taishin.cases.registry import KINDS, case_class
from taishin.core.errors import InputError, Problem, suggestion
from taishin.core.result import FORMAT
from taishin.inputs.base import problems
from taishin.inputs.text import read_text

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
MAX_CASE_BYTES = 5_000_000


def read_case_data(path: str | PathLike[str]) -> dict[str, Any]:
    """A case file's tables, not yet checked."""
    try:
        return tomllib.loads(read_text(path, MAX_CASE_BYTES))
    except tomllib.TOMLDecodeError as error:
        mend = 'A value with a unit needs quotes, as in "24 N/mm2".'
        raise InputError(f"is not valid TOML: {error}. {mend}", str(path)) from None


def case_from(
    data: Mapping[str, Any], path: str | PathLike[str], overrides: Mapping[str, Any] | None = None
) -> Case:
    """The case that `data`, read from `path`, describes once `overrides` are set. `data` is left alone."""
    data = copy.deepcopy(dict(data))
    try:
        for key, value in (overrides or {}).items():
            set_value(data, key, value)
    except InputError as error:
        raise InputError(error.problems, str(path)) from None
    if isinstance(version := data.get("format"), int) and version > FORMAT:
        mend = f"{version} is newer than the {FORMAT} that this taishin reads. Upgrade taishin."
        raise InputError([Problem("format", mend)], str(path))
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        fault = "is missing" if kind is None else f'"{kind}" is not a kind of case'
        raise InputError([Problem("kind", f"{fault}. {suggestion(str(kind), KINDS)}")], str(path))
    try:
        return case_class(kind).model_validate(data, context={"folder": Path(path).parent})
    except ValidationError as error:
        raise InputError(problems(error), str(path)) from None


def load(path: str | PathLike[str], overrides: Mapping[str, Any] | None = None) -> Case:
    """Read and check a case file.

    `overrides` maps dotted keys, such as `soil.layers[2].n_value` (items count from 1), to values that
    replace the file's. InputError lists every fault found.
    """
    return case_from(read_case_data(path), path, overrides)


def examples() -> dict[str, str]:
    """Each example's name, and the line that describes it."""
    return {
        case.parent.name: case.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
        for case in sorted(EXAMPLES.glob("*/case.toml"))
    }


def new(name: str, folder: str | PathLike[str]) -> Path:
    """Copy an example into a folder, and return its case file. No file is overwritten."""
    if name not in examples():
        raise InputError(f'There is no example "{name}". {suggestion(name, examples())}')
    folder = Path(folder)
    files = [file for file in sorted((EXAMPLES / name).iterdir()) if file.is_file()]
    if taken := [file.name for file in files if (folder / file.name).exists()]:
        raise InputError(
            [Problem(file, "already exists. Choose another folder.") for file in taken], str(folder)
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for file in files:
            with (folder / file.name).open("xb") as copied:
                copied.write(file.read_bytes())
    except OSError as error:
        raise InputError(
            f"cannot be written ({error.strerror}). Choose another folder.", str(folder)
        ) from None
    return folder / "case.toml"
