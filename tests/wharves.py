"""Small bents whose answers are known: 800 x 12 mm pipes, a stiff deck and, by default, rock."""

from dataclasses import replace

import numpy as np

from taishin.cases.wharf import WharfCase
from taishin.core.trace import tracing

EI, EA, SQUASH, MY, MP, AREA = 461_265.0, 5.94138e6, 6981.12, 1354.96, 1751.19, 0.0297069
DEPTH = 0.2
"""The deck's depth; loads act half of it above the heads."""
STIFF = {"stiffness": 1e9, "push_limit": 1e5, "pull_limit": 1e5}


def ground(subgrade=1e10, pressure=1e9):
    layer = {"soil": "sand", "thickness": 60, "n_value": 10, "effective_unit_weight": 10}
    return {
        "method": "given",
        "layers": [layer | {"subgrade_reaction": subgrade, "limit_pressure": pressure}],
    }


def segment(length, **changes):
    return {"length": length, "diameter": 0.8, "thickness": 0.012, "yield_strength": 235e3} | changes


def wharf(positions=(0, 6), *, free=6.0, embedded=2.0, weight=100.0, pipe=None, kind=None, **changes):
    """`weight` is on each pile. Any other keyword is a key of the case, and a table is merged."""
    data = {
        "code": "port-1999",
        "design": {"importance": "special", "seismic_coefficient": 0.2},
        "deck": {
            "level": 0.0,
            "depth": DEPTH,
            "model": "linear",
            "rigid_length": 0.0,
            "beam": {"width": 1, "modulus": 2.5e7, "area": 100, "inertia": 1000},
        },
        "piles": [{"position": x, "ground_level": -free} for x in positions],
        "pile_types": {
            "pipe": {"segments": [segment(free + embedded, **pipe or {})], "axial": STIFF} | (kind or {})
        },
        "soils": {"site": ground()},
        "loads": {"nodal": [{"pile": n, "vertical": weight} for n in range(1, len(positions) + 1)]},
        "push": {"direction": "landward", "displacement": 0.15, "step": 0.01},
    }
    for key, value in changes.items():
        data[key] = data.get(key, {}) | value if isinstance(value, dict) else value
    # The closed forms put every hinge half an element inside its end.
    data["rules"] = {"pile_hinge_length": data["push"].get("element_length", 0.5)} | data.get("rules", {})
    return WharfCase(**data)


def solved(case, direction=None):
    name = direction or case.load_case_names()[0]
    with tracing() as trace:
        part = case.solve(name, case.build(name))
    assert not part.failure
    return replace(part, name=name).with_trace(trace)


def first_stiffness(part):
    curve = part.values["curve"]
    return curve["force"][1] / (curve["displacement"][1] - curve["displacement"][0])


def force_at(part, displacement):
    return np.interp(displacement, *part.values["curve"].values())


def profile(part, step, pile=1):
    nodes = part.recorded["pile_profiles"]
    step = step % (nodes.step.max() + 1)
    return nodes[(nodes.step == step) & (nodes.pile == pile)]


def events(part, kind):
    return part.tables["events"].query("event == @kind")


def warned(part):
    return {warning.key for warning in part.warnings}
