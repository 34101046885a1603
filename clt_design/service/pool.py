"""Admits a bounded number of jobs, and runs each in a worker process that can be killed."""

import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import anyio
from anyio import to_process

from clt_design.service import worker
from clt_design.service.limits import Limits
from clt_design.service.refusal import Refusal
from clt_design.service.worker import Result

_START_LIMIT_S = 120
_ELSEWHERE = "Split the job, or run it with 'clt-design' on your own computer."


class Pool:
    """AnyIO keeps the processes. Each has pipes of its own, so the death of one cannot hold up another."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._turns = anyio.Semaphore(limits.workers)
        self._processes = anyio.CapacityLimiter(limits.workers)
        self._admitted: set[anyio.CancelScope] = set()

    @property
    def running(self) -> int:
        return self.limits.workers - self._turns.value

    @property
    def waiting(self) -> int:
        return len(self._admitted) - self.running

    async def start(self) -> None:
        async with anyio.create_task_group() as group:
            for _ in range(self.limits.workers):
                group.start_soon(self._have_worker_ready)

    def cancel_all(self) -> None:
        for place in self._admitted:
            place.cancel()

    @contextmanager
    def place(self) -> Iterator[anyio.CancelScope]:
        """Taken before the upload is read, so that uploads too need bounded memory. Cancelling it kills its work."""
        if len(self._admitted) >= self.limits.workers + self.limits.queue:
            raise _busy()
        with anyio.CancelScope() as place:
            self._admitted.add(place)
            try:
                yield place
            finally:
                self._admitted.remove(place)
        if place.cancelled_caught:
            raise Refusal.of(503, "The service is stopping.", "Send the job again when it is back.")

    async def run(self, work: Callable[[], Result]) -> Result:
        try:
            with anyio.fail_after(self.limits.time_s):
                await self._turns.acquire()
        except TimeoutError:
            raise _busy() from None
        try:
            return await self._in_worker(work)
        except TimeoutError:
            message = f"The job was stopped at this service's time limit of {self.limits.time_s:g} s."
            raise Refusal.of(504, message, _ELSEWHERE) from None
        except anyio.BrokenWorkerProcess:
            limit = f"this service's limit of {self.limits.memory_GB:g} GB of memory"
            message = f"The calculation ended before it was done: it passed {limit}, or it crashed."
            note = "A worker crashed or passed --memory-limit-gb. The next job gets a new one."
            raise Refusal.of(500, message, f"Give large plates a coarser mesh. {_ELSEWHERE}", note) from None
        finally:
            self._turns.release()

    async def _in_worker(self, work: Callable[[], Result]) -> Result:
        await self._have_worker_ready()  # the start of a new one is not the job's time
        with (
            tempfile.TemporaryDirectory(prefix="clt-design-", ignore_cleanup_errors=True) as scratch,
            anyio.fail_after(self.limits.time_s),
        ):
            return await to_process.run_sync(
                worker.perform,
                work,
                self.limits.memory_GB,
                os.getpid(),
                scratch,
                cancellable=True,
                limiter=self._processes,
            )

    async def _have_worker_ready(self) -> None:
        try:
            with anyio.fail_after(_START_LIMIT_S, shield=True):  # AnyIO loses track of one that is cancelled early
                await to_process.run_sync(
                    worker.prepare, self.limits.memory_GB, os.getpid(), cancellable=True, limiter=self._processes
                )
        except (TimeoutError, ProcessLookupError, KeyboardInterrupt) as error:  # until it is ready, Ctrl-C reaches it
            raise anyio.BrokenWorkerProcess from error


def _busy() -> Refusal:
    return Refusal.of(503, "The service is busy with other jobs.", "Try again in a few seconds.")
