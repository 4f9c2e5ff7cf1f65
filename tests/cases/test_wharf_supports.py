"""The springs and curves that a wharf's inputs give, against hand calculations."""

from math import pi, radians, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq
from wharves import AREA, EA, EI, MP, MY, SQUASH, segment, wharf

from taishin.builders.wharf import lay_out
from taishin.builders.wharf.loading import nodal_shares
from taishin.codes.port.pipe_laws import PipeLaw
from taishin.core.trace import tracing
from taishin.inputs.wharf import PileLoad
from taishin.materials.pipe_laws import plastic_parts

approx = pytest.approx


def sand(thickness, n=5, **more):
    layer = {"soil": "sand", "thickness": thickness, "n_value": n, "effective_unit_weight": 10}
    return layer | {"friction_angle": "30 deg"} | more


def clay(thickness, n=4, cohesion=40):
    return {
        "soil": "clay",
        "thickness": thickness,
        "n_value": n,
        "effective_unit_weight": 6,
        "cohesion": cohesion,
    }


def placed(layers=None, axial=None, changes=None, **soil):
    """Pile 1 of the published example, or the like of it."""
    site = {"method": "port", "layers": layers or [sand(10), sand(10, 10), sand(1.6, 50)]} | soil
    case = wharf(
        (0,), free=12.4, embedded=21.6, soils={"site": site}, kind={"axial": axial or {}}, **changes or {}
    )
    return lay_out(case).piles[0]


@pytest.mark.parametrize(("wall", "passive"), [(None, 3.0), ("-5 deg", 3.505), ("-15 deg", 4.977)])
def test_port_springs_in_sand_under_surcharge(wall, passive):
    beds = placed(wall_friction=wall, surcharge=20).beds
    assert [bed.stiffness for bed in beds.values()] == [7500, 15000, 75000]
    assert beds[2].limits == approx((3 * passive * 120, 3 * passive * 220), rel=1e-3)


@pytest.mark.parametrize(("n", "factor"), [(2, 1.0), (3, 1.5)])
def test_port_springs_in_clay(n, factor):
    assert placed([clay(30, n)], wall_friction="-15 deg").beds[1].limits == approx(
        (factor * 80, factor * 260)
    )


def test_multipliers_and_liquefaction_scale_the_springs():
    bed = placed([sand(30, reduction=0.5, passive_factor=2)], stiffness_factor=3, strength_factor=0.8).beds[1]
    assert (bed.stiffness, bed.limits[1]) == approx((7500 * 1.5, 2 * 3 * 300 * 0.4))


def test_highway_springs():
    reaction = brentq(lambda k: 14000 / 0.3 * (sqrt(0.8 / (k * 0.2 / EI) ** 0.25) / 0.3) ** -0.75 - k, 1, 1e6)
    assert reaction == approx(12_623, rel=1e-4)
    with tracing() as trace:
        bed = placed(method="highway").beds[1]
    assert (bed.stiffness, bed.limits[1]) == approx((2 * 1.5 * reaction, 3 * 3.505 * 100), rel=1e-3)
    assert "rule_wharf_seismic_modulus" in trace.rules
    plain = placed(method="highway", stiffness_factor=1, changes={"rules": {"seismic_modulus_factor": 1}})
    assert plain.beds[1].stiffness == approx(reaction, rel=1e-5)


@pytest.mark.parametrize("batter", [0, 25])
def test_the_nodal_springs_add_up_to_the_given_profile(batter):
    layers = [
        sand(5, subgrade_reaction=1000, limit_pressure=0, limit_pressure_bottom=100),
        sand(40, subgrade_reaction=3000, limit_pressure=400),
    ]
    piles = [{"position": 0, "ground_level": -12.4, "batter": f"{batter} deg"}]
    pile = placed(layers, method="given", top_level=-10.4, changes={"piles": piles})
    lean = np.cos(radians(batter))
    below = 34 * lean - 15.4
    stiffness, strength = pile.lateral_springs()
    assert stiffness.sum() == approx(0.8 * (3 * 1000 + below * 3000) / lean)
    assert strength.sum() == approx(0.8 * (3 * 70 + below * 400) / lean)
    assert not stiffness[pile.levels > -12.39].any()


def test_the_slope_gives_actual_and_virtual_ground():
    def levels(surface, **rules):
        slope = {"toe_position": 0, "toe_level": -10, "gradient": 1.5, "crest_level": -2, "surface": surface}
        piles = [{"position": x} for x in (-3, 6, 18)] + [{"position": 18, "batter": "-45 deg"}]
        site = {"method": "port", "layers": [sand(40)], "top_level": -2}
        case = wharf((0,), embedded=20, piles=piles, slope=slope, soils={"site": site}, rules=rules)
        return lay_out(case).piles

    assert [pile.surface_level for pile in levels("actual")] == approx([-10, -6, -2, -2])
    virtual = levels("virtual")
    assert [pile.surface_level for pile in virtual] == approx([-10, -8, -6, -6])
    assert virtual[2].beds[1].limits[0] == 0
    assert virtual[2].axial == levels("actual")[2].axial
    assert levels("virtual", virtual_surface_share=0.25)[2].surface_level == approx(-8)


def test_a_batter_pile_meets_the_face_of_the_slope():
    slope = {"toe_position": 0, "toe_level": -10, "gradient": 2}
    case = wharf((0,), embedded=20, piles=[{"position": 8, "batter": "20 deg"}], slope=slope)
    level = case.ground_level(case.piles[0])
    assert level == approx(-10 + (8 - level * tan(radians(20))) / 2)


def test_each_pile_has_its_own_soil_and_type():
    soils = {name: {"method": "port", "layers": [sand(30, n)]} for name, n in (("loose", 4), ("dense", 30))}
    piles = [
        {"position": 0, "ground_level": -6, "soil": "loose", "type": "pipe"},
        {"position": 6, "ground_level": -3, "soil": "dense", "type": "large"},
    ]
    case = wharf(soils=soils, piles=piles, pile_types={"large": {"segments": [segment(20, diameter=1.2)]}})
    totals = [pile.lateral_springs()[0].sum() for pile in lay_out(case).piles]
    assert totals == approx([6000 * 0.8 * 2, 45000 * 1.2 * 17])


def test_kv_by_load_tests_and_by_the_highway_factor():
    assert placed().axial.stiffness == approx(191_331, rel=1e-4)
    highway = 1 / (21.6 / ((0.014 * 27 + 0.72) * EA) + 12.4 / EA)
    assert placed(axial={"stiffness_method": "highway"}).axial.stiffness == approx(highway, rel=1e-5)


def test_kv_by_soil_tests_is_that_of_a_bar_on_springs():
    axial = {"stiffness_method": "soil-test", "tip_subgrade_reaction": 2e5, "shaft_slip_modulus": 8000}
    stiffness, piece = 2e5 * pi * 0.16, 21.6 / 4000
    for _ in range(4000):
        stiffness = 1 / (1 / (stiffness + 8000 * pi * 0.8 * piece) + piece / EA)
    assert placed(axial=axial).axial.stiffness == approx(1 / (1 / stiffness + 12.4 / EA), rel=1e-3)


def test_port_limits():
    uncapped = placed(changes={"rules": {"body_limit_factor": 2}}).axial
    assert uncapped[1:3] == approx((7184.3, 1155.5), rel=1e-3)  # published, with π = 3.14
    assert placed().axial.push_limit == approx(SQUASH, rel=1e-5)
    shaft = pi * 0.8 * (10 * 40 + 11.6 * 100)
    in_clay = placed([clay(10), clay(20, cohesion=150)], {"plugged_share": 0.5}).axial
    assert in_clay[1:3] == approx((8 * 150 * pi * 0.08 + shaft, shaft))


@pytest.mark.parametrize("axial", [{}, {"limit_method": "highway", "tip_resistance": 3000}])
def test_liquefaction_scales_shaft_and_toe(axial):
    intact, reduced = (placed([sand(30, reduction=share)], axial).axial for share in (1, 0.25))
    assert reduced.push_limit == approx(intact.push_limit / 4)


def test_highway_limits():
    shaft = pi * 0.8 * (10 * 10 + 10 * 20 + 1.6 * 100)
    weight = 67 * AREA * 34 + pi * 0.388**2 * 216
    axial = placed(axial={"limit_method": "highway", "tip_resistance": 6000}).axial
    assert axial[1:3] == approx((6000 * pi * 0.16 + shaft, shaft + weight), rel=1e-5)


def test_the_deck_s_curves_from_its_bars():
    bars = {
        "top": [{"size": "D29", "count": 8, "cover": 0.1}],
        "bottom": [{"size": "D25", "count": 5, "cover": 0.1}],
    }
    section = {"concrete": {"strength": 24e3}, "steel": {"yield_strength": 345e3}, **bars}
    deck = {"depth": 1.3, "model": "nonlinear", "beam": {"width": 0.8, "modulus": 2.5e7, "section": section}}
    curves = lay_out(wharf(deck=deck)).spans[0].curves

    def by_hand(pulled, pressed, curvature_at):
        def forces(axis):
            curvature = curvature_at(axis)
            depths = (np.arange(2000) + 0.5) / 2000 * axis
            shares = np.minimum(curvature * (axis - depths) / 0.002, 1)
            concrete = 0.85 * 24e3 * shares * (2 - shares) * 0.8 * axis / 2000
            steel = np.clip(2e8 * curvature * (axis - np.array([0.1, 1.2])), -345e3, 345e3) * (
                pressed,
                pulled,
            )
            return np.append(concrete, steel), np.append(depths, (0.1, 1.2))

        axis = brentq(lambda axis: forces(axis)[0].sum(), 0.01, 1.0)
        return curvature_at(axis), -np.dot(*forces(axis))

    top, bottom = 8 * 642.4e-6, 5 * 506.7e-6
    for curve, pulled, pressed in ((curves.sagging, bottom, top), (curves.hogging, top, bottom)):
        area = 1.04 + 8 * (top + bottom)
        face = (1.04 * 0.65 + 8 * (pulled * 0.1 + pressed * 1.2)) / area
        inertia = 0.8 * 1.3**3 / 3 + 8 * (pulled * 0.1**2 + pressed * 1.2**2) - area * face**2
        cracking = 230 * 24 ** (2 / 3) * inertia / face
        assert curve[0] == approx((cracking / 2.5e7 / inertia, cracking))
        assert curve[1] == approx(
            by_hand(pulled, pressed, lambda axis: 345e3 / 2e8 / (1.2 - axis)), rel=0.003
        )
        assert curve[2] == approx(by_hand(pulled, pressed, lambda axis: 0.0035 / axis), rel=0.003)


@given(st.sampled_from(["bilinear", "trilinear", "chen"]), st.floats(0, 0.6))
def test_the_plastic_parts_add_up_to_a_law_that_ends_at_mp(law, ratio):
    plastic = MP * np.cos(ratio * pi / 2)
    corners = PipeLaw(EI, ratio, MY * (1 - ratio), plastic).corners(law)
    stiffnesses, strengths = plastic_parts(corners).T
    for curvature, moment in corners:
        assert np.minimum(stiffnesses * curvature, strengths).sum() == approx(moment, rel=1e-6)
    assert (stiffnesses.sum(), strengths.sum()) == approx((EI, plastic), rel=1e-6)


@given(st.floats(0, 4), st.floats(0.01, 5), st.floats(-50, 50), st.floats(-50, 50))
def test_a_line_load_keeps_its_resultant_and_its_moment(start, length, first, last):
    load = PileLoad(pile=1, start=start, end=start + length, intensity=first, end_intensity=last)
    distances = np.array([0, 0.3, 1, 2.5, 2.6, 7, 10])
    forces = nodal_shares(distances, load)
    assert forces.sum() == approx(load.resultant, abs=1e-9)
    assert forces @ (distances - start) == approx(length**2 * (first + 2 * last) / 6, abs=1e-8)
