"""A panel's stiffness matrix as a plate, about its mid-plane and per mm of width. x runs along the L layers.

The entries are those of laminate theory: A in the plane, D in bending, B their coupling, and S in transverse shear. Q
is the stiffness of one layer in plane stress. How the entries are found depends on the boards:

- With glued edges and no gaps, the panel is a classical laminate. Cracks soften it, by Nairn (2017).
- Otherwise the strips along x and y act on their own, and A66 and D66 are those of Franzoni et al. (2018).

The arguments `x` and `y` are the `Panel`s of those two strips.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from clt_design.calc import Step, Term, maximum, minimum, step, total
from clt_design.calc.labels import Labels, Line
from clt_design.calc.units import KN, KN_M, KNM, MM, MM2, MM3, MPA
from clt_design.design.panel.cracking import Cracking
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plies import Ply, are_symmetric, timbers_of
from clt_design.job.model import Member
from clt_design.locale import joined, tr
from clt_design.mechanics.laminate import Lamina, weighted_stiffnesses

FORCES = ("m_x", "m_y", "m_xy", "v_x", "v_y", "n_x", "n_y", "n_xy")
STRAINS = ("κ_x", "κ_y", "κ_xy", "γ_xz", "γ_yz", "ε_x", "ε_y", "γ_xy")

_ENTRIES = {"11": ((0, 0),), "22": ((1, 1),), "12": ((0, 1), (1, 0)), "66": ((2, 2),)}
"""The places of each entry within its 3 × 3 block."""
_UNITS = {"A": KN_M, "B": KN, "D": KNM}
_TEXTS = {
    "A11": tr("In plane, x"),
    "A22": tr("In plane, y"),
    "A12": tr("In plane, x on y"),
    "A66": tr("In plane, shear"),
    "B11": tr("Coupling, x"),
    "B22": tr("Coupling, y"),
    "B12": tr("Coupling, x on y"),
    "B66": tr("Coupling, shear"),
    "D11": tr("Bending, x"),
    "D22": tr("Bending, y"),
    "D12": tr("Bending, x on y"),
    "D66": tr("Twisting"),
}
_Q_LINES = {
    "Q_L": Line("Q_L", tr("Plane stress, along the grain"), MPA),
    "Q_t": Line("Q_t", tr("Plane stress, across the grain"), MPA),
    "Q_Lt": Line("Q_Lt", tr("Plane stress, coupling"), MPA),
}
_WIDE_GAP = 1.0
"""Times the board's width. At 1.5 times A66 is 9 % above 3D results, and at 3 times 31 %."""

Entries = dict[str, Term]
"""By name, such as A11. Those that are zero are left out."""


class _Weights(NamedTuple):
    """What a layer adds to A, B and D, per unit of its modulus."""

    thickness: Term
    first_moment: Term
    second_moment: Term


@dataclass(frozen=True)
class PlateStiffness:
    entries: dict[str, Step]
    """With S44 and S55 for transverse shear in x and in y."""
    warnings: tuple[str, ...]

    def matrix(self) -> list[list[Step | None]]:
        """A row for each of `FORCES`, and a column for each of `STRAINS`. None is zero."""
        matrix: list[list[Step | None]] = [[None] * 8 for _ in range(8)]
        matrix[3][3], matrix[4][4] = self.entries["S44"], self.entries["S55"]
        for kind, corners in (("D", [(0, 0)]), ("A", [(5, 5)]), ("B", [(0, 5), (5, 0)])):
            for name, places in _ENTRIES.items():
                for (top, left), (row, column) in product(corners, places):
                    matrix[top + row][left + column] = self.entries.get(kind + name)
        return matrix


def ply_stiffnesses(plies: Sequence[Ply], lamina: Lamina | None = None) -> list[tuple[Term, ...]]:
    """Q of each layer: that of its uncracked timber, unless an effective `lamina` is given."""
    if lamina:
        return [lamina.stiffnesses(Labels(_Q_LINES, mark="*"))] * len(plies)
    keys, timbers = ("E0_mean", "E90_mean", "nu_LT", "G_mean"), timbers_of(plies)
    Q = {}
    for timber in timbers:
        Q[timber.name] = Lamina(*(timber[key] for key in keys)).stiffnesses(Labels(_Q_LINES))
        if len(timbers) > 1:
            for line in Q[timber.name][:3]:  # the fourth is the timber's own G
                line.text = joined(", ", [line.text, timber.name])
    return [Q[ply.timber.name] for ply in plies]


def plate_stiffness(member: Member, x: Panel, y: Panel) -> PlateStiffness:
    if not x.is_solid:
        entries = _of_strips(x, y) | _of_loose_boards(member, x)
    elif not x.cracking:
        entries = _of_laminate(x, ply_stiffnesses(x.plies), _weights(x))
    else:
        entries = _of_cracked_laminate(x, y, x.cracking)
    lines = {name: _line(name, formula) for name, formula in sorted(entries.items())}
    lines["S44"] = step("S_44", x.section.GA / x.b, unit=KN_M, text=tr("Transverse shear, x"))
    lines["S55"] = step("S_55", y.section.GA / y.b, unit=KN_M, text=tr("Transverse shear, y"))
    return PlateStiffness(lines, tuple(_warnings(x)))


def _line(name: str, formula: Term, mark: str = "", remark: str = "") -> Step:
    """The line of working of an entry, unless its formula is that line already."""
    symbol = f"{name[0]}{mark}_{name[1:]}"
    if isinstance(formula, Step) and formula.symbol == symbol:
        return formula
    return step(symbol, formula, unit=_UNITS[name[0]], text=joined(", ", [_TEXTS[name], remark]))


def _about_mid_plane(name: str, A: Term, D: Term, offset: Term | float) -> Entries:
    """Moves stiffnesses from their own neutral axis, `offset` below mid-depth, by the parallel-axis theorem."""
    if not isinstance(offset, Term) or not float(offset):
        return {f"A{name}": A, f"D{name}": D}
    A = _line(f"A{name}", A)
    return {f"A{name}": A, f"B{name}": A * offset, f"D{name}": D + A * offset**2}


def _of_strips(x: Panel, y: Panel) -> Entries:
    """With no stiffness across the grain, the two directions do not interact."""
    entries: Entries = {}
    for name, panel in (("11", x), ("22", y)):
        section = panel.section
        offset = step(
            f"e_{name}", section.neutral_axis - section.h / 2, unit=MM, text=tr("Neutral axis, below mid-depth")
        )
        entries |= _about_mid_plane(name, section.EA / panel.b, section.EI / panel.b, offset)
    return entries


def _of_loose_boards(member: Member, x: Panel) -> Entries:
    """A66 and D66 of a panel with gaps or unglued edges."""
    A66: Term
    D66: Term
    A66, D66, offset = x.boards.shear_and_twist("°" if x.cracking else "")
    glued = [ply for ply in x.plies if member.edge_glued and not float(x.boards.of(ply).s)]
    if glued and are_symmetric(x.plies):
        # Glued layers without gaps are whole sheets, and the panel is at least as stiff as they are.
        weights = _weights(x)
        sheets = [(ply.timber["G_mean"], weights[ply.number - 1]) for ply in glued]
        A66 = maximum(A66, total(G * sheet.thickness for G, sheet in sheets))
        D66 = maximum(D66, total(G * sheet.second_moment for G, sheet in sheets))
    if x.cracking:
        G12, h = x.cracking.G12(), x.section.h
        if x.has_gaps:
            # No theory has both, so the gaps' loss comes on top of the cracks'.
            touching = x.boards.without_gaps(member).shear_and_twist("′")[0]
            touching.text = tr("{stiffness}, without gaps", stiffness=touching.text)
            kept = step("κ_cr", minimum(G12 * h / touching, 1), text=tr("Effect of the cracks"))
            A66, D66 = kept * A66, kept * D66
        else:
            A66, D66 = minimum(A66, G12 * h), minimum(D66, G12 * h**3 / 12)
    return _about_mid_plane("66", A66, D66, offset)


def _weights(x: Panel) -> list[_Weights]:
    weights = []
    for ply in x.plies:
        i, t = ply.number, ply.t
        offset = ply.columns["a"] - x.section.h / 2
        m = step(f"m_{i}", offset, unit=MM, text=tr("Layer {number}, below mid-depth", number=i))
        first = step(f"S_{i}", t * m, unit=MM2, text=tr("First moment of layer {number}", number=i))
        second = step(f"I_{i}", t**3 / 12 + t * m**2, unit=MM3, text=tr("Second moment of layer {number}", number=i))
        weights.append(_Weights(t, first, second))
    return weights


def _of_laminate(x: Panel, Q: list[tuple[Term, ...]], weights: list[_Weights]) -> Entries:
    """Classical laminate theory. A symmetric layup has no coupling."""
    return {
        kind + name: formula
        for kind, of_layers in zip("ABD", zip(*weights, strict=True), strict=True)
        if kind != "B" or not are_symmetric(x.plies)
        for name, formula in zip(_ENTRIES, weighted_stiffnesses(Q, x.along, of_layers), strict=True)
    }


def _of_cracked_laminate(x: Panel, y: Panel, cracking: Cracking) -> Entries:
    """By the effective layer where there is one. Otherwise by the strips, with the three-layer solution in plane."""
    h = x.section.h
    G12 = cracking.G12()
    shear = {"A66": G12 * h, "D66": G12 * h**3 / 12}
    if cracking.layer and not cracking.layer.is_ply_discount:
        weights = _weights(x)
        cracked = _of_laminate(x, ply_stiffnesses(x.plies, cracking.layer.lamina), weights)
        whole = _of_laminate(x, ply_stiffnesses(x.plies), weights)
        # The effective layer is fitted in plane, and can be stiffer in bending than the uncracked panel.
        return {
            name: minimum(
                _line(name, cracked[name], "*", tr("effective layers")), _line(name, whole[name], "′", tr("uncracked"))
            )
            for name in whole
            if name not in shear
        } | shear
    entries = _of_strips(x, y) | shear
    if three := cracking.three_layers:
        depth = step("h_ν", h / (1 - three.nu12 * three.nu21), unit=MM, text=tr("Thickness, with Poisson's effect"))
        first, second = ("A11", "A22") if x.plies[0].along_span else ("A22", "A11")
        entries |= {first: three.E11 * depth, second: three.E22 * depth, "A12": three.nu12 * three.E22 * depth}
    return entries


def unsymmetric_layup_warnings(x: Panel) -> Iterator[str]:
    """For unglued edges without gaps. With gaps, the boards give a warning of their own."""
    if not x.is_solid and not x.has_gaps and not are_symmetric(x.plies):
        yield tr("A66 and D66 of an unsymmetric layup with unglued edges are not verified in 3D.")


def _warnings(x: Panel) -> Iterator[str]:
    if x.boards.widest_gap > _WIDE_GAP * float(x.boards.along.w):
        yield tr(
            "At gaps this wide A66 is too stiff: 9 % above 3D results at 1.5 board widths, 31 % at 3, and 47 % at 10."
        )
    yield from unsymmetric_layup_warnings(x)
    if x.cracking:
        yield tr(
            "Nairn's shear modulus is 42 to 82 % below 3D results at crack densities of 0.25 to 1. That is safe for "
            "deflection, but not where stiffness attracts load."
        )
