"""One thread reads each save and another checks it, so that a mistake shows at once even during a long check."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from queue import SimpleQueue
from threading import Event, Lock, Thread
from typing import Any

from clt_design.design.recheck import Heartbeat, Rechecker, is_unchanged
from clt_design.errors import JobError, OutputError
from clt_design.job.job import Job
from clt_design.job.model import Member
from clt_design.report.changes import Revision, changes_between, changes_data
from clt_design.report.json.results import results_data
from clt_design.service.envelope import log
from clt_design.service.refusal import Refusal
from clt_design.service.watching.files import Gone, WatchedFiles
from clt_design.service.watching.state import Checked, Phase, State, new_token


@dataclass(eq=False)
class _Save:
    at: str
    job: Job | None = None
    """None until it has been read, and if it cannot be."""


class _Overtaken(Exception):
    """A newer save has no use for this check."""


class Watcher:
    def __init__(self, job: Path, settings: Path | None, say: Callable[[str], None]) -> None:
        """`say` is given a line for each save."""
        self.job, self.state = job, State()
        self._say, self._stop, self._lock = say, Event(), Lock()
        self._files, self._rechecker = WatchedFiles(job, settings, self._stop), Rechecker()
        self._newest = _Save("")
        self._to_check: SimpleQueue[_Save | None] = SimpleQueue()
        self._threads = [Thread(target=each, daemon=True) for each in (self._read_saves, self._check_saves)]

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._publish(self._newest, phase=Phase.STOPPED, error=None)
        self._stop.set()
        self._to_check.put(None)

    def ends_within(self, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        for thread in filter(Thread.is_alive, self._threads):
            thread.join(max(0.0, deadline - time.monotonic()))
        return not any(map(Thread.is_alive, self._threads))

    def _read_saves(self) -> None:
        while not self._stop.is_set():
            with self._lock:
                save = self._newest = _Save(time.strftime("%H:%M:%S"))
            self._publish(save, phase=Phase.CHECKING, saved_at=save.at, error=None)
            try:
                save.job = self._files.load()
                self._to_check.put(save)
            except Exception as error:
                self._refuse(save, error)
            self._files.wait_for_save()

    def _check_saves(self) -> None:
        while (save := self._to_check.get()) and save.job:
            try:
                checked = self._check(save, save.job)
                self._conclude(save, str(checked), phase=Phase.CHECKED, checked=checked)
            except _Overtaken:
                self._tell_overtaken(save)
            except JobError as error:
                self._refuse(save, JobError(str(self.job), error.problems))
            except Exception as error:
                self._refuse(save, error)
            self._publish(self._newest, working_on="")

    def _check(self, save: _Save, job: Job) -> Checked:
        if save is not self._newest:
            raise _Overtaken
        rechecked = self._rechecker.check(job, self._heartbeat(job))
        revision = Revision(job, results_data(rechecked.results) | {"job": str(self.job)})
        changes = _last_changes(self.state.checked, revision, save.at)
        return Checked(save.at, rechecked.results, revision, rechecked.checked_again, changes)

    def _heartbeat(self, job: Job) -> Heartbeat:
        """A member that is under way is finished if the newer save needs it too."""
        under_way: Member | None = None

        def beat(member: Member) -> None:
            nonlocal under_way
            newer = self._newest.job or job
            is_needed = newer is job or (member is under_way and is_unchanged(member, job, newer))
            if self._stop.is_set() or not is_needed:
                raise _Overtaken
            under_way = member
            self._publish(self._newest, working_on=str(member.mention) if member.is_costly else "")

        return beat

    def _refuse(self, save: _Save, error: Exception) -> None:
        if isinstance(error, JobError):
            phase = Phase.GONE if isinstance(error, Gone) else Phase.MISTAKES
        else:
            fault = Refusal.of_fault(error)
            log.error("error: %s", fault.note)
            phase, error = Phase.FAULT, JobError(str(self.job), fault.problems)
        self._conclude(save, f"NOT CHECKED: {error}", phase=phase, error=error)

    def _conclude(self, save: _Save, line: str, **news: Any) -> None:
        if self._publish(save, **news):
            self._tell(save, line)
        else:
            self._tell_overtaken(save)

    def _publish(self, save: _Save, **news: Any) -> bool:
        """Nothing of a save shows once a newer one has begun."""
        with self._lock:
            if save is not self._newest or self.state.phase is Phase.STOPPED:
                return False
            if any(getattr(self.state, name) != value for name, value in news.items()):
                self.state = replace(self.state, token=new_token(), **news)
            return True

    def _tell_overtaken(self, save: _Save) -> None:
        if not self._stop.is_set():
            self._tell(save, "Passed over for a newer save.")

    def _tell(self, save: _Save, line: str) -> None:
        with suppress(OSError, OutputError):  # the page goes on if the output has nowhere to go
            self._say(f"{save.at}  {line}")


def _last_changes(before: Checked | None, revision: Revision, saved_at: str) -> dict[str, Any] | None:
    """A second press of Ctrl-S does not wipe out what the first one changed."""
    if before is None:
        return None
    try:
        changes = changes_between(before.revision, revision)
    except Exception as error:  # or no later save could show, each being compared with the same one
        fault = Refusal.of_fault(error)
        log.error("error: %s", fault.note)
        return {"saved_at": saved_at, "summary": f"The changes cannot be listed. {fault.problems[0]}"}
    return changes_data(changes) | {"saved_at": saved_at} if changes.changed else before.changes
