"""A wharf whose deck governs, and wharves that are described in part."""

import pytest
from jobs import as_given, left_out, run, worst

import taishin
from taishin.cases.files import EXAMPLES


def capacity(result):
    return min(part.values["seismic_capacity"] for part in result.load_cases.values())


def example(changes):
    case = taishin.load(EXAMPLES / "piled-wharf" / "case.toml", {"push.direction": "seaward"} | changes)
    return taishin.run(case, jobs=1)


@pytest.mark.parametrize(
    "changes",
    [
        {"deck.divisions": 1},
        {"deck.divisions": 10},
        {"push.element_length": 0.25},
        {"push.element_length": 2},
        {"push.step": 0.02},
    ],
)
def test_the_capacity_follows_no_mesh_and_no_step(changes):
    assert capacity(run("wharf-deck-mesh", changes)) == pytest.approx(
        capacity(as_given("wharf-deck-mesh")), rel=0.01
    )


def test_a_deck_without_a_strength_is_incomplete():
    result = example({"deck.model": "linear", "deck.beam.curve": None, "design.seismic_coefficient": 0.1})
    assert result.verdict == "INCOMPLETE"
    assert "wharf_deck_bending" in left_out(result)


def test_a_toe_just_inside_firm_ground_is_not_relied_on():
    changes = {"design.seismic_coefficient": 0.1, "pile_types.P800.segments[1].length": 32.41}
    changes |= {f"loads.nodal[{n}].vertical": 1900 for n in (1, 2, 3, 4)} | {"push.displacement": 0.8}
    changes |= {"soils.BH1.layers[2].n_value": 2, "soils.BH1.layers[3].thickness": 8}
    result = example(changes)
    assert result.verdict == "INCOMPLETE"
    assert any("much weaker ground" in remark for remark in result.checks["remark"])
    changes["pile_types.P800.segments[1].length"] = 34
    assert example(changes).verdict == "OK"
    layers = taishin.load(EXAMPLES / "piled-wharf" / "case.toml", changes).soils["BH1"].layers
    upper, middle, firm = (layer.model_dump(exclude_none=True) for layer in layers)
    loosened = [upper, middle, firm | {"thickness": 1.8}, firm | {"reduction": 0}]
    assert example(changes | {"soils.BH1.layers": loosened}).verdict == "INCOMPLETE"


def test_a_chosen_ultimate_point_does_not_excuse_a_response_past_the_computed_one():
    changes = {"design.importance": "C", "design.seismic_coefficient": 0.9, "design.allowable_ductility": 6}
    assert worst(example(changes), "earthquake_displacement").verdict == "NG"
    chosen = example(changes | {"design.seaward.ultimate.displacement": 0.39})
    assert worst(chosen, "earthquake_displacement").verdict == "INCOMPLETE"


def test_the_examples_fitted_factor_is_warned_of():
    warned = [str(words) for words, _ in example({}).warnings]
    assert any("soils.BH1.stiffness_factor is 3" in words for words in warned)
