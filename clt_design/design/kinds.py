"""This layer's one table of the kinds of member, and what shared code may ask of a kind."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any, ClassVar, Generic, TypeVar

from clt_design.design.assumptions.reading import Reading
from clt_design.design.plausibility import ranges
from clt_design.design.plausibility.layups import unlikely_layers, unlikely_lining
from clt_design.design.plausibility.usual import Table, out_of_range
from clt_design.design.results import MemberResult
from clt_design.job.job import Job
from clt_design.job.model import Project
from clt_design.job.model.member import AnyMember
from clt_design.job.studies.catalogue import Offer, floor_panels
from clt_design.job.values.layup import Layup, parse_layup
from clt_design.locale import Translatable, tr
from clt_design.standards.basis import Basis

KINDS = {
    "floor": "clt_design.design.floor.kind",
    "plate": "clt_design.design.plate.kind",
    "wall": "clt_design.design.wall.kind",
}
"""The module whose `KIND` checks each kind, in the order of the results. It is imported only for a job that has one."""

AnyResult = TypeVar("AnyResult", bound=MemberResult)


def _unheard(share: float) -> None:
    pass


@dataclass(frozen=True)
class Context:
    """All that a member's check may know of the rest of the job."""

    project: Project
    basis: Basis
    done: Mapping[str, MemberResult]
    """By id, the results so far. They include every member that this one depends on."""
    progress: Callable[[float], None] = _unheard
    """A costly member tells it the share of its work that is done."""

    def for_a_trial(self) -> "Context":
        """Silent, and with standards values whose use the report does not list."""
        return Context(self.project, self.basis.scratch(), self.done)


class Kind(ABC, Generic[AnyMember, AnyResult]):
    """How one kind of member is designed. A new kind needs `check` alone."""

    usual_ranges: ClassVar[Table] = ranges.MEMBER
    """What is usual for each number in its input."""
    load_is_lost: ClassVar[Translatable] = tr("The members under {source} take only {share:.0%} of its load.")
    """The warning for shares of one support that do not add up to the whole."""

    @abstractmethod
    def check(self, member: AnyMember, context: Context) -> AnyResult:
        """The member exactly as the job states it. Raises `Mistake` if it cannot be analysed."""

    def readings(self, result: AnyResult, context: Context) -> Iterable[Reading]:
        """The other ways to read what the job leaves unstated. Each is tried by checking the member again."""
        return ()

    def decisive_readings(self, result: AnyResult, context: Context) -> Iterable[Reading]:
        """For the Excel report: the readings whose trial can withhold a pass, also where the member fails as it is."""
        return ()

    def method_warnings(self, member: AnyMember, basis: Basis) -> Iterable[str]:
        """Where a method does not fit the member, whatever the result."""
        return ()

    def input_warnings(self, member: AnyMember, basis: Basis) -> Iterator[str]:
        """Input that is possible but unlikely to be meant. A kind adds its own through the next two methods."""
        yield from unlikely_layers(member)
        layup = parse_layup(member.layup)
        if layup.product and layup.is_cross_faced:
            yield from self.cross_faced_warnings(member, layup.product.full_name, layup)
        yield from out_of_range(member, self.usual_ranges)
        yield from self.unlikely_sizes_and_loads(member, basis)
        yield from unlikely_lining(member)

    def cross_faced_warnings(self, member: AnyMember, product: str, layup: Layup) -> Iterable[str]:
        """A maker's wall panel has its face grain across its width, and may not lie as the engineer thinks."""
        return ()

    def unlikely_sizes_and_loads(self, member: AnyMember, basis: Basis) -> Iterable[str]:
        """Values that are each in their usual range, but unlikely beside each other."""
        return ()

    def job_warnings(self, job: Job) -> Iterable[str]:
        """What concerns the members of this kind together."""
        return ()

    def refuse_if_too_large(self, member: AnyMember, context: Context) -> None:
        """Raises `Mistake` before any member is analysed, so that no one waits for that error."""
        return

    def offers_for(self, member: AnyMember, offers: Iterable[Offer]) -> list[Offer]:
        """For sizing: the layups that can be made in the member's size, each laid as the member would have it."""
        return floor_panels(offers)

    def is_far_over(self, member: AnyMember, context: Context) -> bool:
        """For sizing: whether an analysis far quicker than `check` shows that the member fails."""
        return False


@cache
def kind_named(name: str) -> Kind[Any, Any]:
    return import_module(KINDS[name]).KIND
