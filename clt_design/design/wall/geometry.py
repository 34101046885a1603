"""A wall's openings and the piers between them, in mm from its left end and its foot."""

from dataclasses import dataclass
from itertools import pairwise

from clt_design.calc import Quantity, maximum, step, total
from clt_design.calc.units import M
from clt_design.job.model import Wall


@dataclass(frozen=True)
class Hole:
    left: float
    right: float
    bottom: float
    top: float


@dataclass(frozen=True)
class Span:
    """A pier, and the stretch of wall whose load it carries."""

    start: float
    end: float
    carries: float

    @property
    def width(self) -> float:
        return self.end - self.start


class WallGeometry:
    def __init__(self, wall: Wall) -> None:
        self.height = Quantity("h_w", M.to_base(wall.height_m), M, "Height of the wall")
        self.length = Quantity("L", M.to_base(wall.length_m), M, "Length of the wall") if wall.length_m else None
        self.openings = []
        for opening in wall.openings:
            (width, height), x = map(M.to_base, opening.size_m), M.to_base(opening.x_m)
            y = height / 2 if opening.y_m is None else M.to_base(opening.y_m)
            self.openings.append(Hole(x - width / 2, x + width / 2, y - height / 2, y + height / 2))
        self.piers: list[Span] = []
        self.solid_share: Quantity | None = None
        if self.length and self.openings:
            self.piers = _piers(float(self.length), wall.pier_ends_mm())
            holes = total(
                Quantity(f"b_o{i}", each.right - each.left, M, f"Width of opening {i}")
                * Quantity(f"h_o{i}", each.top - each.bottom, M, f"Height of opening {i}")
                for i, each in enumerate(self.openings, 1)
            )
            share = 1 - holes / (self.length * self.height)
            self.solid_share = step(
                "α_s", share if float(share) >= 0 else maximum(share, 0), text="Solid share of the wall"
            )


def _piers(length: float, ends: list[tuple[float, float]]) -> list[Span]:
    middles = [0.0, *((left[1] + right[0]) / 2 for left, right in pairwise(ends)), length]
    return [Span(*each, middles[i + 1] - middles[i]) for i, each in enumerate(ends)]
