"""Every published comparison, as a Markdown page."""

import pkgutil
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib import import_module
from types import ModuleType

from taishin import verification
from taishin.core.units import format_number, typeset_unit
from taishin.verification.comparison import Comparison

STATUSES = ("within", "declared miss", "not run", "OUT", "fitted")

_LEAD = """# Validation

`taishin verify` wrote this page. It reruns each published example from its inputs and sets our value
beside the published one. A row that says "worst of" stands for a whole printed table, and counts once.

- **within**: inside the tolerance.
- **declared miss**: outside it, for the reason given.
- **not run**: it needs an input that cannot be shipped.
- **OUT**: outside it, with no known reason. The command then exits with 1.
- **fitted**: inside it, but an input was chosen to meet this very value, so the row is no test.

The worst difference is that of the rows with a tolerance in per cent, misses included.
"""


def sources() -> dict[str, ModuleType]:
    """The modules here that have a `TITLE` and a `compare()`, by name.

    Each also has `NOT_COMPARED`: what its publication prints that `compare()` leaves out.
    """
    names = (found.name for found in pkgutil.iter_modules(verification.__path__))
    modules = {name.replace("_", "-"): import_module(f"taishin.verification.{name}") for name in names}
    return {name: module for name, module in modules.items() if hasattr(module, "compare")}


def _row(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def _counted_as(comparison: Comparison) -> str:
    return "fitted" if comparison.fitted and comparison.status == "within" else comparison.status


def _range(ends: Iterable[float | None], digits: int) -> str:
    given = [end for end in ends if end is not None]
    return " to ".join(format_number(end, digits if len(given) == 1 else 4) for end in given)


def _line(comparison: Comparison, note: Callable[[str], str]) -> str:
    published, gaps, status = comparison.published, comparison.differences, _counted_as(comparison)
    if comparison.is_relative:
        places = 3 if len(gaps) == 1 else 1
        difference = " to ".join(f"{gap / published * 100:+.{places}f} %" for gap in gaps)
        tolerance = f"{comparison.tolerance * 100:g} %"
    else:
        difference = " to ".join(f"{float(f'{gap:.2g}'):+g}" for gap in gaps)
        tolerance = f"±{float(f'{comparison.margin:.3g}'):g}"
    notes = (
        comparison.fitted and f"Fitted to this value: {comparison.fitted}",
        comparison.inferred and f"Inferred: {comparison.inferred}",
        comparison.miss if status == "declared miss" else "",
        comparison.not_run if comparison.ours is None else "",
    )
    return _row(
        comparison.quantity,
        typeset_unit(comparison.unit),
        _range((published, comparison.published_to), 7),
        _range((comparison.ours, comparison.ours_to), 7),
        difference,
        tolerance,
        status if status in ("within", "fitted") else f"**{status}**",
        ", ".join(note(words) for words in notes if words),
    )


def _section(title: str, comparisons: Sequence[Comparison]) -> list[str]:
    notes: dict[str, str] = {}
    header = ("Quantity", "Unit", "Published", "Ours", "Difference", "Tolerance", "Status", "Notes")
    lines = [_line(c, lambda words: notes.setdefault(words, str(len(notes) + 1))) for c in comparisons]
    said = [f"{number}. {words}" for words, number in notes.items()]
    return [f"\n## {title}\n", *said, "", _row(*header), "|---|---|--:|--:|--:|--:|---|---|", *lines]


def _summary(title: str, comparisons: Sequence[Comparison]) -> str:
    counts = Counter(map(_counted_as, comparisons))
    shares = [gap / c.published for c in comparisons if c.is_relative for gap in c.differences]
    worst = f"{float(f'{max(shares, key=abs) * 100:.2g}'):+g} %" if shares else ""
    return _row(title, *(counts[status] for status in STATUSES), worst)


def _scope(title: str, comparisons: Sequence[Comparison], not_compared: Sequence[str]) -> str:
    fitted = dict.fromkeys(c.fitted for c in comparisons if c.fitted)
    inferred = dict.fromkeys(c.inferred for c in comparisons if c.inferred and c.inferred not in fitted)
    return _row(title, *("; ".join(items) or "none" for items in (fitted, inferred, not_compared)))


def page(compared: Mapping[str, Sequence[Comparison]], not_compared: Mapping[str, Sequence[str]]) -> str:
    """The comparisons of each source, and what it prints that is `not_compared`, both by its title."""
    lines = [_LEAD, _row("Source", *STATUSES, "Worst difference"), "|---|--:|--:|--:|--:|--:|--:|"]
    lines += [_summary(title, comparisons) for title, comparisons in compared.items()]
    lines += ["", _row("Source", "Fitted inputs", "Inferred inputs", "Not compared"), "|---|---|---|---|"]
    lines += [_scope(title, comparisons, not_compared[title]) for title, comparisons in compared.items()]
    for title, comparisons in compared.items():
        lines += _section(title, comparisons)
    return "\n".join(lines) + "\n"
