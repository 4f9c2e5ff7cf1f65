"""What a report puts where, and that shortening it loses nothing."""

from dataclasses import replace

import pytest
from support import solved_example

from taishin.cases.files import examples
from taishin.core.text import say
from taishin.core.trace import Step
from taishin.reports.compose import compose, governing_load_cases
from taishin.reports.conditions import condition_grids
from taishin.reports.document import Derivation, Grid, Number, Paragraph
from taishin.reports.notation import MathML, equation, split_symbol
from taishin.reports.outline import outline
from taishin.reports.widths import PAGE, fitted

every_example = pytest.mark.parametrize("name", examples())


def blocks(name, kind):
    items = outline(compose(solved_example(name)), "en")
    return [item.block for item in items if isinstance(item.block, kind)]


@pytest.mark.parametrize(
    ("symbol", "runs"),
    [
        ("η_pα_p", [("η", "p"), ("α", "p")]),
        ("A_pE_p", [("A", "p"), ("E", "p")]),
        ("k_h W", [("k", "h"), ("W", "")]),
        ("k_H'/k_H", [("k′", "H"), ("/k", "H")]),
        ("M_p,ground", [("M", "p,ground")]),
        ("K_EP", [("K", "EP")]),
    ],
)
def test_a_subscript_ends_with_its_symbol(symbol, runs):
    assert split_symbol(symbol) == runs


def test_a_unit_does_not_read_as_one_more_figure():
    assert "<mtext>/m</mtext>" in equation(Step("curvature", "φ", 0.0026, "1/m"), MathML())


@every_example
def test_every_step_is_printed_with_its_formula_at_least_once(name):
    printed = {replace(step, label="") for block in blocks(name, Derivation) for step in block.steps}
    assert {replace(step, label="") for part in solved_example(name).parts for step in part.steps} <= printed


@every_example
def test_every_numeric_input_is_printed_once(name):
    for table in solved_example(name).conditions:
        given = [item for row in table.rows.values() for item in row if type(item.value) in (int, float)]
        cells = [cell for grid in condition_grids(table) for row in grid.rows for cell in row]
        assert sum(isinstance(cell, Number) for cell in cells) == len(given), table.path


@every_example
@pytest.mark.parametrize("lang", ["en", "ja"])
def test_every_table_fits_the_page_in_type_that_can_be_read(name, lang):
    for grid in blocks(name, Grid):
        fit = fitted(grid, lang)
        assert sum(fit.widths) <= PAGE + 0.01
        assert fit.size >= 6, say(grid.caption, "en")


@pytest.mark.parametrize(
    ("name", "notice"),
    [
        ("pier-pile-group", "The foundation yields in transverse-II-dry"),
        ("three-span-bridge", "Artificial waves"),
        ("bridge-on-piles", "Artificial waves"),
    ],
)
def test_the_summary_says_what_its_ratios_do_not(name, notice):
    summary = compose(solved_example(name)).sections[0].blocks
    assert any(say(block.words, "en").startswith(notice) for block in summary if isinstance(block, Paragraph))


@pytest.mark.parametrize("name", ["three-span-bridge", "bridge-on-piles"])
def test_the_wave_nearest_a_limit_is_in_the_body(name):
    result = solved_example(name)
    peaks = result.overall.tables["wave_peaks"]
    wave = peaks["load_case"][(peaks["demand"] / peaks["limit"]).astype(float).idxmax()]
    assert any(found.endswith(wave) for found in governing_load_cases(result))
