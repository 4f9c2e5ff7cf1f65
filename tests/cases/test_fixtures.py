"""Files saved by this and every earlier format still open. tests/write_fixtures.py writes them."""

import json
from dataclasses import replace
from zipfile import ZipFile

import pytest
from support import ROOT

import taishin
from taishin.cases.registry import KINDS
from taishin.core.result import FORMAT
from taishin.reports.compose import compose
from taishin.reports.outline import figures_in, outline

FIXTURES = ROOT / "tests" / "fixtures"
saved = pytest.mark.parametrize(
    "folder", sorted(FIXTURES.glob("format-*/*")), ids=lambda p: f"{p.parent.name}/{p.name}"
)


def test_every_kind_has_a_fixture():
    assert {folder.name for folder in (FIXTURES / f"format-{FORMAT}").iterdir()} == set(KINDS)


@saved
def test_a_saved_case_opens(folder):
    with ZipFile(folder / "results.zip") as archive:
        summary = json.loads(archive.read("results.json"))
    case = taishin.load(folder / "case.toml")
    assert (case.kind, case.load_case_names()) == (summary["kind"], list(summary["load_cases"]))


@saved
def test_a_saved_result_opens_and_gives_its_report(folder, tmp_path):
    with ZipFile(folder / "results.zip") as archive:
        archive.extractall(tmp_path)
    summary, result = json.loads((tmp_path / "results.json").read_bytes()), taishin.load_result(tmp_path)
    assert (result.verdict, result.values) == (summary["verdict"], summary["values"])
    for name, part in summary["load_cases"].items():
        assert result[name].values == part["values"]
        assert [check.ratio for check in result[name].check_list] == [
            check["ratio"] for check in part["checks"]
        ]
    assert figures_in(outline(compose(result), "ja"))


@pytest.mark.parametrize("lost", [slice(1), slice(None)], ids=["the first", "all"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_sums_up_and_reports_when_load_cases_crash(kind, lost, tmp_path):
    folder = FIXTURES / f"format-{FORMAT}" / kind
    with ZipFile(folder / "results.zip") as archive:
        archive.extractall(tmp_path)
    result = taishin.load_result(tmp_path)
    crashed = {
        name: taishin.LoadCaseResult(name, failure="crashed") for name in list(result.load_cases)[lost]
    }
    parts = result.load_cases | crashed
    result = replace(result, load_cases=parts, overall=taishin.load(folder / "case.toml").summarise(parts))
    assert result.verdict == "FAILED"
    assert "crashed" in str(outline(compose(result), "en"))
