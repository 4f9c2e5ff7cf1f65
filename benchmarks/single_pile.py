"""A 20-level pushover of one pile against openpile: a 1.0 m x 16 mm pipe, 20 m, in sand, 40 elements.

openpile needs an environment of its own, whose Python the variable OPENPILE_PYTHON names:

    python -m venv openpile && openpile/bin/pip install openpile==1.0.3 "numpy<2" "pandas<3"

Both sides build a model and solve every level, after one warm-up. Ours takes openpile's p-y curves, so
that the deflections can be compared, and goes through the builder of the pile-foundation case.
"""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
from common import Figure, least_times, show

from taishin.builders.pile import AxialSpring, Row, add_ground_spring, add_pile
from taishin.builders.pile_mesh import LateralSprings
from taishin.engine import Model, Push
from taishin.materials.laws import Law
from taishin.materials.skeleton import Skeleton

FORCES = [40.0 * level for level in range(1, 21)]
DEPTHS = np.linspace(0, 20, 41)


def pushover(stiffness, curves):
    """Head deflections. `curves[element][end]` is (p, y)."""
    elastic = Skeleton(1, stiffness, 2, 2 * stiffness, 3, 3 * stiffness)
    unused = LateralSprings(np.zeros((40, 2)), np.zeros((40, 2))), AxialSpring(1, 1, 1)
    model = Model()
    nodes, beams = add_pile(model, Row(0, 1, DEPTHS, [elastic] * 40, *unused, tip="free"))
    model.command("fix", nodes[-1], 0, 1, 0)
    # One layer, so the curves above and below a node are the same.
    ends = [*(top for top, _ in curves), curves[-1][1]]
    for node, (p, y), length in zip(nodes, ends, [0.25, *[0.5] * 39, 0.25], strict=True):
        if p[-1] > 0:
            law = Law(
                (*(-v for v in y[:0:-1]), *y[1:], 10.0), (*(-v for v in p[:0:-1]), *p[1:], p[-1] * 1.000001)
            )
            add_ground_spring(model, node, law.add_to(model, length), 1)
    model.record("nodes", "nodeDisp", {str(n): n for n in nodes}, ("x", "y", "rotation"))
    model.record(
        "forces",
        "eleResponse",
        {str(n): n for n in beams},
        ["N1", "V1", "M1", "N2", "V2", "M2"],
        "localForce",
    )
    model.stage(Push("push", FORCES)).load(nodes[0], 1, 0, 0)
    return model.solve().finished().array("nodes")[:, 0, 0]


def measure():
    if not (python := os.environ.get("OPENPILE_PYTHON")):
        raise FileNotFoundError("OPENPILE_PYTHON is not set; see benchmarks/single_pile.py")
    command = [python, Path(__file__).with_name("openpile_peer.py"), json.dumps(FORCES)]
    env = os.environ | {"NUMBA_NUM_THREADS": "1"}
    peer = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE, env=env).stdout)
    heads = pushover(peer["stiffness"], peer["py"])
    [ours] = least_times(lambda: pushover(peer["stiffness"], peer["py"]), repeats=10)
    detail = f"openpile {peer['seconds']:.1f} s, ours {ours * 1e3:.0f} ms (CPU)"
    yield Figure(
        "Single pile: times as fast as openpile", peer["seconds"] / ours, at_least=100, detail=detail
    )
    detail = f"at {FORCES[-1]:g} kN, {heads[-1] * 1e3:.2f} mm against {peer['heads'][-1] * 1e3:.2f} mm"
    gap = 100 * abs(heads / peer["heads"] - 1).max()
    yield Figure("Single pile: largest difference in head deflection, %", gap, at_most=2, detail=detail)


if __name__ == "__main__":
    show(measure())
