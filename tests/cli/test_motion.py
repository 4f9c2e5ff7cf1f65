import json

import numpy as np
import pytest
from typer.testing import CliRunner

from taishin.cli import app
from taishin.motions import read_motion

STANDARD = ["--edition", "2017", "--motion-type", "II", "--ground-class", "I", "--zone", "A2"]


def motion(*arguments):
    ran = CliRunner().invoke(app, ["motion", *map(str, arguments), "--json"], catch_exceptions=False)
    return json.loads(ran.stdout)


@pytest.fixture
def record(tmp_path):
    samples = np.random.default_rng(3).normal(size=1500) * np.hanning(1500)
    np.savetxt(path := tmp_path / "記録 1.txt", 250 * samples / abs(samples).max())
    return path, "--unit", "gal", "--dt", 0.01


def test_info_and_spectrum(record):
    found = motion("info", *record)
    assert (found["npts"], found["dt"], found["peak_acceleration"]) == (1500, 0.01, 2.5)
    found = motion("spectrum", *record, *STANDARD, "--periods", "0,0.5")
    assert (found["spectral_acceleration"][0], found["target_acceleration"][1]) == (2.5, 20)


def test_a_fitted_wave_reads_back_without_options(record, tmp_path):
    found = motion("fit", *record, *STANDARD, "--out", tmp_path / "out", "--lang", "ja")
    assert found["spectrum_misfit"] < 0.05 < found["spectrum_misfit_before"]
    assert read_motion(found["fitted_file"]).peak_acceleration == pytest.approx(found["peak_acceleration"])
    assert len(list((tmp_path / "out").glob("*.png"))) == 1
