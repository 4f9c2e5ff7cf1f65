"""Running a study's tasks on Dask distributed.

A Dask worker only passes each task to a worker process of ours. So its threads never share an OpenSees
domain, a crash costs one task, and processes are renewed, all as on one machine.
"""

import multiprocessing
import pickle
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from queue import Empty, Queue
from typing import Any, TypeVar

from taishin.core.errors import InputError, SolverError, TaishinError
from taishin.engine.workers import run_tasks
from taishin.studies.journal import software

Answer = TypeVar("Answer")

CONNECT_SECONDS = 15
TASKS_PER_THREAD = 3
"""Sent ahead, so that no thread waits for the network."""


def _unpack(task: bytes) -> Any:
    return pickle.loads(task)()


def _relay(task: bytes, expected: str, timeout: float | None) -> Any:
    if software() != expected:
        raise SolverError("a worker has another version of taishin or OpenSeesPy. Install the same on all.")
    # Dask starts its workers as daemons, which may have no children. Ours end with their parent anyway.
    multiprocessing.current_process().daemon = False
    [(_, answer)] = run_tasks([partial(_unpack, task)], 1, timeout)
    return answer


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask. Install it: pip install distributed") from None
    connect: Any = Client
    try:
        return connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        mend = "Start `dask scheduler`, and give the address that it prints."
        raise InputError(f"no scheduler answers ({error}). {mend}", address) from None


def run_on_cluster(
    tasks: Iterable[Callable[[], Answer]], address: str, timeout: float | None = None
) -> Iterator[tuple[int, Answer | TaishinError]]:
    """As `run_tasks`, on the workers of a scheduler. Dask gives a lost worker's tasks to the others."""
    with _connect(address) as client:
        from distributed import KilledWorker

        waiting = enumerate(tasks)
        running: dict[Any, tuple[int, bytes | None]] = {}
        ended: Queue[Any] = Queue()

        def send(index: int, task: bytes, again: bool) -> None:
            future = client.submit(_relay, task, software(), timeout, pure=False)
            running[future] = index, None if again else task
            future.add_done_callback(ended.put)

        try:
            while True:
                room = TASKS_PER_THREAD * max(sum(client.nthreads().values()), 1)
                while len(running) < room and (item := next(waiting, None)):
                    send(item[0], pickle.dumps(item[1]), again=False)
                if not running:
                    return
                try:
                    future = ended.get(timeout=2)
                except Empty:
                    continue  # workers may have joined meanwhile
                index, spare = running.pop(future)
                try:
                    answer = future.result()
                except KilledWorker:
                    answer = SolverError("each Dask worker that took this variant died")
                # A batch system that stops a job may end our process just before Dask's.
                if spare and isinstance(answer, SolverError) and "ended abruptly" in str(answer):
                    send(index, spare, again=True)
                else:
                    yield index, answer
        except TaishinError:
            raise
        except Exception as error:  # Dask reports a lost scheduler in many ways.
            mend = (
                "Check the scheduler, and that taishin is installed there and on every worker; then resume."
            )
            raise SolverError(f"the cluster failed ({type(error).__name__}: {error}). {mend}") from None
