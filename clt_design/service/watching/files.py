"""The job's file, the settings, and the files that those two name. None is open for longer than it takes to read it."""

import logging
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from threading import Event

import watchfiles

from clt_design.errors import JobError
from clt_design.job.files.load import content_of, load_job, raw_job
from clt_design.job.files.parse import RawJob, parse_job
from clt_design.job.files.settings import load_settings, with_settings
from clt_design.job.job import Job
from clt_design.standards.annex import annex_names
from clt_design.system.named_files import path_of, reading_from

_QUIET_S = 0.12
"""A file is not opened until it has been left alone for this long, or Excel could fail to rename it."""
_PATIENCE_S = 1.5
"""For a file that is missing, locked or cut short, as it is in the middle of a save."""
_LOOK_EVERY_MS = 500
"""Whether or not a notification comes: a network share may send none."""
_NAMING_KEYS = (("project", "annex"), ("office", "logo"))

_Stamp = tuple[int, int, int] | None

logging.getLogger("watchfiles").setLevel(logging.ERROR)


class Gone(JobError):
    """The job's file is no longer there."""


class WatchedFiles:
    def __init__(self, job: Path, settings: Path | None, stop: Event) -> None:
        self._job, self._settings, self._stop = job, settings, stop
        self._stamps = _stamps_of(filter(None, (job, settings)))
        self._contents: dict[Path, bytes | None] = {}
        self._raw: dict[Path, RawJob] = {}

    def wait_for_save(self) -> None:
        """Returns when a file differs from what was last read, or on the stop."""
        is_locked = any(self._stamps[path] and content is None for path, content in self._contents.items())
        for was_notified in _wakings(self._stamps, self._stop):
            if not self._are_as_stamped():
                return
            # A stamp does not show that a lock has gone, nor a second save within the tick of a coarse clock.
            if (was_notified or is_locked) and not self._stop.wait(_QUIET_S) and not self._are_as_read():
                return

    def load(self) -> Job:
        """Waits for the save to end. Raises `JobError`."""
        self._read_when_whole()
        if self._stamps[self._job] is None:
            raise Gone.of_file(self._job, "The file is gone.", "Save it under this name again, or watch its new name.")
        if raw := self._raw.pop(self._job, None):
            with reading_from(self._job.parent, raw.carried):
                job = parse_job(raw, str(self._job))
        else:
            job = load_job(self._job)  # which says what is wrong with the file
        return with_settings(job, load_settings(self._settings)) if self._settings else job

    def _read_when_whole(self) -> None:
        last_change = time.monotonic()
        while not self._stop.is_set():
            self._stamps = _stamps_of(self._stamps)
            self._stop.wait(_QUIET_S)
            is_whole = self._are_as_stamped() and self._read()
            if not self._are_as_stamped():
                last_change = time.monotonic()
            elif is_whole or time.monotonic() > last_change + _PATIENCE_S:
                return

    def _read(self) -> bool:
        """Whether every file could be read, and the job and the settings as far as their syntax."""
        self._stamps, self._contents, self._raw = {}, {}, {}
        own = {path: self._stamped_and_read(path) for path in filter(None, (self._job, self._settings))}
        for path, content in own.items():
            with suppress(JobError):
                if content:
                    self._raw[path] = raw_job(content, path)
        for path, raw in self._raw.items():
            for name in _names_in(raw):
                self._stamped_and_read(path_of(path.parent, name))
        return self._raw.keys() == own.keys() and all(self._contents.values())

    def _stamped_and_read(self, path: Path) -> bytes | None:
        self._stamps[path] = _stamp(path)
        self._contents[path] = _content(path)
        return self._contents[path]

    def _are_as_stamped(self) -> bool:
        return _stamps_of(self._stamps) == self._stamps

    def _are_as_read(self) -> bool:
        return self._are_as_stamped() and all(_content(path) == known for path, known in self._contents.items())


def _names_in(raw: RawJob) -> Iterator[str]:
    """From the raw data, since a job whose annex is wrong or missing cannot be loaded."""
    for table, key in () if raw.carried else _NAMING_KEYS:
        with suppress(LookupError, TypeError, AttributeError):
            if (name := raw.data[table][key].strip()) and name.upper() not in annex_names():
                yield name


def _wakings(paths: Iterable[Path], stop: Event) -> Iterator[bool]:
    """At each notification, and now and then without one. True if it concerned a file of such a name."""
    with suppress(Exception):  # whatever ails the notifications, looking now and then still works
        files = [path.resolve() for path in paths]
        names = {path.name.casefold() for path in files}
        for changes in watchfiles.watch(
            *{path.parent for path in files},  # a save by renaming replaces the file itself
            watch_filter=None,
            debounce=100,
            step=20,
            stop_event=stop,
            rust_timeout=_LOOK_EVERY_MS,
            yield_on_timeout=True,
            recursive=False,
        ):
            yield any(Path(name).name.casefold() in names for _, name in changes)
    while not stop.wait(_LOOK_EVERY_MS / 1000):
        yield False


def _stamps_of(paths: Iterable[Path]) -> dict[Path, _Stamp]:
    return {path: _stamp(path) for path in paths}


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size


def _content(path: Path) -> bytes | None:
    try:
        return content_of(path)
    except ValueError:  # a JobError, or a name that no file can have
        return None
