"""The walls as panels, by the strip rule and as plates."""

import math

import numpy as np
import pandas as pd

from taishin.builders.wall_plate import PlateForces, plate_forces, wall_model
from taishin.cases.abutment.sections import Place, Schedule, strip
from taishin.closed_form.abutment_loads import Loading
from taishin.closed_form.earth_pressure import PressureProfile
from taishin.closed_form.wall_strips import POINTS, Panel, WallForces, strip_forces, wall_inertia
from taishin.core.text import Message
from taishin.core.trace import note, topic, warn
from taishin.inputs.abutment.bars import Reinforcement, WallBars
from taishin.inputs.abutment.rules import MemberRules

NOTABLE_EXCESS = 1.02
"""The plate must exceed the strips by more than its own mesh error to be warned of."""
NOTABLE_SHARE = 0.1
"""Nor is a force warned of that is less than this share of the panel's greatest."""


def wall_panels(loading: Loading) -> dict[str, Panel]:
    """The widest panel of each wall that the load case presses on, by the wall's catalogue key."""
    box, load = loading.box, loading.load
    floor, widest = box.footing.thickness, max(box.cell_widths)
    in_front = loading.front_earth + loading.water(load.front_water)
    behind = loading.horizontal_earth + loading.water(load.rear_water)
    beside = loading.front_earth + loading.water(max(load.front_water, load.rear_water))
    walls = {
        "front_wall": (box.walls.front, widest, box.seat_level, in_front),
        "rear_wall": (box.walls.rear, widest, box.soffit_level, behind),
        "side_wall": (box.walls.side, box.cell_length, box.soffit_level, beside),
    }
    if box.cell_count > 1:
        walls["partition"] = box.cross_walls[1], box.cell_length, box.soffit_level, loading.water(0.0)
    panels = {}
    for name, (thickness, span, top, outside) in walls.items():
        shaking = loading.shaking[0]
        with topic(name):
            inertia = wall_inertia(thickness, loading.concrete_weight, shaking) if shaking else 0.0
        levels = [floor, *(level for level in outside.levels if floor < level < top), top]
        pressure = PressureProfile([y - floor for y in levels], [outside.at(y) + inertia for y in levels])
        if any(pressure.pressures):
            panels[name] = Panel(span, top - floor, thickness, pressure)
    return panels


def check_walls(schedule: Schedule, loading: Loading, bars: Reinforcement, rules: MemberRules) -> None:
    """Solve each panel both ways, and check it for the forces of the chosen one."""
    load, floor = loading.load, loading.box.footing.thickness
    if (soil := loading.front_soil) and soil.level > floor and not soil.loads_the_walls:
        warn("wall_soil_left_out", depth=soil.level - floor)
    water = {
        "front_wall": load.front_water,
        "rear_wall": load.rear_water,
        "side_wall": max(load.front_water, load.rear_water),
    }
    for name, panel in wall_panels(loading).items():
        with topic(name):
            model = wall_model(panel, rules.wall_mesh, rules.poisson_ratio)
            plate = plate_forces(model, model.solve().finished())
            strips = strip_forces(panel) if panel.suits_strips else {}
            _tabulate(schedule, name, strips, plate)
            forces, wall = plate.peaks(), getattr(bars, name)
            if rules.wall_method == "strips" and strips:
                if over := _excess(strips, plate):
                    warn("plate_exceeds_strips", wall=Message(name), forces=", ".join(over))
                forces = strips | ({"F": forces["F"]} if wall.vertical_span else {})
            elif rules.wall_method == "strips":
                warn("wall_too_low_for_strips", wall=Message(name), height=panel.height, span=panel.span)
            depth = water.get(name, 0.0) - floor
            with schedule.deriving_the_worst():
                _check_points(schedule, name, panel, forces, strips, wall, depth)


def _check_points(
    schedule: Schedule,
    name: str,
    panel: Panel,
    forces: dict[str, WallForces],
    strips: dict[str, WallForces],
    bars: WallBars,
    water_depth: float,
) -> None:
    # The lowest level at which each point's forces are checked; the others reach the base.
    half = min(panel.span, 2 * panel.height) / 2
    lowest = {"A": half, "A'": half, "B": half / 2, "B'": half / 2}
    for point, found in forces.items():
        place, wet = Place(name, POINTS[point]), water_depth > lowest.get(point, 0.0)
        if (rows := bars.at(point)) is None:
            schedule.lacks_bars(place, "steel_stress", f"{name}.vertical_span")
            continue
        with topic(label=place.label):
            if found is not strips.get(point):
                note("plate_peak_moment", "M", found.moment, "kN·m", "shell_model")
                if found.shear is not None:
                    note("plate_peak_shear", "S", found.shear, "kN", "shell_model")
            section = strip(panel.thickness, rows)
            schedule.bending(place, section, found.moment, wet=wet)
            if found.shear is not None:
                schedule.shear(place, section, found.shear, bars.stirrups, wet=wet)


def _tabulate(schedule: Schedule, name: str, strips: dict[str, WallForces], plate: PlateForces) -> None:
    peaks, missing = plate.peaks(), WallForces(math.nan)
    for point, there in plate.at_points().items():
        ways = {"strip": strips.get(point, missing), "plate": there, "plate_peak": peaks[point]}
        schedule.rows["wall_forces"].append(
            {"abutment_member": name, "member_position": POINTS[point]}
            | {f"{way}_moment": found.moment for way, found in ways.items()}
            | {
                f"{way}_shear": math.nan if found.shear is None else found.shear
                for way, found in ways.items()
            }
        )
    x, y = np.meshgrid(plate.x, plate.y)
    field = {
        "along_wall": x,
        "above_footing": y,
        "horizontal_bar_moment": plate.horizontal,
        "vertical_bar_moment": plate.vertical,
    }
    schedule.frames[f"{name}_plate"] = pd.DataFrame({key: grid.ravel() for key, grid in field.items()})


def _excess(strips: dict[str, WallForces], plate: PlateForces) -> list[str]:
    """The forces, such as "S(C)", that are notably greater in the plate. The strips have none at F."""
    ways, over = (strips, plate.at_points(), plate.peaks()), []
    for force, symbol in enumerate("MS"):
        rule, at, peak = ({point: found[force] or 0.0 for point, found in way.items()} for way in ways)
        rule["F"], least = 0.0, NOTABLE_SHARE * max(peak.values())
        # The zones of A and B overlap, so the greater of the two covers a peak between them.
        covered = rule | {"B": max(rule["A"], rule["B"]), "B'": max(rule["A'"], rule["B'"])}
        over += [
            f"{symbol}({point})"
            for point in peak
            if peak[point] > least
            and (at[point] > NOTABLE_EXCESS * rule[point] or peak[point] > NOTABLE_EXCESS * covered[point])
        ]
    return over
