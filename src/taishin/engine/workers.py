"""Worker processes. Each has its own OpenSees domain and its own pool, so a crash costs one task."""

import atexit
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from taishin.core.errors import SolverError, TaishinError

Answer = TypeVar("Answer")

TASKS_PER_WORKER = 500
"""OpenSees leaks memory, so a worker is replaced after this many tasks."""

_inside = False
_idle: list["_Worker"] = []


def inside_worker() -> bool:
    return _inside


def _start(log: str) -> None:
    """Send everything that a worker prints, natively too, to its log."""
    global _inside
    _inside = True
    descriptor = os.open(log, os.O_WRONLY | os.O_APPEND)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    sys.stdout = sys.stderr = os.fdopen(descriptor, "w", buffering=1, encoding="utf-8", errors="replace")


def _perform(task: Callable[[], Answer], folder: str) -> Answer:
    os.ftruncate(sys.stderr.fileno(), 0)
    os.chdir(folder)  # a worker outlives the caller's changes of folder
    return task()


class _Worker:
    def __init__(self) -> None:
        from loky import ProcessPoolExecutor

        descriptor, self.log = tempfile.mkstemp(prefix="taishin-", suffix=".log")
        os.close(descriptor)
        one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
        self.pool = ProcessPoolExecutor(1, initializer=_start, initargs=(self.log,), env=one_thread)
        self.tasks = 0
        self.started = 0.0

    def submit(self, task: Callable[[], Any]) -> Future[Any]:
        self.tasks += 1
        self.started = time.monotonic()
        future: Future[Any] = self.pool.submit(_perform, task, os.getcwd())
        return future

    def last_words(self) -> str:
        words = (
            Path(self.log).read_text(encoding="utf-8", errors="replace").replace("Process 0 Terminating", "")
        )
        return " ".join(words.partition("Fatal Python error")[0].split())[-600:]

    def release(self) -> None:
        if self.tasks < TASKS_PER_WORKER:
            _idle.append(self)
        else:
            self.end()

    def end(self) -> None:
        self.pool.shutdown(kill_workers=True)
        with suppress(OSError):
            os.unlink(self.log)


@atexit.register
def end_workers() -> None:
    """End the workers that wait for more work."""
    while _idle:
        _idle.pop().end()


def _submit(task: Callable[[], Any]) -> tuple[Future[Any], _Worker]:
    while _idle:
        worker = _idle.pop()
        try:
            return worker.submit(task), worker
        except BrokenExecutor:  # it was ended while it waited
            worker.end()
    worker = _Worker()
    return worker.submit(task), worker


def _collect(future: Future[Any], worker: _Worker) -> Any:
    error = future.exception()
    if isinstance(error, BrokenExecutor):
        said = worker.last_words()
        worker.end()
        return SolverError("the worker process ended abruptly" + (f". OpenSees said: {said}" if said else ""))
    worker.release()
    return error if isinstance(error, TaishinError) else future.result()


def run_tasks(
    tasks: Iterable[Callable[[], Answer]], jobs: int | None = None, timeout: float | None = None
) -> Iterator[tuple[int, Answer | TaishinError]]:
    """Run picklable tasks in up to `jobs` workers, and yield (index, answer) as each ends.

    The answer of a task that crashed, raised one of our errors or took over `timeout` seconds is the
    error. Inside a worker the tasks run in turn, in that process.
    """
    if _inside:
        for index, task in enumerate(tasks):
            try:
                yield index, task()
            except TaishinError as error:
                yield index, error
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
            # Waking often keeps Ctrl-C working on Windows.
            for future in wait(running, 0.5, FIRST_COMPLETED).done:
                index, worker = running.pop(future)
                yield index, _collect(future, worker)
            for future, (index, worker) in list(running.items()):
                if timeout and not future.done() and time.monotonic() - worker.started > timeout:
                    running.pop(future)[1].end()
                    yield index, SolverError(f"the worker gave no answer within {timeout:g} s and was ended")
    finally:
        for _, worker in running.values():
            worker.end()


def in_worker(task: Callable[[], Answer]) -> Answer:
    """Run one task away from the user's live domain, and return its answer or raise its error."""
    [(_, answer)] = run_tasks([task], 1)
    if isinstance(answer, TaishinError):
        raise answer
    return answer
