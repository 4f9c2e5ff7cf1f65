"""Box abutments of random size on cast-in-place piles, with bars drawn about what they need."""

from abutments import example, random_geometry

from designs import piles as shared
from designs.changes import scale, without

QUICK_SEEDS = range(2)


def _faces(data):
    for member in data["bars"].values():
        for name, bars in member.items():
            if name != "stirrups":
                yield from bars if isinstance(bars, list) else [bars]


def draw(rng):
    data = example()
    geometry = data["geometry"] = random_geometry(rng.random())
    geometry["height"] = round(rng.uniform(9, 13), 1)
    geometry["walls"] = {name: thickness + 0.4 for name, thickness in geometry["walls"].items()}
    cells = [round(rng.uniform(3, 5), 1) for _ in range(rng.randint(2, 4))]
    walls = geometry["walls"]
    width = sum(cells) + 2 * walls["side"] + (len(cells) - 1) * walls["partition"]
    geometry |= {"cells": cells, "width": width, "slab": geometry["slab"] | {"thickness": 0.7}}
    geometry["footing"]["thickness"] = 2.4
    geometry["footing"].pop("toe_tip_thickness", None)
    geometry["footing"].pop("toe_level_length", None)
    for load in data["loads"]:
        load.update(
            {
                key: load[key] * width / 21.4
                for key in ("bearing_vertical", "bearing_horizontal")
                if key in load
            }
        )
    data["loads"] = rng.choice([data["loads"][2::2], data["loads"][3::2], data["loads"][2:]])
    data["soil"], depth = shared.ground(rng)
    piles = shared.cast_in_place(rng) | {"diameter": 1.2, "length": round(depth + rng.uniform(1.4, 3), 1)}
    piles["segments"] = [piles["segments"][0] | {"bars": [{"count": 24, "size": "D35", "cover": 0.15}]}]
    piles["segments"][0].pop("bottom", None)
    counts = (int((size - 2.2) / 3) + 1 for size in (geometry["footing"]["length"], width))
    data["piles"] = piles | {"layout": {"piles": shared.places(rng, *counts, 3.0)}}
    data["earthquake"] = {
        "seismic_coefficient": rng.choice([0.14, 0.2]),
        "ground_coefficient": rng.choice([0.12, 0.16]),
    }
    data["front_soil"] = {"level": 3.0, "unit_weight": 20, "saturated_unit_weight": 21}
    data["road"].pop("with_fill")
    data["member_rules"] = {"wall_mesh": 12, "wall_method": rng.choice(["strips", "plate"])}
    data["joint"] = {key: data["joint"][key] for key in ("grade", "bars", "edge_distance", "embedment")}
    del data["pile_rules"]
    size = rng.choice(["D25", "D29", "D32"])
    for name, member in data["bars"].items():
        member.setdefault("stirrups", {"size": "D16", "legs": 4}).update(spacing=0.25)
        if "wall" in name or name == "partition":
            member["vertical_span"] = dict(member["edge"])
    data["bars"]["toe"]["bottom"] = {"size": "D32", "cover": 0.15}
    for bars in _faces(data):
        bars.update(spacing=0.125, size=max(size, bars["size"]))
    return data


def _mirror(data, rng):
    """Across the bridge. Along it, the backfill has a side."""
    shared.mirror(data["piles"], "y")
    data["geometry"]["cells"].reverse()


def _renumber(data, rng):
    rng.shuffle(data["piles"]["layout"]["piles"])
    data["loads"].reverse()


def _more_shaking(data, rng):
    data["earthquake"] = {key: 1.25 * value for key, value in data["earthquake"].items()}


def _fewer_bars(data, rng):
    rng.choice([*_faces(data)])["spacing"] = 0.25


def _without_loads(is_dropped):
    def change(data, rng):
        data["loads"] = [load for load in data["loads"] if not is_dropped(load)] or data["loads"]

    return change


def _one_key_less(data, rng):
    key = rng.choice(["surcharge", "bearing_horizontal", "situation"])
    for load in data["loads"]:
        load.pop(key, None)


def _no_stirrups(data, rng):
    del rng.choice([*data["bars"].values()])["stirrups"]


SAME = {"mirror": _mirror, "renumber": _renumber}
REMESHED = {"walls": scale(("member_rules", "wall_mesh"), 2, 2 / 3), "layers": shared.split_a_layer}
WORSE = {
    "shaking": _more_shaking,
    "wheel": scale(("road", "wheel"), 1.4),
    "bars": _fewer_bars,
    "steel": shared.less_steel,
    "embedment": shared.shorter,
}
OMITTED = {
    "earthquake": _without_loads(lambda load: "situation" in load),
    "normal": _without_loads(lambda load: "situation" not in load),
    "water": _without_loads(lambda load: "rear_water" in load),
    "key": _one_key_less,
    "stirrups": _no_stirrups,
    "joint": without("joint"),
    "front_soil": without("front_soil"),
    "liquefaction": without("soil", "layers", 0, "reduction"),
}
