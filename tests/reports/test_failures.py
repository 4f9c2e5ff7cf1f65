"""A result whose analyses did not all finish still has a report, which says so first."""

from dataclasses import replace

import matplotlib.figure
import pytest
from support import solved_example

import taishin
from taishin.cases.files import EXAMPLES, examples
from taishin.core.result import LoadCaseResult
from taishin.core.text import say
from taishin.reports.compose import compose, governing_load_cases
from taishin.reports.document import Bullets, Paragraph
from taishin.reports.html import html
from taishin.reports.outline import figures_in, outline

REASON = "it did not converge"


def lost(part):
    return LoadCaseResult(part.name, failure=REASON)


def cut_short(part):
    return replace(part, failure=REASON)


@pytest.mark.parametrize("name", examples())
@pytest.mark.parametrize(("spoil", "stride"), [(lost, 1), (lost, 2), (cut_short, 2)])
def test_a_failure_leads_the_report(name, spoil, stride):
    solved = solved_example(name)
    failed = list(solved.load_cases)[::stride]
    parts = {key: spoil(part) if key in failed else part for key, part in solved.load_cases.items()}
    overall = taishin.load(EXAMPLES / name / "case.toml").summarise(parts)
    result = replace(solved, load_cases=parts, overall=overall)
    document = compose(result)
    items = outline(document, "en")
    lines = [say(block.words, "en") for block in document.sections[0].blocks if isinstance(block, Paragraph)]
    assert lines[0].startswith("Verdict: FAILED")
    assert not any(f", {key}. Ratio" in line for key in failed for line in lines)
    assert governing_load_cases(result)[0] == failed[0]
    blank = {f"{figure.path}.svg": b"" for figure in figures_in(items)}
    assert html(document, items, blank, "en").decode().count(REASON) > len(failed)
    for figure in figures_in(items):
        if not figure.folder:  # these draw on several load cases
            figure.panels[0](ax=matplotlib.figure.Figure().add_subplot(), lang="en")


@pytest.mark.parametrize("name", examples())
def test_an_interrupted_run_has_a_report(name):
    result = replace(solved_example(name), overall=lost(LoadCaseResult()))
    bullets = next(block for block in compose(result).sections[0].blocks if isinstance(block, Bullets))
    assert REASON in say(bullets.items[0], "en")


@pytest.mark.parametrize(
    ("name", "load_case"), [("pier-pile-group", "transverse-II-dry"), ("piled-wharf", "landward")]
)
@pytest.mark.parametrize("converged", [0, 3])
def test_a_push_that_stops_early_is_drawn_as_far_as_it_got(name, load_case, converged):
    case, solved = taishin.load(EXAMPLES / name / "case.toml"), solved_example(name)
    model = case.build(load_case)
    push = model.stages[-1]
    broken = replace(push.analysis, control=(10**6, 1))
    if converged:
        push.analysis = replace(push.analysis, targets=push.analysis.targets[:converged])
        model.stage(broken)
    else:
        push.analysis = broken
    part = replace(case.solve(load_case, model), name=load_case, model=model.to_data())
    assert part.failure
    parts = {load_case: part}
    document = compose(replace(solved, load_cases=parts, overall=case.summarise(parts)))
    assert document.sections[0].blocks[0].words.key == "verdict_failed"
    for figure in figures_in(outline(document, "en")):
        for panel in figure.panels:
            panel(ax=matplotlib.figure.Figure().add_subplot(), lang="en")
