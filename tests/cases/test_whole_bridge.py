"""A bridge from its design inputs: against the table model, its own other models, and oscillators."""

import numpy as np
import pytest
from bridges import ACROSS, ALONG, CONCRETE, EXAMPLE, RUBBER, bridge, section, shaken, solved
from support import solved_example

import taishin
from taishin.builders.frame import build_frame
from taishin.cases import BridgeCase
from taishin.cases.files import EXAMPLES, case_from, read_case_data
from taishin.core.trace import tracing
from taishin.engine.modal import natural_modes
from taishin.materials.rc_pier import PierSection

LINEAR = {"bearings.end": RUBBER, "bearings.middle": RUBBER | {"across": "fixed"}}
RING = "D32", 0.15, {"spacing": 0.125}


def periods(model, count=1):
    model.stages.clear()
    return natural_modes(model, count).periods


def test_the_three_span_example_from_its_geometry_and_skeletons():
    table = taishin.load(EXAMPLES / "three-span-bridge" / "case.toml").frame
    places, curve = table.places, {"cracking", "yield", "ultimate"}

    def skeletons(name, base):
        rows = [(0, hinge) for hinge in table.hinges if hinge.support == name]
        rows += [(places[b.end][1] - base, b) for b in table.nonlinear_beams if b.support == name]
        return [
            {"height": height} | {k: v for k, v in row if k.split("_")[0] in curve and v}
            for height, row in rows
        ]

    def support(name, height, footing, **more):
        block = {"height": 2.4, "length": 8, "width": 11.5, "weight": footing}
        return {"name": name, "height": height, "footing": block, "foundation": "ground"} | more

    def rubber(stiffness, thickness):
        return RUBBER | {"length": stiffness * thickness / (4 * 0.7 * 1200), "rubber_thickness": thickness}

    cap = {"height": 2, "length": 2.1, "width": 10.5}
    pier = {"section": "column", "bearings": "middle", "cap": cap}
    wall = {"kind": "abutment", "section": "wall", "bearings": "end"}
    springs = {"horizontal": 4.859e5, "vertical": 1.4025e6, "rotational": 6.6819e7}
    drawn = bridge(
        {
            "modelling.directions": ["longitudinal"],
            "deck": {
                "spans": [48] * 3,
                "weight": [126.5, 223.9, 126.5],
                "modulus": 2e8,
                "centroid_height": 1.9,
            },
            "deck.area": [0.58, 0.643, 0.58],
            "deck.inertia": [0.4911, 0.5816, 0.4911],
            "sections": {
                name: {"shape": "rectangle", "length": length, "width": width, "concrete": CONCRETE}
                for name, length, width in (("column", 2.1, 8), ("wall", 2.4, 11))
            },
            "bearings": {"end": rubber(6880, 0.165), "middle": rubber(19600, 0.14)},
            "foundations": {"ground": {"model": "springs", "longitudinal": springs}},
            "supports": [
                support("A1", 6.7, 5071.5, **wall),
                support("P1", 14.4, 5409.6, **pier, skeletons=skeletons("P1", -16.3)),
                support("P2", 14.9, 5409.6, **pier, skeletons=skeletons("P2", -16.8)),
                support("A2", 7.2, 5409.6, **wall),
            ],
        }
    )
    frame = drawn.frame()
    assert [hinge.length for hinge in frame.hinges] == pytest.approx([1.05, 1.05])
    ours, theirs = (periods(build_frame(f, "II"))[0] for f in (frame, table))
    assert ours == pytest.approx(theirs, rel=0.01)


def test_its_frame_runs_as_a_table_case_with_the_same_result():
    case = bridge(LINEAR)
    common = {key: getattr(case, key) for key in ("code", "motions", "analysis")}
    tables = BridgeCase(frame=case.frame().model_dump(exclude_none=True), **common)
    ours, theirs = shaken(case, ALONG, 4).values, shaken(tables, "synthetic-II-1", 4).values
    for key in ("hinge_rotation", "bearing_displacement", "pier_shear"):
        assert ours[key] == pytest.approx(theirs[key], rel=1e-4)


def test_weights_and_axial_forces_add_up():
    case = bridge()
    pier = 850 + 24.5 * 2.2 * 4.5 * 7.1
    supports = 2 * pier + 24.5 * (2.2 * 4.5 * 0.9 + 2 * (1.8 * 10.5 * 5 + 1.5 * 6 * 10.5 + 2.2 * 8.5 * 9))
    assert sum(node.weight for node in case.frame().nodes) == pytest.approx(96 * 115 + supports)
    hogging = 115 * (30**3 + 36**3) / (4 * (2 * 30 + 3 * 36))
    reaction = 115 * 33 + hogging / 30
    base = solved(case, "P1-pushover-longitudinal-II").tables["pier_skeletons"].iloc[-1]
    assert base["axial_force"] == pytest.approx(reaction + pier)
    model = bridge({"modelling.piers": "fiber"}).build(ALONG)
    model.stages.pop()
    model.record("axial", "eleForce", {"hinge": model.parts["members"]["P1 hinge"]}, ["y"], 5)
    assert model.solve().finished()["axial"]["hinge.y"].iloc[-1] == pytest.approx(reaction + pier, rel=1e-3)


def hand_springs(case, direction):
    """The pile case's own model under small loads, as given springs."""
    model, ops = (built := case.build(f"P1-piles-{direction}-II-dry")), built.build()
    ops.timeSeries("Constant", 1)
    flexibility = []
    for freedom in range(3):
        ops.pattern("Plain", 1, 1)
        ops.load(model.parts["footing"], *(10.0 * (n == freedom) for n in range(3)))
        ops.wipeAnalysis()
        ops.system("BandGeneral")
        ops.algorithm("Linear")
        ops.analysis("Static", "-noWarnings")
        assert ops.analyze(1) == 0
        flexibility.append(np.array(ops.nodeDisp(model.parts["footing"])) / 10)
        ops.remove("loadPattern", 1)
    (sway, _, coupling), (_, heave, _), (_, _, rocking) = np.linalg.inv(flexibility).tolist()
    return {"horizontal": sway, "vertical": heave, "rotational": rocking, "coupling": -coupling}


HINGED = {"foundations.piled.pile_group.piles.head": "hinged"}
LOPSIDED = {"foundations.piled.pile_group.piles.layout.transverse": {"positions": [-3.6, -0.6, 3.3]}}


@pytest.mark.parametrize(
    ("name", "changes"), [(ALONG, {}), (ACROSS, {}), (ACROSS, HINGED), (ACROSS, LOPSIDED)]
)
def test_the_three_foundation_models_agree_while_elastic(name, changes):
    common = (
        LINEAR
        | changes
        | {"motion_scale": 0.02, "analysis.step": 0.01, "transverse_damping.stiffness": "initial"}
    )
    given = {
        f"foundations.piled.{d}": hand_springs(bridge(common), d) for d in ("longitudinal", "transverse")
    }
    found = []
    for model in ("sway-rocking", "piles") if changes is LOPSIDED else ("sway-rocking", "piles", "springs"):
        case = bridge(common | given | {"foundations.piled.model": model})
        values = shaken(case, name, 2.5).values
        peaks = [values[key]["P1"] for key in ("top_displacement", "deck_displacement", "hinge_moment")]
        found.append([*periods(case.build(name), 3), *peaks])
    for other in found[1:]:
        assert other == pytest.approx(found[0], rel=0.01)


def test_the_ground_round_the_piles_yields_and_does_not_spring_back():
    model = bridge({"foundations.piled.model": "piles", "hysteresis.rule": "hysteretic"}).build(ACROSS)
    assert "ElasticMultiLinear" not in {command[1] for command in model.commands}
    model.stages.clear()
    model.recorders.clear()
    footing = model.parts["nodes"]["P1 footing"]
    model.record("footing", "nodeDisp", {"footing": footing}, ["x"], 1)
    model.record("soil", "eleForce", {"top": model.parts["members"]["P1 pile 3-1 ground"]}, ["x"], 4)
    path = [*np.linspace(0.1, 1, 10), *np.linspace(0.9, 0, 10)]
    model.stage(taishin.engine.Push("cycle", [*path[:-1], 1e-6])).load(footing, 14000, 0, 0)
    response = model.solve().finished()
    moved, force = response["footing"]["footing.x"], response["soil"]["top.x"]
    depth = 2.3 / 3
    assert force.max() == pytest.approx(3 * 1.2 * depth * 1.5 * (163.2 + 7 * depth), rel=1e-3)
    assert moved.iloc[-1] > 0.05 * moved.max()
    assert force.iloc[-1] < 0


@pytest.mark.parametrize("direction", ["longitudinal", "transverse"])
@pytest.mark.parametrize(
    "column",
    [
        read_case_data(EXAMPLE)["sections"]["column"],
        section("oval", RING, length=2.0, width=4.5),
        section(
            "rectangle", RING, ("D25", 0.45, {"spacing": 0.25}), length=3.0, width=4.0, wall_thickness=0.6
        ),
    ],
    ids=["rectangle", "oval", "box"],
)
def test_fiber_and_takeda_piers_agree_in_yield_and_ultimate_force(column, direction):
    case = bridge({"sections.column": column, "motions.generate": ["I", "II"]})
    for motion_type in ("I", "II"):
        values = solved(case, f"P2-pushover-{direction}-{motion_type}").values
        for event in ("first_yield", "last"):
            assert values[f"fiber_{event}_force"] == pytest.approx(values[f"takeda_{event}_force"], rel=0.05)
        by_hand = values["hand_first_yield_displacement"]
        assert values["takeda_first_yield_displacement"] == pytest.approx(by_hand, rel=0.02)


def test_a_circles_fibers_are_stronger_at_the_type_i_ultimate_point_by_their_cover_alone(monkeypatch):
    """The code's rule drops the whole cover. The fibers keep what has not spalled: much, in a circle."""
    case = bridge({"sections.column": section("circle", RING, diameter=2.8), "motions.generate": ["I", "II"]})

    def ratio(motion_type, event="last"):
        values = solved(case, f"P2-pushover-longitudinal-{motion_type}").values
        return values[f"fiber_{event}_force"] / values[f"takeda_{event}_force"]

    assert [ratio("I", "first_yield"), ratio("II")] == pytest.approx([1, 1], abs=0.05)
    assert ratio("I") == pytest.approx(1.065, abs=0.005)
    strips = PierSection.strips
    monkeypatch.setattr(PierSection, "strips", lambda *given: (strips(*given)[0], ((), ())))
    assert ratio("I") == pytest.approx(1, abs=0.015)


def test_fiber_and_takeda_piers_move_alike_under_a_wave():
    fiber, takeda = (
        shaken(bridge({"modelling.piers": piers, "analysis.step": 0.01}), ACROSS, 7).values
        for piers in ("fiber", "takeda")
    )
    for key in ("deck_displacement", "pier_shear"):
        assert fiber[key]["P1"] == pytest.approx(takeda[key]["P1"], rel=0.15)
    assert bridge({"modelling.piers": "fiber"}).damping.stiffness == "committed-tangent"


def oscillator(ground, step, mass, first, second, strength):
    """The displacements of an undamped bilinear oscillator, by central differences at a tenth of the step."""
    fine = np.interp(np.arange(10 * len(ground) - 9) / 10, np.arange(len(ground)), ground)
    moved, speed, friction, history = 0.0, 0.0, 0.0, []
    for acceleration in fine:
        history.append(moved)
        speed -= (acceleration + (second * moved + friction) / mass) * step / 10
        moved += speed * step / 10
        friction = min(max(friction + (first - second) * speed * step / 10, -strength), strength)
    return np.array(history[::10])


ISOLATOR = read_case_data(EXAMPLE)["bearings"]["end"]
SLIDING = {"kind": "sliding", "friction": 0.1, "slip": "2 mm"}


@pytest.mark.parametrize(
    ("far", "law"),
    [
        (ISOLATOR, (8 * 11000, 8 * 1700, 8 * 130 * (1 - 1700 / 11000))),
        (SLIDING, (14700 + 172.5 / 0.002, 14700, 172.5)),
    ],
    ids=["isolator", "sliding"],
)
def test_bearings_match_an_independent_oscillator(far, law):
    """One stiff span on two stub abutments is one mass on its bearings."""
    stub = read_case_data(EXAMPLE)["supports"][0] | {"height": 1.0}
    case = bridge(
        {
            "deck": {
                "spans": [30],
                "weight": 115,
                "modulus": 1e9,
                "area": 50,
                "inertia": 500,
                "centroid_height": 0.2,
            },
            "supports": [stub, stub | {"name": "A2", "bearings": "far"}],
            "bearings": {"end": ISOLATOR if far is ISOLATOR else RUBBER, "far": far},
            "foundations": {"spread": {"model": "fixed"}},
            "damping": {"mass_factor": 0, "stiffness_factor": 0},
            "analysis.step": 0.002,
        }
    )
    history = shaken(case, ALONG, 10).tables["history"].query("support == 'A2'")["bearing_displacement"]
    wave = case.wave("synthetic-II-1").motion()
    expected = oscillator(wave.acceleration[:1000], wave.dt, 30 * 115 / 9.8, *law)[1:]
    assert np.abs(expected).max() > 0.1
    assert np.abs(history - expected).max() < 0.005 * np.abs(expected).max()


def test_a_fixed_bearing_carries_the_decks_inertia():
    part = shaken(
        bridge({"motion_scale": 0.3, "transverse_damping": {"mass_factor": 0, "stiffness_factor": 0}}),
        ACROSS,
        4,
    )
    moved = part.tables["history"]["deck_displacement"].to_numpy()
    ground = bridge().wave("synthetic-II-1").motion().acceleration[2 : len(moved)] * 0.3
    inertia = bridge().frame("P1").nodes[0].weight / 9.8 * (np.diff(moved, 2) / 0.01**2 + ground)
    assert part.values["bearing_force"]["P1"] == pytest.approx(np.abs(inertia).max(), rel=0.02)


def test_shear_capacity_by_hand():
    faces = "D32", 0.15, {"count": 60, "faces": "front-and-back"}
    case = bridge(
        {
            "sections.column": section("rectangle", faces, length=2.0, width=4.0),
            "motions.generate": ["I", "II"],
        }
    )
    ratio = 30 * 794.2e-6 / (4 * 1.85)
    concrete = (1 - 0.15 * 0.85) * (1 + 100 * (ratio - 0.003)) * 350 * 4 * 1.85
    hoops = 4 * 387.1e-6 * 345e3 * 1.85 / (1.15 * 0.15)
    for motion_type, cyclic in (("I", 0.6), ("II", 0.8)):
        assert case.frame().supports[1].shear_capacity(motion_type) == pytest.approx(
            cyclic * concrete + hoops
        )


def test_the_piles_get_the_piers_strength_and_are_those_of_the_pile_example():
    case = bridge()
    pier, piles = (
        solved(case, "P1-pushover-longitudinal-II").values,
        solved(case, "P1-piles-longitudinal-II-dry").values,
    )
    weight, deck = 850 + 24.5 * 2.2 * 4.5 * 7.1, pier["deck_share"]
    passed = 1.1 * pier["pier_ultimate_force"] / (1.05 * (deck + weight / 2))
    assert piles["passed_coefficient"] == pytest.approx(passed)
    footing = 24.5 * 2.2 * 8.5 * 9
    assert piles["horizontal_force"] == pytest.approx(
        1.05 * (min(passed, 1.75) * (deck + weight) + 0.7 * footing)
    )
    from_file = bridge({"foundations.piled.pile_group": "../pier-pile-group/case.toml"})
    assert solved(from_file, "P1-piles-longitudinal-II-dry").values == piles
    assert case_from(from_file.model_dump(mode="json", exclude_none=True), "elsewhere/case.toml") == from_file


def test_the_piles_take_the_zone_factor_of_their_own_edition():
    case = bridge({"foundations.piled.zone": "A1", "motions.generate": ["I"]})
    level2 = case._pile_case(case._job("P1-piles-transverse-I-dry")).level2
    shaking = level2.transverse.type_i
    found = level2.zone_factor, shaking.seismic_coefficient, shaking.ground_coefficient
    assert found == pytest.approx((1.2, 1.2 * 1.3, 1.2 * 0.45))


def test_a_weak_cut_off_a_brittle_pier_and_unrated_bearings_are_never_ok():
    weak = {"sections.column.bars[2].cut_off": 2.5, "sections.column.hoops": {"size": "D13", "spacing": 0.3}}
    weak |= {
        "bearings.middle": {"kind": "fixed"},
        "bearings.end": SLIDING,
        "modelling.directions": ["longitudinal"],
    }
    case = bridge(weak)
    pushed = solved(case, "P1-pushover-longitudinal-II")
    assert {c.name: c.verdict for c in pushed.check_list}["cut_off_moment"] == "NG"
    assert (pushed.values["failure_mode"], pushed.values["allowable_ductility"]) == ("shear_failure", 1)
    checks = {c.name: c for c in case.summarise({ALONG: shaken(case, ALONG, 3)}).check_list}
    assert checks["brittle_rotation"].ratio > 1
    assert checks["bearing_force"].limit is checks["sliding_displacement"].limit is None
    failed = case.summarise({ALONG: taishin.LoadCaseResult(failure="no convergence")})
    assert {check.verdict for check in failed.check_list if check.name != "tip_embedment"} == {"FAILED"}


def unsolved_summary(changes):
    case = bridge(changes)
    with tracing() as trace:
        found = case.summarise(
            dict.fromkeys(case.load_case_names(), taishin.LoadCaseResult(failure="not run"))
        )
    return found.check_list, {left.reason.key for left in trace.omissions}


@pytest.mark.parametrize(("elsewhere", "unchecked"), [(False, [("P2", "INCOMPLETE")]), (True, [])])
def test_a_piers_foundation_without_piles_is_incomplete_unless_checked_elsewhere(elsewhere, unchecked):
    spread = {"supports[3].foundation": "spread", "foundations.spread.checked_elsewhere": elsewhere}
    checks, reasons = unsolved_summary(spread | {"modelling.directions": ["longitudinal"]})
    assert [(c.where, c.verdict) for c in checks if c.name == "pier_foundation"] == unchecked
    assert ("foundation_not_checked" in reasons) == elsewhere


def test_piers_that_alone_hold_the_deck_across_are_asked_for_their_share():
    across = {"modelling.directions": ["transverse"]}
    loose = across | {"bearings.end.across": "moving"}
    shares = {f"supports[{number}].transverse": {"deck_share": 5400} for number in (2, 3)}
    checks = [unsolved_summary(changes)[0] for changes in (across, loose, loose | shares)]
    assert [[c.verdict for c in own if c.name == "deck_share"] for own in checks] == [[], ["INCOMPLETE"], []]


def test_the_residual_across_the_bridge_is_read_at_the_height_of_its_limit():
    part = solved(bridge({"analysis.step": 0.01, "motion_scale": 1.5}), ACROSS)
    history = part.tables["history"]
    deck, top = (
        abs(taishin.checks.settled_value(history["time"], history[f"{place}_displacement"], 3))
        for place in ("deck", "top")
    )
    assert deck > 1.15 * top
    assert part.values["residual_displacement"]["P1"] == pytest.approx(deck, rel=1e-3)


def test_the_example_checks_bearings_piers_and_piles():
    result = solved_example("bridge-on-piles")
    assert result.verdict == "OK"
    wanted = {
        "bearing_displacement",
        "bearing_force",
        "hinge_rotation",
        "pier_shear",
        "last_row_yield",
        "shear",
    }
    assert wanted <= set(result.checks["name"])
    across = result.overall.tables["estimates"].query("loading_direction == 'transverse_direction'")
    assert (across["dynamic_ductility"] / across["equal_energy_ductility"]).between(0.5, 2).all()


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"deck.spans": [30, 30]}, "supports", "2 spans need 3"),
        ({"deck.spans": [5, 60, 30]}, "supports[1]", "lifts off"),
        ({"deck.area": [1, 2]}, "deck.area", "2 values for 3 spans"),
        ({"supports[2].section": "colum"}, "supports[2].section", 'Did you mean "column"'),
        ({"supports[3].name": "P1"}, "supports[3].name", "twice"),
        ({"supports[2].section": "wall", "supports[2].footing.width": 11}, "supports[2].section", "no bars"),
        ({"supports[2].height": 2.6}, "supports[2].height", "plastic hinge"),
        ({"supports[2].footing.length": 6}, "supports[2].footing.length", "does not cover the piles"),
        ({"supports[2].foundation": "spread"}, "supports[2].foundation", "no transverse springs"),
        ({"sections.column.bars[2].cut_off": 0.5}, "sections.column.bars", "cut off inside"),
        ({"sections.column.bars[2].cover": 0.16}, "sections.column.bars[2]", "overlaps layer 1"),
        ({"sections.column.bars[1].cover": 1.5}, "sections.column.bars[1].cover", "outside the concrete"),
        ({"sections.column.bars[1].faces": "sides"}, "sections.column.bars", "without outer bars"),
        ({"sections.column.bars[1].cut_off": 6}, "sections.column.bars", "run to the top"),
        ({"foundations.piled.checked_elsewhere": True}, "foundations.piled.checked_elsewhere", "Remove one"),
        ({"sections.column.shape": "circle"}, "sections.column.diameter", "is missing"),
        ({"sections.column.wall_thickness": 1.2}, "sections.column.wall_thickness", "no hollow"),
        ({"bearings.end": SLIDING, "bearings.middle": SLIDING}, "supports", "nothing brings the deck back"),
        ({"bearings.end.friction": 0.1}, "bearings.end.friction", "does not belong"),
        ({"foundations.piled.zone": None}, "foundations.piled.zone", '"A1" or "A2"'),
        ({"foundations.piled.pile_group": "none.toml"}, "foundations.piled.pile_group", "none.toml"),
        (
            {"foundations.piled.pile_group.piles.length": 30},
            "foundations.piled.pile_group.soil.layers",
            "tip",
        ),
        (
            {"foundations.spread.longitudinal.coupling": -1e7},
            "foundations.spread.longitudinal.coupling",
            "unstable",
        ),
    ],
)
def test_bad_input_names_its_field(changes, field, words):
    with pytest.raises(taishin.InputError) as raised:
        bridge(changes)
    assert [fault for at, fault in raised.value.problems if at == field and words in fault]


def test_a_column_that_yields_as_it_cracks_is_refused_by_name():
    case = bridge(
        {"sections.column": section("rectangle", ("D13", 0.15, {"spacing": 0.5}), length=4.0, width=8.0)}
    )
    with pytest.raises(taishin.InputError, match=r"P1 .*too few bars"):
        case.build(ALONG)
