"""What is known of the watched job at one moment, for the page and for the terminal."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any
from uuid import uuid4

from clt_design.calc import Status
from clt_design.design.results import Results
from clt_design.errors import JobError, Problem
from clt_design.report.blocks import STATUS_WORDS
from clt_design.report.changes import Revision

_NAMED = 5


def new_token() -> str:
    """Not a count, which a page that is still open from an earlier run would take for one that it has seen."""
    return uuid4().hex


class Phase(StrEnum):
    CHECKING = "checking"
    CHECKED = "checked"
    """Only now are the results those of the file."""
    MISTAKES = "mistakes"
    GONE = "gone"
    FAULT = "fault"
    STOPPED = "stopped"


@dataclass(frozen=True, eq=False)
class Checked:
    """The last save that could be checked."""

    saved_at: str
    results: Results
    revision: Revision
    checked_again: tuple[str, ...]
    changes: dict[str, Any] | None
    """As `compare --json` prints them, with `saved_at`: those of the last save that changed anything."""
    token: str = field(default_factory=new_token)

    def data(self) -> dict[str, Any]:
        return {
            "token": self.token,
            "saved_at": self.saved_at,
            "results": self.revision.results_data,
            "checked_again": self.checked_again,
            "changes": self.changes,
        }

    def __str__(self) -> str:
        members = self.results.members
        others = [each.id for each in members if each.status is not Status.PASS]
        passing = f"{len(members) - len(others)} of {len(members)} members pass"
        passing += f", but not {_some_of(others)}" if others else ""
        work = "all" if len(self.checked_again) == len(members) else _some_of(self.checked_again) or "none again"
        return f"{STATUS_WORDS[self.results.status]}: {passing}. Checked {work}."


def _some_of(ids: Sequence[str]) -> str:
    return ", ".join(ids[:_NAMED]) + f" and {len(ids) - _NAMED} more" * (len(ids) > _NAMED)


@dataclass(frozen=True)
class State:
    phase: Phase = Phase.CHECKING
    saved_at: str = ""
    working_on: str = ""
    """The title of a member whose check takes long."""
    error: JobError | None = None
    checked: Checked | None = None
    token: str = field(default_factory=new_token)

    def data(self, have: str) -> dict[str, Any]:
        """Without the results, if the page has those with the token `have`."""
        problems: tuple[Problem, ...] = self.error.problems if self.error else ()
        return {
            "token": self.token,
            "phase": self.phase.value,
            "saved_at": self.saved_at,
            "working_on": self.working_on,
            "source": self.error.source if self.error else "",
            "problems": [asdict(each) for each in problems],
            "checked": self.checked.data() if self.checked and self.checked.token != have else None,
        }
