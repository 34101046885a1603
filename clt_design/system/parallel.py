"""Work on all cores. Workers only compute, so stopping them at any moment leaves no file half written."""

import gc
import os
import signal
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from clt_design.errors import OutputError

if TYPE_CHECKING:
    from concurrent.futures import Future

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[str, float], None]
"""Is told what is being worked on, and the share of it that is done."""
Start = Callable[[Callable[[Any], Any], Any], Callable[[], Any]]
"""Starts some work on an item. It returns a function that waits for the result or raises its error."""
Prepare = Callable[[], object]
"""What a worker does as it starts."""
_STANDING = 2
"""Workers that are started before it is known how many there is work for."""
_STOPPED = "A worker was stopped, perhaps for want of memory. Run again with --workers 1."
GC_THRESHOLD = 50_000
"""By default, a third of the time of a PDF goes on searching its boxes for garbage."""
THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def unheard(subject: str, share: float) -> None:
    """The progress of work that nobody watches."""


@dataclass(frozen=True)
class Crew:
    workers: int = 1
    progress: Progress = unheard
    standing: list[tuple[Start, ExitStack]] = field(default_factory=list)
    """The workers that `standing_by` has started, and what stops them, until they are hired."""

    def at_most(self, workers: int) -> "Crew":
        return Crew(min(self.workers, workers), self.progress)

    @contextmanager
    def standing_by(self, prepare: Prepare) -> Iterator["Crew"]:
        """The same crew with its first workers started, so that they `prepare` while this process works."""
        if self.workers < _STANDING:
            yield self
            return
        with ExitStack() as stack:
            yield replace(self, standing=[(stack.enter_context(_hired(_STANDING, prepare)), stack)])

    @contextmanager
    def hired(self, tasks: int, prepare: Prepare) -> Iterator[Start]:
        """Workers for that many tasks at a time. Leaving stops them, which frees their memory."""
        wanted = min(self.workers, tasks)
        if self.standing:
            start, stack = self.standing.pop()
            with stack:
                if wanted <= _STANDING:
                    yield start
                    return
        with _hired(wanted, prepare) as start:
            yield start


ALONE = Crew()


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def started(work: Callable[[T], R], items: Iterable[T], workers: int) -> Iterator[list[Callable[[], R]]]:
    """For each item, a function that waits for its result or raises its error. Leaving stops the workers."""
    with _hired(workers, _importing(work)) as start:
        yield [start(work, item) for item in items]


@contextmanager
def _hired(workers: int, prepare: Prepare) -> Iterator[Start]:
    if workers < 2:
        yield partial
        return
    with _pool(workers, prepare) as pool:
        yield lambda work, item: partial(_result, _scheduled(pool, work, item))


@contextmanager
def _pool(workers: int, prepare: Prepare) -> Iterator[Any]:
    from multiprocessing import get_context

    from pebble import ProcessPool

    # A worker that is stopped cannot remove its temporary files, so they lie in a folder of this process.
    with tempfile.TemporaryDirectory(prefix="clt-design-", ignore_cleanup_errors=True) as folder:
        pool: Any = ProcessPool(
            workers, context=get_context("spawn"), initializer=_start_worker, initargs=[folder, prepare]
        )
        try:
            with _deaf_to_ctrl_c():
                if not pool.active:  # asking starts the workers
                    raise OutputError("The workers do not start. Run again with --workers 1.")
            yield pool
        finally:
            pool.stop()
            pool.join()


def _scheduled(pool: Any, work: Callable[[T], R], item: T) -> "Future[R]":
    try:
        return pool.schedule(work, [item])
    except RuntimeError:  # a worker died while it had nothing to do
        raise OutputError(_STOPPED) from None


def _importing(work: Callable[..., object]) -> Prepare:
    """Pebble unpickles a task under a lock, so without this the workers would import one after another."""
    return partial(import_module, (work.func if isinstance(work, partial) else work).__module__)


def map_in_order(work: Callable[[T], R], items: Iterable[T], subject: str, crew: Crew) -> list[R]:
    with started(work, items, crew.workers) as waits:
        results: list[R] = []
        for wait in waits:
            crew.progress(subject, len(results) / len(waits))
            results.append(wait())
        return results


def map_with_own_share(work: Callable[[T], R], items: Sequence[T], subject: str, crew: Crew) -> list[R]:
    """As `map_in_order`, but this process is one of the crew, and is at work while the others start.

    It begins at the first item and they at the last. Where they meet, an item may be done twice.
    """
    if crew.workers < 2:
        return map_in_order(work, items, subject, crew)
    from threadpoolctl import threadpool_limits

    results: list[R] = []
    with _pool(crew.workers - 1, _importing(work)) as pool, threadpool_limits(1):
        futures = [_scheduled(pool, work, item) for item in reversed(items)]
        for item in items:
            crew.progress(subject, (len(results) + sum(each.done() for each in futures)) / len(items))
            future = futures.pop()
            results.append(_result(future) if future.running() or future.done() else work(item))
    return results


def _result(future: "Future[R]") -> R:
    from concurrent.futures import BrokenExecutor, wait

    from pebble import ProcessExpired

    while not wait([future], timeout=0.2).done:  # on Windows, Ctrl-C does not end a wait without a limit
        pass
    try:
        return future.result()
    except (ProcessExpired, BrokenExecutor):
        raise OutputError(_STOPPED) from None


def _start_worker(temporary_folder: str, prepare: Prepare) -> None:
    tempfile.tempdir = temporary_folder
    gc.set_threshold(GC_THRESHOLD)
    os.environ.update(dict.fromkeys(THREAD_VARIABLES, "1"))
    threading.Thread(target=_end_with_parent, daemon=True).start()
    prepare()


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
