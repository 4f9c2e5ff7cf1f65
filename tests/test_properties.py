"""A few random designs of each kind. `make properties` tries 500."""

from functools import partial
from importlib import import_module

import pytest
from designs.properties import COUNTS, trial

from taishin.engine.workers import in_worker

SEEDS = [(kind, seed) for kind in COUNTS for seed in import_module(f"designs.{kind}").QUICK_SEEDS]


@pytest.mark.parametrize(("kind", "seed"), SEEDS)
def test_a_random_design_keeps_the_properties(kind, seed):
    _, tried, broken = in_worker(partial(trial, kind, seed))
    assert tried
    assert broken == []
