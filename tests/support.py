"""What many tests share."""

import os
from functools import cache
from pathlib import Path

import pytest
from filelock import FileLock

import taishin
from taishin.cases.files import EXAMPLES

ROOT = Path(__file__).resolve().parents[1]


def shared_file(name):
    """A file of third-party data that cannot be shipped. The test is skipped where it is absent."""
    folder = os.environ.get("TAISHIN_SHARED")
    if not (folder and Path(folder, name).exists()):
        pytest.skip(f"{name} is not in a folder that TAISHIN_SHARED names")
    return Path(folder, name)


@cache
def solved_example(name):
    """An example's result, solved once for all the processes of a test run."""
    folder = Path(os.environ["TAISHIN_TEST_RESULTS"]) / name
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            taishin.save(taishin.run(taishin.load(EXAMPLES / name / "case.toml")), folder, report=False)
    return taishin.load_result(folder)
