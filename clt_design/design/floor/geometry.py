"""A floor's spans, cantilevers and supports, in mm from its left end."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from clt_design.calc import Quantity
from clt_design.calc.units import MM, M
from clt_design.job.model import Floor
from clt_design.job.rules.breach import SAME_PLACE_M
from clt_design.locale import chained, tr, tr_counted


@dataclass(frozen=True)
class Segment:
    """A span or a cantilever."""

    name: str
    start: float
    end: float
    span_number: int | None = None
    """Counted from 1 at the left. A cantilever has none."""

    @property
    def is_cantilever(self) -> bool:
        return self.span_number is None

    @property
    def length(self) -> float:
        return self.end - self.start

    def quantity(self, symbol: str = "") -> Quantity:
        """The length, for a formula."""
        symbol = symbol or ("L_c" if self.is_cantilever else "L")
        return Quantity(symbol, self.length, MM, tr("Length of {segment}", segment=self.name))


class Geometry:
    def __init__(self, floor: Floor) -> None:
        self.supports = tuple(accumulate(map(M.to_base, floor.spans_m), initial=M.to_base(floor.cantilever_left_m)))
        self.length = self.supports[-1] + M.to_base(floor.cantilever_right_m)
        self.segments = [
            Segment(tr("span {number}", number=number), start, end, number)
            for number, (start, end) in enumerate(pairwise(self.supports), 1)
        ]
        if self.supports[0] > 0:
            self.segments.insert(0, Segment(tr("left cantilever"), 0.0, self.supports[0]))
        if self.supports[-1] < self.length:
            self.segments.append(Segment(tr("right cantilever"), self.supports[-1], self.length))
        self.edges = [0.0, *(segment.end for segment in self.segments)]
        """The ends of all segments."""
        self.support_names = floor.support_names()

    def position(self, metres: float) -> float:
        """A place given in the job, in mm. Round-off must not move a load off a support or off the end."""
        x = M.to_base(metres)
        edge = min(self.edges, key=lambda edge: abs(edge - x))
        return edge if abs(edge - x) <= 1.001 * M.to_base(SAME_PLACE_M) else x

    def segment_at(self, x: float) -> int:
        return max(0, bisect_left(self.edges, x) - 1)

    def place(self, x: float, segment: int) -> str:
        """Such as 'span 2 at support B, x = 4.50 m'."""
        where = self.segments[segment].name
        for name, support in zip(self.support_names, self.supports, strict=True):
            if abs(x - support) < 0.5:
                where = tr("{segment} at support {support}", segment=where, support=name)
        return tr("{place}, x = {x:.2f} m", place=where, x=M.from_base(x))


def name_segments(segments: Sequence[Segment]) -> str:
    """Such as 'spans 1, 3 and left cantilever'."""
    numbers = [str(segment.span_number) for segment in segments if not segment.is_cantilever]
    names = [segment.name for segment in segments if segment.is_cantilever]
    if numbers:
        names.insert(0, tr_counted("span {numbers}", "spans {numbers}", len(numbers), numbers=", ".join(numbers)))
    return chained(names) if names else ""
