"""A floor's spans, cantilevers and supports, in mm from its left end."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from clt_design.calc import Quantity
from clt_design.calc.units import MM, M
from clt_design.job.model import Floor
from clt_design.job.rules.breach import SAME_PLACE_M


@dataclass(frozen=True)
class Segment:
    name: str
    start: float
    end: float
    is_cantilever: bool = False

    @property
    def length(self) -> float:
        return self.end - self.start

    def quantity(self) -> Quantity:
        return Quantity("L_c" if self.is_cantilever else "L", self.length, MM, f"Length of {self.name}")


class Geometry:
    def __init__(self, floor: Floor) -> None:
        self.supports = tuple(accumulate(map(M.to_base, floor.spans_m), initial=M.to_base(floor.cantilever_left_m)))
        self.length = self.supports[-1] + M.to_base(floor.cantilever_right_m)
        self.segments = [Segment(f"span {number}", *ends) for number, ends in enumerate(pairwise(self.supports), 1)]
        if self.supports[0] > 0:
            self.segments.insert(0, Segment("left cantilever", 0.0, self.supports[0], True))
        if self.supports[-1] < self.length:
            self.segments.append(Segment("right cantilever", self.supports[-1], self.length, True))
        self.edges = [0.0, *(segment.end for segment in self.segments)]
        self.support_names = floor.support_names()

    def position(self, metres: float) -> float:
        """A place given in the job. Round-off must not move a load off a support or off the end."""
        x = M.to_base(metres)
        edge = min(self.edges, key=lambda edge: abs(edge - x))
        return edge if abs(edge - x) <= 1.001 * M.to_base(SAME_PLACE_M) else x

    def segment_at(self, x: float) -> int:
        return max(0, bisect_left(self.edges, x) - 1)

    def place(self, x: float, segment: int) -> str:
        where = self.segments[segment].name
        for name, support in zip(self.support_names, self.supports, strict=True):
            if abs(x - support) < 0.5:
                where += f" at support {name}"
        return f"{where}, x = {M.from_base(x):.2f} m"


def listed(segments: Sequence[Segment]) -> str:
    """Such as 'spans 1, 3 and left cantilever'."""
    numbers = [segment.name.removeprefix("span ") for segment in segments if not segment.is_cantilever]
    spans = [f"span{'s' * (len(numbers) > 1)} {', '.join(numbers)}"] * bool(numbers)
    return " and ".join(spans + [segment.name for segment in segments if segment.is_cantilever])
