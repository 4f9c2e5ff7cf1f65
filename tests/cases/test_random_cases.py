from functools import partial

import pytest
from random_cases import spoilt, trial

from taishin.cases import files
from taishin.core.errors import InputError
from taishin.engine.workers import run_tasks


@pytest.mark.parametrize("example", files.examples())
def test_a_random_valid_case_ends_in_a_result_or_a_refusal(example):
    [(_, answer)] = run_tasks([partial(trial, example, 1)], timeout=600)
    assert not isinstance(answer, Exception), getattr(answer, "__notes__", answer)
    _, faults, changes = answer
    assert changes
    assert not faults, changes


@pytest.mark.parametrize("example", files.examples())
def test_a_spoilt_case_loads_or_is_refused_by_name(example):
    path = files.EXAMPLES / example / "case.toml"
    data = files.load(path).model_dump(mode="json", exclude_none=True)
    refusals = []
    for seed in range(15):
        try:
            files.case_from(spoilt(data, seed), path)
        except InputError as error:
            refusals.append(error)
    assert refusals
    assert all(error.source == str(path) and error.problems for error in refusals)
