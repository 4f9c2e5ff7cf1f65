"""Each option of a wharf against a closed form."""

from math import cos, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from scipy.optimize import brentq
from wharves import (
    AREA,
    DEPTH,
    EA,
    EI,
    MP,
    MY,
    SQUASH,
    STIFF,
    events,
    first_stiffness,
    force_at,
    ground,
    profile,
    segment,
    solved,
    warned,
    wharf,
)

from taishin.closed_form.lateral_pile import chang_springs

approx = pytest.approx
LINEAR = {"law": "linear"}
NUDGE = {"displacement": 0.001, "step": 0.1}
POINTS = [{"curvature": c, "moment": m} for c, m in ((0.003, 1200), (0.005, 1500), (0.01, 1600))]
ARM = DEPTH / 2


def plastic(force):
    return MP * cos(pi / 2 * force / SQUASH)


@pytest.mark.parametrize("law", ["bilinear", "trilinear", "chen", "fiber", "points"])
def test_a_fixed_head_frame_on_stiff_ground_collapses_at_the_sum_of_2mp_over_l(law):
    lengths, pipe = (8.0, 6.0, 5.0), {"law": law} | ({"curve": POINTS} if law == "points" else {})
    piles = [{"position": 30 * n, "ground_level": -free} for n, free in enumerate(lengths)]
    push = {"element_length": 0.1, "displacement": 0.25, "step": 0.02}
    part = solved(wharf((0, 30, 60), free=8, embedded=1.2, weight=700, pipe=pipe, piles=piles, push=push))
    moment = 1600 if law == "points" else plastic(700)
    # The hinges lie half an element inside each end, which adds up to 2 %.
    assert part.values["peak_force"] == approx(sum(2 * moment / free for free in lengths), rel=0.025)
    assert part.values["peak_force"] == approx(sum(2 * moment / (h - 0.1) for h in lengths), rel=0.006)
    assert len(events(part, "plastic_hinge")) == 6


@pytest.mark.parametrize("law", ["bilinear", "trilinear", "chen", "fiber"])
@pytest.mark.parametrize("own_weight", [0.0, 1e-3])
def test_the_plastic_moment_follows_the_axial_force_as_it_changes(law, own_weight):
    """A narrow portal moves 1700 kN from one pile to the other. With weight, each element has its own N."""
    spacing, lever = 2.0, 5.5

    def moments(shift):
        return plastic(2200 + shift) + plastic(2200 - shift)

    shift = brentq(lambda n: n * spacing - moments(n) * (1 + 2 * (0.25 + ARM) / lever), 0, 4000)
    pipe = {"law": law, "weight": own_weight}
    part = solved(wharf((0, spacing), weight=2200, pipe=pipe, push={"displacement": 0.3}))
    assert part.values["peak_force"] == approx(2 * moments(shift) / lever, rel=0.008)
    assert 2 * moments(shift) / lever < 0.94 * 4 * plastic(2200) / lever
    assert profile(part, -1, 2).axial_force.iloc[0] == approx(2200 + shift, rel=0.01)


def printed_law(law, curvature, ratio):
    """Equations 28-51, written out again; the last branch of Chen's curve is the continuous one."""
    my, mp = MY * (1 - ratio), MP * cos(ratio * pi / 2)
    first, ms = my / EI, MY * (1 + 0.21 * ratio - 1.05 * ratio**2)
    second = MY / EI / (1 - 1.395 * ratio + 1.206 * ratio**2)
    if law == "bilinear" or curvature <= first:
        return min(EI * curvature, mp)
    if law == "trilinear":
        return min(((ms - my) * curvature + second * my - first * ms) / (second - first), mp)
    if curvature > second:
        return mp - (mp - ms) * second**2 / curvature**2
    b = (sqrt(second) * ms - sqrt(first) * my) / (sqrt(second) - sqrt(first))
    return b - (ms - my) / (1 / sqrt(first) - 1 / sqrt(second)) / sqrt(curvature)


def ring_moment(curvature, ratio):
    """An elastic-plastic ring of 2000 strips."""
    offsets = 0.394 * np.cos((np.arange(2000) + 0.5) * pi / 2000)

    def stresses(strain):
        return np.clip(2e8 * (strain + curvature * offsets), -235e3, 235e3)

    strain = brentq(lambda strain: stresses(strain).mean() - ratio * 235e3, -1, 1)
    return AREA * (stresses(strain) * offsets).mean()


@pytest.mark.parametrize("law", ["bilinear", "trilinear", "chen", "fiber", "points"])
@pytest.mark.parametrize("ratio", [0.1, 0.45])
def test_the_base_of_a_cantilever_traces_its_law(law, ratio):
    pipe = {"law": law} | ({"curve": POINTS} if law == "points" else {})
    part = solved(wharf((0,), weight=ratio * SQUASH, pipe=pipe, push={"displacement": 0.14}))
    nodes = part.recorded["pile_profiles"]
    top, bottom = (nodes[np.isclose(nodes.distance_along, at)].iloc[1:] for at in (5.5, 6.0))
    curvatures = np.abs(top.rotation.to_numpy() - bottom.rotation.to_numpy()) / 0.5
    expected = {
        "points": lambda c: np.interp(c, [0, 0.003, 0.005, 0.01], [0, 1200, 1500, 1600]),
        "fiber": lambda c: ring_moment(c, ratio),
    }.get(law, lambda c: printed_law(law, c, ratio))
    assert curvatures[-1] > 0.012
    moments = np.array(part.values["curve"]["force"][1:]) * (5.75 + ARM)
    assert moments == approx([expected(c) for c in curvatures], rel=0.012)


@pytest.mark.parametrize(("head", "stiffness"), [("fixed", np.inf), ("hinged", 0.0), ("spring", 2e5)])
def test_heads_against_hayashi_and_chang(head, stiffness):
    kind = {"head": head} | ({"head_stiffness": stiffness} if head == "spring" else {})
    soils, push = {"site": ground(2e4)}, NUDGE | {"element_length": 0.25}
    part = solved(wharf((0, 20), embedded=20, pipe=LINEAR, kind=kind, soils=soils, push=push))
    sway, coupling, rocking = chang_springs(EI, (2e4 * 0.8 / 4 / EI) ** 0.25, 6.0)
    assert first_stiffness(part) == approx(2 * (sway - coupling**2 / (rocking + stiffness)), rel=0.004)


def test_a_short_pile_in_weak_soil_gives_broms_resistance():
    """Two fixed-head piles plough through the soil whole."""
    part = solved(wharf(free=1, embedded=3, soils={"site": ground(2e4, 50)}))
    assert part.values["peak_force"] == approx(2 * 50 * 0.8 * 3, rel=1e-3)
    assert part.values["ultimate_basis"] == "ultimate_mechanism"


def cantilever(**changes):
    """One pile, held so firmly that it is a cantilever of 6 m."""
    push = NUDGE | {"element_length": 0.05} | changes.pop("push", {})
    return solved(wharf((0,), embedded=1.1, pipe=LINEAR | changes.pop("pipe", {}), push=push, **changes))


FIXITY = (4 * EI / (1e10 * 0.8)) ** 0.25
"""1/β of the rock, by which it lengthens a cantilever."""


def test_shear_deformation_and_a_given_inertia():
    plain, sheared = cantilever(), cantilever(pipe={"shear_modulus": 7.7e7})
    nodes, force = profile(sheared, -1), sheared.values["curve"]["force"][-1]
    base = nodes[np.isclose(nodes.distance_along, 6)].iloc[0]
    bent = nodes.horizontal_displacement.iloc[0] - base.horizontal_displacement - 6 * base.rotation
    assert bent / force == approx((6**3 / 3 + ARM * 6**2 / 2) / EI + 6 / (7.7e7 * AREA / 2), rel=1e-4)
    assert first_stiffness(plain) == approx(3 * EI / (6 + ARM + FIXITY) ** 3, rel=0.003)
    stiffer = cantilever(pipe={"inertia": 2 * EI / 2e8})
    assert first_stiffness(stiffer) == approx(6 * EI / (6 + ARM + FIXITY * 2**0.25) ** 3, rel=0.003)


def test_p_delta_softens_a_cantilever_as_the_beam_column_equation_says():
    length, force = 6 + ARM + FIXITY, 6000.0
    part, k = cantilever(weight=force, push={"p_delta": True}), sqrt(force / EI)
    assert first_stiffness(part) == approx(force * k / (tan(k * length) - k * length), rel=0.004)


def test_p_delta_takes_a_mechanism_down_its_straight_line():
    push = {"p_delta": True, "displacement": 2, "step": 0.03, "element_length": 0.1}
    part = solved(wharf((0, 30), weight=2000, push=push))
    for sway in (0.2, 0.5):
        assert force_at(part, sway) == approx((4 * plastic(2000) - 4000 * sway) / 5.9, rel=0.01)
    curve = part.values["curve"]
    assert curve["displacement"][-1] < 1
    assert curve["force"][-1] == approx(max(curve["force"]) / 2, rel=0.05)


def test_a_triangular_load_on_a_pile():
    load = {"pile": 1, "start": 0, "end": 6, "intensity": 0, "end_intensity": 30}
    nodes = profile(cantilever(loads={"pile": [load]}), 0)
    base = nodes[np.isclose(nodes.distance_along, 6)].iloc[0]
    assert abs(base.bending_moment) == approx(30 * 6**2 / 6)
    bent = nodes.horizontal_displacement.iloc[0] - base.horizontal_displacement - 6 * base.rotation
    assert bent == approx(30 * 6**4 / (30 * EI), rel=1e-3)


def test_weight_and_vertical_loads_build_up_down_a_pile():
    load = {"pile": 1, "start": 1.02, "end": 3.33, "intensity": 10, "direction": "vertical"}
    nodes = profile(cantilever(pipe={"weight": 2.0}, loads={"pile": [load]}), 0)
    assert np.interp(5, nodes.distance_along + 0.025, nodes.axial_force) == approx(100 + 2 * 5 + 23.1)


@pytest.mark.parametrize(("direction", "sign"), [("landward", 1), ("seaward", -1)])
def test_loads_that_grow_with_the_push(direction, sign):
    nodal = [{"pile": 1, "vertical": 100}, {"pile": 1, "horizontal": 20, "moment": 50, "with_push": True}]
    on_pile = [{"pile": 1, "start": 0, "end": 6, "intensity": 5, "with_push": True}]
    part = cantilever(loads={"nodal": nodal, "pile": on_pile}, push={"direction": direction})
    assert part.values["weight"] == 150
    nodes, coefficient = profile(part, -1), part.values["curve"]["force"][-1] / 150
    moment = np.interp(6, nodes.distance_along, nodes.bending_moment)
    assert moment == approx(sign * coefficient * (120 * (6 + ARM) + 50 + 30 * 3))


def test_permanent_nodal_loads_shift_the_capacity_of_each_direction():
    nodal = [{"pile": 1, "vertical": 100, "horizontal": -50, "moment": -100}]
    case = wharf((0,), loads={"nodal": nodal}, push={"direction": "both", "displacement": 0.2})
    spent = 50 + 100 / (5.75 + ARM)
    for direction, sign in (("seaward", -1), ("landward", 1)):
        values = solved(case, direction).values
        assert values["peak_force"] == approx(plastic(100) / (5.75 + ARM) + sign * spent, rel=0.003)
        assert sign * values["permanent_sway"] < 0


def test_the_push_is_shared_as_the_weights_are():
    loads = {"nodal": [{"pile": 1, "vertical": 100}, {"pile": 2, "vertical": 300}]}
    for distribution, share in (("equal", 0), ("weight", -0.25)):
        part = solved(wharf(loads=loads, push=NUDGE | {"distribution": distribution}))
        compression = part.tables["deck_forces"].axial_force.iloc[-1]
        assert compression / part.values["curve"]["force"][-1] == approx(share, abs=1e-3)


def test_a_ground_that_tilts_carries_a_free_pile_with_it():
    shift = {"profile": [{"level": -6, "displacement": -0.1}, {"level": -16, "displacement": 0}]}
    soils = {"site": ground(2e4)}
    part = solved(wharf((0,), embedded=10, soils=soils, loads={"ground": [shift]}, push=NUDGE))
    assert part.values["permanent_sway"] == approx(-0.01 * (16 + ARM))
    assert profile(part, 0).bending_moment.abs().max() < 1e-3
    assert np.diff(part.values["curve"]["displacement"]).sum() == approx(0.001)


def test_ground_that_moves_under_one_pile_loads_both():
    shift = {"pile": 2, "profile": [{"level": 0, "displacement": 0.02}]}
    soils, push = {"site": ground(2e4)}, NUDGE | {"element_length": 0.25}
    part = solved(wharf((0, 20), embedded=20, soils=soils, loads={"ground": [shift]}, push=push))
    sway = chang_springs(EI, (2e4 * 0.8 / 4 / EI) ** 0.25, 6.0)[0]
    shears = [profile(part, 0, pile).shear_force.iloc[0] for pile in (1, 2)]
    assert shears == approx([0.01 * sway, -0.01 * sway], rel=0.004)


@pytest.mark.parametrize("law", ["bilinear", "fiber"])
@pytest.mark.parametrize("stiffness", [0.3 * EA / 8, 3 * EA / 8])
def test_a_head_settles_by_its_force_over_kv(law, stiffness):
    kind = {"axial": STIFF | {"stiffness": stiffness}}
    part = solved(wharf((0,), weight=900, pipe={"law": law}, kind=kind, push=NUDGE))
    assert part.tables["curve"].settlement[0] == approx(900 / stiffness, rel=1e-3)
    assert profile(part, 0).axial_displacement.to_numpy() == approx(900 / stiffness, rel=5e-3)


@pytest.mark.parametrize("law", ["bilinear", "fiber"])
@pytest.mark.parametrize(("limit", "pile", "shift"), [("pull_limit", 1, 300), ("push_limit", 2, 400)])
def test_an_axial_limit_caps_the_couple(law, limit, pile, shift):
    """The heads can take no more moment than the couple of the two axial forces."""
    axial = STIFF | {"stiffness": 1e6, limit: 200 if limit == "pull_limit" else 500}
    part = solved(wharf((0, 3), pipe={"law": law}, kind={"axial": axial}, push={"displacement": 0.3}))
    assert events(part, f"{limit}_reached").pile.tolist() == [pile]
    assert f"wharf_{limit}_reached" in warned(part)
    collapse = (3 * shift + plastic(100 + shift) + plastic(100 - shift)) / (5.75 + ARM)
    assert part.values["peak_force"] == approx(collapse, rel=0.008)


def test_coupled_batter_piles_act_as_a_truss_and_two_springs():
    angle = radians(20)
    piles = [{"position": 0, "ground_level": -6, "batter": f"{a} deg"} for a in (-20, 20)]
    axial = {"stiffness": 2e5, "push_limit": 1e4, "pull_limit": 600}
    soils, push = {"site": ground(2e4)}, {"element_length": 0.25, "displacement": 0.03}
    kind = {"head": "spring", "head_stiffness": 1e3, "axial": axial}
    piles.append({"position": 30, "ground_level": -6})
    part = solved(wharf((0, 0, 30), embedded=20, kind=kind, piles=piles, soils=soils, push=push))

    def across(free):
        sway, coupling, rocking = chang_springs(EI, (2e4 * 0.8 / 4 / EI) ** 0.25, free)
        return sway - coupling**2 / (rocking + 1e3)

    raked = across(6 / cos(angle))
    stiffness = 2 * (2e5 * sin(angle) ** 2 + raked * cos(angle) ** 2) + across(6)
    assert first_stiffness(part) == approx(stiffness, rel=0.004)
    pulled = events(part, "pull_limit_reached").iloc[0]
    dead = 200 * 2e5 * cos(angle) / (2 * (2e5 * cos(angle) ** 2 + raked * sin(angle) ** 2))
    assert pulled.pile == 1
    assert pulled.force == approx(stiffness * (600 + dead) / (2e5 * sin(angle)), rel=0.01)


def test_corrosion_moves_the_hinge_and_lowers_the_collapse_load():
    zones = [{"top": -0.5, "bottom": -2, "loss": "4 mm"}, {"where": "buried", "loss": "1 mm"}]
    part = solved(wharf((0, 60), corrosion=zones, push={"displacement": 0.2}))
    thin = 235e3 * 4 / 3 * (0.396**3 - 0.388**3)
    assert part.tables["pile_sections"].wall_thickness[:4].tolist() == approx([0.012, 0.008, 0.012, 0.011])
    assert part.values["peak_force"] == approx(2 * (thin + MP) / (5.75 - 0.75), rel=0.005)
    assert events(part, "plastic_hinge").iloc[0].place_on_member == "above_ground"
    assert part.values["allowable_ductility"] == approx(1.25 + 62.5 * 8 / 792)


def test_segments_have_their_own_sections():
    segments = [segment(3, thickness=0.02, yield_strength=315e3), segment(5)]
    part = solved(wharf((0, 60), kind={"segments": segments}, push={"displacement": 0.2}))
    thick = 315e3 * 4 / 3 * (0.4**3 - 0.38**3)
    assert part.values["peak_force"] == approx(2 * (thick + MP) / 5.5, rel=0.005)


def beam(first, second, last):
    return [{"curvature": c, "moment": m} for c, m in ((first / 2e6, first), (0.002, second), (0.2, last))]


def deck(model="nonlinear", **curves):
    section = {"width": 1, "modulus": 2.5e7, "area": 100, "inertia": 0.08} | curves
    return {"model": model, "rigid_length": 0.5, "nonlinear_length": 1.0, "divisions": 4, "beam": section}


@pytest.mark.parametrize("model", ["linear", "nonlinear"])
def test_a_span_load_gives_a_simple_beam_its_moment(model):
    loads = {"nodal": [], "span": [{"intensity": 80}]}
    given = deck(model, curve=beam(300, 600, 700))
    part = solved(wharf(deck=given, kind={"head": "hinged"}, loads=loads, push=NUDGE))
    assert part.values["weight"] == 480
    ends = part.tables["deck_forces"].query("step == 0")
    assert ends.shear_force.tolist() == approx([240, -240])
    cracked = events(part, "deck_cracking")
    assert cracked.place_on_member.tolist() == ["span_middle"]  # 360 kN·m there, 257 in the zones
    assert cracked.force.tolist() == [0]


@pytest.mark.parametrize(
    ("model", "rigidity"), [("linear", 2e6), ("yield-stiffness", 3e5), ("nonlinear", 2e6)]
)
def test_the_stiffness_of_a_portal_with_rigid_zones(model, rigidity):
    soils, push = {"site": ground(2e4)}, NUDGE | {"element_length": 0.25}
    part = solved(wharf(embedded=20, deck=deck(model, curve=beam(300, 600, 700)), soils=soils, push=push))
    sway, coupling, rocking = chang_springs(EI, (2e4 * 0.8 / 4 / EI) ** 0.25, 6.0)
    coupling, rocking = coupling + sway * ARM, rocking + 2 * coupling * ARM + sway * ARM**2
    joint = 6 * rigidity / 5 * (6 / 5) ** 2
    assert first_stiffness(part) == approx(2 * (sway - coupling**2 / (rocking + joint)), rel=0.004)


def test_a_weak_deck_hinges_before_the_heads_with_its_own_moment_for_each_sign():
    curves = {"curve": beam(200, 400, 400.1), "hogging_curve": beam(300, 800, 800.1)}
    part = solved(wharf(deck=deck(**curves), push={"displacement": 0.3}, rules={"deck_hinge_length": 0.25}))
    shear = (400 + 800) / (6 - 2 * 0.625)
    collapse = (6 * shear + plastic(100 + shear) + plastic(100 - shear)) / (5.75 + ARM)
    assert force_at(part, 0.3) == approx(collapse, rel=0.005)
    yields = events(part, "deck_yield")
    assert yields.place_on_member.tolist() == ["seaward_end", "landward_end"]
    assert set(events(part, "plastic_hinge").place_on_member) == {"below_ground"}
    ends = part.tables["deck_forces"].bending_moment.iloc[-2:]
    assert ends.tolist() == approx([400 + 0.625 * shear, -800 - 0.625 * shear], rel=0.002)


def test_events_are_found_between_steps():
    part = solved(wharf((0,), weight=700, push={"step": 0.1, "displacement": 0.3}))
    assert events(part, "edge_yield").force.iloc[0] == approx(MY * (1 - 700 / SQUASH) / (6 + ARM), rel=1e-3)
    hinge = events(part, "plastic_hinge").iloc[0]
    assert hinge.displacement == approx(plastic(700) / (5.75 + ARM) / first_stiffness(part), rel=0.002)


@pytest.mark.parametrize("element", [0.5, 0.2])
def test_the_buckling_strain_is_a_hinge_s_rotation_over_one_diameter(element):
    kind = {"segments": [segment(8)]}
    part = solved(wharf((0, 60), weight=700, kind=kind, push={"element_length": element, "step": 0.002}))
    lever = 6 - element
    hinge = events(part, "plastic_hinge").displacement.iloc[0]
    elastic = plastic(700) / EI * (3 - 0.4) / (lever / 2)
    rotation = 0.8 * ((0.0066 - 700 / EA) / 0.4 - elastic)
    buckles = events(part, "local_buckling").query("place_on_member == 'at_head'").displacement.iloc[0]
    assert buckles == approx(hinge + rotation * lever, rel=0.02)


def test_the_strain_of_fibers_includes_the_shift_of_the_neutral_axis():
    """A ring that is plastic under α has its neutral axis at r·sin(απ/2)."""
    rules = {"buckling_length": 0}
    part = solved(
        wharf((0,), weight=0.4 * SQUASH, pipe={"law": "fiber"}, rules=rules, push={"displacement": 0.3})
    )
    top, bottom = profile(part, -1).query("5.4 < distance_along < 6.1").itertuples()
    curvature = abs(top.rotation - bottom.rotation) / 0.5
    assert top.compressive_strain == approx(curvature * (0.4 + 0.394 * sin(0.2 * pi)), rel=0.02)
