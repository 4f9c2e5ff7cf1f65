"""Put a built bridge, piles and all, in the live OpenSees domain and draw it with opsvis.

python examples/draw_with_opsvis.py [FOLDER]
"""

import sys
from math import pi, sqrt
from pathlib import Path

from matplotlib import pyplot

import taishin

folder = Path(sys.argv[1] if len(sys.argv) > 1 else "bridge-drawn")
if not (folder / "case.toml").exists():
    taishin.new("bridge-on-piles", folder)
case = taishin.load(folder / "case.toml", {"foundations.piled.model": "piles"})
ops = case.model("longitudinal-synthetic-II-1").build()

import opsvis  # noqa: E402  (after `build`, which loads OpenSees with the libraries that it needs)

sheet, (above, below) = pyplot.subplots(2, figsize=(9, 7), layout="constrained")
opsvis.plot_model(node_labels=0, element_labels=0, local_axes=False, node_supports=False, ax=above)
period = 2 * pi / sqrt(ops.eigen(1)[0])  # with the isolators on their first slope
opsvis.plot_mode_shape(1, sfac=120, endDispFlag=0, node_supports=False, ax=below)
above.set_title("Model")
below.set_title(f"Mode 1, T = {period:.3f} s")
sheet.savefig(folder / "opsvis.png", dpi=150)
print(f"wrote {folder / 'opsvis.png'}")
