"""How a wall's piers share its loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from clt_design.calc import Quantity, Role, Term, maximum, step, total
from clt_design.calc.units import KN_M, M3, PER_M2, M
from clt_design.design.panel.panel import Panel
from clt_design.design.wall.geometry import WallGeometry

Row = dict[str, Quantity]


@dataclass(frozen=True)
class Pier:
    """A wall without openings is one pier, and needs none of the factors."""

    name: str
    b: Quantity
    """The width of the strip that is checked."""
    width: Quantity | None
    columns: dict[str, Quantity]
    """Its row in the table of piers. A name is the letter of the symbol."""
    kappa: Term | None = None
    """The load per length of pier, over that per length of wall."""
    share: Term | None = None
    """Of the in-plane shear force."""
    c: Term | None = None
    """The greatest axial load per length, per unit of overturning moment."""
    edges: Sequence[tuple[float, float]] = ()
    """That load at the pier's two edges, for each way in which the wall may carry the moment."""
    kappa_axial: Term | None = None
    """`kappa` for a load that harms, at the top. The wall above can raise it and those that follow."""
    kappa_foot: Term | None = None
    kappa_least: Term | None = None
    """`kappa` for a load from the wall above that helps."""
    c_top: Term | None = None
    """`c` for the moment from the wall above."""
    c_foot: Term | None = None
    c_contact: Term | None = None
    """`c` where the wall above presses on this one's top. That wall ties the piers, so they act as one section."""
    tilts: Sequence[tuple[float, float]] = ()
    """That moment's load at the left and the right edge, for each way in which it may land on the wall's piers."""


def make_piers(geometry: WallGeometry, panel: Panel, A66: Quantity | None, rows: Sequence[Row] = ()) -> list[Pier]:
    """`A66` is given if the wall has in-plane shear. `rows` replace the geometry's piers."""
    return [
        replace(pier, kappa_axial=pier.kappa, kappa_foot=pier.kappa, kappa_least=pier.kappa, c_foot=pier.c)
        for pier in _own_piers(geometry, panel, A66, list(rows or _rows(geometry)))
    ]


def _rows(geometry: WallGeometry) -> Iterator[Row]:
    for i, span in enumerate(geometry.piers, 1):
        L, carried = Quantity(f"L_{i}", span.width, M), Quantity(f"D_{i}", span.carries, M)
        x = Quantity(f"x_{i}", (span.start + span.end) / 2, M)
        yield {"x": x, "L": L, "D": carried, "κ": step(f"κ_{i}", carried / L)}


def charred_rows(piers: Sequence[Pier], reveal: Quantity, ends_burn: bool) -> list[Row]:
    """Each pier loses `reveal` beside each opening, and at the wall's ends. Empty if that leaves nothing of one."""
    rows: list[Row] = []
    for i, pier in enumerate(piers, 1):
        assert pier.width
        cold, mark = pier.columns or {"L": pier.width, "D": pier.width}, f"{i}," * bool(pier.columns)
        lost, side = reveal.shown_in(M), 0 if ends_burn else (i == len(piers)) - (i == 1)
        left = cold["L"] - (lost if side else 2 * lost)
        L = step(f"L_{mark}fi", left, unit=M, text=f"What is left of {pier.name or 'the length'}")
        if float(L) <= 0:
            return []
        kappa = step(f"κ_{mark}fi", cold["D"] / L, text="Its share of the load, per length")
        rows.append(cold | {"L": L, "κ": kappa})
        if side:
            rows[-1]["x"] = step(
                f"x_{i},fi",
                cold["x"] + lost / 2 if side > 0 else cold["x"] - lost / 2,
                unit=M,
                text=f"Centre of pier {i}",
            )
    return rows


def _own_piers(geometry: WallGeometry, panel: Panel, A66: Quantity | None, rows: list[Row]) -> list[Pier]:
    b = panel.b.shown_in(M)
    if not geometry.piers:
        length, kappa = (rows[0]["L"], rows[0]["κ"]) if rows else (geometry.length, None)
        if not (A66 and length):
            return [Pier("", b, length, {}, kappa)]
        c = step("μ", 6 / length**2, unit=PER_M2, text="End load per unit of moment")
        return [Pier("", b, length, {}, kappa, c=c, edges=[(float(c), -float(c))])]

    edges = _share_in_plane(rows, geometry, panel, A66) if A66 else [()] * len(rows)
    return [
        Pier(
            f"pier {i}",
            b,
            row["L"],
            row,
            row["κ"],
            row.get("r"),
            row.get("μ"),
            of_pier,
            c_contact=_as_one_section(i, of_pier),
        )
        for i, (row, of_pier) in enumerate(zip(rows, edges, strict=True), 1)
    ]


def _as_one_section(i: int, edges: Sequence[tuple[float, float]]) -> Quantity | None:
    text = "End load per unit of moment, with the piers as one section"
    return Quantity(f"μ_c,{i}", edges[-1][0], PER_M2, text, Role.ANALYSIS) if edges else None


def _share_in_plane(
    rows: list[dict[str, Quantity]], geometry: WallGeometry, panel: Panel, A66: Quantity
) -> list[Sequence[tuple[float, float]]]:
    """The lintels are not checked, so each pier takes the worse of two bounds: free cantilevers, or one section."""
    h = geometry.height
    A11 = step("A_11", panel.section.EA / panel.b, unit=KN_M, text="Axial stiffness per length")
    for i, row in enumerate(rows, 1):
        row["K"] = step(
            f"K_{i}",
            1 / (4 * h**3 / (A11 * row["L"] ** 3) + h / (A66 * row["L"])),
            unit=KN_M,
            text=f"Stiffness of pier {i}",
        )
    K = step("K", total(row["K"] for row in rows), unit=KN_M, text="Stiffness of all piers")
    centroid = total(row["L"] * row["x"] for row in rows) / total(row["L"] for row in rows)
    x_0 = step("x_0", centroid, unit=M, text="Their centroid")
    inertia = total(row["L"] ** 3 / 12 + row["L"] * (row["x"] - x_0) ** 2 for row in rows)
    J = step("J_p", inertia, unit=M3, text="Their second moment, per thickness")
    edges: list[Sequence[tuple[float, float]]] = []
    for i, row in enumerate(rows, 1):
        row["r"] = step(f"r_{i}", row["K"] / K, text=f"Share of pier {i}")
        alone, coupled = 6 * row["r"] / row["L"] ** 2, (abs(row["x"] - x_0) + row["L"] / 2) / J
        row["μ"] = step(f"μ_{i}", maximum(alone, coupled), unit=PER_M2, text="End load per unit of moment")
        edges.append([(float(alone), -float(alone)), (float(coupled), float(coupled - row["L"] / J))])
    return edges
