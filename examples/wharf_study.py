"""45 wharves, in the manner of the study in Technical Note 943 of the Port and Harbour Research Institute.

    python examples/wharf_study.py [FOLDER] [--every N]

It plots the simplified method's elastic limit and capacity against the pushover's. Depths, pile counts,
N-values and pipes follow the note's Table 1; a wall that varies has its greatest thickness throughout.
The note prints no spans, slopes, decks or crane loads, so those are ours: the cases are not the note's.
"""

import argparse
from pathlib import Path

from matplotlib import pyplot

import taishin

SPAN, BAY, DECK_LOAD = 6.0, 6.0, 20.0  # m, m, kN/m2
SOFFIT, CREST = 2.4, -2.0

# By (water depth, piles): three pipes, (diameter, wall) in mm, for each surface N-value of 5, 10 and 15.
PIPES = {
    (7.5, 3): [[(500, 9), (700, 9), (800, 9)]] * 3,
    (10, 3): [[(600, 9), (800, 9), (800, 12)]] * 2 + [[(600, 9), (700, 9), (800, 12)]],
    (10, 4): [[(800, 9), (800, 12), (1000, 12)]] + [[(800, 9), (800, 12), (900, 12)]] * 2,
    (12, 4): [[(1200, 19), (1300, 22), (1400, 22)]] * 2 + [[(1200, 19), (1300, 19), (1400, 22)]],
    (15, 5): [
        [(1300, 16), (1400, 19), (1500, 22)],
        [(1200, 19), (1400, 19), (1500, 22)],
        [(1200, 19), (1400, 19), (1500, 19)],
    ],
}


def wharf(depth, count, n_value, diameter, wall):
    """The keys in which one wharf differs from the packaged example."""
    return {
        "title": f"-{depth} m, {count} piles",
        "piles": [
            {"position": SPAN * n, "ground_level": min(SPAN * n / 1.5 - depth, CREST)} for n in range(count)
        ],
        "loads.nodal": [{"pile": n + 1, "vertical": DECK_LOAD * SPAN * BAY} for n in range(count)],
        # Rubble down to the sea bed, then two layers of 10 m, then the bearing stratum.
        "soils.BH1.layers[1].thickness": depth + CREST,
        "soils.BH1.layers[2].n_value": n_value,
        "soils.BH1.layers[3].thickness": 10.0,
        "soils.BH1.layers[3].n_value": 2 * n_value,
        "pile_types.P800.segments[1].length": SOFFIT + depth + 22.0,
        "pile_types.P800.segments[1].diameter": f"{diameter} mm",
        "pile_types.P800.segments[1].thickness": f"{wall} mm",
    }


SAND = {"soil": "sand", "friction_angle": "30 deg", "effective_unit_weight": 10.0}
COMMON = {
    "push.direction": "seaward",
    "push.displacement": "800 mm",
    # One reinforced beam would not suit pipes of 500 to 1500 mm, so the deck is taken never to yield.
    "deck.model": "linear",
    "deck.beam": {"width": 0.8, "modulus": "25 kN/mm2"},
    "pile_types.P800.axial": {"limit_method": "port"},
    "soils.BH1.stiffness_factor": 1.0,
    "soils.BH1.layers": [SAND | {"thickness": 10.0, "n_value": n} for n in (5, 5, 10, 50)],
}
ROWS = [
    wharf(depth, count, n_value, *pipe)
    for (depth, count), by_ground in PIPES.items()
    for n_value, pipes in zip((5, 10, 15), by_ground, strict=True)
    for pipe in pipes
]


def plot(table, ax, pushover, simplified, name):
    for (title, rows), marker in zip(table.groupby("title", sort=False), "osD^v", strict=False):
        ax.plot(
            rows[f"seaward/{pushover}"], rows[f"seaward/{simplified}"], marker, fillstyle="none", label=title
        )
    ax.axline((0, 0), slope=1, color="black", linewidth=0.8, label="equal")
    reach = max(ax.get_xlim()[1], ax.get_ylim()[1])
    ax.set(
        xlabel=f"{name}, pushover (kN)", ylabel=f"{name}, simplified (kN)", xlim=(0, reach), ylim=(0, reach)
    )
    ax.set_aspect("equal")
    ratio = table[f"seaward/{simplified}"] / table[f"seaward/{pushover}"]
    print(f"{name}, simplified / pushover: {ratio.min():.2f} to {ratio.max():.2f}, mean {ratio.mean():.2f}")


parser = argparse.ArgumentParser()
parser.add_argument("folder", nargs="?", type=Path, default=Path("wharf-study"))
parser.add_argument("--every", type=int, default=1, help="run only every Nth wharf")
options = parser.parse_args()

case = options.folder / "case.toml"
if not case.exists():
    taishin.new("piled-wharf", options.folder)
table = taishin.sweep(case, rows=ROWS[:: options.every], overrides=COMMON, folder=options.folder)
table.to_csv(options.folder / "wharves.csv")
for number, row in table[table["verdict"].isin(["FAILED", "INCOMPLETE"])].iterrows():
    print(f"wharf {number} is {row['verdict']}: {row['reason']}")

figure, (left, right) = pyplot.subplots(1, 2, figsize=(9, 4.6), layout="constrained")
plot(table, left, "elastic_limit_force", "simplified_elastic_limit", "Elastic limit Py")
plot(table, right, "seismic_capacity", "simplified_capacity", "Capacity Ra")
left.legend()
figure.savefig(options.folder / "simplified-against-pushover.png", dpi=150)
