"""Add a steel damper of your own to a built bridge, and have it checked as the built one would be.

python examples/add_own_part.py [FOLDER]
"""

import sys
from pathlib import Path

import taishin

folder = Path(sys.argv[1] if len(sys.argv) > 1 else "bridge-with-damper")
if not (folder / "case.toml").exists():
    taishin.new("bridge-on-piles", folder)
# One wave along the bridge keeps this short. The checks then read INCOMPLETE: they need three.
one_wave = {"motions.generate": ["II"], "motions.seeds": [1], "modelling.directions": ["longitudinal"]}
case = taishin.load(folder / "case.toml", one_wave)

name = "longitudinal-synthetic-II-1"
model = case.model(name)
nodes = model.parts["nodes"]  # "A1 top" is the bearing seat, and "A1 shoe" the deck just above it
damper = model.material("Steel01", 1200.0, 1.2e5, 0.02)  # yields at 1200 kN and 10 mm
dampers = {
    end: model.element("zeroLength", nodes[f"{end} top"], nodes[f"{end} shoe"], "-mat", damper, "-dir", 1)
    for end in ("A1", "A2")
}
model.record("dampers", "eleForce", dampers, ["force"], 4)

for title, models in (("as drawn", {}), ("with dampers", {name: model})):
    part = taishin.run(case, models=models)[name]
    print(f"{title}: the deck moves {1000 * part.values['deck_displacement']['P1']:.0f} mm")
print(f"the damper at A1 carries {part.recorded['dampers']['A1.force'].abs().max():.0f} kN")
