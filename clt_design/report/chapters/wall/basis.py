"""What the basis of design says of walls: their methods, and their symbols."""

from collections.abc import Iterator, Sequence

from clt_design.design.wall.member import WallResult
from clt_design.locale import tr

_WALLS = tr(
    "A wall is a strip 1 m wide, pinned at its top and foot. Its whole weight acts at the top, and its bow, the "
    "eccentricity and lateral load are taken the way in which they add. It is checked by EN 1995-1-1, 6.3.2, and in "
    "second order by the two criteria of Perret, Douthe, Lebée and Sab (2020): normal stress at mid-height and rolling "
    "shear at the ends, with the bow that creep leaves under the quasi-permanent load. A pier carries the load on "
    "itself and on half of each opening beside it. Overturning adds to the axial load at the ends of each pier."
)
_TAKE_DOWN = tr(
    "A wall that names a source takes its characteristic reactions case by case, each with its worst pattern, and with "
    "its in-plane shear and overturning. Wind cases of one name act together, from whichever member. Cases of "
    "different members exclude each other only if one member has both."
)

SYMBOLS = (
    ("$h_w$, $L$", tr("a wall's height and length")),
    ("$β$, $e$", tr("buckling length factor; eccentricity")),
    ("$n$, $q$", tr("axial load; load on the face")),
    ("$H$, $M_o$", tr("in-plane shear force; overturning moment")),
    ("$N$, $p$, $v$", tr("axial, lateral and shear load on the strip")),
    ("$b_o$, $h_o$, $n_j$", tr("size of an opening; crossed glue lines")),
    ("$κ_a$, $μ_a$", tr("greatest pier factors of the wall above")),
    ("$D_a$, $D_min$", tr("length of that wall on a pier: most; least")),
    ("$μ_a,i$", tr("μ of pier i for the moment from above")),
)


def methods(results: Sequence[WallResult]) -> Iterator[str]:
    yield _WALLS
    if any(result.member.source_loads() for result in results):
        yield _TAKE_DOWN
