"""How a wall's piers share its loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from clt_design.calc import Quantity, Role, Term, maximum, step, total
from clt_design.calc.units import KN_M, M3, PER_M2, M
from clt_design.design.panel import Panel
from clt_design.design.wall.geometry import WallGeometry

Row = dict[str, Quantity]
_SAME_MM = 1.0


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
    """`kappa` in compression, and `c` at the top: those of the wall above, if they are greater."""
    c_top: Term | None = None


@dataclass(frozen=True)
class WallAbove:
    geometry: WallGeometry
    piers: Sequence[Pier]

    def load_on(self, start: float, end: float, length: float) -> float:
        """The length of wall whose load its piers put on that stretch of a wall of this `length`.

        Walls of one length share their left end. Otherwise the stretch may lie anywhere under it.
        """
        spans, width = self.geometry.piers, end - start
        starts = [start]
        if abs(float(self.geometry.length or 0.0) - length) > _SAME_MM:
            starts = [each for span in spans for each in (span.start, span.end - width)]

        def load_from(left: float) -> float:
            covered = (max(0.0, min(span.end, left + width) - max(span.start, left)) for span in spans)
            return sum(part * span.carries / span.width for part, span in zip(covered, spans, strict=True))

        return max(map(load_from, starts), default=0.0)


def make_piers(
    geometry: WallGeometry, panel: Panel, A66: Quantity | None, above: Sequence[WallAbove], rows: Sequence[Row] = ()
) -> list[Pier]:
    """`A66` is given if the wall has in-plane shear. The walls `above` may concentrate loads more than its piers do.

    `rows` replace the geometry's piers.
    """
    upper = [pier for wall in above for pier in wall.piers]
    kappa, c = (max((float(getattr(pier, name) or 0.0) for pier in upper), default=0.0) for name in ("kappa", "c"))
    kappa_above = Quantity("κ_a", kappa, text="Greatest κ of the wall above", role=Role.ANALYSIS)
    c_above = Quantity("μ_a", c, PER_M2, "Greatest μ of the wall above", Role.ANALYSIS)
    piers, start = [], 0.0
    for i, pier in enumerate(_own_piers(geometry, panel, A66, list(rows or _rows(geometry))), 1):
        axial = kappa_above if kappa > float(pier.kappa or 1.0) else pier.kappa
        top: Term | None = c_above if c else None
        if pier.columns and pier.width and axial and kappa:
            end = start + float(pier.columns["D"])
            landing = max(wall.load_on(start, end, float(geometry.length or 0.0)) for wall in above)
            start = end
            if landing > float(axial) * float(pier.width) + _SAME_MM:
                D_a = Quantity(f"D_a,{i}", landing, M, "Length whose load the piers above put on it", Role.ANALYSIS)
                axial = step(f"κ_a,{i}", D_a / pier.width, text="Under the piers above")
                top = top and top * axial / kappa_above
        piers.append(
            replace(pier, kappa_axial=axial, c_top=top if top and pier.c and float(top) > float(pier.c) else pier.c)
        )
    return piers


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
        )
        for i, (row, of_pier) in enumerate(zip(rows, edges, strict=True), 1)
    ]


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
