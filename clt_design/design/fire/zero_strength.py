"""The zero-strength layer d_0 of a CLT panel, by the table of the CLT handbook (2019).

Heated timber behind the char is weak, and EN 1995-1-2 allows for that by leaving out a layer of 7 mm. That value is for
beams. In CLT, d_0 depends on the number of layers, on how the burning face is stressed, and on a lining, behind which
heat reaches deeper.

Most cells of the table are recalled and not confirmed. Unless the user states or confirms such a cell, it is never
taken below the general value: 12 mm for a floor, and the value for five layers for a wall.
"""

from collections.abc import Callable
from typing import Literal

from clt_design.calc import Quantity, Step, Term, maximum, minimum, step
from clt_design.calc.units import MM
from clt_design.design.panel.panel import Panel
from clt_design.locale import tr
from clt_design.mechanics.faces import runs
from clt_design.standards.basis import Basis
from clt_design.standards.data import CHECKED, OVERRIDE

Face = Literal["tension", "compressed", "wall"]
"""The table's columns: a floor's burning face in tension or in compression, or the face of a wall."""

STANDARD_MM = 7.0
"""The d_0 of EN 1995-1-2, 4.2.2, which makers' approvals often allow."""
_THIN_FIVE_LAYERS_MM, _THIN_SEVEN_LAYERS_MM = 100.0, 175.0
_NEIGHBOURING_ROWS = {4: (3, 5), 6: (5, 7)}
"""These numbers of layers have no row of their own, and take the worse of the two neighbouring rows."""
_CELLS_SEEN = ((3, "wall"), (5, "wall"), (5, "compressed"))
"""The cells, all without a lining, that were seen in the handbook."""
_GENERAL_KEYS = {"wall": ("d0_wall_mm", "d0_wall_ratio")}
_FACE_NAMES = {
    ("tension", False): tr("tension face"),
    ("tension", True): tr("lined tension face"),
    ("compressed", False): tr("compressed face"),
    ("compressed", True): tr("lined compressed face"),
    ("wall", False): tr("wall"),
    ("wall", True): tr("lined wall"),
}
"""By the face and whether it is lined."""


def zero_strength_layer(panel: Panel, face: Face, is_lined: bool, basis: Basis, suffix: str = "") -> Step:
    """`suffix` ends the symbol's subscript, where a member has several values of d_0."""
    h, layers = panel.section.h, len(runs(panel.along))
    # A general value that the job or an office's annex gives replaces the table.
    if layers < 3 or any(_is_stated(key, basis) for key in _GENERAL_KEYS.get(face, ("d0_floor_mm",))):
        return step(f"d_0{suffix}", _general(h, face, basis), unit=MM, text=tr("Zero-strength layer"))
    d_0 = max((_cell(row, h, face, is_lined, basis) for row in _NEIGHBOURING_ROWS.get(layers, (layers,))), key=float)
    if float(d_0) < float(basis.values["d0_least_mm"].value):
        d_0 = maximum(d_0, basis["d0_least_mm"])
    text = tr("Zero-strength layer: {layers} layers, {face}", layers=layers, face=_FACE_NAMES[face, is_lined])
    return step(f"d_0{suffix}", d_0, unit=MM, text=text)


def _is_stated(key: str, basis: Basis) -> bool:
    return basis.values[key].status == OVERRIDE or key in basis.annex.stated


def _general(h: Term, face: Face, basis: Basis) -> Term:
    return h / basis["d0_wall_ratio"] + basis["d0_wall_mm"] if face == "wall" else basis["d0_floor_mm"]


def _cell(layers: int, h: Term, face: Face, is_lined: bool, basis: Basis) -> Term:
    """One cell of the table, raised to the general value if nobody has confirmed the cell."""
    used_keys = []

    def value(name: str) -> Quantity:
        used_keys.append(f"d0_{name}")
        return basis[used_keys[-1]]

    d_0 = _from_the_table(layers, h, face, is_lined, value)
    is_vouched_for = any(_is_stated(key, basis) or basis.values[key].status == CHECKED for key in used_keys)
    if is_vouched_for or (not is_lined and (layers, face) in _CELLS_SEEN):
        return d_0
    return maximum(d_0, _general(h, face, basis))


def _from_the_table(layers: int, h: Term, face: Face, is_lined: bool, value: Callable[[str], Quantity]) -> Term:
    def linear_in_h(cell: str) -> Term:
        return h / value(f"{cell}_ratio") + value(f"{cell}_mm")

    if layers == 7 and float(h) <= _THIN_SEVEN_LAYERS_MM:
        return linear_in_h("7_wall" if face == "wall" else "7_floor")
    if layers >= 7:
        return value(f"thick_{face}_mm")
    if not is_lined:
        return linear_in_h("wall" if (layers, face) == (5, "wall") else f"{layers}_{face}")
    if layers == 3 and face != "tension":
        return minimum(value("3_lined_most_mm"), linear_in_h("3_lined"))
    if layers == 3 or face != "tension":
        return value(f"{layers}_{face}_lined_mm")
    if float(h) <= _THIN_FIVE_LAYERS_MM:
        return value("5_tension_lined_thin_mm") - h / value("5_tension_lined_thin_ratio")
    return linear_in_h("5_tension_lined")
