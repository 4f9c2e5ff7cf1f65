"""Case files: reading one, and starting one from an example."""

import copy
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from taishin.cases.base import Case
from taishin.cases.overrides import set_value
from taishin.cases.registry import KINDS, case_class
from taishin.core.errors import InputError, Problem, suggestion
from taishin.core.result import FORMAT
from taishin.inputs.base import problems, written
from taishin.inputs.text import plain, read_text
from taishin.inputs.toml_text import parse_toml

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
MAX_CASE_BYTES = 2_000_000
MOST_PROBLEMS = 50


def read_case_data(path: str | PathLike[str]) -> dict[str, Any]:
    """A case file's tables, not yet checked."""
    if Path(path).is_dir() and (inside := Path(path) / "case.toml").is_file():
        raise InputError(f'is a folder. Did you mean "{inside}"?', str(path))
    if not (data := parse_toml(read_text(path, MAX_CASE_BYTES), str(path))):
        raise InputError("is empty. Start from an example: `taishin new` lists them.", str(path))
    return data


def case_from(
    data: Mapping[str, Any], path: str | PathLike[str], overrides: Mapping[str, Any] | None = None
) -> Case:
    """The case that `data`, read from `path`, describes once `overrides` are set. `data` is left alone."""
    data = copy.deepcopy(dict(data))
    try:
        for key, value in (table_rows(data, path, overrides or {}) | dict(overrides or {})).items():
            set_value(data, key, copy.deepcopy(value))
    except InputError as error:
        raise InputError(error.problems, str(path)) from None
    if isinstance(version := data.get("format"), int) and version > FORMAT:
        mend = f"{version} is newer than the {FORMAT} that this taishin reads. Upgrade taishin."
        raise InputError([Problem("format", mend)], str(path))
    kind = data.get("kind")
    if isinstance(kind, str) and (spelt := plain(kind).strip().lower().replace("_", "-")) in KINDS:
        kind = data["kind"] = spelt
    if not isinstance(kind, str) or kind not in KINDS:
        if kind is None and (misspelt := get_close_matches("kind", list(map(str, data)), n=1, cutoff=0.7)):
            raise InputError([Problem(misspelt[0], 'unknown key. Did you mean "kind"?')], str(path))
        fault = "is missing" if kind is None else f"{written(kind)} is not a kind of case"
        raise InputError([Problem("kind", f"{fault}. {suggestion(str(kind), KINDS)}")], str(path))
    try:
        return case_class(kind).model_validate(data, context={"folder": Path(path).parent})
    except ValidationError as error:
        found = problems(error)
        if len(found) > MOST_PROBLEMS:
            found[MOST_PROBLEMS:] = [Problem("", f"has {len(found) - MOST_PROBLEMS} more faults.")]
        raise InputError(found, str(path)) from None


def table_rows(data: Mapping[str, Any], path: str | PathLike[str], keys: Iterable[str]) -> dict[str, Any]:
    """The rows of each table file that a key such as `frame.bearings[2].stiffness` reaches into."""
    keys = list(keys)
    tables: dict[str, Any] = {}
    for table in dict.fromkeys(match[1] for key in keys if (match := re.match(r"([\w.]+)\[\d+\]", key))):
        given: Any = data
        for step in table.split("."):
            given = given.get(step) if isinstance(given, Mapping) else None
        if table not in keys and (isinstance(given, str) or (isinstance(given, Mapping) and "file" in given)):
            rows: Any = case_from(data, path).model_dump(mode="json", exclude_unset=True, exclude_none=True)
            for step in table.split("."):
                rows = rows.get(step, {})
            if isinstance(rows, list):
                tables[table] = rows
    return tables


def load(path: str | PathLike[str], overrides: Mapping[str, Any] | None = None) -> Case:
    """Read and check the case file at `path`.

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
    """Copy the example `name` into a `folder`, and return its case file. No file is overwritten."""
    if name not in examples():
        raise InputError(f'There is no example "{name}". {suggestion(name, examples())}')
    folder = Path(folder)
    files = [file for file in sorted((EXAMPLES / name).iterdir()) if file.is_file()]
    if taken := [file.name for file in files if (folder / file.name).exists()]:
        raise InputError(
            [Problem(file, "already exists. Choose another folder.") for file in taken], str(folder)
        )
    made = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for file in files:
            with (folder / file.name).open("xb") as copied:
                made.append(folder / file.name)
                copied.write(file.read_bytes())
    except OSError as error:
        for path in made:
            with suppress(OSError):
                path.unlink()
        raise InputError(
            f"cannot be written ({error.strerror}). Choose another folder.", str(folder)
        ) from None
    return folder / "case.toml"
