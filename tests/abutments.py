"""Box abutments for tests."""

import random

from taishin.cases.files import EXAMPLES, read_case_data
from taishin.cases.overrides import set_value


def random_geometry(seed):
    """The dimensions of a possible abutment. Each optional feature is sometimes absent."""
    draw = random.Random(seed)
    size = draw.uniform

    def maybe(least, most):
        return draw.choice([0.0, size(least, most), size(least, most)])

    cells = [size(3, 7) for _ in range(draw.randint(1, 5))]
    walls = {name: size(0.5, 1.1) for name in ("front", "rear", "side", "partition")}
    toe, thickness = maybe(1, 4), size(1, 2.2)
    footing = {"length": toe + size(8, 14), "thickness": thickness, "toe_length": toe}
    if toe:
        footing |= {"toe_tip_thickness": thickness - maybe(0.1, 0.5), "toe_level_length": maybe(0.1, 0.5)}
    return {
        "height": size(10, 20),
        "width": sum(cells) + 2 * walls["side"] + (len(cells) - 1) * walls["partition"],
        "cells": draw.choice([cells, len(cells)]),
        "footing": footing,
        "walls": walls,
        "seat": {
            "width": size(0.9, 1.6),
            "depth": size(0.8, 1.5),
            "haunch_height": maybe(0.3, 1.2),
            "bearing_offset": size(0.3, 0.8),
            "bearing_height": maybe(0.1, 0.5),
        },
        "parapet": {"thickness": size(0.4, 0.8), "height": size(2.7, 3.5)},
        "corbel": {"width": size(0.3, 0.6), "depth": size(0.3, 0.5), "taper": maybe(0.2, 0.5)},
        "slab": {"thickness": size(0.4, 0.8), "cover": size(0.25, 0.8)},
    }


def example(**overrides):
    """The example's data, with dotted keys set (written with __ for the dots)."""
    data = read_case_data(EXAMPLES / "box-abutment" / "case.toml")
    for key, value in ({"member_rules__wall_mesh": 8} | overrides).items():
        set_value(data, key.replace("__", "."), value)
    return data
