"""Shows how far long work has come. Quick work shows nothing."""

import time
from collections.abc import Callable
from threading import Lock
from typing import Self, TextIO, TypeVar

T = TypeVar("T")

_QUIET_S = 1.0
_INTERVAL_S = {True: 0.1, False: 10.0}
"""On a terminal the line is redrawn; in a log each is a new one."""
_BAR = 30


class ProgressLine:
    def __init__(self, stream: TextIO) -> None:
        self._stream, self._redraws = stream, stream.isatty()
        self._due = time.monotonic() + max(_QUIET_S, _INTERVAL_S[self._redraws])
        self._width = 0
        self._lock = Lock()

    def __call__(self, subject: str, share: float) -> None:
        with self._lock:
            if time.monotonic() >= self._due:
                self._due = time.monotonic() + _INTERVAL_S[self._redraws]
                self._write(f"{subject[:20]} [{'#' * int(_BAR * share):<{_BAR}}] {share:.0%}")

    def _write(self, text: str) -> None:
        self._stream.write(f"{text:<{self._width}}\r" if self._redraws else f"{text}\n")
        self._stream.flush()
        self._width = len(text)

    def clear(self) -> None:
        """Before anything else is printed."""
        if self._redraws and self._width:
            self._write("")

    def during(self, work: Callable[[], T]) -> T:
        with self:
            return work()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.clear()
