"""The weir pier's example, with changes."""

import taishin
from taishin.cases.files import EXAMPLES
from taishin.core.trace import tracing

WEIR = EXAMPLES / "weir-pier" / "case.toml"

_PRECAST = {"piles.pipe": None, "piles.wall_thickness": "110 mm"}
_HOOPS = {"size": "D13", "spacing": "100 mm"}
_BARS = {"piles.steel": {"yield_strength": "345 N/mm2"}}
TENDONS = {"area": "2700 mm2", "cover": "55 mm", "prestress": "8 N/mm2"}
TYPES = {
    "soil-cement": {
        "piles.installation": None,
        "piles.tip_ratio": None,
        "piles.soil_cement": {"diameter": "1000 mm", "strength": "1 N/mm2"},
    },
    "rc": _PRECAST
    | _BARS
    | {
        "piles.concrete": {"strength": "40 N/mm2", "modulus": "31000 N/mm2"},
        "piles.segments": [{"bars": [{"count": 24, "size": "D25", "cover": "55 mm"}], "hoops": _HOOPS}],
    },
    "phc": _PRECAST
    | {
        "piles.concrete": {"strength": "80 N/mm2", "modulus": "40000 N/mm2"},
        "piles.segments": [{"tendons": TENDONS}],
    },
    "sc": {
        "piles.wall_thickness": "110 mm",
        "piles.concrete": {"strength": "80 N/mm2", "modulus": "35000 N/mm2"},
        "piles.segments": [{"thickness": "9 mm"}],
    },
    "cast-in-place": _BARS
    | {
        "piles.pipe": None,
        "piles.installation": None,
        "piles.tip_ratio": None,
        "piles.tip_resistance": 3000,
        "piles.concrete": {"strength": "24 N/mm2", "modulus": "25000 N/mm2"},
        "piles.segments": [{"bars": [{"count": 16, "size": "D29", "cover": "150 mm"}], "hoops": _HOOPS}],
    },
    "steel-pipe": {},
}


def weir(changes=None, pile_type="steel-pipe"):
    return taishin.load(WEIR, TYPES[pile_type] | {"piles.type": pile_type} | (changes or {}))


def solved(name, changes=None, pile_type="steel-pipe"):
    case = weir(changes, pile_type)
    with tracing() as trace:
        return case.solve(name, case.build(name)).with_trace(trace)


def check(part, name):
    [found] = [check for check in part.check_list if check.name == name]
    return found


def step(part, name):
    """The value of the last step of that name."""
    return [step.value for step in part.steps if step.name == name][-1]


def warned(part):
    return {warning.key for warning in part.warnings}
