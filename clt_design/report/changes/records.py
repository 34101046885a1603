"""What a comparison gives. The names of the fields are the keys of its JSON."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from clt_design.calc import Status
from clt_design.job.job import Job


@dataclass(frozen=True)
class Revision:
    job: Job
    results_data: Mapping[str, Any]
    """Its results, as `check --json` prints them."""


class Change(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    CHANGED = "changed"
    UNCHANGED = "unchanged"

    @classmethod
    def of(cls, old: object, new: object) -> "Change":
        """For something that differs, and is None on the side that lacks it."""
        return cls.ADDED if old is None else cls.REMOVED if new is None else cls.CHANGED


@dataclass(frozen=True)
class InputChange:
    """A field that changed, or a whole member, material or entry of a list that came or went."""

    change: Change
    table: str
    """The key in the job, such as 'project' or 'floor'. Or 'annex', for the content of an office's annex."""
    name: str
    """The id of the member, or the name of the material, override or annex value. Else empty."""
    key: str
    """The keys below that, such as 'fire.minutes' or 'loads.q_kN_m2'."""
    subject: str
    """Such as 'Floor F1'."""
    title: str
    """Such as "Load 'finishes': q"."""
    unit: str
    old: Any
    """None where the job does not state it."""
    new: Any
    old_text: str
    """With its unit."""
    new_text: str


@dataclass(frozen=True)
class Outcome:
    """Of a member or a check, in one revision."""

    status: Status
    utilisation: float | None
    """None if it is infinite, or could not be evaluated."""
    status_text: str
    utilisation_text: str
    note: str
    """The title of a member's governing check, or why a check could not be evaluated."""


@dataclass(frozen=True)
class CheckChange:
    id: str
    title: str
    change: Change
    verdict_changed: bool
    old: Outcome | None
    new: Outcome | None


@dataclass(frozen=True)
class MemberChange:
    id: str
    kind: str
    title: str
    change: Change
    """Of its results. They are unchanged if only its input differs."""
    verdict_changed: bool
    """One that comes or goes counts if it does not pass."""
    old: Outcome | None
    new: Outcome | None
    input_changed: bool
    """Its own, or that of a material that it uses."""
    through: tuple[str, ...]
    """The members that it depends on, directly or not, whose input changed."""
    cause_text: str
    checks: tuple[CheckChange, ...]
    """Those that changed."""


@dataclass(frozen=True)
class Remark:
    """A warning, or a topic under 'not checked', that came or went."""

    change: Change
    member: str
    """Empty for one of the whole job."""
    subject: str
    text: str


@dataclass(frozen=True)
class Changes:
    old_status: Status
    new_status: Status
    input: tuple[InputChange, ...]
    members: tuple[MemberChange, ...]
    """Those whose input or results changed. Changed verdicts come first."""
    unchanged_members: tuple[str, ...]
    warnings: tuple[Remark, ...]
    not_checked: tuple[Remark, ...]
    notes: tuple[str, ...] = ()
    """What the reader should know of the comparison itself."""

    @property
    def changed(self) -> bool:
        return bool(self.input or self.members or self.warnings or self.not_checked)
