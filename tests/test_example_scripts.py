"""The scripts in examples/, on small cases. Each takes the case that it finds in its folder."""

import ast
import re
import runpy
import sys

import pandas as pd
import pytest
from interface import MODULES, public
from matplotlib import pyplot
from support import ROOT

from taishin.cases.files import EXAMPLES

SCRIPTS = ROOT / "examples"


def write_case(folder, example, changes):
    text = (EXAMPLES / example / "case.toml").read_text(encoding="utf-8")
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    (folder / "case.toml").write_text(text, encoding="utf-8")


@pytest.fixture
def run(monkeypatch, capsys):
    def printed(script, folder, *options):
        monkeypatch.setattr(sys, "argv", [script, str(folder), *options])
        runpy.run_path(str(SCRIPTS / script), run_name="__main__")
        return capsys.readouterr().out

    yield printed
    pyplot.close("all")


def test_a_damper_of_ones_own_yields_and_holds_the_deck(run, tmp_path):
    small = {'foundation = "piled"': 'foundation = "spread"', "step = 0.005": "step = 0.01"}
    small |= {"free_vibration = 6": "free_vibration = 0", "tolerance = 0.005": "tolerance = 0.05"}
    write_case(
        tmp_path, "bridge-on-piles", small | {'modelling.piers = "takeda"': "modelling.element_length = 4"}
    )
    drawn, damped, force = map(int, re.findall(r"(\d+) (?:mm|kN)", run("add_own_part.py", tmp_path)))
    assert 0 < damped < 0.9 * drawn
    assert force == pytest.approx(1200 + 0.02 * 120 * (damped - 10), rel=0.05)


def test_opsvis_draws_the_model(run, tmp_path):
    coarse = {'modelling.piers = "takeda"': "modelling = { element_length = 4, pile_element_length = 3 }"}
    write_case(tmp_path, "bridge-on-piles", coarse)
    run("draw_with_opsvis.py", tmp_path)
    assert (tmp_path / "opsvis.png").stat().st_size > 20_000


def test_a_hand_written_model_gets_four_checks(run, tmp_path):
    rows = [line.split() for line in run("check_own_model.py", tmp_path).splitlines()]
    limits = {name: float(limit) for name, _, _, limit, *_ in rows}
    hinge = 1.4e-3 + (4.5e-2 - 1.4e-3) / 1.5
    assert limits == pytest.approx(
        {
            "hinge_rotation": hinge,
            "residual_displacement": 0.1,
            "pier_shear": 9000,
            "bearing_displacement": 0.5,
        },
        rel=1e-3,
    )
    for _, demand, _, limit, _, verdict in rows:
        assert float(demand) > 0
        assert verdict == ("OK" if float(demand) <= float(limit) else "NG")


def test_the_wharf_study_runs_its_first_wharf(run, tmp_path):
    write_case(tmp_path, "piled-wharf", {"element_length = 0.5": "element_length = 1.5"})
    run("wharf_study.py", tmp_path, "--every", "45")
    (row,) = pd.read_csv(tmp_path / "wharves.csv").to_dict("records")
    assert row["verdict"] in ("OK", "NG")
    assert 0.5 < row["seaward/simplified_elastic_limit"] / row["seaward/elastic_limit_force"] < 1.5
    assert (tmp_path / "simplified-against-pushover.png").exists()


@pytest.mark.parametrize("script", sorted(SCRIPTS.glob("*.py")), ids=lambda path: path.name)
def test_a_script_uses_only_public_names(script):
    used = set()
    for node in ast.walk(ast.parse(script.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("taishin"):
            used |= {f"{node.module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.Attribute):
            assert not node.attr.startswith("_")
            owner = ast.unparse(node.value)
            used |= {f"{module}.{node.attr}" for module in MODULES if module.split(".")[-1] == owner}
    assert used
    assert used <= {*MODULES, *(f"{module}.{name}" for module in MODULES for name in public(module))}
