"""What the basis of design says of floors: their methods, and their symbols."""

from collections.abc import Iterator, Sequence

from clt_design.design.floor.member import FloorResult
from clt_design.locale import tr

_FLOORS = tr(
    "A floor or roof is a level strip, 1 m wide, on rigid pin supports. Forces and stiffnesses are those of the strip, "
    "so they are also values per metre of width. Moments and shear forces are taken at the support axes, with no "
    "reduction. Deflections include shear deformation and are limited upwards and downwards, with no precamber. For a "
    "cantilever the limit is based on twice its length, or for a tip that rises on the span beside it, if longer."
)
_THEORIES = {
    "timoshenko": tr(
        "Timoshenko's beam is solved exactly. It misses the local bending peak of short spans, point loads "
        "and inner supports, so there is a warning where the layered theory would fail in bending."
    ),
    "layered": tr(
        "In the layered theory (Heinisuo and Pajunen 2021), adjacent L layers form a face, numbered by its first "
        "layer, and the cross layers between faces are cores. The faces' own bending carries $M_0$ and $V_0$, and "
        "their joint action $M_s$ and $V_s$. Shear stresses come from equilibrium, not from the paper's eq. 27 and 28."
    ),
    "gamma": tr(
        "The gamma method follows EN 1995-1-1 annex B, and for more than three faces the equations that it comes "
        "from. Adjacent L layers form a face, numbered by its first layer. Each span has the stiffness of its own "
        "reference length. The method is exact only for a sinusoidal load on a simple span, so there is a warning "
        "where the layered theory would fail in bending."
    ),
}

SYMBOLS = (
    ("$x$", tr("distance from the member's left end")),
    ("$L$, $L_c$, $l_sup$", tr("span; cantilever; support length")),
    ("$q_k$, $p_k$, $P_k$", tr("area, line and point load, downwards")),
    ("$b_ef$", tr("spread of a point load")),
    ("$M$, $V$", tr("moment, sagging positive; shear force")),
    ("$R$, $w$", tr("reaction, upwards; deflection, downwards")),
)


def methods(results: Sequence[FloorResult]) -> Iterator[str]:
    yield _FLOORS
    used = {result.member.method for result in results}
    yield from (text for name, text in _THEORIES.items() if name in used)
