"""A wall's openings and the piers between them, in mm from the wall's left end and its foot.

A pier is the full height of wall between two openings, or between an opening and an end. Its tributary length reaches
to the middle of the opening on either side.
"""

from dataclasses import dataclass
from itertools import pairwise

from clt_design.calc import Quantity, Step, maximum, step, total
from clt_design.calc.units import M
from clt_design.job.model import Wall
from clt_design.job.model.wall import WallOpening
from clt_design.locale import tr


@dataclass(frozen=True)
class Opening:
    left: float
    right: float
    bottom: float
    top: float


@dataclass(frozen=True)
class PierOutline:
    start: float
    end: float
    tributary_length: float

    @property
    def width(self) -> float:
        return self.end - self.start


class WallGeometry:
    def __init__(self, wall: Wall) -> None:
        self.height = Quantity("h_w", M.to_base(wall.height_m), M, tr("Height of the wall"))
        self.length = Quantity("L", M.to_base(wall.length_m), M, tr("Length of the wall")) if wall.length_m else None
        self.openings = [_opening(opening) for opening in wall.openings]
        self.piers: list[PierOutline] = []
        """Empty for a wall without openings."""
        self.solid_share: Quantity | None = None
        """The share of the elevation that is not opening."""
        if self.length and self.openings:
            self.piers = _pier_outlines(float(self.length), wall.pier_ends_mm())
            self.solid_share = _solid_share(self.openings, self.length, self.height)


def _opening(opening: WallOpening) -> Opening:
    width, height = map(M.to_base, opening.size_m)
    x = M.to_base(opening.x_m)
    y = height / 2 if opening.y_m is None else M.to_base(opening.y_m)
    return Opening(x - width / 2, x + width / 2, y - height / 2, y + height / 2)


def _pier_outlines(wall_length: float, pier_ends: list[tuple[float, float]]) -> list[PierOutline]:
    opening_middles = ((left + right) / 2 for (_, left), (right, _) in pairwise(pier_ends))
    limits = [0.0, *opening_middles, wall_length]
    return [PierOutline(start, end, limits[i + 1] - limits[i]) for i, (start, end) in enumerate(pier_ends)]


def _solid_share(openings: list[Opening], length: Quantity, height: Quantity) -> Step:
    open_area = total(
        Quantity(f"b_o{i}", opening.right - opening.left, M, tr("Width of opening {number}", number=i))
        * Quantity(f"h_o{i}", opening.top - opening.bottom, M, tr("Height of opening {number}", number=i))
        for i, opening in enumerate(openings, 1)
    )
    share = 1 - open_area / (length * height)
    # Openings that overlap count twice, and could leave less than nothing.
    return step("α_s", share if float(share) >= 0 else maximum(share, 0), text=tr("Solid share of the wall"))
