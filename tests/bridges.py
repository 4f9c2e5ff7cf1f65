"""Variants of the bridge-on-piles example."""

from dataclasses import replace

import taishin
from taishin.cases.files import EXAMPLES

EXAMPLE = EXAMPLES / "bridge-on-piles" / "case.toml"
ALONG, ACROSS = "longitudinal-synthetic-II-1", "P1-transverse-synthetic-II-1"
CONCRETE = {"strength": "24 N/mm2", "modulus": "25000 N/mm2"}
RUBBER = {"kind": "rubber", "count": 4, "length": 0.7, "width": 0.7}
RUBBER |= {"rubber_thickness": 0.16, "shear_modulus": "1.2 N/mm2"}


def bridge(changes=()):
    """With one Type II wave."""
    return taishin.load(EXAMPLE, {"motions.generate": ["II"], "motions.seeds": [1], **dict(changes)})


def section(shape, *layers, **sizes):
    """A layer is its size, its cover, and its other keys."""
    return {
        "shape": shape,
        **sizes,
        "concrete": CONCRETE,
        "steel": {"yield_strength": "345 N/mm2"},
        "bars": [{"size": size, "cover": cover, **more} for size, cover, more in layers],
        "hoops": {"size": "D22", "spacing": 0.15, "legs_along": 4, "legs_across": 4},
    }


def solved(case, name):
    return case.solve(name, case.build(name))


def shaken(case, name, seconds):
    """Under the start of the wave alone."""
    model = case.build(name)
    stage = model.stages[-1]
    start = stage.analysis.acceleration[: round(seconds / stage.analysis.record_step)]
    stage.analysis = replace(stage.analysis, acceleration=start, free_vibration=0.0)
    part = case.solve(name, model)
    assert not part.failure, part.failure
    return part
