"""The displacement method and the OpenSees frame are independent solutions of one problem."""

import numpy as np
import pytest

from taishin.builders.elastic_piles import ElasticFrame, elastic_mesh
from taishin.closed_form.lateral_pile import LayeredPile, PileSpan
from taishin.closed_form.pile_group import PileRow, solve_group


def random_group(seed):
    random = np.random.default_rng(seed)
    stiffness = 10 ** random.uniform(4.7, 6.8)
    spans = [
        PileSpan(random.uniform(1.5, 9), stiffness * random.uniform(0.6, 1), 10 ** random.uniform(3.3, 5.3))
        for _ in range(random.integers(1, 6))
    ]
    if random.random() < 0.3:
        spans.insert(1, PileSpan(10 ** random.uniform(-6, -1), stiffness, 1e4))
    if random.random() < 0.5:
        spans.insert(0, PileSpan(random.uniform(0.2, 5), stiffness, 0.0))
    rows = [
        PileRow(x, int(random.integers(1, 8)), random.choice([0, 1]) * random.uniform(-0.3, 0.3))
        for x in np.cumsum(random.uniform(1.5, 3.5, random.integers(2, 5))) - 5
    ]
    load = {
        "vertical_force": random.uniform(2e3, 3e4),
        "horizontal_force": random.uniform(-8e3, 8e3),
        "moment": random.uniform(-4e4, 4e4),
    }
    return spans, rows, 10 ** random.uniform(5, 6), load


@pytest.mark.parametrize("seed", range(24))
def test_closed_form_and_opensees_agree_and_balance_the_load(seed):
    spans, rows, axial, load = random_group(seed)
    head, tip = ("fixed", "hinged")[seed % 2], ("fixed", "hinged", "free")[seed % 3]
    pile = LayeredPile(spans, tip)
    exact = solve_group(rows, axial, pile.springs(head), **load)
    frame = ElasticFrame(rows, elastic_mesh(spans), axial, head, tip)
    solved, profiles = frame.read(frame.model(**load).solve().finished())

    heads = zip(exact.head_shears, exact.head_moments, strict=True)
    states = np.array([pile.loaded(*forces).at(frame.mesh.depths) for forces in heads])
    # The footing's own movement can be a small difference of large ones, so the piles' counts too.
    displacement = max(abs(exact.horizontal), abs(exact.vertical), np.abs(states[..., 0]).max())
    for name, largest in {
        "horizontal": displacement,
        "vertical": displacement,
        "rotation": max(abs(exact.rotation), np.abs(states[..., 1]).max()),
        "axial_forces": np.abs(exact.axial_forces).max(),
    }.items():
        assert getattr(solved, name) == pytest.approx(getattr(exact, name), abs=0.003 * largest), name
    expected = states[..., [0, 2, 3]]
    assert (np.abs(profiles - expected).max(axis=(0, 1)) <= 0.003 * np.abs(expected).max(axis=(0, 1))).all()
    applied = [load["horizontal_force"], load["vertical_force"], load["moment"]]
    assert exact.resultant(rows) == pytest.approx(applied, abs=1e-6)
    assert solved.resultant(rows) == pytest.approx(applied, abs=0.05)
