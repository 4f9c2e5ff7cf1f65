"""A result and its report as files in a folder."""

from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Literal, get_args

from taishin.core.check import Verdict
from taishin.core.errors import InputError, SolverError
from taishin.core.folder import remove_files, write_files, written_files
from taishin.core.result import Result
from taishin.core.storage import load_result, result_files
from taishin.core.text import Language

Format = Literal["html", "pdf", "xlsx"]


def _rendered(
    result: Result, lang: Language, format: Format, jobs: int | None
) -> dict[str, dict[str, bytes]]:
    from taishin.reports.compose import compose
    from taishin.reports.images import images
    from taishin.reports.outline import figures_in, outline

    for given, choices in ((lang, get_args(Language)), (format, get_args(Format))):
        if given not in choices:
            raise InputError(f'A report cannot be "{given}". Use one of: {", ".join(choices)}.')
    document = compose(result)
    items = outline(document, lang)
    figures = images(figures_in(items), lang, jobs)
    if format == "pdf":
        from taishin.reports.pdf import pdf

        content = pdf(document, items, figures, lang)
    elif format == "xlsx":
        from taishin.reports.workbook import workbook

        content = workbook(result, document, items, figures, lang)
    else:
        from taishin.reports.html import html

        content = html(document, items, figures, lang)
    return {"figures": figures, format: {f"report.{format}": content}}


def _remove_failed(folder: Path) -> None:
    """Only a FAILED result: the user may have saved another under that name. One that is open may stay."""
    with suppress(InputError):
        if written_files(folder).get("results") and load_result(folder).verdict == Verdict.FAILED:
            remove_files(folder)


def save(
    result: Result,
    folder: str | PathLike[str],
    *,
    report: bool = True,
    lang: Language = "en",
    jobs: int | None = None,
) -> Path:
    """Write `results.json`, the tables and, with `report`, the HTML report and the figures.

    They replace our earlier files in the folder, all or none. A FAILED result does not replace earlier
    results: it goes to `failed/` inside the folder, until the next result that is not FAILED. Returns the
    folder that was written.

    `result` goes to `folder`. The report is in `lang`, "en" or "ja", and up to `jobs` processes draw it.
    """
    folder = Path(folder)
    if result.verdict == Verdict.FAILED and written_files(folder).get("results"):
        folder /= "failed"
    # Empty sets remove the reports of the results that are replaced.
    sets: dict[str, dict[str, bytes]] = {
        "results": result_files(result),
        "figures": {},
        "html": {},
        "pdf": {},
        "xlsx": {},
    }
    undrawn = None
    try:
        sets |= _rendered(result, lang, "html", jobs) if report else {}
    except SolverError as error:
        undrawn = error
    write_files(folder, sets)
    if result.verdict != Verdict.FAILED:
        _remove_failed(folder / "failed")
    if undrawn:
        raise SolverError(
            f"{folder}: the results are saved, but a figure could not be drawn: {undrawn}"
        ) from undrawn
    return folder


def report(folder: str | PathLike[str], *, lang: Language = "en", format: Format = "html") -> Path:
    """Render the results saved in a `folder` as `report.<format>` there, without solving.

    `lang` is "en" or "ja", and `format` is "html", "pdf" or "xlsx".
    """
    write_files(Path(folder), _rendered(load_result(folder), lang, format, None))
    return Path(folder) / f"report.{format}"
