import json

import pytest
from logs import log_text
from support import shared_file
from typer.testing import CliRunner

from taishin.cases.boring import log_findings
from taishin.cli import app
from taishin.core.errors import InputError
from taishin.inputs.boring import Boring, LogReading
from taishin.inputs.soil import Soil
from taishin.reports import figures


def boring(folder, *options, **parts):
    (folder / "柱状図 1.XML").write_text(log_text(**parts), "cp932")
    arguments = ["boring", str(folder / "柱状図 1.XML"), "--out", str(folder), *options]
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def test_the_soil_table_is_what_a_case_would_take_from_the_log(tmp_path):
    weights = {"clay": {"unit_weight": 16}, "sand": {"unit_weight": 18}, "gravel": {"unit_weight": 20}}
    options = ["--class", "盛土=砂質土", "--stratum", "3.n_value=35", "--stratum", "3.friction_angle=35 deg"]
    options += [f"--set={soil}.unit_weight={given['unit_weight']}" for soil, given in weights.items()]
    done = boring(tmp_path, *options, "--set", "bottom=9", "--lang", "ja", "--json")
    strata = [{"number": 3, "n_value": 35, "friction_angle": "35 deg"}]
    named = Boring(
        file=tmp_path / "柱状図 1.XML", classes={"盛土": "sand"}, bottom=9, strata=strata, **weights
    )
    assert Soil(layers=tmp_path / "soil.csv").layers == named.layers()
    assert json.loads(done.stdout)["ground_class"] == "II"
    assert (tmp_path / "boring_log.png").read_bytes().startswith(b"\x89PNG")


def test_what_the_log_does_not_say_is_named_and_left_empty(tmp_path):
    shown = boring(tmp_path, tests=[(3.15, 4, 30, "")], water=[("-99.99", "")]).stdout
    for words in ("Stratum 1 (盛土) has no class", "Stratum 3 (砂礫) has no test", "no usable water level"):
        assert words in shown
    with pytest.raises(InputError, match=r'line 2, column "soil": is missing'):
        Soil(layers=tmp_path / "soil.csv")


def test_a_wrong_choice_names_the_log(tmp_path):
    with pytest.raises(InputError, match=r'柱状図 1\.XML: classes: .* Did you mean "盛土"'):
        boring(tmp_path, "--class", "盛り土=sand")


def test_every_shared_log_is_drawn_downward_with_all_its_tests():
    from matplotlib.figure import Figure

    for path in sorted(shared_file("data/borings").glob("*.[xX]*")):
        reading = LogReading(file=path)
        ax = figures.boring_log(log_findings(reading), Figure().add_subplot())
        drawn = sum(len(line.get_xdata()) for line in ax.lines if line.get_marker() in ("o", ">"))
        assert (ax.yaxis_inverted(), drawn) == (True, len(reading.log.tests))
