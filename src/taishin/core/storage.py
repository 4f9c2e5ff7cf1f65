"""A Result as files, and back. Nothing is pickled.

`results.json` is the summary for other programs. `record.json` holds what a report needs besides the
tables: inputs, derivations and models. Tables are CSV; the recorders' raw tables are numpy archives.
"""

import io
import json
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from os import PathLike
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np
import pandas as pd

from taishin.core.check import Check
from taishin.core.errors import InputError
from taishin.core.folder import file_names
from taishin.core.result import FORMAT, Condition, Conditions, LoadCaseResult, Result, plain
from taishin.core.text import Message, entry
from taishin.core.trace import Operand, Step

_TYPES: dict[str, Any] = {
    cls.__name__: cls
    for cls in (Check, Condition, Conditions, Message, Operand, Step, LoadCaseResult, Result)
}
# A spreadsheet runs a cell that starts with one of these; a leading apostrophe keeps it text.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def results_json(result: Result) -> str:
    return json.dumps(result.to_dict(), indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def _folders(names: Iterable[str]) -> dict[str, str]:
    """Where each part keeps its tables; the overall part, which has no name, keeps them at the top."""
    return {"": ""} | {name: f"{stem}/" for name, stem in file_names(filter(None, names)).items()}


def table_csv(table: pd.DataFrame) -> bytes:
    guarded = table.copy()
    for column in table.select_dtypes(exclude=["number", "bool"]):
        guarded[column] = [f"'{v}" if str(v).startswith(_FORMULA_STARTS) else v for v in table[column]]
    header = [f"{key} ({entry(key).unit})" if entry(key).unit else key for key in table.columns]
    # The byte-order mark makes Excel read UTF-8.
    return guarded.to_csv(index=False, header=header, lineterminator="\n").encode("utf-8-sig")


def _read_csv(path: Path, columns: Mapping[str, bool]) -> pd.DataFrame:
    """`columns` says of each column whether it holds text."""
    words = [key for key, is_text in columns.items() if is_text]
    table = pd.read_csv(
        path,
        encoding="utf-8-sig",
        header=0,
        names=list(columns),
        converters=dict.fromkeys(words, lambda cell: cell.removeprefix("'")),
        float_precision="round_trip",
    )
    return table


def _archive(recorded: Mapping[str, pd.DataFrame]) -> bytes:
    arrays: dict[str, Any] = {f"table{n}": table.to_numpy(float) for n, table in enumerate(recorded.values())}
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    return buffer.getvalue()


def _encode(value: Any) -> Any:
    if isinstance(value, pd.DataFrame):
        words = set(value.select_dtypes(exclude=["number", "bool"]))
        return {key: key in words for key in value.columns}
    if is_dataclass(value):
        return {"$": type(value).__name__} | {f.name: getattr(value, f.name) for f in fields(value)}
    if isinstance(value, np.generic | np.ndarray):
        return plain(value)
    raise TypeError(f"a result cannot hold {type(value).__name__}")


def result_files(result: Result) -> dict[str, bytes]:
    """The files that hold a result, by their path inside the results folder."""
    record = json.dumps({"format": FORMAT, "result": result}, default=_encode, ensure_ascii=False)
    files = {"results.json": results_json(result).encode(), "record.json": record.encode()}
    files["tables/checks.csv"] = table_csv(result.checks)
    folders = _folders(result.load_cases)
    for part in result.parts:
        files |= {
            f"tables/{folders[part.name]}{name}.csv": table_csv(table) for name, table in part.tables.items()
        }
        if part.recorded:
            files[f"tables/{folders[part.name]}recorded.npz"] = _archive(part.recorded)
    return files


def _decode(data: dict[str, Any]) -> Any:
    if not isinstance(data.get("$"), str) or data["$"] not in _TYPES:
        return data
    cls = _TYPES[data.pop("$")]
    if "operands" in data:
        data["operands"] = tuple(data["operands"])
    return cls(**data)


def _load_tables(part: Any, folder: Path) -> None:
    """Put each table in the place of its description."""
    for name, columns in part.tables.items():
        part.tables[name] = _read_csv(folder / f"{name}.csv", columns)
    if part.recorded:
        with np.load(folder / "recorded.npz") as archive:
            for number, (name, columns) in enumerate(part.recorded.items()):
                part.recorded[name] = pd.DataFrame(archive[f"table{number}"], columns=list(columns))


def load_result(folder: str | PathLike[str]) -> Result:
    """Open the results that `save` or `taishin run` wrote to a folder."""
    path = Path(folder) / "record.json"
    try:
        record = path.read_text(encoding="utf-8")
        if (version := json.loads(record)["format"]) != FORMAT:
            raise InputError(f"these results have format {version}; upgrade taishin to open them.", str(path))
        result: Result = json.loads(record, object_hook=_decode)["result"]
        folders = _folders(result.load_cases)
        for part in result.parts:
            _load_tables(part, path.parent / "tables" / folders[part.name])
    except InputError:
        raise
    except FileNotFoundError as error:
        mend = "is missing. Name a folder that `taishin run` wrote, or run the case again."
        raise InputError(mend, error.filename) from None
    except (OSError, ValueError, KeyError, TypeError, AttributeError, BadZipFile) as error:
        raise InputError(
            f"the saved results are damaged ({error}). Run the case again.", str(folder)
        ) from None
    return result
