"""Two- and three-span bridges from their drawings, on rubber or isolators, with piers on piles."""

from bridges import EXAMPLE, RUBBER

from designs import bridge
from designs import piles as shared
from designs.changes import scale, without
from taishin.cases.files import read_case_data

QUICK_SEEDS = range(1)


def draw(rng):
    data = read_case_data(EXAMPLE)
    count = rng.randint(2, 3)
    data["deck"] |= {"spans": [rng.randint(24, 40) for _ in range(count)], "weight": rng.uniform(80, 130)}
    data["supports"] = [*data["supports"][:count], data["supports"][-1]]
    for pier in data["supports"][1:-1]:
        pier["height"] = round(rng.uniform(8, 12), 1)
    column = data["sections"]["column"]
    column |= {"length": rng.choice([2.2, 2.5]), "width": rng.choice([4.0, 4.5, 5.0])}
    for bars in column["bars"]:
        bars["size"] = rng.choice(shared.BAR_SIZES[2:])
    if rng.random() < 0.3:
        data["bearings"] = {name: RUBBER | {"across": "fixed", "strength": 2500} for name in data["bearings"]}
    group = data["foundations"]["piled"]["pile_group"]
    group["piles"]["segments"] = group["piles"]["segments"][: rng.randint(1, 2)]
    del group["piles"]["segments"][-1]["bottom"]
    group["piles"]["segments"] = [
        segment | {"bars": [{"count": rng.choice([24, 30]), "size": "D35", "cover": 0.16}]}
        for segment in group["piles"]["segments"]
    ]
    group["piles"] |= {"length": 20.0, "diameter": 1.2, "layout": {"piles": shared.places(rng, 3, 3, 3.0)}}
    group["soil"]["layers"][-1]["thickness"] = 8.0
    data["foundations"]["piled"]["buoyancy"] = False
    direction = rng.choice(["longitudinal", "transverse"])
    data["modelling"] |= {"directions": [direction], "element_length": 1.0, "deck_elements": 4}
    data["motions"]["generate"] = ["II"]
    data["analysis"] = {"step": 0.0025, "free_vibration": 8, "scheme": "condensed"}
    return data


def _group(change):
    return lambda data, rng: change(data["foundations"]["piled"]["pile_group"], rng)


def _mirror(data, rng):
    """The bridge from its other end."""
    data["deck"]["spans"].reverse()
    data["supports"].reverse()
    shared.mirror(data["foundations"]["piled"]["pile_group"]["piles"], "x")


def _fewer_hoops(data, rng):
    data["sections"]["column"]["hoops"]["size"] = "D16"


def _no_piles(data, rng):
    springs = data["foundations"]["spread"]["longitudinal"]
    data["foundations"]["piled"] = {"model": "springs", "longitudinal": springs, "transverse": springs}


SAME = {"mirror": _mirror, "across": _group(lambda group, rng: shared.mirror(group["piles"], "y"))}
REMESHED = {
    "column": scale(("modelling", "element_length"), 0.5, 2),
    "deck": scale(("modelling", "deck_elements"), 0.5, 2),
    "step": scale(("analysis", "step"), 0.5, 2),
}
# A weaker column passes less down to its piles, so its main bars are left alone.
WORSE = {"hoops": _fewer_hoops, "pile_steel": _group(shared.less_steel), "embedment": _group(shared.shorter)}
# Weaker piles yield sooner, which caps their shear. Shorter ones rock more, which spares the column.
RELIEVED = {"pile_steel": ["shear"], "embedment": ["member_ductility"]}
OMITTED = {
    "waves": bridge.one_wave,
    "piles": _no_piles,
    "strength": without("bearings", "middle", "strength"),
}
