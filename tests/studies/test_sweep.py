import json

import pandas as pd
import pytest
from typer.testing import CliRunner

import taishin
from taishin.cli import app
from taishin.engine import workers
from taishin.reports import figures
from taishin.studies import study
from taishin.studies.journal import JOURNAL, open_journal

GRID = {"rod.area": "400:1000:300 mm2", "rod.length": [1, 5]}


def test_a_grid_gives_one_row_for_each_variant_whatever_the_jobs(case):
    table = taishin.sweep(case, GRID, jobs=2)
    area, length = pd.Series([4e-4, 4e-4, 7e-4, 7e-4, 1e-3, 1e-3]), pd.Series([1, 5] * 3)
    assert list(table["pull/top_displacement/P1"]) == pytest.approx(list(100 * length / area / 2e8))
    assert list(table["ratio/stress"]) == pytest.approx(list(100 / area / 2e5))
    assert list(table["verdict"]) == ["NG", "NG", "OK", "NG", "OK", "NG"]
    assert list(table["governing"]) == ["stress", "stretch"] * 3
    pd.testing.assert_frame_equal(table, taishin.sweep(case, GRID, jobs=1))


def test_each_failure_is_a_row_with_its_reason(case, solved):
    vary = {"fault": "diverge,crash,nonsense,unchecked,none"}
    table = taishin.sweep(case, vary, folder=case.parent, jobs=1)
    assert list(table["verdict"]) == ["FAILED"] * 3 + ["INCOMPLETE", "OK"]
    for reason, words in zip(table["reason"], ["no convergence", "ended abruptly", "fault: "], strict=False):
        assert words in reason
    assert table["ratio"][:3].isna().all()
    taishin.sweep(case, vary, folder=case.parent, jobs=1)
    assert len(solved()) == 4 + 1  # only the crash is tried again
    assert "no answer within" in taishin.sweep(case, {"fault": "hang"}, timeout=0.5)["reason"][1]


def test_a_misspelt_key_or_no_valid_variant_stops_the_study(case):
    with pytest.raises(taishin.InputError, match='Did you mean "length"'):
        taishin.sweep(case, {"rod.lenght": [1, 2]})
    with pytest.raises(taishin.InputError, match="too large"):
        taishin.sweep(case, {"rod.area": [400, 700]})


def test_an_interrupted_study_resumes(case, solved):
    def interrupt(progress):
        assert progress.seconds_left > 0
        if progress.done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        taishin.sweep(case, GRID, folder=case.parent, jobs=1, progress=interrupt)
    with (case.parent / JOURNAL).open("ab") as journal:
        journal.write(b'["cut short by a power fail')
    resumed = taishin.sweep(case, GRID, folder=case.parent, jobs=1)
    pd.testing.assert_frame_equal(resumed, taishin.sweep(case, GRID, folder=case.parent))
    assert len(solved()) == 6
    pd.testing.assert_frame_equal(resumed, taishin.sweep(case, GRID, folder=case.parent, fresh=True))
    assert len(solved()) == 12


@pytest.mark.parametrize("change", ["comment", "case", "file", "software"])
def test_a_change_is_noticed(case, monkeypatch, change):
    seen = []
    taishin.sweep(case, {"rod.length": [1]}, folder=case.parent)
    words = case.read_text(encoding="utf-8")
    edits = {"comment": words + "# checked\n", "case": words.replace("1000", "500")}
    case.write_text(edits.get(change, words), encoding="utf-8")
    if change == "file":
        (case.parent / "荷重 1.txt").write_text("200")
    if change == "software":
        monkeypatch.setattr(study, "software", lambda: "next release")
    table = taishin.sweep(case, {"rod.length": [1]}, folder=case.parent, progress=seen.append)
    assert (seen[-1].reused, seen[-1].outdated) == ((1, 0) if change == "comment" else (0, 1))
    assert table["ratio"][1] == pytest.approx(1.0 if change in ("case", "file") else 0.5)


def test_two_studies_do_not_share_a_folder(case):
    with open_journal(case.parent), pytest.raises(taishin.InputError, match="another study"):
        taishin.sweep(case, GRID, folder=case.parent)


def test_workers_are_renewed(case, solved, monkeypatch):
    workers.end_workers()
    monkeypatch.setattr(workers, "TASKS_PER_WORKER", 2)
    taishin.sweep(case, {"rod.length": "1:3:1"}, jobs=1)
    first, second, third = solved()
    assert first == second != third


def test_the_command_writes_the_table_and_its_curves(case):
    options = ["--vary", "motion_scale=1:3:1", "--plot", "top_displacement/P1", "--lang", "ja", "--jobs", "1"]
    ran = CliRunner().invoke(app, ["sweep", str(case), *options, "--json"], catch_exceptions=False)
    assert (ran.exit_code, [row["verdict"] for row in json.loads(ran.stdout)]) == (1, ["OK", "OK", "NG"])
    saved = pd.read_csv(case.parent / "sweep/sweep.csv")
    assert list(saved["pull/top_displacement/P1 (m)"]) == pytest.approx([5e-4, 1e-3, 1.5e-3])
    drawn = {file.stem.partition("-")[0] for file in case.parent.glob("sweep/figures/*.png")}
    assert drawn == {"ratio", "ida", "top_displacement_P1"}


def test_figures_draw_the_table(case):
    from matplotlib.figure import Figure

    table = taishin.sweep(case, GRID)
    curve = figures.sweep_ratios(table, "rod.area", Figure().add_subplot()).lines[0]
    assert curve.get_label() == "rod.length = 1"
    assert curve.get_xydata().ravel() == pytest.approx([400, 1.25, 700, 5 / 7, 1000, 0.5])
    table = taishin.sweep(case, {"motion_scale": [2, 1]})
    ax = figures.incremental_dynamic(
        table, "motion_scale", ["pull/top_displacement/P1"], Figure().add_subplot()
    )
    assert list(ax.lines[0].get_ydata()) == [1, 2]
