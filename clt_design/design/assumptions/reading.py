"""Another way to read a job, and what came of trying it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from clt_design.calc import Check, Status
from clt_design.job.model import Member
from clt_design.locale import Translatable, tr

_IT_FAILS = tr("It fails with {reading}, at a utilisation of {utilisation} ({where}).")


class Consequence(StrEnum):
    NONE = "none"
    WARNING = "warning"
    NO_PASS = "no_pass"


@dataclass(frozen=True)
class Topic:
    id: str
    key: str
    """The key of the job that settles it."""
    title: str
    other_reading: str
    """It completes 'Tried with' and 'It fails with'."""


@dataclass(frozen=True)
class Reading:
    topic: Topic
    member: Callable[[], Member] | None
    """The member as a job would state this reading. None where no reading can be guessed."""
    if_it_fails: Consequence
    advice: str
    """Whole sentences that say how to settle it."""
    cannot_fail: bool = False
    """Whether a bound has shown so, which saves the analysis."""
    covers: str = ""
    """The topic under 'not checked' that trying it takes care of."""
    leaves: str = ""
    """One that is in question, and that trying it does not check."""
    concerns: Callable[[Check], bool] | None = None
    """If only some checks are in doubt. No pass then withholds those checks themselves."""
    finding: Translatable = _IT_FAILS
    """What to say if a check fails. It may also name the check's {title} and {place}."""
    bounds: Mapping[str, float] = field(default_factory=dict, compare=False)
    """By a check's id: what its utilisation is at most under this reading. A live input changes the two in step."""


@dataclass(frozen=True)
class Assumption:
    topic: Topic
    status: Status
    """Under the other reading."""
    utilisation: float
    """The member's, under the other reading. NaN where it needed no analysis, or could have none."""
    consequence: Consequence = Consequence.NONE
    message: str = ""
    bounds: Mapping[str, float] = field(default_factory=dict, compare=False)
    """Its reading's, which spare the Excel report the trial."""

    @property
    def id(self) -> str:
        return self.topic.id
