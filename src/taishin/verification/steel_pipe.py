"""The yield and plastic moments of the steel pipes in FORUM8's foundation design sample Kui_3.

The values are second-hand: the sample's own report was not opened.
"""

from taishin.inputs.pipe import Pipe
from taishin.materials.pipe import pipe_section
from taishin.verification.comparison import Comparison

TITLE = "FORUM8, foundation design sample Kui_3: steel pipes of 800 mm"
NOT_COMPARED = ["the rest of the sample"]

AXIAL_FORCE = 959.9
MARGIN = 0.06
"""kN·m: half the last printed digit, and the 0.01 that the rounding of the axial force leaves open."""
MOMENTS = {19: (2466.6, 3429.9), 14: (1764.8, 2495.6), 11: (1330.4, 1919.6)}
"""My and Mp in kN·m, by the wall's thickness in mm."""


def compare() -> list[Comparison]:
    found = []
    for thickness, published in MOMENTS.items():
        section = pipe_section(
            Pipe(diameter=0.8, thickness=thickness / 1e3, yield_strength=315e3, corrosion=0.001)
        )
        ours = section.yield_moment(AXIAL_FORCE), section.plastic_moment(AXIAL_FORCE)
        for symbol, theirs, moment in zip(("My", "Mp"), published, ours, strict=True):
            found.append(
                Comparison(f"{symbol}, t = {thickness} mm", theirs, moment, unit="kN·m", margin=MARGIN)
            )
    return found
