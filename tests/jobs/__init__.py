"""The jobs in this folder: real designs, each one step away from an example."""

from functools import cache
from pathlib import Path

import taishin

JOBS = Path(__file__).parent


def run(name, changes=None):
    return taishin.run(taishin.load(JOBS / f"{name}.toml", changes), jobs=1)


@cache
def as_given(name):
    return run(name)


def worst(result, name):
    """The row of `result.checks` in which that check has its largest ratio."""
    rows = result.checks[result.checks["name"] == name]
    return rows.loc[rows["ratio"].fillna(9e9).idxmax()]


def left_out(result):
    return {one.name for one in result.not_checked}
