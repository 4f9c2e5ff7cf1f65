"""The example bridge under one wave, against a plain OpenSeesPy script of it.

The script and the wave are not shipped: they are looked for under $TAISHIN_SHARED, or ../shared.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from common import Figure, show

SHARED = Path(os.environ.get("TAISHIN_SHARED", Path(__file__).resolve().parents[2] / "shared"))
PLAIN = SHARED / "baseline" / "plain_bridge.py"
WAVE = SHARED / "data" / "motions" / "t2_i_1_surrogate.txt"
REPEATS = 3
SAME = {
    "top_displacement": "top_disp",
    "bearing_displacement": "bearing_disp",
    "bearing_force": "bearing_force",
    "hinge_rotation": "hinge_rotation",
    "hinge_moment": "hinge_spring_moment",
    "pier_shear": "pier_shear",
    "member_ductility": "beam_ductility",
}


def solve(changes):
    """Modes, time history, energy balance, spectra and tables. Neither script times its imports."""
    import taishin
    from taishin.cases.files import EXAMPLES

    record = {"file": str(WAVE), "motion_type": "II", "unit": "m/s2"}
    changes = {"motions.generate": [], "motions.records": [record]} | changes
    case = taishin.load(EXAMPLES / "three-span-bridge" / "case.toml", changes)
    taishin.motions.response_spectrum(case.wave(WAVE.stem).motion(), [1.0])
    taishin.engine.opensees()
    start = time.process_time()
    part = case.solve(WAVE.stem, case.build(WAVE.stem))
    spent = time.process_time() - start
    assert part.verdict == "OK"
    assert not part.retries
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e3
    )
    return {"cpu_s": spent, "megabytes": megabytes, "values": part.values}


def alone(*arguments):
    """Run a script in a new process, so that the memory is its own."""
    return json.loads(subprocess.run([sys.executable, *arguments], capture_output=True, check=True).stdout)


def measure():
    for needed in (PLAIN, WAVE):
        needed.stat()
    variants = {
        "full rule": ({}, 2.5),
        "stock material": ({"hysteresis.rule": "hysteretic"}, 3),
        "full rule, condensed scheme": ({"analysis.scheme": "condensed"}, 10),
    }
    jobs = {"plain": (PLAIN, WAVE)} | {name: (__file__, json.dumps(v[0])) for name, v in variants.items()}
    rounds = [{name: alone(*job) for name, job in jobs.items()} for _ in range(REPEATS)]
    best = {name: min((runs[name] for runs in rounds), key=lambda run: run["cpu_s"]) for name in jobs}
    plain = best["plain"]
    for name, (_, goal) in variants.items():
        detail = f"{best[name]['cpu_s']:.2f} s against {plain['cpu_s']:.2f} s"
        yield Figure(
            f"Bridge, {name}: times as fast as a plain script",
            plain["cpu_s"] / best[name]["cpu_s"],
            goal,
            None,
            detail,
        )
    errors = [
        abs(peak / plain["peaks"][support][theirs] - 1)
        for ours, theirs in SAME.items()
        for support, peak in best["stock material"]["values"][ours].items()
    ]
    yield Figure(
        "Bridge, stock material: worst peak off the plain script's, %",
        100 * max(errors),
        None,
        1,
        f"{len(errors)} peaks",
    )
    yield from by_duration()


def by_duration():
    """One long run between ten short ones. The least of short runs would catch a quiet spell that a long
    run cannot, so their mean is taken."""
    with tempfile.TemporaryDirectory() as folder:
        repeated = Path(folder) / WAVE.name
        np.savetxt(repeated, np.tile(np.loadtxt(WAVE)[:3000, 1], 13))
        record = {"file": str(repeated), "motion_type": "II", "unit": "m/s2", "dt": 0.01}
        jobs = [{}] * 5 + [{"motions.records": [record]}] + [{}] * 5
        runs = [alone(__file__, json.dumps(changes)) for changes in jobs]
    long = runs.pop(5)
    short = np.mean([run["cpu_s"] for run in runs])
    detail = f"{long['cpu_s']:.1f} s for 400 s of motion, {short:.2f} s for 40 s"
    yield Figure("Bridge: time for ten times the duration", long["cpu_s"] / short, None, 10, detail)
    for run, duration in ((runs[0], 40), (long, 400)):
        yield Figure(f"Bridge: peak memory for {duration} s of motion, MB", run["megabytes"], None, 300)


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(solve(json.loads(sys.argv[1]))))
    else:
        raise SystemExit(not show(measure()))
