"""Work on all cores. Workers only compute, so stopping them at any moment leaves no file half written."""

import gc
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from clt_design.errors import OutputError

if TYPE_CHECKING:
    from concurrent.futures import Future

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[str, float], None]
"""Is told what is being worked on, and the share of it that is done."""
GC_THRESHOLD = 50_000
"""By default, a third of the time of a PDF goes on searching its boxes for garbage."""
THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def unheard(subject: str, share: float) -> None:
    """The progress of work that nobody watches."""


@dataclass(frozen=True)
class Crew:
    workers: int = 1
    progress: Progress = unheard

    def at_most(self, workers: int) -> "Crew":
        return Crew(min(self.workers, workers), self.progress)


ALONE = Crew()


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def started(work: Callable[[T], R], items: Iterable[T], workers: int) -> Iterator[list[Callable[[], R]]]:
    """For each item, a function that waits for its result or raises its error. Leaving stops the workers."""
    if workers < 2:
        yield [partial(work, item) for item in items]
        return
    from multiprocessing import get_context

    from pebble import ProcessPool

    pool: Any = ProcessPool(workers, context=get_context("spawn"), initializer=_start_worker)
    try:
        with _deaf_to_ctrl_c():
            if not pool.active:  # asking starts the workers
                raise OutputError("The workers do not start. Run again with --workers 1.")
        yield [partial(_result, pool.schedule(work, [item])) for item in items]
    finally:
        pool.stop()
        pool.join()


def map_in_order(work: Callable[[T], R], items: Iterable[T], subject: str, crew: Crew) -> list[R]:
    with started(work, items, crew.workers) as waits:
        results: list[R] = []
        for wait in waits:
            crew.progress(subject, len(results) / len(waits))
            results.append(wait())
        return results


def _result(future: "Future[R]") -> R:
    from concurrent.futures import wait

    from pebble import ProcessExpired

    while not wait([future], timeout=0.2).done:  # on Windows, Ctrl-C does not end a wait without a limit
        pass
    try:
        return future.result()
    except ProcessExpired:
        raise OutputError("A worker was stopped, perhaps for want of memory. Run again with --workers 1.") from None


def _start_worker() -> None:
    gc.set_threshold(GC_THRESHOLD)
    os.environ.update(dict.fromkeys(THREAD_VARIABLES, "1"))
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A parent that is killed cannot stop its workers, and a busy one would not notice."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Workers inherit this. Otherwise Ctrl-C would print a traceback from each one that is still starting."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
