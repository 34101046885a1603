"""What all rules share."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from clt_design.locale import tr

SELF_WEIGHT = tr("self-weight")
SAME_PLACE_M = 1e-6

KeyPath = tuple[str | int, ...]
Breaches = Iterator[tuple[str, str, str]]
"""Field, message, cure."""
PlacedBreaches = Iterator[tuple[KeyPath, str, str]]
"""The same, with the field's whole path from the top of the job."""
Rule = Callable[..., Breaches]


@dataclass(frozen=True, eq=False)
class KindRules:
    """The rules that one kind of member has beside those of every member."""

    on_member: tuple[Rule, ...] = ()
    """Each takes the job and the member."""
    on_entries: Mapping[str, tuple[Rule, ...]] = field(default_factory=dict)
    """By the key of a list, such as 'loads'. Each takes the job, the member and one entry of that list."""
    on_job: tuple[Callable[..., PlacedBreaches], ...] = ()
    """Each takes the job, to follow something from member to member."""
