"""Load cases, as the combinations see them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, Protocol, TypeVar

from clt_design.job.model import Load, PlateLoad
from clt_design.job.rules.breach import SELF_WEIGHT
from clt_design.standards.basis import Basis

PERMANENT = "permanent"

_LETTERS = {"permanent": "G", "imposed": "Q", "snow": "S", "wind": "W"}


class JobLoad(Protocol):
    """The keys that put a load of any kind of member into a load case."""

    @property
    def name(self) -> str | None: ...

    @property
    def action(self) -> str | None: ...

    @property
    def category(self) -> str | None: ...

    @property
    def duration(self) -> str | None: ...

    @property
    def alternative(self) -> str | None: ...


AnyLoad = TypeVar("AnyLoad", bound=JobLoad)
DeckLoad = TypeVar("DeckLoad", Load, PlateLoad)


@dataclass(frozen=True)
class LoadCase:
    name: str
    label: str
    """A short tag for formulas, such as G1. The user's own text never enters a formula."""
    action: str
    """'permanent', a category letter, 'snow' or 'wind'."""
    duration: str
    category: str | None = None
    group: str | None = None
    """Of the cases in one group, at most one acts."""
    self_weight: Literal["greatest", "least"] | None = None
    """Self-weight comes as two cases, of which a combination takes one."""
    patterned: bool = False
    """Of snow: whether half of it may be off any span."""
    is_lone_Qk: bool = False
    """Of such cases at most one acts, as of the winds."""

    @property
    def is_permanent(self) -> bool:
        return self.action == PERMANENT

    @property
    def alternative(self) -> str | None:
        """The group, if the user named it. Those that the program makes hold a line break, as no user's label can."""
        return None if "\n" in (self.group or "") else self.group

    @property
    def kind(self) -> str:
        """The action as the job names it."""
        return "imposed" if self.category else self.action


SELF_WEIGHTS = (
    LoadCase(SELF_WEIGHT, "G0", PERMANENT, PERMANENT, self_weight="greatest"),
    LoadCase(f"{SELF_WEIGHT}, least", "G0,min", PERMANENT, PERMANENT, self_weight="least"),
)


class Labeller:
    """Hands out G1, G2, Q1 and so on."""

    def __init__(self) -> None:
        self._count: Counter[str] = Counter()

    def __call__(self, kind: str) -> str:
        self._count[kind] += 1
        return f"{_LETTERS[kind]}{self._count[kind]}"


def load_cases(loads: Iterable[AnyLoad], basis: Basis) -> list[tuple[LoadCase, list[AnyLoad]]]:
    """Loads that share a name are one case."""
    by_name: dict[str, list[AnyLoad]] = {}
    for load in loads:
        by_name.setdefault(str(load.name), []).append(load)
    cases, label = [], Labeller()
    for name, of_case in by_name.items():
        first, kind = of_case[0], str(of_case[0].action)
        action = first.category[0] if first.category else kind
        duration = PERMANENT if action == PERMANENT else first.duration or str(basis.use(f"duration_{action}").value)
        patterned = any(getattr(load, "patterned", None) for load in of_case)
        case = LoadCase(name, label(kind), action, duration, first.category, first.alternative, patterned=patterned)
        cases.append((case, of_case))
    return cases


def cases_with_Qk(loads: Iterable[DeckLoad], basis: Basis) -> Iterator[tuple[LoadCase, list[DeckLoad], bool]]:
    """As `load_cases`, with one more for each Qk, which excludes its area load. The flag marks those."""
    for case, of_case in load_cases(loads, basis):
        replaced, others = ([load for load in of_case if load.concentrated is wanted] for wanted in (True, False))
        if not replaced:
            yield case, of_case, False
            continue
        either = replace(case, group=case.group or f"\n{case.name}")
        yield either, replaced, False
        yield replace(either, name=f"{case.name} Qk", label=f"{case.label}c"), replaced, True
        if others:  # they act with either, so they can be in no group
            yield replace(case, name=f"{case.name}, the rest", label=f"{case.label}r", group=None), others, False
