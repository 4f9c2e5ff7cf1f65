"""The example bridge under one generated wave, against a plain OpenSeesPy script of it."""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from common import Figure, show

PLAIN = Path(__file__).with_name("plain_bridge.py")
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


def solve(wave, changes):
    """Modes, time history, energy balance, spectra and tables. Neither script times its imports."""
    import taishin
    from taishin.cases.files import EXAMPLES

    record = {"file": str(wave), "motion_type": "II", "unit": "m/s2"}
    changes = {"motions.generate": [], "motions.records": [record]} | changes
    case = taishin.load(EXAMPLES / "three-span-bridge" / "case.toml", changes)
    taishin.motions.response_spectrum(case.wave(wave.stem).motion(), [1.0])
    taishin.engine.opensees()
    start = time.process_time()
    part = case.solve(wave.stem, case.build(wave.stem))
    spent = time.process_time() - start
    assert not part.failure
    assert not part.retries
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e3
    )
    return {"cpu_s": spent, "megabytes": megabytes, "values": part.values}


def alone(*arguments):
    """Run a script in a new process, so that the memory is its own."""
    return json.loads(subprocess.run([sys.executable, *arguments], capture_output=True, check=True).stdout)


def measure():
    from taishin.codes.highway_spectra import StandardSpectrum

    motion = StandardSpectrum(edition="1996", motion_type="II", ground_class="I", zone="A").wave(3)
    with tempfile.TemporaryDirectory() as folder:
        wave, repeated = Path(folder, "wave.txt"), Path(folder, "repeated.txt")
        for file, samples in (
            (wave, motion.acceleration),
            (repeated, np.resize(motion.acceleration, 34_001)),
        ):
            np.savetxt(file, np.column_stack([motion.dt * np.arange(samples.size), samples]), "%.6f")
        yield from by_variant(wave)
        yield from by_duration(wave, repeated)


def by_variant(wave):
    variants = {
        "full rule": ({}, 2.5),
        "stock material": ({"hysteresis.rule": "hysteretic"}, 3),
        "full rule, condensed scheme": ({"analysis.scheme": "condensed"}, 10),
    }
    jobs = {"plain": (PLAIN, wave)} | {
        name: (__file__, wave, json.dumps(v[0])) for name, v in variants.items()
    }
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


def by_duration(wave, repeated):
    """One long run between ten short ones. The least of short runs would catch a quiet spell that a long
    run cannot, so their mean is taken."""
    same_step = json.dumps({"analysis.energy_tolerance": 0.001})  # or the long run would halve its own
    runs = [alone(__file__, file, same_step) for file in [wave] * 5 + [repeated] + [wave] * 5]
    long = runs.pop(5)
    short = np.mean([run["cpu_s"] for run in runs])
    detail = f"{long['cpu_s']:.1f} s for 350 s of motion, {short:.2f} s for 35 s"
    yield Figure("Bridge: time for ten times the duration", long["cpu_s"] / short, None, 10, detail)
    for run, duration in ((runs[0], 35), (long, 350)):
        yield Figure(f"Bridge: peak memory for {duration} s of motion, MB", run["megabytes"], None, 300)


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(solve(Path(sys.argv[1]), json.loads(sys.argv[2]))))
    else:
        raise SystemExit(not show(measure()))
