"""Random valid cases: an example with some of its keys changed, anywhere within their stated ranges.

For a longer search than the tests make: python tests/random_cases.py EXAMPLE FIRST_SEED COUNT [--figures]
"""

import copy
import math
import random
import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path
from types import NoneType
from typing import Literal, get_args, get_origin

import taishin
from taishin.cases import files
from taishin.core.errors import InputError
from taishin.core.storage import result_files
from taishin.engine.workers import run_tasks
from taishin.inputs.base import Input
from taishin.inputs.quantities import Quantity
from taishin.reports.compose import compose
from taishin.reports.outline import outline

_ONE_WAVE = {
    "motions.generate": ["II"],
    "motions.seeds": [1],
    "analysis.step": 0.01,
    "analysis.free_vibration": 1.0,
}
QUICK = {
    "box-abutment": {"member_rules.wall_mesh": 8},
    "bridge-on-piles": _ONE_WAVE,
    "pier-pile-group": {
        "level2.longitudinal": None,
        "level2.transverse.type_i": None,
        "level2.transverse.buoyant_footing_weight": None,
        "level2.element_length": 1.0,
        "level2.fine_element_length": 0.5,
    },
    "weir-pier": {
        "level2.transverse": None,
        "level2.element_length": 1.0,
        "level2.fine_element_length": 0.5,
    },
    "piled-wharf": {"push.direction": "seaward", "push.element_length": 1.5, "push.displacement": 0.25},
    "three-span-bridge": _ONE_WAVE,
}
"""What makes an example quick to solve."""
_PULSE = {
    "motions.generate": [],
    "motions.records": [{"file": str(Path(__file__).parent / "fixtures" / "pulse.csv"), "motion_type": "II"}],
}


def _parts(kind):
    yield kind
    if get_origin(kind) is not Literal:
        for argument in get_args(kind):
            yield from _parts(argument)


def _quantity(rng, quantity, value):
    size = quantity.read(f"{quantity.most!r} {quantity.unit}") / quantity.most if quantity.most else 1.0
    least, most = quantity.least, quantity.most
    if value and rng.random() < 0.75:
        number = value / size * math.exp(rng.gauss(0, 0.7))
    else:
        number = rng.choice([least, most, 0, *(most * 10 ** -rng.uniform(0, 3) for _ in range(3))])
    return f"{min(max(number, least), most):.4g} {quantity.unit}".strip()


def _draw(rng, parts, value):
    """Another value for a field whose annotation has these parts; None if there is no way to draw one."""
    words = [word for part in parts if get_origin(part) is Literal for word in get_args(part)]
    quantity = next((part for part in parts if isinstance(part, Quantity)), None)
    if isinstance(value, tuple):
        return [rng.choice([item, _draw(rng, parts, item) or item]) for item in value] or None
    if quantity and (isinstance(value, float) or (value is None and not words)):
        return _quantity(rng, quantity, value)
    if words:
        return rng.choice(words)
    if bool in parts:
        return not value
    if int in parts:
        return max(0, round((value or 2) * rng.choice([0.3, 0.7, 1.5, 2])))
    return None


def _changes(rng, given, path=()):
    """One possible change, as (path, value), for every key below an input."""
    for name, field in type(given).model_fields.items():
        value, here = getattr(given, name), (*path, field.alias or name)
        items = (
            value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, tuple) else ()
        )
        inputs = [(key, item) for key, item in items if isinstance(item, Input)]
        parts = [*field.metadata, *_parts(field.annotation)]
        if isinstance(value, Input):
            yield from _changes(rng, value, here)
        elif inputs:
            for key, item in rng.sample(inputs, min(len(inputs), 2)):
                yield from _changes(rng, item, (*here, key))
                yield (*here, key), None
        elif here not in (("kind",), ("format",)) and (new := _draw(rng, parts, value)) is not None:
            yield here, new
        if value is not None and NoneType in parts:
            yield here, None


def _changed(case, path, value):
    holder = data = case.model_dump(mode="json", exclude_none=True, by_alias=True)
    for key in path[:-1]:
        holder = holder[key]
    if value is None:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    return data


def random_case(example, seed):
    """A valid case, and the changes that made it from the example."""
    rng, file = random.Random(seed), files.EXAMPLES / example / "case.toml"
    quick = QUICK.get(example, {})
    case, made = taishin.load(file, quick | _PULSE if quick is _ONE_WAVE else quick), []
    for _ in range(rng.choice([2, 4, 8, 16])):
        path, value = rng.choice(list(_changes(rng, case)))
        try:
            case = files.case_from(_changed(case, path, value), file)
            made.append(f"{'.'.join(str(key + 1 if isinstance(key, int) else key) for key in path)}={value}")
        except InputError:
            continue
    return case, made


def _places(data):
    for key, value in list(data.items() if isinstance(data, dict) else enumerate(data)):
        yield data, key
        if isinstance(value, dict | list):
            yield from _places(value)


def spoilt(data, seed):
    """A case's data with up to three values lost, swapped or replaced by what a slip could leave."""
    rng, data = random.Random(seed), copy.deepcopy(data)
    places = list(_places(data))
    for holder, key in rng.sample(places, rng.randint(1, 3)):
        other, its_key = rng.choice(places)
        slips = [
            0,
            -1,
            1,
            1e-9,
            1e300,
            10**30,
            math.nan,
            True,
            "",
            "x",
            "\0",
            [],
            [0],
            [[]],
            {},
            {"x": 1},
            None,
        ]
        holder[key] = copy.deepcopy(rng.choice([*slips, *[other[its_key]] * 4, [holder[key]] * 2]))
    for holder, key in places:
        if isinstance(holder, dict) and holder[key] is None:
            del holder[key]
    return data


def faults(result):
    """What no result may hold: a bug, a crash, a hang, a NaN, or a check left blank without a reason."""
    for part in result.parts:
        if part.failure.startswith(("unexpected", "the worker")):
            yield f"{part.name}: {part.failure}"
        yield from (f"{part.name}: {step.name} is NaN" for step in part.steps if math.isnan(step.value))
        for check in part.check_list:
            if None in (check.demand, check.limit) and not (check.remark or part.failure):
                yield f"{part.name}: {check.name} is blank"


def trial(example, seed, figures=False):
    """Run and report one random case. Returns its verdict or refusal, its faults and its changes."""
    case, made = random_case(example, seed)
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        try:
            result = taishin.run(case)
        except InputError as error:
            return f"refused: {error}", [], made
        result_files(result)
        outline(compose(result), "ja")
        if figures:
            with tempfile.TemporaryDirectory() as folder:
                taishin.save(result, folder)
    failure = next((f": {part.failure}" for part in result.parts if part.failure), "")
    return f"{result.verdict}{failure}", list(faults(result)), made


if __name__ == "__main__":
    example, seeds = sys.argv[1], range(int(sys.argv[2]), int(sys.argv[2]) + int(sys.argv[3]))
    trials = [partial(trial, example, seed, figures="--figures" in sys.argv) for seed in seeds]
    for index, answer in run_tasks(trials, 1, timeout=120):
        notes = getattr(answer, "__notes__", [])
        print(seeds[index], answer, *notes, flush=True)  # noqa: T201
