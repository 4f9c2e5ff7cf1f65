"""A Result as files, and back. Nothing is pickled.

`results.json` is the summary for other programs, and the CSV tables are for the user. Neither is read
back, so sorting one in Excel cannot change a report: `record.json` holds the whole result, with the
numbers of its tables in `record.npz`.
"""

import io
import json
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np
import pandas as pd

from taishin.core.check import Check, NotChecked
from taishin.core.errors import InputError
from taishin.core.file_names import file_names
from taishin.core.folder import reading
from taishin.core.result import FORMAT, Condition, Conditions, LoadCaseResult, Result, plain
from taishin.core.text import Message, entry
from taishin.core.trace import Operand, Step

_TYPES: dict[str, Any] = {
    cls.__name__: cls
    for cls in (Check, Condition, Conditions, Message, NotChecked, Operand, Step, LoadCaseResult, Result)
}
# A spreadsheet runs a cell that starts with one of these; a leading apostrophe keeps it text.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_DAMAGE = (
    OSError,
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    EOFError,
    RuntimeError,
    BadZipFile,
    zlib.error,
)


def results_json(result: Result) -> str:
    return json.dumps(result.to_dict(), indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def _folders(names: Iterable[str]) -> dict[str, str]:
    """Where each part keeps its tables; the overall part, which has no name, keeps them at the top."""
    return {"": ""} | {name: f"{stem}/" for name, stem in file_names(filter(None, names)).items()}


def _is_formula(cell: Any) -> bool:
    return isinstance(cell, str | Message) and str(cell).startswith(_FORMULA_STARTS)


def table_csv(table: pd.DataFrame) -> bytes:
    guarded = table.copy()
    for column in table.select_dtypes(exclude=["number", "bool"]):
        guarded[column] = [f"'{v}" if _is_formula(v) else v for v in table[column]]
    header = [f"{key} ({entry(key).unit})" if entry(key).unit else key for key in table.columns]
    # The byte-order mark makes Excel read UTF-8.
    return guarded.to_csv(index=False, header=header, lineterminator="\n").encode("utf-8-sig")


def _encode(arrays: dict[str, Any], value: Any) -> Any:
    if isinstance(value, pd.DataFrame):
        floats = (value.dtypes == np.float64).to_numpy()
        arrays[name := f"table{len(arrays)}"] = value.loc[:, floats].to_numpy(float)
        others = [
            [place, str((column := value.iloc[:, place]).dtype), column.tolist()]
            for place in np.flatnonzero(~floats).tolist()
        ]
        return {"$": "Table", "columns": list(value.columns), "floats": name, "others": others}
    if value is pd.NA:
        return None
    if is_dataclass(value):
        return {"$": type(value).__name__} | {f.name: getattr(value, f.name) for f in fields(value)}
    if isinstance(value, np.generic | np.ndarray):
        return plain(value)
    raise TypeError(f"a result cannot hold {type(value).__name__}")


def result_files(result: Result) -> dict[str, bytes]:
    """The files that hold a result, by their path inside the results folder."""
    arrays: dict[str, Any] = {}
    record = json.dumps(
        {"format": FORMAT, "result": result}, default=partial(_encode, arrays), ensure_ascii=False
    )
    np.savez(archive := io.BytesIO(), **arrays)
    files = {"record.json": record.encode(), "record.npz": archive.getvalue()}
    files["tables/checks.csv"] = table_csv(result.checks)
    folders = _folders(result.load_cases)
    for part in result.parts:
        files |= {
            f"tables/{folders[part.name]}{stem}.csv": table_csv(part.tables[name])
            for name, stem in file_names(part.tables).items()
        }
    return files | {"results.json": results_json(result).encode()}


def _decode(arrays: Mapping[str, Any], data: dict[str, Any]) -> Any:
    kind = data.get("$")
    if kind == "Table" and "floats" in data:
        table = pd.DataFrame(arrays[data["floats"]])
        for place, dtype, cells in data["others"]:
            table.insert(place, f"other{place}", pd.Series(cells, dtype=dtype))
        return table.set_axis(data["columns"], axis=1)
    if not isinstance(kind, str) or kind not in _TYPES:
        return data
    del data["$"]
    if "operands" in data:
        data["operands"] = tuple(data["operands"])
    if kind == "LoadCaseResult":
        # The first release kept no such list, and an empty one would claim a complete design.
        data.setdefault("omissions", [NotChecked("scope_of_checks", Message("scope_not_recorded"))])
    return _TYPES[kind](**data)


def load_result(folder: str | PathLike[str]) -> Result:
    """Open the results that `save` or `taishin run` wrote to a `folder`."""
    folder = Path(folder)
    try:
        if folder.name in ("results.json", "record.json") and folder.is_file():
            folder = folder.parent
        with reading(folder):
            record = (folder / "record.json").read_bytes()
            _check_format(json.loads(record)["format"], folder / "record.json")
            # Another program may have put newer results over ours.
            with suppress(OSError, json.JSONDecodeError, UnicodeError, KeyError, TypeError):
                _check_format(
                    json.loads((folder / "results.json").read_bytes())["format"], folder / "results.json"
                )
            with np.load(io.BytesIO((folder / "record.npz").read_bytes())) as arrays:
                result = json.loads(record, object_hook=partial(_decode, arrays))["result"]
        if not isinstance(result, Result):
            raise TypeError("no result in record.json")
        results_json(result)  # touches every part, so that damage shows here
    except InputError:
        raise
    except (FileNotFoundError, NotADirectoryError) as error:
        mend = "is missing. Name a folder that `taishin run` wrote, or run the case again."
        raise InputError(mend, error.filename) from None
    except _DAMAGE as error:
        raise InputError(
            f"the saved results are damaged ({error}). Run the case again.", str(folder)
        ) from None
    return result


def _check_format(version: Any, path: Path) -> None:
    if version > FORMAT:
        raise InputError(
            f"has format {version}, newer than this release reads ({FORMAT}). Upgrade taishin.", str(path)
        )
