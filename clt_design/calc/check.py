"""A check compares an effect with a limit. What cannot be evaluated never passes."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

import numpy as np

from clt_design.calc.terms import Quantity, Step, Term, maximum, step
from clt_design.locale import joined, tr

UTILISATION = "η"
NO_PASS = Quantity("", math.inf)
"""In place of a utilisation, where no strength would give a pass."""


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_EVALUATED = "not_evaluated"


def worst_status(statuses: Iterable[Status]) -> Status:
    found = set(statuses)
    if Status.FAIL in found:
        return Status.FAIL
    return Status.PASS if found == {Status.PASS} else Status.NOT_EVALUATED


def first_greatest(values: np.ndarray, tolerance: float = 1e-10) -> int:
    """The flat index of the greatest value. NaN wins; of values equal but for round-off, the first does."""
    flat = np.asarray(values).ravel()
    index = int(flat.argmax())
    if not index or not math.isfinite(greatest := flat.item(index)):
        return index
    return int((flat >= greatest - tolerance * abs(greatest)).argmax())


@dataclass(frozen=True)
class Comparison:
    effect: Quantity
    limit: Quantity
    ratio: Step
    subject: str
    """What tells it from the other comparisons of its check, such as a material."""
    combination: str = ""
    """Its own, where that or its place is not the check's."""


def _utilisation_of(subject: str) -> str:
    return tr("Utilisation, {subject}", subject=subject) if subject else tr("Utilisation")


def compare(effect: Quantity, limit: Quantity, subject: str = "") -> Comparison:
    return Comparison(effect, limit, step(UTILISATION, effect / limit, text=_utilisation_of(subject)), subject)


def at_least(value: Quantity, least: Quantity) -> Comparison:
    return Comparison(value, least, step(UTILISATION, least / value, text=tr("Utilisation")), "")


def interaction(ratios: Term, subject: str = "", clause: str = "") -> Comparison:
    """A sum of stress ratios, whose limit is 1."""
    ratio = step(UTILISATION, ratios, text=_utilisation_of(subject), clause=clause)
    return Comparison(ratio, Quantity("", 1.0), ratio, subject)


@dataclass(frozen=True, eq=False)
class Rival:
    """A utilisation that a run weighs beside a check and does not show, such as that earlier in a fire.

    A live input can take it above 1 while the check itself still passes. The Excel report then withholds that pass.
    Only that report asks for it, so it costs a run nothing.
    """

    text: str
    work_out: Callable[[], Term]

    @cached_property
    def ratio(self) -> Term:
        return self.work_out()


def ruling_out_a_pass(reason: str) -> Rival:
    """For a check that fails, and that would not be evaluated if it passed."""
    return Rival(reason, lambda: NO_PASS)


@dataclass(frozen=True)
class Check:
    """One check at its governing combination and place. With several materials it holds a comparison for each."""

    id: str
    title: str
    clause: str
    comparisons: tuple[Comparison, ...] = ()
    combination: str = ""
    place: str = ""
    note: str = ""
    """The arrangement of the loads, or why the check could not be evaluated."""
    asides: tuple[Step, ...] = ()
    """Lines that inform, but that no comparison rests on."""
    over_all: Step | None = None
    """The greatest utilisation of all combinations, where a live input can change which one governs."""
    withheld: bool = False
    """Its lines stand, but the method does not apply to what they give. The note says why."""
    rivals: tuple[Rival, ...] = field(default=(), compare=False)

    def with_rival(self, rival: Rival) -> "Check":
        return replace(self, rivals=(*self.rivals, rival))

    def with_all_rivals(self) -> Term:
        """The formula that is at most 1 only where a run would pass this check, whatever the live inputs."""
        own = self.over_all or self.ratio
        if own is None or math.isnan(self.utilisation):
            return NO_PASS
        return maximum(own, *(rival.ratio for rival in self.rivals))

    def unevaluated(self, reason: str) -> "Check":
        return Check(self.id, self.title, self.clause, note=reason)

    @cached_property
    def ratio(self) -> Step | None:
        ratios = [comparison.ratio for comparison in self.comparisons]
        if len(ratios) > 1:
            return step(UTILISATION, maximum(*ratios), text=tr("Greatest utilisation"))
        return ratios[0] if ratios else None

    @cached_property
    def governing(self) -> Comparison | None:
        if len(self.comparisons) < 2:
            return next(iter(self.comparisons), None)
        return self.comparisons[first_greatest(np.array([each.ratio.value for each in self.comparisons]))]

    @cached_property
    def utilisation(self) -> float:
        """Infinite where nothing resists; NaN where the check could not be evaluated."""
        senseless = any(each.effect.value < 0 or not 0 <= each.limit.value < math.inf for each in self.comparisons)
        return math.nan if self.ratio is None or senseless or self.withheld else float(self.ratio)

    @property
    def status(self) -> Status:
        if math.isnan(self.utilisation):
            return Status.NOT_EVALUATED
        return Status.PASS if self.utilisation <= 1 else Status.FAIL

    @property
    def effect(self) -> float:
        return self.governing.effect.shown if self.governing else math.nan

    @property
    def limit(self) -> float:
        return self.governing.limit.shown if self.governing else math.nan

    @property
    def unit(self) -> str:
        return self.governing.effect.unit.label if self.governing else ""


def worst_index(checks: Sequence[Check]) -> int:
    return first_greatest(np.array([check.utilisation for check in checks]))


def merged(checks: Sequence[Check]) -> Check:
    """One check from those of several materials, each of which has its own governing combination and place."""
    worst = checks[worst_index(checks)]
    if len(checks) == 1 or not worst.comparisons:
        return worst
    comparisons = []
    for check in checks:
        for each in check.comparisons:
            if (check.note, check.place, check.combination) != (worst.note, worst.place, worst.combination):
                case = joined(
                    "; ", [check.place, check.note, "" if check.combination == worst.combination else check.combination]
                )
                text = tr("{name} ({case})", name=each.ratio.text, case=case) if case else each.ratio.text
                ratio = step(UTILISATION, each.ratio.formula, text=text)
                each = replace(each, ratio=ratio, combination=check.combination)
            comparisons.append(each)
    return replace(worst, comparisons=tuple(comparisons))


def greatest_with_rivals(checks: Iterable[Check]) -> Term:
    """With no check, nothing is left to carry the load."""
    ratios = [check.with_all_rivals() for check in checks]
    return maximum(*ratios) if ratios else NO_PASS


def evaluated(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.status != Status.NOT_EVALUATED]


def governing_check(checks: Iterable[Check]) -> Check | None:
    """The check with the greatest utilisation, of those that could be evaluated."""
    return max(evaluated(checks), key=lambda check: check.utilisation, default=None)
