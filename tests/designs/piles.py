"""Ground and piles, for every kind that stands on them."""

BAR_SIZES = ["D22", "D25", "D29", "D32", "D35"]


def ground(rng, liquefies=True):
    """Two to four layers over a bearing layer, and the depth of its top."""
    layers = []
    for number in range(1, rng.randint(2, 4) + 1):
        thickness = round(rng.uniform(3, 9), 1)
        if rng.random() < 0.45:
            n = rng.randint(1, 3) + 2 * number - 1
            layer = {"soil": "clay", "cohesion": 10 * n + 5, "effective_unit_weight": 7}
        else:
            n = rng.randint(4, 9) + 4 * number
            layer = {"soil": "sand", "friction_angle": f"{26 + n // 3} deg", "effective_unit_weight": 9}
            if liquefies and number == 1 and rng.random() < 0.25:
                layer["reduction"] = rng.choice([0.33, 0.67])
        layers.append(layer | {"thickness": thickness, "n_value": n})
    depth = sum(layer["thickness"] for layer in layers)
    bearing = {"soil": "gravel", "n_value": 50, "friction_angle": "40 deg", "effective_unit_weight": 11}
    return {"layers": [*layers, bearing | {"thickness": 12.0}]}, depth


def cast_in_place(rng):
    diameter = rng.choice([1.0, 1.2, 1.5])
    count, size = 2 * round(diameter * rng.uniform(8, 11)), rng.choice(BAR_SIZES[1:])
    top = {"bars": [{"count": count, "size": size, "cover": 0.16}], "hoops": {"size": "D19", "spacing": 0.15}}
    lower = {
        "bars": [{"count": count // 2, "size": size, "cover": 0.16}],
        "hoops": {"size": rng.choice(["D16", "D19"]), "spacing": 0.3},
    }
    return {
        "type": "cast-in-place",
        "diameter": diameter,
        "tip_resistance": 5000,
        "concrete": {"strength": 24e3, "modulus": 2.5e7},
        "steel": {"yield_strength": 345e3},
        "segments": rng.choice([[top], [top | {"bottom": round(rng.uniform(5, 6) * diameter, 1)}, lower]]),
    }


def steel_pipe(rng):
    wall = rng.choice([0.012, 0.014, 0.016])
    return {
        "type": "steel-pipe",
        "diameter": rng.choice([0.6, 0.8, 1.0]),
        "pipe": {"yield_strength": rng.choice([235e3, 315e3]), "corrosion": 0.001},
        "segments": rng.choice(
            [[{"thickness": wall}], [{"thickness": wall, "bottom": 6.0}, {"thickness": wall - 0.003}]]
        ),
    } | rng.choice(
        [
            {"installation": "hammer", "tip_ratio": 150},
            {"installation": "inner-excavation", "tip_treatment": "cement-milk", "tip_soil": "gravel"},
        ]
    )


def soil_cement(rng):
    pipe = steel_pipe(rng)
    column = {"diameter": pipe["diameter"] + 0.2, "strength": 1e3}
    return {key: pipe[key] for key in ("diameter", "pipe", "segments")} | {
        "type": "soil-cement",
        "tip_soil": "gravel",
        "soil_cement": column,
    }


def phc(rng):
    diameter = rng.choice([0.6, 0.8])
    tendons = {"area": 3.4e-3 * diameter, "cover": 0.05, "prestress": 8e3}
    return {
        "type": "phc",
        "installation": "pre-bored",
        "tip_soil": "gravel",
        "diameter": diameter,
        "wall_thickness": 0.03 + diameter / 10,
        "concrete": {"strength": 80e3, "modulus": 4e7},
        "segments": [{"tendons": tendons}],
    }


def places(rng, along, across, spacing, batter=False):
    """A grid as a list. Some lack a pile, stand off the loads, or have a batter row."""
    piles = [
        {"x": round((i - (along - 1) / 2) * spacing, 3), "y": round((j - (across - 1) / 2) * spacing, 3)}
        for i in range(along)
        for j in range(across)
    ]
    if batter and rng.random() < 0.2:
        for pile in piles[-across:]:
            pile["batter_x"] = "10 deg"
    if len(piles) > 5 and rng.random() < 0.25:
        piles.remove(rng.choice(piles))
    for axis in "xy":
        if rng.random() < 0.2:
            offset = rng.choice([-0.4, 0.15, 0.3])
            for pile in piles:
                pile[axis] = round(pile[axis] + offset, 3)
    return piles


def mirror(piles, axis):
    for pile in piles["layout"]["piles"]:
        pile[axis] = 0.0 - pile[axis]
        if batter := pile.get(f"batter_{axis}"):
            pile[f"batter_{axis}"] = f"{-float(batter.split()[0])} deg"


def split_a_layer(data, rng):
    layers = data["soil"]["layers"]
    number = rng.randrange(len(layers) - 1)
    whole, upper = layers[number], round(layers[number]["thickness"] * 0.4, 1)
    layers[number : number + 1] = [whole | {"thickness": t} for t in (upper, whole["thickness"] - upper)]


def less_steel(data, rng):
    for segment in data["piles"]["segments"]:
        if "thickness" in segment:
            segment["thickness"] -= 0.002
        for ring in segment.get("bars", ()):
            ring["size"] = BAR_SIZES[BAR_SIZES.index(ring["size"]) - 1]


def fewer_hoops(data, rng):
    if hoops := rng.choice(data["piles"]["segments"]).get("hoops"):
        hoops["size"] = "D13"


def shorter(data, rng):
    data["piles"]["length"] -= rng.choice([0.4, 1.0, 1.5]) * data["piles"]["diameter"]
