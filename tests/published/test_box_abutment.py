"""箱式橋台の設計計算 サンプルデータ, Box_kui01."""

import pytest

from taishin.verification import box_abutment as published

NAMES = [f"{loads}-{water}" for loads in ("normal-1", "normal-2", "seismic") for water in ("dry", "buoyant")]


def test_published_values():
    missed = [c for c in published.compare() if c.status != "within"]
    assert [(c.status, c.quantity) for c in missed] == [
        ("declared miss", "Top slab, end span ratio My/Mx"),
        ("declared miss", "Top slab, inner span ratio My/Mx"),
    ]
    assert all(1 < c.ours / c.published < 1.004 for c in missed)


def test_each_pile_check_has_the_published_governing_case():
    checks = published.solved().checks.sort_values("ratio").groupby("name").load_case.last()
    # By ratio, seismic-dry is worse by 0.001; by the margin left, the published case is.
    push = published.solved().checks.query("name == 'pile_push'").set_index("load_case")
    assert (push.limit - push.demand).idxmin() == "normal-2-dry"
    for name in ("pile_head_displacement", "pile_pull", "joint_lateral_bearing", "joint_steel_stress"):
        assert checks[name] == "seismic-buoyant"


@pytest.mark.parametrize(
    ("name", "by_hand"),
    [
        ("normal-2-dry", (41557.61, 12617.43, 49240.2, 1703.21)),
        ("seismic-dry", (35972.81, 25014.96, 145377.8, 2653.16)),
    ],
)
def test_load_cases_by_hand_from_the_published_weights_and_flexibility_matrices(name, by_hand):
    keys = "vertical_force", "horizontal_force", "moment", "max_pile_reaction"
    assert [published.solved()[name].values[key] for key in keys] == pytest.approx(by_hand, rel=1e-4)


def test_opensees_agrees_with_the_displacement_method_in_every_load_case():
    result = published.solved()
    assert list(result.load_cases) == NAMES
    assert all(result[name].values["opensees_difference"] < 0.003 for name in NAMES)


def test_the_faults_of_the_published_design_are_caught():
    result = published.solved()
    failed = result.checks.query("verdict != 'OK'")
    assert result.verdict == "NG"
    assert set(failed.name) == {"beam_shares", "shear_stress", "joint_anchorage_length", "close_pile_effect"}
    assert all("Segment" in where for where in failed.query("name == 'shear_stress'")["where"])
    warned = {warning.key for warning, _ in result.warnings}
    assert {"beam_shares_lose_load", "anchorage_does_not_fit", "piles_close", "joint_edge_too_long"} <= warned
    assert {"slab_fill_left_out", "toe_soil_left_out", "wall_soil_left_out", "plate_exceeds_strips"} <= warned
