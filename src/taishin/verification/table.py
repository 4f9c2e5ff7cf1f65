"""Every published comparison, as a Markdown page."""

import pkgutil
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from types import ModuleType

from taishin import verification
from taishin.core.units import format_number, typeset_unit
from taishin.verification.comparison import Comparison

STATUSES = ("within", "declared miss", "not run", "OUT")

_LEAD = """# Validation

`taishin verify` wrote this page. It reruns each published example from its inputs and sets our value
beside the published one.

- **within**: inside the tolerance.
- **declared miss**: outside it, for the reason given.
- **not run**: it needs an input that cannot be shipped.
- **OUT**: outside it, with no known reason. The command then exits with 1.
"""


def sources() -> dict[str, ModuleType]:
    """The modules here that have a `TITLE` and a `compare()`, by name."""
    names = (found.name for found in pkgutil.iter_modules(verification.__path__))
    modules = {name.replace("_", "-"): import_module(f"taishin.verification.{name}") for name in names}
    return {name: module for name, module in modules.items() if hasattr(module, "compare")}


def _row(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def _line(comparison: Comparison, note: Callable[[str], str]) -> str:
    published, ours = comparison.published, comparison.ours
    relative = published and comparison.tolerance * abs(published) >= comparison.margin
    difference = ""
    if ours is not None:
        difference = f"{(ours / published - 1) * 100:+.3f} %" if relative else f"{ours - published:+.2g}"
    inferred = comparison.inferred and f"Inferred: {comparison.inferred}"
    miss = comparison.miss if comparison.status == "declared miss" else ""
    notes = [note(words) for words in (inferred, miss, comparison.not_run if ours is None else "") if words]
    return _row(
        comparison.quantity,
        typeset_unit(comparison.unit),
        format_number(published, 7),
        "" if ours is None else format_number(ours, 7),
        difference,
        f"{comparison.tolerance * 100:g} %" if relative else f"±{comparison.margin:.2g}",
        comparison.status if comparison.status == "within" else f"**{comparison.status}**",
        ", ".join(notes),
    )


def _section(title: str, comparisons: Sequence[Comparison]) -> list[str]:
    notes: dict[str, str] = {}
    header = ("Quantity", "Unit", "Published", "Ours", "Difference", "Tolerance", "Status", "Notes")
    lines = [_line(c, lambda words: notes.setdefault(words, str(len(notes) + 1))) for c in comparisons]
    said = [f"{number}. {words}" for words, number in notes.items()]
    return [f"\n## {title}\n", *said, "", _row(*header), "|---|---|--:|--:|--:|--:|---|---|", *lines]


def page(compared: Mapping[str, Sequence[Comparison]]) -> str:
    """The comparisons of each source, under its title."""
    lines = [_LEAD, _row("Source", *STATUSES), "|---|--:|--:|--:|--:|"]
    for title, comparisons in compared.items():
        counts = Counter(comparison.status for comparison in comparisons)
        lines.append(_row(title, *(counts[status] for status in STATUSES)))
    for title, comparisons in compared.items():
        lines += _section(title, comparisons)
    return "\n".join(lines) + "\n"
