"""A real scheduler and two workers, on loopback."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import suppress

import pandas as pd
import psutil
import pytest

import taishin
from taishin.studies import cluster

distributed = pytest.importorskip("distributed")


@pytest.fixture
def dask(tmp_path):
    """The scheduler's address, and its two workers' processes."""
    started = []
    (home := tmp_path / "elsewhere").mkdir()

    def start(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0", "--scheduler-file", str(home / "scheduler.json")]
        env = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        started.append(psutil.Popen(command, cwd=home, env=env, stderr=subprocess.DEVNULL))
        return started[-1]

    try:
        start("scheduler", "--port", "0")
        workers = [start("worker", "--nthreads", "2"), start("worker", "--nthreads", "1", "--no-nanny")]
        address, deadline = None, time.monotonic() + 120
        while not address and time.monotonic() < deadline:
            time.sleep(0.1)
            with suppress(OSError, ValueError):
                address = json.loads((home / "scheduler.json").read_text())["address"]
        assert address
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, workers
    finally:
        for process in started:
            with suppress(psutil.NoSuchProcess):
                for member in [process, *process.children(recursive=True)]:
                    with suppress(psutil.NoSuchProcess):
                        member.kill()
            process.wait()


def test_a_lost_worker_and_no_shared_disk_change_nothing(case, dask, solved, monkeypatch):
    address, workers = dask
    rows = [{"rod.length": 1 + n / 4, "fault": "crash" if n == 20 else "none"} for n in range(24)]
    expected = taishin.sweep(case, rows=rows, jobs=1)
    before = len(solved())

    def kill_one(progress):
        if progress.done == 4:
            workers[1].kill()

    # The file is on the disk only while a variant is prepared, never while it is solved.
    from taishin.studies.study import Source

    prepare, load = Source.variant, case.parent / "荷重 1.txt"

    def prepare_then_spoil(source, settings):
        load.write_text("100")
        variant = prepare(source, settings)
        load.unlink()
        return variant

    monkeypatch.setattr(Source, "variant", prepare_then_spoil)
    table = taishin.sweep(case, rows=rows, overrides={"pause": 0.1}, scheduler=address, progress=kill_one)
    pd.testing.assert_frame_equal(table, expected)
    assert len(set(solved()[before:])) >= 2
    assert str(workers[1].pid) not in solved()

    monkeypatch.setattr(cluster, "software", lambda: "another release")
    with pytest.raises(taishin.SolverError, match="another version"):
        taishin.sweep(case, rows=rows, scheduler=address)


def test_an_absent_scheduler_is_named(case, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(taishin.InputError, match="no scheduler answers"):
            taishin.sweep(case, {"rod.length": [1]}, scheduler=f"127.0.0.1:{reserved.getsockname()[1]}")
