"""Open piled wharves: two to five rows on a slope or a level bed, some with a pair of batter piles."""

from itertools import accumulate

from designs.changes import scale, without

QUICK_SEEDS = range(3)
SAME_WITHIN = 0.01
"""The curve is read over the first pile, which a mirror makes the other end: the deck's own strain shows."""


def _layer(rng, thickness, firmness):
    if rng.random() < 0.4:
        n = rng.randint(1, 4) * firmness
        return {"soil": "clay", "thickness": thickness, "n_value": n, "cohesion": 12 * n + 8} | {
            "effective_unit_weight": 6
        }
    n = rng.randint(4, 14) * firmness
    return {"soil": "sand", "thickness": thickness, "n_value": n, "friction_angle": f"{26 + n // 3} deg"} | {
        "effective_unit_weight": 9
    }


def _soil(rng, top, bed, diameter):
    """The profile, and the level of a toe that is well into its bearing layer."""
    thicknesses = [round(top - bed + rng.uniform(3, 8), 1), round(rng.uniform(4, 10), 1)]
    layers = [_layer(rng, thickness, firmness) for firmness, thickness in enumerate(thicknesses, 1)]
    if layers[0]["soil"] == "sand" and rng.random() < 0.25:
        layers[0]["reduction"] = rng.choice([0.33, 0.67])
    layers.append(
        {"soil": "gravel", "thickness": 12, "n_value": 50, "friction_angle": "40 deg"}
        | {"effective_unit_weight": 11}
    )
    soil = {"method": rng.choice(["port", "highway"]), "top_level": top, "layers": layers}
    return soil, top - sum(thicknesses) - rng.uniform(1.5, 3) * diameter


def _deck(rng, level, diameter, moment):
    """A beam that yields at 0.5 to 2.5 times the piles' Mp, so that either may govern."""
    depth = round(diameter * rng.uniform(1.1, 1.5) + 0.3, 1)
    model = rng.choice(["nonlinear"] * 4 + ["linear", "yield-stiffness"])
    moment *= rng.uniform(0.5, 2.0) if model == "nonlinear" else rng.uniform(1.2, 2.5)
    width = round(diameter + 0.5, 1)

    def bars(share):
        count = max(round(share * moment / (345e3 * 794e-6 * 0.9 * (depth - 0.15))), 4)
        rows = -(-count // int(width / 0.08))
        return [{"size": "D32", "count": count // rows, "cover": 0.1 + 0.08 * row} for row in range(rows)]

    section = {
        "concrete": {"strength": rng.choice([24e3, 30e3])},
        "steel": {"yield_strength": 345e3},
        "top": bars(1),
        "bottom": bars(rng.uniform(0.7, 1)),
    }
    beam = {"width": width, "modulus": 2.5e7, "section": section}
    return {"level": level, "depth": depth, "model": model, "beam": beam, "divisions": rng.choice([3, 5, 10])}


def draw(rng):
    diameter = rng.choice([0.6, 0.7, 0.8, 0.9, 1.0, 1.2, 1.4])
    wall, strength = max(round(diameter * rng.uniform(0.011, 0.018), 3), 0.009), rng.choice([235e3, 315e3])
    level, bed = round(rng.uniform(1.5, 3.5), 1), -round(rng.uniform(4, 7) + 5 * diameter, 1)
    spacing = round(rng.uniform(3.2, 4.5) + 2 * diameter, 1)
    positions = [0.0, *accumulate(spacing + rng.choice([0, 0, 0.5]) for _ in range(rng.randint(1, 4)))]
    top = bed if rng.random() < 0.2 else -round(rng.uniform(0.5, 3), 1)
    gradient = rng.choice([1.5, 2, 3])
    piles = [{"position": x, "ground_level": round(min(bed + (x + 1) / gradient, top), 2)} for x in positions]
    soil, toe = _soil(rng, top, bed, diameter)
    law = rng.choice(["bilinear"] * 4 + ["trilinear", "chen", "fiber"])
    pipe = {"diameter": diameter, "thickness": wall, "yield_strength": strength, "law": law}
    length = round(level - toe, 1)
    segments = [pipe | {"length": length}]
    if rng.random() < 0.4:
        upper = round(level - bed + rng.uniform(2, 6), 1)
        lower = {"thickness": max(wall - 0.003, 0.009), "length": round(length - upper, 1)}
        segments = [pipe | {"length": upper}, pipe | lower]
    head = rng.choice([{}] * 8 + [{"head": "hinged"}, {"head": "spring", "head_stiffness": 5e5}])
    types = {"plumb": {"segments": segments, "axial": {"plugged_share": rng.choice([0.4, 0.6, 0.8])}} | head}
    pressure, bay = rng.uniform(20, 45), rng.uniform(4, 6)
    loads = {
        "nodal": [{"pile": n + 1, "vertical": round(pressure * bay * spacing)} for n in range(len(piles))]
    }
    if rng.random() < 0.4:
        loads["span"] = [{"intensity": round(pressure * bay / 2)}]
        loads["nodal"] = [load | {"vertical": load["vertical"] // 2} for load in loads["nodal"]]
    if rng.random() < 0.25:
        loads["pile"] = [
            {
                "pile": n + 1,
                "start": 0,
                "end": level - pile["ground_level"],
                "intensity": 8,
                "with_push": True,
            }
            for n, pile in enumerate(piles)
        ]
    piles = [pile | {"type": "plumb"} for pile in piles]
    if len(piles) > 2 and rng.random() < 0.2:
        raked = pipe | {"length": round(length / 0.966, 1), "law": "bilinear"}
        types["raked"] = {"segments": [raked], "axial": dict(types["plumb"]["axial"])}
        piles[-1:] = [piles[-1] | {"type": "raked", "batter": f"{angle} deg"} for angle in (-15, 15)]
    moment = strength * diameter**2 * wall
    # kh is drawn about the bent's rough capacity, so that both verdicts are common.
    rough = sum(2 * moment / (level - pile["ground_level"] + 6 * diameter) for pile in piles)
    coefficient = rough / (pressure * bay * spacing * len(positions)) * rng.uniform(0.4, 1.2)
    data = {
        "kind": "wharf",
        "code": "port-1999",
        "design": {
            "importance": rng.choice(["special", "special", "A", "B"]),
            "seismic_coefficient": round(min(max(coefficient, 0.1), 1.5), 2),
        },
        "push": {
            "direction": rng.choice(["seaward", "seaward", "landward", "landward", "both"]),
            "displacement": 1.5,
            "step": 0.02,
            "element_length": rng.choice([0.5, 1.0]),
            "distribution": rng.choice(["equal", "weight"]),
            "p_delta": rng.random() < 0.3,
        },
        "deck": _deck(rng, level, diameter, moment),
        "piles": piles,
        "pile_types": types,
        "soils": {"site": soil},
        "loads": loads,
    }
    if rng.random() < 0.5:
        data["corrosion"] = [{"top": level - rng.choice([0, 0.6]), "bottom": -1.0, "loss": "2 mm"}]
    return data


def _segments(data):
    return [segment for kind in data["pile_types"].values() for segment in kind["segments"]]


def _mirror(data, rng):
    """Sea and land change places."""
    count, push = len(data["piles"]), data["push"]
    data["piles"] = [pile | {"position": -pile["position"]} for pile in reversed(data["piles"])]
    for pile in data["piles"]:
        if "batter" in pile:
            pile["batter"] = f"{-float(pile['batter'].split()[0])} deg"
    for load in (*data["loads"]["nodal"], *data["loads"].get("pile", ())):
        load["pile"] = count + 1 - load["pile"]
    push["direction"] = {"seaward": "landward", "landward": "seaward", "both": "both"}[push["direction"]]


def _shift(data, rng):
    along, up = rng.choice([-37.5, 12.25]), rng.choice([-4.5, 20.0])
    data["deck"]["level"] += up
    data["soils"]["site"]["top_level"] += up
    for pile in data["piles"]:
        pile.update(position=pile["position"] + along, ground_level=pile["ground_level"] + up)
    for zone in data.get("corrosion", ()):
        zone.update(top=zone["top"] + up, bottom=zone["bottom"] + up)


def _heavier(data, rng):
    for load in data["loads"]["nodal"]:
        load["vertical"] *= 1.25


def _thinner(data, rng):
    for segment in _segments(data):
        segment["thickness"] -= 0.002


def _fewer_bars(data, rng):
    section = data["deck"]["beam"]["section"]
    for bars in (*section["top"], *section["bottom"]):
        bars["size"] = "D29"


def _shorter(data, rng):
    cut = rng.choice([1.0, 2.5])
    if any(kind["segments"][-1]["length"] < cut + 0.5 for kind in data["pile_types"].values()):
        return False
    for kind in data["pile_types"].values():
        kind["segments"][-1]["length"] -= cut
    return True


def _one_direction(data, rng):
    if data["push"]["direction"] == "both":
        data["push"]["direction"] = rng.choice(["seaward", "landward"])


def _no_bars(data, rng):
    data["deck"]["model"] = "linear"
    del data["deck"]["beam"]["section"]


def _no_plug(data, rng):
    for kind in data["pile_types"].values():
        del kind["axial"]["plugged_share"]


SAME = {"mirror": _mirror, "shift": _shift}
REMESHED = {
    "deck": scale(("deck", "divisions"), 0.5, 2, 4),
    "piles": scale(("push", "element_length"), 0.5, 2),
    "step": scale(("push", "step"), 0.5, 2),
    "reach": scale(("push", "displacement"), 2),
}
WORSE = {
    "earthquake": scale(("design", "seismic_coefficient"), 1.1, 1.4),
    "weight": _heavier,
    "wall": _thinner,
    "bars": _fewer_bars,
    "embedment": _shorter,
}
OMITTED = {
    "direction": _one_direction,
    "bars": _no_bars,
    "plug": _no_plug,
    "corrosion": without("corrosion"),
    "p_delta": without("push", "p_delta"),
    "pile_inertia": without("loads", "pile"),
    "liquefaction": without("soils", "site", "layers", 0, "reduction"),
}
