"""Piers on piles of four types under three codes, with normal, Level 1 and Level 2 loads."""

from designs import piles as shared
from designs.changes import scale, without

QUICK_SEEDS = [0, 1, 2, 4, 5, 6, 7, 8]
AXES = {"longitudinal": "x", "transverse": "y"}


def _loads(rng, weight, height, directions):
    loads = [{"name": "normal", "situation": "normal", "vertical_force": 1.15 * weight}]
    loads.append(loads[0] | {"name": "normal-across", "direction": "transverse"})
    for direction in directions:
        force = weight * rng.uniform(0.1, 0.25) * rng.choice([1, 1, -1])
        loads.append(
            {"name": f"level1-{direction}", "situation": "level1", "direction": direction}
            | {"vertical_force": weight, "horizontal_force": force, "moment": 0.6 * height * force}
        )
    return loads


def _level2(rng, weight, height, directions, diameter):
    level2 = {
        "dead_reaction": 0.5 * weight,
        "pier_weight": 0.25 * weight,
        "pier_centroid": height / 2,
        "footing_centroid": 1.0,
        "element_length": min(0.5, diameter / 2),
    }
    for direction in directions:
        strength = rng.uniform(0.4, 0.95)
        shaking = {
            "seismic_coefficient": rng.choice([1.3, 1.75]),
            "ground_coefficient": rng.choice([0.45, 0.7]),
            "pier_coefficient": round(1.1 * strength, 2),
            "pier_strength": strength * 0.625 * weight,
            "required_coefficient": 0.4,
        }
        level2[direction] = {
            "superstructure_weight": 0.5 * weight,
            "inertia_height": height,
            "footing_weight": 0.25 * weight,
            rng.choice(["type_i", "type_ii"]): shaking,
        }
    return level2


def draw(rng):
    code = rng.choice(["highway-2012", "highway-2012", "headworks", "highway-2025"])
    kinds = [shared.cast_in_place, shared.cast_in_place, shared.steel_pipe, shared.steel_pipe, shared.phc]
    piles = (shared.cast_in_place if code == "highway-2025" else rng.choice([*kinds, shared.soil_cement]))(
        rng
    )
    soil, depth = shared.ground(rng)
    width = piles.get("soil_cement", piles)["diameter"]
    spacing, cast = round(width * rng.uniform(2.55, 3.0), 1), piles["type"] == "cast-in-place"
    places = shared.places(rng, rng.randint(2, 4), rng.randint(2, 4), spacing, batter=not cast)
    piles |= {"length": round(depth + 0.1 + rng.uniform(1.1, 2.5) * width, 1), "embedment": 0.1}
    piles["layout"] = {"piles": places}
    if rng.random() < 0.15:
        piles |= {"free_length": 1.5, "length": piles["length"] + 1.5}
    weight, height = len(places) * width**2 * rng.uniform(700, 1700), rng.uniform(6, 11)
    directions = rng.choice([["longitudinal"], ["transverse"], [*AXES]])
    data = {"kind": "pile-foundation", "code": code, "soil": soil, "piles": piles}
    if code != "highway-2025":
        data["loads"] = _loads(rng, weight, height, directions)
        if soil["layers"][0]["soil"] == "clay" and rng.random() < 0.4:
            data["negative_friction"] = {"neutral_point": soil["layers"][0]["thickness"], "dead_load": weight}
    if code == "highway-2025" or rng.random() < 0.5:
        data["level2"] = _level2(rng, weight, height, directions, piles["diameter"])
    return data


def _axes(data):
    return {direction: data["level2"][direction] for direction in AXES if direction in data.get("level2", ())}


def _mirror(data, rng):
    direction = rng.choice([*AXES])
    shared.mirror(data["piles"], AXES[direction])
    for load in data.get("loads", ()):
        if load.get("direction", "longitudinal") == direction and "moment" in load:
            load.update(horizontal_force=-load["horizontal_force"], moment=-load["moment"])


def _turn(data, rng):
    """The two axes change places."""
    other = dict(zip(AXES, reversed(AXES), strict=True))
    names = {"x": "y", "y": "x", "batter_x": "batter_y"}
    layout = data["piles"]["layout"]
    layout["piles"] = [{names[key]: value for key, value in pile.items()} for pile in layout["piles"]]
    for load in data.get("loads", ()):
        load["direction"] = other[load.get("direction", "longitudinal")]
    if "level2" in data:
        data["level2"] = {other.get(key, key): value for key, value in data["level2"].items()}


def _shift(data, rng):
    """The origin moves, and every load's moments with it. It moves along H, which acts through it and would
    otherwise twist the footing. The drag's dead load has no moment to move."""
    shaken = {*_axes(data), *(load["direction"] for load in data.get("loads", ()) if "moment" in load)}
    if "negative_friction" in data or len(shaken) > 1:
        return False
    [direction], offset = shaken, rng.choice([-2.0, 0.75])
    for pile in data["piles"]["layout"]["piles"]:
        pile[AXES[direction]] += offset
    for load in data.get("loads", ()):
        key = "moment" if load.get("direction", "longitudinal") == direction else "cross_moment"
        load[key] = load.get(key, 0) + load["vertical_force"] * offset
    for axis in _axes(data).values():
        weight = data["level2"]["dead_reaction"] + data["level2"]["pier_weight"] + axis["footing_weight"]
        axis["eccentric_moment"] = weight * offset
    return True


def _more_shaking(data, rng):
    for load in data.get("loads", ()):
        if "moment" in load:
            load.update(horizontal_force=1.3 * load["horizontal_force"], moment=1.3 * load["moment"])
    for axis in _axes(data).values():
        shaking = axis.get("type_i") or axis["type_ii"]
        for key in ("seismic_coefficient", "ground_coefficient", "pier_coefficient"):
            shaking[key] *= 1.2


def _heavier(data, rng):
    """The same structure, heavier. V alone may help: it closes cracks and holds down a pile in tension."""
    for load in data.get("loads", ()):
        load.update(
            {key: 1.25 * load[key] for key in ("vertical_force", "horizontal_force", "moment") if key in load}
        )
    for axis in _axes(data).values():
        axis.update({key: 1.25 * axis[key] for key in ("superstructure_weight", "footing_weight")})
        (axis.get("type_i") or axis["type_ii"])["pier_strength"] *= 1.25
    for table, key in (
        ("level2", "dead_reaction"),
        ("level2", "pier_weight"),
        ("negative_friction", "dead_load"),
    ):
        scale((table, key), 1.25)(data, rng)


def _one_load_less(data, rng):
    if "loads" in data:
        data["loads"].remove(rng.choice(data["loads"]))


def _one_level(data, rng):
    if "loads" in data and "level2" in data:
        del data[rng.choice(["loads", "level2"])]


def _one_direction(data, rng):
    if len(_axes(data)) == 2:
        del data["level2"][rng.choice([*AXES])]


def _no_strength(data, rng):
    for axis in _axes(data).values():
        del (axis.get("type_i") or axis["type_ii"])["pier_strength"]


def _no_hoops(data, rng):
    if "level2" not in data:  # which refuses a segment without them
        rng.choice(data["piles"]["segments"]).pop("hoops", None)


SAME = {"mirror": _mirror, "turn": _turn, "shift": _shift}
REMESHED = {"elements": scale(("level2", "element_length"), 0.5, 2), "layers": shared.split_a_layer}
WORSE = {
    "shaking": _more_shaking,
    "weight": _heavier,
    "steel": shared.less_steel,
    "hoops": shared.fewer_hoops,
    "embedment": shared.shorter,
}
OMITTED = {
    "load": _one_load_less,
    "level": _one_level,
    "direction": _one_direction,
    "strength": _no_strength,
    "hoops": _no_hoops,
    "drag": without("negative_friction"),
    "liquefaction": without("soil", "layers", 0, "reduction"),
}
