import json
import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from taishin.core.check import Check, Verdict
from taishin.core.errors import InputError
from taishin.core.folder import write_files
from taishin.core.result import LoadCaseResult, Result
from taishin.core.storage import load_result, result_files, results_json
from taishin.core.text import message
from taishin.core.trace import Operand, Step

PASSES, FAILS = Check("shear", 1, 2, "kN"), Check("shear", 3, 2, "kN")
TABLE = pd.DataFrame(
    {
        "row": [1, 2, 3],
        "depth": [0.1 + 0.2, math.nan, 1e-300],
        "name": ["=1+1", "001", "杭"],
        "event": [message("row_number", number=1), None, -1.5],
        "yielded": [True, False, True],
    }
)


def result_of(**parts):
    return Result(
        "test", "橋脚 P1", {"title": "橋脚 P1"}, {n: LoadCaseResult(n, **p) for n, p in parts.items()}
    )


def full():
    part = {
        "values": {"force": np.float32(0.5), "periods": np.array([1.0, math.inf])},
        "check_list": [Check("shear", 1, 2, "kN", where=message("row_number", number=2))],
        "tables": {"piles": TABLE, "none": TABLE[:0], "words": TABLE[["name"]]},
        "recorded": {"u": pd.DataFrame({"time": [0.0, 0.01], "top.x": [0.0, 1 / 3]})},
        "steps": [Step("force", "P", 2.0, "kN", "", "2 * x", (Operand("x", "x", 1.0),))],
        "warnings": [message("layer_number", number=3)],
    }
    return result_of(**{"常時/1": part, "常時_1": {"failure": "no convergence"}})


@pytest.mark.parametrize(
    ("check", "verdict"),
    [
        (Check("a", 2, 2), "OK"),
        (Check("a", 2.0000001, 2), "NG"),
        (Check("a", 1, 0), "NG"),
        (Check("a", math.nan, 2), "INCOMPLETE"),
        (Check("a", 1, math.inf), "INCOMPLETE"),
        (Check("a", 1, 2, at_best=Verdict.INCOMPLETE), "INCOMPLETE"),
        (Check("a", 3, 2, at_best=Verdict.INCOMPLETE), "NG"),
    ],
)
def test_the_verdict_of_a_check(check, verdict):
    assert check.verdict == verdict


def test_a_whole_takes_its_worst_part_and_nothing_unfinished_is_ok():
    assert result_of(a={"check_list": [PASSES]}).verdict == "OK"
    assert result_of(a={"check_list": [PASSES]}, b={}).verdict == "INCOMPLETE"
    assert result_of(a={"check_list": [PASSES, FAILS]}, b={}).verdict == "NG"
    failed = result_of(a={"check_list": [FAILS]}, b={"check_list": [PASSES], "failure": "stopped"})
    assert (failed.verdict, list(failed.checks.verdict)) == ("FAILED", ["NG", "FAILED"])


def test_a_result_reads_back_whole_even_after_its_tables_were_edited(tmp_path):
    result = full()
    files = result_files(result)
    write_files(tmp_path, {"results": files})
    (tmp_path / "tables/常時_1/piles.csv").write_text("sorted in Excel")
    again = load_result(tmp_path / "results.json")
    assert result_files(again) == files
    before, after = result["常時/1"], again["常時/1"]
    assert (after.steps, after.check_list, after.warnings) == (
        before.steps,
        before.check_list,
        before.warnings,
    )
    for name, table in (before.tables | before.recorded).items():
        pd.testing.assert_frame_equal((after.tables | after.recorded)[name], table, check_exact=True)


def test_results_json_is_strict():
    data = json.loads(results_json(full()), parse_constant=pytest.fail)
    assert data["load_cases"]["常時/1"]["values"] == {"force": 0.5, "periods": [1.0, None]}
    assert data["warnings"] == ["常時/1: Layer 3"]


def test_excel_reads_a_table_and_runs_no_cell():
    lines = result_files(full())["tables/常時_1/piles.csv"].decode().splitlines()
    assert lines[0] == "\ufeffrow,depth (m),name,event,yielded"
    assert lines[1] == "1,0.30000000000000004,'=1+1,Row 1,True"
    assert lines[3] == "3,1e-300,杭,-1.5,True"


@pytest.mark.parametrize("name", ["record.json", "results.json"])
def test_a_newer_format_is_refused(tmp_path, name):
    write_files(tmp_path, {"results": result_files(full()) | {name: b'{"format": 2}'}})
    with pytest.raises(InputError, match=f"{name}: has format 2, newer .* Upgrade taishin"):
        load_result(tmp_path)


def test_a_folder_without_results_is_named_and_left_alone(tmp_path):
    with pytest.raises(InputError, match=r"record\.json: is missing"):
        load_result(tmp_path)
    assert not list(tmp_path.iterdir())


@given(
    st.sampled_from(["record.json", "record.npz"]),
    st.floats(0, 1),
    st.integers(0, 9999),
    st.binary(max_size=2),
)
def test_damaged_results_open_or_give_our_error(tmp_path_factory, name, place, lost, noise):
    folder, files = tmp_path_factory.mktemp("damaged"), result_files(full())
    at = int(place * len(files[name]))
    files[name] = files[name][:at] + noise + files[name][at + lost :]
    for key in ("record.json", "record.npz"):
        (folder / key).write_bytes(files[key])
    try:
        assert len(load_result(folder).load_cases) <= 2
    except InputError as error:
        assert "Run the case again" in str(error)  # noqa: PT017
