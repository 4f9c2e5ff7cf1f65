"""Worker processes. Each has its own OpenSees domain and its own pool, so a crash costs one task."""

import atexit
import os
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from taishin.core.errors import SolverError, TaishinError
from taishin.engine.worker_process import (
    BEAT,
    Answer,
    attempt,
    inside_worker,
    perform,
    start_worker,
)

TASKS_PER_WORKER = 500
"""OpenSees leaks memory, so a worker is replaced after this many tasks."""
SILENCE = 120.0
"""A worker that is stopped, or stuck in one call to OpenSees, for this many seconds is ended."""

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")

_idle: list["_Worker"] = []
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_idle.clear)


@contextmanager
def _safe_path() -> Iterator[None]:
    """Keep a user's own signal.py, in the current folder, from shadowing Python's as a process starts."""
    unset = "PYTHONSAFEPATH" not in os.environ
    os.environ.setdefault("PYTHONSAFEPATH", "1")
    try:
        yield
    finally:
        if unset:
            os.environ.pop("PYTHONSAFEPATH", None)


@contextmanager
def _interrupt_held() -> Iterator[None]:
    """Put Ctrl-C off until the block ends. A process started within never receives it."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # starting it would lift the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Worker:
    def __init__(self) -> None:
        from loky import ProcessPoolExecutor

        self.folder = tempfile.mkdtemp(prefix="taishin-")
        self.log = os.path.join(self.folder, "worker.log")
        try:
            Path(self.log).touch()
            self.pool = ProcessPoolExecutor(
                1, initializer=start_worker, initargs=(self.log, os.getpid()), env=_ONE_THREAD
            )
        except BaseException:
            shutil.rmtree(self.folder, ignore_errors=True)
            raise
        self.tasks = self.touched = 0
        self.busy = self.silent = 0.0

    def submit(self, task: Callable[[], Any]) -> Future[Any]:
        self.tasks += 1
        self.busy = self.silent = 0.0
        with _interrupt_held():
            future: Future[Any] = self.pool.submit(perform, task, os.getcwd())
        return future

    def overdue(self, waited: float, timeout: float | None) -> SolverError | None:
        """Count the time waited, and say if the worker is to be given up."""
        self.busy += waited
        with suppress(OSError):
            before, self.touched = self.touched, os.stat(self.log).st_mtime_ns
            self.silent = self.silent + waited if self.touched == before else 0.0
        if timeout and self.busy > timeout:
            return SolverError(f"the worker gave no answer within {timeout:g} s and was ended")
        if self.silent > SILENCE:
            return SolverError(f"the worker hung for {SILENCE:g} s and was ended")
        return None

    def last_words(self) -> str:
        try:
            words = Path(self.log).read_text(encoding="utf-8", errors="replace")
        except OSError:
            return ""
        words = words.replace("Process 0 Terminating", "").partition("Fatal Python error")[0]
        return " ".join(words.split())[-600:]

    def release(self) -> None:
        if self.tasks < TASKS_PER_WORKER:
            _idle.append(self)
        else:
            self.end()

    def end(self) -> None:
        self.pool.shutdown(kill_workers=True)
        shutil.rmtree(self.folder, ignore_errors=True)


def _take_idle() -> _Worker | None:
    try:
        return _idle.pop()
    except IndexError:
        return None


@atexit.register
def end_workers() -> None:
    """End the workers that wait for more work."""
    while worker := _take_idle():
        worker.end()


def _submit(task: Callable[[], Any]) -> tuple[Future[Any], _Worker]:
    while True:
        worker = None
        try:
            with _safe_path():
                worker = _take_idle() or _Worker()
                return worker.submit(task), worker
        except BaseException as error:
            if worker:
                worker.end()
            if isinstance(error, OSError):
                mend = "Free the disk that holds temporary files, or use fewer jobs."
                raise SolverError(f"a worker process cannot be started ({error}). {mend}") from None
            if not isinstance(error, BrokenExecutor):  # which means that it was ended while it waited
                raise


def _collect(future: Future[Any], worker: _Worker) -> Any:
    if isinstance(future.exception(), BrokenExecutor):
        said = worker.last_words()
        worker.end()
        return SolverError("the worker process ended abruptly" + (f". OpenSees said: {said}" if said else ""))
    worker.release()
    return future.result()


def run_tasks(
    tasks: Iterable[Callable[[], Answer]], jobs: int | None = None, timeout: float | None = None
) -> Generator[tuple[int, Answer | TaishinError], None, None]:
    """Run picklable tasks in up to `jobs` workers, and yield (index, answer) as each ends.

    The answer of a task that raised, crashed, hung or took over `timeout` seconds is an error of ours.
    Inside a worker the tasks run in turn, in that process.
    """
    if inside_worker():
        yield from enumerate(map(attempt, tasks))
        return
    from loky import cpu_count

    most = max(jobs or cpu_count(), 1)
    waiting = enumerate(tasks)
    running: dict[Future[Any], tuple[int, _Worker]] = {}
    try:
        while True:
            while len(running) < most and (item := next(waiting, None)):
                future, worker = _submit(item[1])
                running[future] = item[0], worker
            if not running:
                return
            # Waking often keeps Ctrl-C working on Windows. Time asleep or suspended does not count.
            start = time.monotonic()
            done = wait(running, 2 * BEAT, FIRST_COMPLETED).done
            waited = min(time.monotonic() - start, 4 * BEAT)
            for future in done:
                index, worker = running.pop(future)
                yield index, _collect(future, worker)
            for future, (index, worker) in list(running.items()):
                if not future.done() and (error := worker.overdue(waited, timeout)):
                    running.pop(future)[1].end()
                    yield index, error
    finally:
        for _, worker in running.values():
            worker.end()


def in_worker(task: Callable[[], Answer]) -> Answer:
    """Run one task away from the user's live domain, and return its answer or raise its error."""
    [(_, answer)] = run_tasks([task], 1)
    if isinstance(answer, TaishinError):
        raise answer
    return answer
