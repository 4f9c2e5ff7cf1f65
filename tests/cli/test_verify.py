"""`taishin verify`: its table, and when it fails."""

from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from taishin.cli import app
from taishin.verification import table
from taishin.verification.comparison import Comparison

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
    source = SimpleNamespace(TITLE="An example", compare=lambda: [*EXCUSED, *more])
    monkeypatch.setattr(table, "sources", lambda: {"example": source})
    ran = CliRunner().invoke(app, ["verify", "--out", str(tmp_path)], catch_exceptions=False)
    page = (tmp_path / "validation.md").read_text(encoding="utf-8")
    assert ran.exit_code == code
    assert "| Near | kN | 100 | 100.5 | +0.500 % | 1 % | within | 1 |" in page
    assert f"| An example | 1 | 1 | 1 | {code} |" in page
    assert "1. Inferred: the cover\n2. The source rounds early.\n3. The wave cannot be shipped." in page
    assert ("Out of tolerance: Far" in ran.output) == bool(code)
