"""Groups a member's loads into load cases.

Loads that share a name form one load case. The case holds what the combinations of EN 1990 need to know: its action,
its load-duration class, and which other cases it excludes. The size and the place of each load stay with the member.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, Protocol, TypeVar

from clt_design.job.model import Load, PlateLoad
from clt_design.job.rules.breach import SELF_WEIGHT
from clt_design.locale import tr
from clt_design.standards.basis import Basis

PERMANENT = "permanent"

_LETTERS = {"permanent": "G", "imposed": "Q", "snow": "S", "wind": "W"}
_OWN_GROUP = "\n"
"""Starts the name of a group that the program makes. No `alternative` in a job can hold a line break."""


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
    """Cases in the same group exclude each other."""
    self_weight: Literal["greatest", "least"] | None = None
    """Self-weight comes as two cases, and each combination takes one of the two."""
    patterned: bool = False
    """For snow: whether half of the snow may be off any span."""
    is_lone_Qk: bool = False
    """Whether this is a concentrated load Qk that excludes every other such Qk, as wind cases exclude each other."""
    in_place_of: str = ""
    """Of a Qk: the label of the area load that it replaces."""

    @property
    def is_permanent(self) -> bool:
        return self.action == PERMANENT

    @property
    def alternative(self) -> str | None:
        """The group's name, if the job gave it as `alternative`."""
        return None if _OWN_GROUP in (self.group or "") else self.group

    @property
    def kind(self) -> str:
        """The action as a job writes it: 'permanent', 'imposed', 'snow' or 'wind'."""
        return "imposed" if self.category else self.action


SELF_WEIGHTS = (
    LoadCase(SELF_WEIGHT, "G0", PERMANENT, PERMANENT, self_weight="greatest"),
    LoadCase(tr("self-weight, least"), "G0,min", PERMANENT, PERMANENT, self_weight="least"),
)


class Labeller:
    """Hands out the labels of load cases: G1, G2, Q1 and so on."""

    def __init__(self) -> None:
        self._count: Counter[str] = Counter()

    def __call__(self, kind: str) -> str:
        self._count[kind] += 1
        return f"{_LETTERS[kind]}{self._count[kind]}"


def load_cases(loads: Iterable[AnyLoad], basis: Basis) -> list[tuple[LoadCase, list[AnyLoad]]]:
    """Each load case with its loads, in the order of the job."""
    by_name: dict[str, list[AnyLoad]] = {}
    for load in loads:
        by_name.setdefault(str(load.name), []).append(load)
    cases, next_label = [], Labeller()
    for name, case_loads in by_name.items():
        first, kind = case_loads[0], str(case_loads[0].action)
        action = first.category[0] if first.category else kind
        duration = PERMANENT if action == PERMANENT else first.duration or str(basis.use(f"duration_{action}").value)
        patterned = any(getattr(load, "patterned", None) for load in case_loads)
        label = next_label(kind)
        case = LoadCase(name, label, action, duration, first.category, first.alternative, patterned=patterned)
        cases.append((case, case_loads))
    return cases


def cases_with_Qk(loads: Iterable[DeckLoad], basis: Basis) -> Iterator[tuple[LoadCase, list[DeckLoad], bool]]:
    """As `load_cases`, with a further case for each concentrated load Qk. The flag is true for that further case.

    Qk acts in place of its category's area load qk, so the two cases share a group.
    """
    for case, case_loads in load_cases(loads, basis):
        with_Qk = [load for load in case_loads if load.concentrated is True]
        without_Qk = [load for load in case_loads if load.concentrated is False]
        if not with_Qk:
            yield case, case_loads, False
            continue
        area_case = replace(case, group=case.group or _OWN_GROUP + case.name)
        yield area_case, with_Qk, False
        yield (
            replace(area_case, name=tr("{case} Qk", case=case.name), label=f"{case.label}c", in_place_of=case.label),
            with_Qk,
            True,
        )
        if without_Qk:  # these loads act with qk and with Qk, so they can be in no group
            name = tr("{case}, the rest", case=case.name)
            yield replace(case, name=name, label=f"{case.label}r", group=None), without_Qk, False
