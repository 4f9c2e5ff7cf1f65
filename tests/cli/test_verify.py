"""`taishin verify`: its table, and when it fails."""

from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from taishin.cli import app
from taishin.verification import table
from taishin.verification.comparison import Comparison, distinct, worst_of

EXCUSED = [
    Comparison("Near", 100, 100.5, 0.01, "kN", inferred="the cover"),
    Comparison("Known", 100, 110, 0.01, miss="The source rounds early."),
    Comparison("Withheld", 100, None, not_run="The wave cannot be shipped."),
]


@pytest.mark.parametrize(
    ("more", "code"),
    [([], 0), ([Comparison("Far", 100, 102, 0.01)], 1), ([Comparison("Far", 100, float("nan"), 0.01)], 1)],
)
def test_only_an_undeclared_miss_fails(monkeypatch, tmp_path, more, code):
    source = SimpleNamespace(TITLE="An example", NOT_COMPARED=[], compare=lambda: [*EXCUSED, *more])
    monkeypatch.setattr(table, "sources", lambda: {"example": source})
    ran = CliRunner().invoke(app, ["verify", "--out", str(tmp_path)], catch_exceptions=False)
    page = (tmp_path / "validation.md").read_text(encoding="utf-8")
    assert ran.exit_code == code
    assert "| Near | kN | 100 | 100.5 | +0.500 % | 1 % | within | 1 |" in page
    assert f"| An example | 1 | 1 | 1 | {code} |" in page
    assert "1. Inferred: the cover\n2. The source rounds early.\n3. The wave cannot be shipped." in page
    assert ("Out of tolerance: Far" in ran.output) == bool(code)


def test_the_page_opens_with_what_was_fitted_and_what_is_not_compared():
    rows = [
        Comparison("Tuned", 100, 100.1, 0.01, fitted="kH"),
        Comparison("Later", 100, 101.5, 0.02, inferred="kH"),
        Comparison("Waves", 100, 97, 0.05, ours_to=108, miss="Other waves."),
        Comparison("Event", 700, 820, unit="kN", margin=52.8, published_to=800, inferred="the cover"),
    ]
    page = table.page({"A note": rows}, {"A note": ["its figures", "step 32"]})
    assert "| A note | 2 | 1 | 0 | 0 | 1 | +8 % |" in page
    assert "| A note | kH | the cover | its figures; step 32 |" in page
    assert "| Waves |  | 100 | 97 to 108 | -3.0 % to +8.0 % | 5 % | **declared miss** |" in page
    assert "| Event | kN | 700 to 800 | 820 | +20 | ±52.8 | within |" in page


@pytest.mark.parametrize(
    ("row", "status"),
    [
        (Comparison("Inside its bracket", 700, 799, published_to=800), "within"),
        (Comparison("Under it", 700, 640, margin=50, published_to=800), "OUT"),
        (Comparison("One end is far", 100, 99, 0.05, ours_to=106), "OUT"),
        (Comparison("Fitted, and still far", 100, 110, 0.05, fitted="kH"), "OUT"),
        (Comparison("No number is no miss", 100, float("nan"), 0.05, miss="Known."), "OUT"),
    ],
)
def test_ranges_and_excuses(row, status):
    assert row.status == status


def test_a_table_is_shown_by_its_worst_row():
    near, known, _ = EXCUSED
    worst = worst_of("Table 1", [near, known])
    assert (worst.quantity, worst.status) == ("Table 1, worst of 2: Known", "declared miss")
    assert worst_of("Table 1", [known, Comparison("Far", 100, 102, 0.01)]).status == "OUT"


def test_a_repeated_value_counts_once():
    rows = [Comparison(name, 5.0, ours) for name, ours in (("A", 5.0), ("B", 5.0), ("C", 5.1))]
    assert [row.quantity for row in distinct(rows)] == ["A", "C"]
