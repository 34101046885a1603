"""The zero-strength layer d_0 of a CLT panel, by the table of the CLT handbook (2019).

The standard's 7 mm is for beams. In CLT, d_0 depends on the number of layers, on how the burning face is stressed, and
on a lining, behind which heat reaches deeper. Most cells of the table are recalled and not confirmed. Those are never
taken below the general value, which is 12 mm for a floor, and that of five layers for a wall, unless the user
states or confirms them.
"""

from collections.abc import Callable
from typing import Literal

from clt_design.calc import Quantity, Step, Term, maximum, minimum, step
from clt_design.calc.units import MM
from clt_design.design.panel.panel import Panel
from clt_design.mechanics.faces import runs
from clt_design.standards.basis import Basis
from clt_design.standards.data import CHECKED, OVERRIDE

Face = Literal["tension", "compressed", "wall"]

STANDARD_MM = 7.0
"""EN 1995-1-2, 4.2.2, which makers' approvals often allow."""
_THIN_FIVE_LAYERS_MM, _THIN_SEVEN_LAYERS_MM = 100.0, 175.0
_ROWS = {4: (3, 5), 6: (5, 7)}
"""These numbers of layers have no row of their own, and take the worse of those beside them."""
_SEEN = ((3, "wall"), (5, "wall"), (5, "compressed"))
"""The cells, all without a lining, that were seen in the handbook."""
_GENERAL_KEYS = {"wall": ("d0_wall_mm", "d0_wall_ratio")}
_FACES = {"tension": "tension face", "compressed": "compressed face", "wall": "wall"}


def zero_strength_layer(panel: Panel, face: Face, is_lined: bool, basis: Basis, mark: str = "") -> Step:
    h, layers = panel.section.h, len(runs(panel.along))
    # A general value that the job or an office's annex gives replaces the table.
    if layers < 3 or any(_is_stated(key, basis) for key in _GENERAL_KEYS.get(face, ("d0_floor_mm",))):
        return step(f"d_0{mark}", _general(h, face, basis), unit=MM, text="Zero-strength layer")
    d_0 = max((_cell(row, h, face, is_lined, basis) for row in _ROWS.get(layers, (layers,))), key=float)
    if float(d_0) < float(basis.values["d0_least_mm"].value):
        d_0 = maximum(d_0, basis["d0_least_mm"])
    text = f"Zero-strength layer: {layers} layers, {'lined ' * is_lined}{_FACES[face]}"
    return step(f"d_0{mark}", d_0, unit=MM, text=text)


def _is_stated(key: str, basis: Basis) -> bool:
    return basis.values[key].status == OVERRIDE or key in basis.annex.stated


def _general(h: Term, face: Face, basis: Basis) -> Term:
    return h / basis["d0_wall_ratio"] + basis["d0_wall_mm"] if face == "wall" else basis["d0_floor_mm"]


def _cell(layers: int, h: Term, face: Face, is_lined: bool, basis: Basis) -> Term:
    keys = []

    def value(name: str) -> Quantity:
        keys.append(f"d0_{name}")
        return basis[keys[-1]]

    d_0 = _from_the_table(layers, h, face, is_lined, value)
    is_vouched_for = any(_is_stated(key, basis) or basis.values[key].status == CHECKED for key in keys)
    if is_vouched_for or (not is_lined and (layers, face) in _SEEN):
        return d_0
    return maximum(d_0, _general(h, face, basis))


def _from_the_table(layers: int, h: Term, face: Face, is_lined: bool, value: Callable[[str], Quantity]) -> Term:
    def rising(cell: str) -> Term:
        return h / value(f"{cell}_ratio") + value(f"{cell}_mm")

    if layers == 7 and float(h) <= _THIN_SEVEN_LAYERS_MM:
        return rising("7_wall" if face == "wall" else "7_floor")
    if layers >= 7:
        return value(f"thick_{face}_mm")
    if not is_lined:
        return rising("wall" if (layers, face) == (5, "wall") else f"{layers}_{face}")
    if layers == 3 and face != "tension":
        return minimum(value("3_lined_most_mm"), rising("3_lined"))
    if layers == 3 or face != "tension":
        return value(f"{layers}_{face}_lined_mm")
    if float(h) <= _THIN_FIVE_LAYERS_MM:
        return value("5_tension_lined_thin_mm") - h / value("5_tension_lined_thin_ratio")
    return rising("5_tension_lined")
