"""The errors that users see. Each says where the mistake is, what it is, and how to cure it."""

import difflib
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

_SUGGESTION_EFFORT = 500_000
"""Letters of unknown names times the known names that they are compared with: about a second's work."""
_effort_left: ContextVar[int | None] = ContextVar("effort_left", default=None)


class Mistake(ValueError):
    """A wrong value, raised by code that does not know where in the job the value stands."""

    def __init__(self, message: str, cure: str) -> None:
        super().__init__(message, cure)
        self.message = message
        self.cure = cure

    def __str__(self) -> str:
        return f"{self.message} {self.cure}"


@dataclass(frozen=True)
class Problem:
    """One mistake in a job. `where` names the member, the field and, in a workbook, the sheet and cell."""

    where: str
    message: str
    cure: str

    def __str__(self) -> str:
        return f"{self.where}: {self.message} {self.cure}" if self.where else f"{self.message} {self.cure}"


MORE_MISTAKES = Problem("", "There are more mistakes.", "Mend these, and run again.")
"""Ends a list that is cut short."""


class JobError(ValueError):
    """The input is wrong. `problems` holds every mistake that was found."""

    def __init__(self, source: str, problems: Sequence[Problem]) -> None:
        super().__init__(source, problems)
        self.source = source
        self.problems = tuple(problems)

    @classmethod
    def of_file(cls, source: object, message: str, cure: str) -> "JobError":
        return cls(str(source), [Problem("", message, cure)])

    def __str__(self) -> str:
        if len(self.problems) == 1:
            return f"{self.source}: {self.problems[0]}"
        lines = "".join(f"\n  - {problem}" for problem in self.problems)
        count = f"over {len(self.problems) - 1}" if MORE_MISTAKES in self.problems else len(self.problems)
        return f"{self.source} has {count} mistakes:{lines}"


class OutputError(RuntimeError):
    """The input is right, but an output could not be written."""


class ReportWarning(UserWarning):
    """A report was written, but something is missing from it, such as a character that no font has."""


@contextmanager
def report_warnings() -> Iterator[list[str]]:
    """Gathers the texts of the `ReportWarning`s, for a process that writes one report at a time."""
    texts: list[str] = []
    show_others = warnings.showwarning

    def gather(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if category is ReportWarning:
            texts.append(str(message))
        else:
            show_others(message, category, *place, **more)

    with warnings.catch_warnings(action="always", category=ReportWarning):
        warnings.showwarning = gather
        yield texts


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_folded = {name.casefold(): name for name in known}
    matches = difflib.get_close_matches(word[:200].casefold(), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


@contextmanager
def bounded_suggestions() -> Iterator[None]:
    """Within it, `suggest` stops looking for near names when thousands of wrong ones have used up its effort."""
    token = _effort_left.set(_SUGGESTION_EFFORT)
    try:
        yield
    finally:
        _effort_left.reset(token)


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """The cure for an unknown name: the nearest known one, else `otherwise`, else the whole list."""
    names = list(known)
    if (left := _effort_left.get()) is not None:
        _effort_left.set(left - len(word) * len(names))
    if (left is None or left > 0) and (match := nearest(word, names)):
        return f"Did you mean '{match}'?"
    return otherwise or f"Use one of: {', '.join(names)}."
