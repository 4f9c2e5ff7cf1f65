import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import psutil
import pytest

from taishin.core.errors import InputError, SolverError
from taishin.engine import opensees, workers
from taishin.engine.live import start_session
from taishin.engine.workers import in_worker, run_tasks

posix = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")

# Model refuses this beam of zero length, on which OpenSees ends the interpreter.
FATAL = [
    ("model", "basic", "-ndm", 2, "-ndf", 3),
    ("node", 1, 0.0, 0.0),
    ("node", 2, 0.0, 0.0),
    ("geomTransf", "Linear", 1),
    ("element", "elasticBeamColumn", 1, 1, 2, 1.0, 1.0, 1.0, 1),
]


def test_a_crash_a_bug_and_a_refusal_each_cost_one_task(capfd):
    tasks = [
        partial(start_session, FATAL),
        partial(divmod, 1, 0),
        partial(start_session, [("fix", 9, 1)]),
        partial(print, "chatter"),
        partial(pow, 2, 5),
    ]
    answers = dict(run_tasks(tasks, 1))
    assert [type(answers[number]) for number in range(3)] == [SolverError] * 3
    assert "ended abruptly. OpenSees said:" in str(answers[0])
    assert "length" in str(answers[0])
    assert "unexpected ZeroDivisionError" in str(answers[1])
    assert "OpenSees refused ops.fix(9, 1)" in str(answers[2])
    assert (answers[3], answers[4]) == (None, 32)
    assert capfd.readouterr() == ("", "")


def test_our_errors_arrive_whole():
    def refuse():
        raise InputError("is wrong.", "case.toml")

    with pytest.raises(InputError, match=r"^case\.toml: is wrong\.$"):
        in_worker(refuse)


def test_the_live_model_is_untouched_and_the_folder_is_the_callers(tmp_path, monkeypatch):
    start_session(FATAL[:3])
    assert in_worker(lambda: start_session(FATAL[:2]).ops.getNodeTags()) == [1]
    assert opensees().getNodeTags() == [1, 2]
    monkeypatch.chdir(tmp_path)
    assert in_worker(Path.cwd) == tmp_path


def test_a_worker_starts_no_workers():
    outer, inner = in_worker(lambda: (os.getpid(), in_worker(os.getpid)))
    assert outer == inner != os.getpid()


def test_a_task_past_its_time_is_ended():
    worker = in_worker(os.getpid)
    [(_, answer)] = run_tasks([partial(time.sleep, 600)], 1, timeout=0.2)
    assert "no answer within 0.2 s" in str(answer)
    assert not psutil.pid_exists(worker)


@posix
def test_a_hung_worker_is_ended_and_a_slow_one_is_not(monkeypatch):
    worker = in_worker(os.getpid)
    monkeypatch.setattr(workers, "SILENCE", 1.5)
    answers = dict(run_tasks([partial(time.sleep, 2.5), partial(os.kill, worker, signal.SIGSTOP)], 1))
    assert answers[0] is None
    assert "hung" in str(answers[1])
    assert not psutil.pid_exists(worker)


def test_a_worker_is_replaced_when_killed_or_worn_out(monkeypatch):
    first = in_worker(os.getpid)
    psutil.Process(first).kill()
    while not workers._idle[-1].pool._flags.broken:
        time.sleep(0.02)
    monkeypatch.setattr(workers, "TASKS_PER_WORKER", 1)
    second = in_worker(os.getpid)
    assert second != first
    assert not psutil.pid_exists(second)


def test_no_room_for_a_worker_is_our_error(monkeypatch, tmp_path):
    workers.end_workers()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    with pytest.raises(SolverError, match="cannot be started"):
        in_worker(os.getpid)


def script(folder, body, **options):
    """Start a script that has no __main__ guard, in a folder with a file named like one of Python's."""
    (folder / "work").mkdir()
    (folder / "work" / "pickle.py").write_text("raise SystemExit('the user\\'s own file was run')")
    (folder / "temporary").mkdir()
    (folder / "script.py").write_text(
        f"import os, tempfile, time\nfrom taishin.engine.workers import *\n{body}"
    )
    environment = os.environ | {"TMPDIR": str(folder / "temporary")}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen(
        [sys.executable, folder / "script.py"], cwd=folder / "work", env=environment, **pipes, **options
    )


def test_a_script_needs_no_main_guard(tmp_path):
    process = script(tmp_path, "print('once')\nprint(in_worker(lambda: 6 * 7))")
    assert process.communicate(timeout=120) == ("once\n42\n", "")
    assert not list((tmp_path / "temporary").iterdir())


@posix
@pytest.mark.parametrize("ending", ["Ctrl-C", "Ctrl-C at the start", "kill"])
def test_no_process_outlives_the_run(tmp_path, ending):
    body = f"""
def tasks():
    if {ending != "Ctrl-C at the start"}:
        in_worker(os.getpid)
    yield lambda: (tempfile.mkdtemp(), time.sleep(600))
    print(flush=True)
try:
    list(run_tasks(tasks(), 2))
except KeyboardInterrupt:
    print("stopped")
"""
    process = script(tmp_path, body, start_new_session=True)
    process.stdout.readline()
    children = psutil.Process(process.pid).children(recursive=True)
    assert children
    if ending == "kill":
        process.kill()
        process.communicate(timeout=60)
    else:
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60) == ("stopped\n", "")
    _, alive = psutil.wait_procs(children, timeout=0.5)
    deadline = time.monotonic() + 30
    while alive := [child for child in alive if child.is_running() and child.status() != "zombie"]:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    assert not list((tmp_path / "temporary").iterdir())
