"""Run taishin's checks on the recorder files of a hand-written OpenSeesPy model.

    python examples/check_own_model.py [FOLDER]

The model is a pier with a hinge at its base and a deck on rubber bearings. Units: kN, m, s, t.
"""

import sys
from pathlib import Path

import numpy as np

from taishin import checks
from taishin.codes import StandardSpectrum
from taishin.engine import opensees

ops = opensees()  # the same as `import openseespy.opensees as ops`
HEIGHT, RUBBER, SHEAR_CAPACITY = 10.0, 0.2, 9000.0
HINGE = [12000, 8e-5, 52000, 1.4e-3, 60000, 4.5e-2]  # moment and rotation: cracking, yield, ultimate
STEP, FREE_VIBRATION = 0.005, 10.0


def shake(motion, folder):
    """Plain OpenSeesPy, with nothing of taishin's but the wave."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, y in ((1, 0.0), (2, 0.0), (3, HEIGHT), (4, HEIGHT)):
        ops.node(node, 0.0, y)
    for node, held in ((1, (1, 1, 1)), (2, (1, 1, 0)), (4, (0, 1, 1))):
        ops.fix(node, *held)
    ops.mass(3, 120.0, 0.0, 0.0)
    ops.mass(4, 380.0, 0.0, 0.0)
    ops.uniaxialMaterial("Hysteretic", 1, *HINGE, *(-value for value in HINGE), 1.0, 1.0, 0.0, 0.0, 0.44)
    ops.uniaxialMaterial("Elastic", 2, 16000.0)
    ops.geomTransf("Linear", 1)
    ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 3)
    ops.element("elasticBeamColumn", 2, 2, 3, 10.0, 2.5e7, 2.0, 1)
    ops.element("zeroLength", 3, 3, 4, "-mat", 2, "-dir", 1)
    ops.rayleigh(0.35, 0.0, 0.0, 0.0)
    ops.timeSeries("Path", 1, "-dt", motion.dt, "-values", *motion.acceleration.tolist())
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.recorder("Node", "-file", str(folder / "top.out"), "-time", "-node", 3, "-dof", 1, "disp")
    ops.recorder("Element", "-file", str(folder / "springs.out"), "-ele", 1, 3, "deformation")
    ops.recorder("Element", "-file", str(folder / "column.out"), "-ele", 2, "localForce")
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormUnbalance", 1e-3, 50)
    ops.algorithm("NewtonLineSearch")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    if ops.analyze(round((motion.duration + FREE_VIBRATION) / STEP), STEP):
        sys.exit(f"{motion.name} did not converge, so its files cannot be checked")
    ops.wipe()  # closes the files


root = Path(sys.argv[1] if len(sys.argv) > 1 else "own-model")
site = StandardSpectrum(edition="1996", motion_type="II", ground_class="I", zone="A")
rotations, bearings, shears, residuals = [], [], [], []
for seed in (1, 2, 3):  # artificial waves; for design, read the standard ones with taishin.motions
    (folder := root / f"wave-{seed}").mkdir(parents=True, exist_ok=True)
    shake(site.wave(seed), folder)
    rotation, bearing = np.abs(np.loadtxt(folder / "springs.out")).max(axis=0)
    rotations.append(rotation)
    bearings.append(bearing)
    shears.append(np.abs(np.loadtxt(folder / "column.out")[:, 1]).max())
    residuals.append(checks.settled_value(*np.loadtxt(folder / "top.out").T, FREE_VIBRATION / 2))

for check in (
    checks.check_hinge_rotation(rotations, HINGE[3], HINGE[5], safety=1.5),
    checks.check_residual_displacement(residuals, HEIGHT),
    checks.check_pier_shear(shears, SHEAR_CAPACITY),
    checks.check_bearing_displacement(bearings, RUBBER),
):
    print(f"{check.name:22} {check.demand:10.4g} / {check.limit:<8.4g} {check.unit:4} {check.verdict}")
