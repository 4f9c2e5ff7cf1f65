import pytest

from taishin.cases.registry import KINDS

CASE = """\
# A tie rod
kind = "tie-rod"
load_file = "荷重 1.txt"  # in kN
log = '{log}'

[rod]
area = "1000 mm2"  # of the shank
length ＝ １.０
"""


@pytest.fixture
def case(tmp_path, monkeypatch):
    monkeypatch.setitem(KINDS, "tie-rod", "tie_rod:TieRod")
    (tmp_path / "荷重 1.txt").write_text("100")
    (tmp_path / "case.toml").write_text(CASE.format(log=tmp_path / "log"), encoding="utf-8")
    return tmp_path / "case.toml"


@pytest.fixture
def solved(tmp_path):
    """The process of each solve so far."""
    (tmp_path / "log").touch()
    return lambda: (tmp_path / "log").read_text().split()
