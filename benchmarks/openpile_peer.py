"""openpile's side of single_pile.py. It runs in openpile's own environment, and prints JSON."""

import contextlib
import io
import json
import sys
import time

from openpile.construct import Layer, Model, Pile, SoilProfile
from openpile.soilmodels import API_sand
from openpile.winkler import winkler


def pushover(forces):
    pile = Pile.create_tubular(name="pile", top_elevation=0, bottom_elevation=-20, diameter=1.0, wt=0.016)
    sand = Layer(name="sand", top=0, bottom=-25, weight=19, lateral_model=API_sand(phi=33, kind="static"))
    soil = SoilProfile(name="soil", top_elevation=0, water_line=0, layers=[sand])
    model = Model(name="model", pile=pile, soil=soil, element_type="EulerBernoulli", coarseness=0.5)
    model.set_support(elevation=-20, Tz=True)
    heads = []
    for force in forces:
        model.set_pointload(elevation=0, Py=force)
        heads.append(float(winkler(model).deflection["Deflection [m]"].iloc[0]))
    return model, heads


forces = json.loads(sys.argv[1])
with contextlib.redirect_stdout(io.StringIO()):
    pushover(forces[:1])  # numba compiles here, off the clock
    start = time.process_time()
    model, heads = pushover(forces)
    seconds = time.process_time() - start
stiffness = float(model.pile.material.young_modulus * model.pile.sections[0].second_moment_of_area)
print(
    json.dumps({"seconds": seconds, "heads": heads, "stiffness": stiffness, "py": model._py_springs.tolist()})
)
