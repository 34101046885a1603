"""What the basis of design says of plates: their methods, and their symbols."""

from collections.abc import Iterator, Sequence

from clt_design.design.plate.member import PlateResult
from clt_design.locale import tr

_PLATES = tr(
    "A plate is solved by the layerwise finite elements of Marjanović and Damnjanović (2019), with 3D orthotropic "
    "layers. Edges and inner walls are rigid knife edges that also hold it down. A column presses evenly and does not "
    "clamp. Stress is singular at openings and supports, so it is checked as its mean over the solid part of a square "
    "of side $h$, and bearing as its mean over a length of $2h$. Imposed load is patterned by the bays between lines "
    "through the inner supports. A deflection limit refers to the shortest span through the point from one support to "
    "another, or else to twice the cantilever. A hinged joint passes shear, and no moment."
)
_PLATE_QK = tr(
    "On a plate, $Q_k$ acts on a square of 50 mm. It is tried at many places on a coarse mesh, and the real mesh is "
    "graded to those that govern. Within $h$ of an edge's support or a wall, it counts for the reactions only."
)

SYMBOLS = (
    ("$x$, $y$, $z$", tr("along the L layers; across them; down")),
    ("$L$, $l_c$, $l_sup$", tr("span; length and width of a bearing")),
    ("I1, C1", tr("a plate's inner wall; its column")),
)


def methods(results: Sequence[PlateResult]) -> Iterator[str]:
    yield _PLATES
    if any(result.member.Qk_categories() for result in results):
        yield _PLATE_QK
