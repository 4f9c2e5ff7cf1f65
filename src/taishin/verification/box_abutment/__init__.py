"""The box abutment on cast-in-place piles of 箱式橋台の設計計算 サンプルデータ (Box_kui01)."""

from functools import cache

from taishin.cases.abutment import AbutmentCase
from taishin.cases.files import EXAMPLES, load
from taishin.cases.runner import run
from taishin.core.result import Result
from taishin.verification.box_abutment.members import CHART_READINGS, compare_members
from taishin.verification.box_abutment.stability import compare_stability
from taishin.verification.comparison import Comparison, distinct

TITLE = "Box abutment on piles: 箱式橋台の設計計算 サンプルデータ, Box_kui01"
NOT_COMPARED = [
    "the terms of sums, and the steps of formulas, whose results are compared",
    "a value that repeats a compared one, and that we compute alike",
]
_CASE = EXAMPLES / "box-abutment" / "case.toml"


@cache
def solved() -> Result:
    return run(load(_CASE))


def compare() -> list[Comparison]:
    with_chart = load(_CASE, {f"member_rules.{key}": reading for key, reading in CHART_READINGS.items()})
    assert isinstance(with_chart, AbutmentCase)
    return distinct([*compare_stability(solved()), *compare_members(solved(), with_chart.check_overall())])
