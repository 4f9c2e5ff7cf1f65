"""A boring log in a report, and as the files of `taishin boring`."""

from functools import partial
from pathlib import Path

import pandas as pd

from taishin.core.folder import write_files
from taishin.core.result import LoadCaseResult
from taishin.core.storage import table_csv
from taishin.core.text import Language, Message, heading, say
from taishin.reports.document import Block, Figure, Paragraph
from taishin.reports.figures.boring import boring_log
from taishin.reports.images import draw
from taishin.reports.tables import grid


def _figure(part: LoadCaseResult, ending: str = "") -> Figure:
    tables = {key: part.tables[key + ending] for key in ("boring_strata", "boring_tests", "boring_levels")}
    panel = partial(boring_log, LoadCaseResult(tables=tables))
    return Figure(f"boring_log{ending}", Message("boring_log"), [panel], height=1.05)


def log_blocks(part: LoadCaseResult) -> list[Block]:
    """The words, the figure and the tables of each log that gave the soil."""
    blocks: list[Block] = []
    for ending in [name.removeprefix("boring_log") for name in part.tables if name.startswith("boring_log")]:
        blocks += map(Paragraph, part.tables[f"boring_log{ending}"]["boring_log"])
        blocks.append(_figure(part, ending))
        blocks += [grid(key, part.tables[key + ending]) for key in ("boring_strata", "boring_tests")]
    return blocks


def _in_words(table: pd.DataFrame, lang: Language) -> bytes:
    """A table for reading, with its headings and keys in a language and its numbers in customary units."""
    shown = grid("", table)
    rows = [[getattr(cell, "printed", None) or say(cell, lang) for cell in row] for row in shown.rows]
    return table_csv(pd.DataFrame(rows, columns=[heading(key, lang) for key in table.columns], dtype=object))


def save_log(part: LoadCaseResult, soil: pd.DataFrame, folder: Path, lang: Language) -> list[Path]:
    """Write the soil table, the strata, the tests and the figure. Returns the user's versions set aside."""
    files = {Path(path).name: content for path, content in draw(_figure(part), lang).items()}
    files["soil.csv"] = table_csv(soil)
    for name in ("strata", "tests"):
        files[f"{name}.csv"] = _in_words(part.tables[f"boring_{name}"], lang)
    return write_files(folder, {"boring": files})
