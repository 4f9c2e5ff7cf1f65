"""The properties themselves, alike for every kind."""

import copy
import random
from functools import partial
from importlib import import_module
from pathlib import Path

from random_cases import faults

import taishin
from taishin.cases.files import case_from
from taishin.core.check import Verdict

HERE = Path(__file__).parent
COUNTS = {"pile_foundation": 300, "wharf": 80, "abutment": 50, "bridge": 50, "whole_bridge": 20}
"""The designs of each kind in a long run."""

SAME_WITHIN = 0.002
MESH_WITHIN = 0.05
LEAST_RATIO = 0.2
"""A smaller ratio may move by as much as this one: a share of next to nothing measures only round-off."""


def solved(data):
    return taishin.run(case_from(data, HERE / "design.toml"), jobs=1)


def worst_ratios(result):
    """By check, as load cases and rows change names in a mirror. The energy balance judges the solver."""
    rated = result.checks.dropna(subset="ratio").query("name != 'energy_error'")
    return rated.groupby("name")["ratio"].max().to_dict()


def _moved(before, after, share):
    old, new = worst_ratios(before), worst_ratios(after)
    for name in old.keys() & new.keys():
        # A residual is a few millimetres left over from loops a hundred times as wide.
        least = 1.0 if name == "residual_displacement" else LEAST_RATIO
        if abs(new[name] - old[name]) > share * max(abs(old[name]), abs(new[name]), least):
            yield f"{name} moved from {old[name]:.4f} to {new[name]:.4f}"


def _same(before, after, within):
    if (before.verdict, set(worst_ratios(before))) != (after.verdict, set(worst_ratios(after))):
        yield f"{before.verdict} of {sorted(worst_ratios(before))} became {after.verdict}"
    yield from _moved(before, after, within)


def _remeshed(before, after):
    # A FAILED run has no ratios to hold, and is never OK.
    if Verdict.FAILED not in (before.verdict, after.verdict):
        # A column that yields outside its hinge is NG. Its curvature then gathers in one element.
        if worst_ratios(before).get("member_ductility", 0) <= 1 + MESH_WITHIN:
            yield from _moved(before, after, MESH_WITHIN)
        decided = max(worst_ratios(before).values(), default=0), max(worst_ratios(after).values(), default=0)
        near = all(abs(ratio - 1) <= MESH_WITHIN for ratio in decided)
        if {before.verdict, after.verdict} == {Verdict.OK, Verdict.NG} and not near:
            yield f"{before.verdict} became {after.verdict}"


def _worse(before, after, relieved=()):
    failed = set(before.checks.query("verdict == 'NG'")["name"]) - set(relieved)
    if failed and after.verdict == Verdict.OK:
        yield f"NG of {sorted(failed)} became OK"


def _omitted(before, after):
    better = list(Verdict).index(after.verdict) < list(Verdict).index(before.verdict)
    if better and set(after.not_checked) <= set(before.not_checked):
        yield f"{before.verdict} became {after.verdict}, and not_checked gained nothing"


def trial(kind, seed, every=False):
    """One design's verdict, the changes tried on it, and what they broke.

    One change is tried for each property, or with `every` all that apply.
    """
    designs = import_module(f"designs.{kind}")
    data = designs.draw(random.Random(seed))
    before = solved(data)
    tried, broken = [], list(faults(before))
    same = partial(_same, within=getattr(designs, "SAME_WITHIN", SAME_WITHIN))
    for family, holds in {"SAME": same, "REMESHED": _remeshed, "WORSE": _worse, "OMITTED": _omitted}.items():
        changes = list(getattr(designs, family).items())
        random.Random(f"{seed} {family}").shuffle(changes)
        for name, change in changes:
            changed = copy.deepcopy(data)
            if change(changed, random.Random(f"{seed} {name}")) is False or changed == data:
                continue
            after = solved(changed)
            tried.append(name)
            relieved = getattr(designs, "RELIEVED", {}).get(name) if family == "WORSE" else None
            found = _worse(before, after, relieved) if relieved else holds(before, after)
            broken += [f"{name}: {fault}" for fault in (*faults(after), *found)]
            if not every:
                break
    return before.verdict.value, tried, broken
