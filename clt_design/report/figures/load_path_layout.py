"""Places the members of a load path, like a section through the building. Lengths are in points.

Every arrow is vertical, and has a lane of its own that passes no box. A member reaches the arrows that miss its box by
a horizontal bar, so that a floor looks like a slab across its walls.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, groupby, islice
from statistics import fmean
from typing import NamedTuple

from clt_design.report.figures.load_path_graph import Arrow, Row, ids_in, neighbours_in, rows_of, stacks_of, structures
from clt_design.report.figures.load_path_labels import LINE, box_width_for, wrapped
from clt_design.report.figures.svg import WIDTH

LANE = 6
WIDEST, TALLEST = WIDTH - 4, 640.0
"""A page also holds a heading, the legend and the caption."""
_GUTTER = 4 * LANE
_BETWEEN_ROWS, _BETWEEN_TIERS, BETWEEN_GROUPS = 12.0, 7.0, 26.0
_PADDING = 4.0
_OUTLINE = object()
"""Owns the lanes along the sides of a box."""


class Box(NamedTuple):
    id: str
    lines: list[str]
    left: float
    top: float
    right: float
    bottom: float
    bar: tuple[float, float]
    """From where to where it reaches, at half its height."""

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    def holds(self, x: float) -> bool:
        return self.left < x < self.right

    def moved(self, x: float, y: float) -> "Box":
        bar = self.bar[0] + x, self.bar[1] + x
        return Box(self.id, self.lines, self.left + x, self.top + y, self.right + x, self.bottom + y, bar)


@dataclass(frozen=True)
class Group:
    """Members that are drawn together, from the origin."""

    boxes: Mapping[str, Box]
    lanes: Mapping[Arrow, float]

    @property
    def width(self) -> float:
        return max(box.bar[1] for box in self.boxes.values())

    @property
    def height(self) -> float:
        return max(box.bottom for box in self.boxes.values())


class Placed(NamedTuple):
    group: Group
    left: float
    top: float


def sheets_of(arrows: Sequence[Arrow], upright: Mapping[str, bool]) -> list[list[Placed]]:
    """What each figure holds. Groups stand side by side on one ground line, as far as there is room."""
    shelves: list[list[Group]] = [[]]
    for group in (group for each in structures(arrows) for group in _groups(each, rows_of(each, upright))):
        if sum(other.width + BETWEEN_GROUPS for other in shelves[-1]) + group.width > WIDEST:
            shelves.append([])
        shelves[-1].append(group)
    sheets: list[list[Placed]] = []
    top = math.inf
    for shelf in filter(None, shelves):
        height, left = max(group.height for group in shelf), 0.0
        if top + height > TALLEST:
            sheets.append([])
            top = 0.0
        for group in shelf:
            sheets[-1].append(Placed(group, left, top + height - group.height))
            left += group.width + BETWEEN_GROUPS
        top += height + BETWEEN_GROUPS
    return sheets


def _groups(arrows: Sequence[Arrow], rows: Mapping[str, Row]) -> Iterator[Group]:
    """What is too wide is parted between its stacks, and what is too tall between its storeys."""
    stacks = stacks_of(arrows, rows)
    whole = _laid_out(arrows, rows, stacks)
    if whole.width <= WIDEST and whole.height <= TALLEST:
        yield whole
        return
    centres = {name: box.left + box.right for name, box in whole.boxes.items()}

    def across(arrow: Arrow) -> float:
        return centres[arrow.end if rows[arrow.end].is_upright else arrow.start]

    def down(arrow: Arrow) -> float:
        return rows[arrow.end].storey

    keys = (across, down) if whole.width > WIDEST else (down, across)
    number = math.ceil(whole.width / WIDEST if whole.width > WIDEST else whole.height / TALLEST)
    pieces = next(found for key in (*keys, arrows.index) if len(found := _parted(arrows, key, number)) > 1)
    for piece in pieces:
        for each in structures(piece):
            yield from _groups(each, rows)


def _parted(arrows: Sequence[Arrow], key: Callable[[Arrow], float], number: int) -> list[list[Arrow]]:
    """Arrows with the same key stay together."""
    keys = sorted(set(map(key, arrows)))
    piece_of, pieces = {each: index * number // len(keys) for index, each in enumerate(keys)}, defaultdict(list)
    for arrow in arrows:
        pieces[piece_of[key(arrow)]].append(arrow)
    return [pieces[index] for index in sorted(pieces)]


def _laid_out(arrows: Sequence[Arrow], rows: Mapping[str, Row], stacks: Sequence[Sequence[str]]) -> Group:
    names = ids_in(arrows)
    numbers = {row: number for number, row in enumerate(sorted({rows[name] for name in names}))}
    row_of = {name: numbers[rows[name]] for name in names}
    half = math.ceil(max(map(box_width_for, names)) / (2 * LANE)) * LANE
    centres = {name: slot * (half + _GUTTER // 2) for name, slot in _slots(arrows, row_of, stacks).items()}
    lanes = _lanes(arrows, row_of, centres, half, {name for stack in stacks for name in stack})
    reaches = {name: [centres[name] - half, centres[name] + half] for name in names}
    for arrow, x in lanes.items():
        reaches[arrow.start].append(x)
        reaches[arrow.end].append(x)
    origin = min(map(min, reaches.values()))
    bars = {name: (min(places) - origin, max(places) - origin) for name, places in reaches.items()}
    boxes, top = {}, 0.0
    for _, row in groupby(sorted(names, key=row_of.__getitem__), row_of.__getitem__):
        for tier in _tiers(list(row), bars):
            labels = {name: wrapped(name, 2 * half) for name in tier}
            bottom = top + LINE * (max(map(len, labels.values())) + 1) + _PADDING
            for name, lines in labels.items():
                x = centres[name] - origin
                boxes[name] = Box(name, lines, x - half, top, x + half, bottom, bars[name])
            top = bottom + _BETWEEN_TIERS
        top += _BETWEEN_ROWS - _BETWEEN_TIERS
    return Group(boxes, {arrow: x - origin for arrow, x in lanes.items()})


def _slots(arrows: Sequence[Arrow], row_of: Mapping[str, int], stacks: Sequence[Sequence[str]]) -> dict[str, int]:
    """A box is two slots wide. Stacks take the even ones, and a floor the free one nearest to what it touches."""
    slots, taken = dict[str, int](), defaultdict[int, set[int]](set)
    next_free = defaultdict[int, int](int)
    for stack in stacks:
        rows = range(row_of[stack[0]], row_of[stack[-1]] + 1)
        slot = max(next_free[row] for row in rows)
        slots |= dict.fromkeys(stack, slot)
        for row in rows:
            next_free[row] = slot + 2
            taken[row].add(slot)
    neighbours = neighbours_in(arrows)
    lying = sorted((name for name in row_of if name not in slots), key=lambda name: -row_of[name])
    for row, of_row in groupby(lying, row_of.__getitem__):
        goals = {name: fmean([slots[each] for each in neighbours[name] if each in slots] or [0]) for name in of_row}
        for name in sorted(goals, key=lambda name: (-len(neighbours[name]), goals[name])):
            slots[name] = slot = next(each for each in _outwards(goals[name]) if each not in taken[row])
            taken[row].update((slot - 1, slot, slot + 1))
    return slots


def _outwards(goal: float) -> Iterator[int]:
    """All whole numbers, the nearest first."""
    for step in count():
        yield from sorted((math.floor(goal) - step, math.floor(goal) + 1 + step), key=lambda each: abs(each - goal))


def _lanes(
    arrows: Sequence[Arrow], row_of: Mapping[str, int], centres: Mapping[str, int], half: int, standing: set[str]
) -> dict[Arrow, int]:
    """Each takes the free lane that is nearest to the centre of the member that stands. Straight ones choose first."""
    owners: dict[tuple[float, int], object] = {
        (row_of[name], x + off): name if abs(off) < half else _OUTLINE
        for name, x in centres.items()
        for off in range(-half, half + 1, LANE)
    }
    lanes = {}
    for arrow in sorted(arrows, key=lambda each: abs(centres[each.start] - centres[each.end])):
        upper, lower = sorted((arrow.start, arrow.end), key=row_of.__getitem__)
        # It needs the rows and the gaps that it passes for itself. Its ends it shares with those members' other arrows.
        needs: dict[float, object] = {level / 2: arrow for level in range(2 * row_of[upper], 2 * row_of[lower])}
        needs |= {row_of[upper]: upper, row_of[lower]: lower}
        near, far = (lower, upper) if lower in standing else (upper, lower)
        lanes[arrow] = x = next(
            x
            for x in _lanes_to_try(centres[near], centres[far], half)
            if all(owners.get((level, x), owner) == owner for level, owner in needs.items())
        )
        owners |= {(level, x): owner for level, owner in needs.items()}
    return lanes


def _lanes_to_try(near: int, far: int, half: int) -> Iterator[int]:
    """Those within the box at `near`, then those within the box at `far`, then any."""
    within = 2 * half // LANE - 1
    for centre, other, number in ((near, far, within), (far, near, within), (near, far, None)):
        goal = centre / LANE + math.copysign(0.1, other - centre)
        yield from (LANE * lane for lane in islice(_outwards(goal), number))


def _tiers(row: Sequence[str], bars: Mapping[str, tuple[float, float]]) -> list[list[str]]:
    """Members of one row whose bars would meet lie a little above each other."""
    tiers: list[list[str]] = []
    for name in sorted(row, key=bars.__getitem__):
        if (tier := next((each for each in tiers if bars[each[-1]][1] < bars[name][0]), None)) is None:
            tiers.append(tier := [])
        tier.append(name)
    return tiers
