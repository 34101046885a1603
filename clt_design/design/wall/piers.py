"""How a wall's piers share its axial load, its in-plane shear force and its overturning moment.

Each pier gets three factors, by elementary statics:

- The concentration κ = D/L. A pier of width L carries the load on its tributary length D.
- The shear share r. The piers share the shear force by their stiffness as cantilevers, in bending and in shear.
- The end load factor μ. A moment M adds the load per length μ·M at the pier's edge; in a solid wall μ = 6/L². The
  lintels are not checked, so μ is the worse of two bounds: the piers as free cantilevers, each with its share r of the
  moment, and the piers as one section that stays plane.

A wall above can put more, or less, on a pier than these factors say. wall_above.py allows for that.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from clt_design.calc import Quantity, Role, Term, maximum, step, total
from clt_design.calc.units import KN_M, M3, PER_M2, M
from clt_design.design.panel.panel import Panel
from clt_design.design.wall.geometry import WallGeometry
from clt_design.locale import tr

PierRow = dict[str, Quantity]
"""A row of the report's table of piers, by symbol: centre x, width L, tributary length D, κ, stiffness K, r and μ."""


class EdgeLoads(NamedTuple):
    """A load per length at a pier's two edges. The outer edge is the one that the moment loads most."""

    outer: float
    inner: float


class Trapezoid(NamedTuple):
    """A load per length that varies linearly from a pier's left edge to its right edge."""

    left: float
    right: float


class MomentBounds(NamedTuple):
    """A pier's edge loads per unit of overturning moment, for the two ways in which piers can carry that moment."""

    as_cantilever: EdgeLoads
    as_one_section: EdgeLoads


@dataclass(frozen=True)
class Pier:
    """A wall without openings is one pier.

    A concentration or a shear share of None means 1. The end load factors are None if no load acts in the wall's plane.
    """

    number: int | None
    """From the left, starting at 1. None for a wall without openings."""
    b: Quantity
    """The width of the strip that is checked."""
    width: Quantity | None
    """None for a wall of no stated length."""
    row: PierRow
    """Empty for a wall without openings."""

    concentration: Term | None = None
    """κ: the load per length of pier, over the load per length of wall."""
    shear_share: Term | None = None
    """r: the pier's share of the in-plane shear force."""
    end_load_factor: Term | None = None
    """μ: the greatest axial load per length, per unit of overturning moment."""
    edge_loads: Sequence[EdgeLoads] = ()
    """The load per unit of moment at both edges, for each way in which the wall may carry the moment."""

    # A wall above can change the factors that follow.
    concentration_at_top: Term | None = None
    """κ for a load that harms, at the top. It counts in the strength checks."""
    concentration_at_foot: Term | None = None
    """κ for a load that harms, at the foot. It counts for the hold-downs and the wall below."""
    least_concentration: Term | None = None
    """κ for a load from the wall above that helps."""
    end_load_factor_at_top: Term | None = None
    """μ for the moment from the wall above, at the top. None without a wall above."""
    end_load_factor_at_foot: Term | None = None
    """μ for the moment from the wall above, at the foot."""
    end_load_factor_for_bearing: Term | None = None
    """μ for bearing on the floor above. The upper wall ties the piers into one section. None for a solid wall."""
    moment_loads_from_above: Sequence[Trapezoid] = ()
    """The load per unit of the moment from the wall above, for each way in which that moment may land on the piers."""

    @property
    def name(self) -> str:
        """The place that a check names. Empty for a wall without openings."""
        return tr("pier {number}", number=self.number) if self.number else ""


def make_piers(
    geometry: WallGeometry, panel: Panel, A66: Quantity | None, charred: Sequence[PierRow] = ()
) -> list[Pier]:
    """The piers, as if no wall stood above.

    The in-plane shear stiffness `A66` is given only if a load acts in the wall's plane. In fire, the `charred` rows
    replace the sizes of the geometry.
    """
    b = panel.b.shown_in(M)
    if geometry.piers:
        piers = _piers_between_openings(list(charred or _cold_rows(geometry)), b, geometry, panel, A66)
    else:
        piers = [_solid_wall(charred[0] if charred else None, b, geometry, is_sheared=A66 is not None)]
    return [
        replace(
            pier,
            concentration_at_top=pier.concentration,
            concentration_at_foot=pier.concentration,
            least_concentration=pier.concentration,
            end_load_factor_at_foot=pier.end_load_factor,
        )
        for pier in piers
    ]


def _solid_wall(charred: PierRow | None, b: Quantity, geometry: WallGeometry, is_sheared: bool) -> Pier:
    length = charred["L"] if charred else geometry.length
    pier = Pier(None, b, length, {}, concentration=charred["κ"] if charred else None)
    if not (is_sheared and length):
        return pier
    mu = step("μ", 6 / length**2, unit=PER_M2, text=tr("End load per unit of moment"))
    return replace(pier, end_load_factor=mu, edge_loads=[EdgeLoads(float(mu), -float(mu))])


def _cold_rows(geometry: WallGeometry) -> Iterator[PierRow]:
    for i, outline in enumerate(geometry.piers, 1):
        x = Quantity(f"x_{i}", (outline.start + outline.end) / 2, M)
        L = Quantity(f"L_{i}", outline.width, M)
        D = Quantity(f"D_{i}", outline.tributary_length, M)
        yield {"x": x, "L": L, "D": D, "κ": step(f"κ_{i}", D / L)}


def _piers_between_openings(
    rows: list[PierRow], b: Quantity, geometry: WallGeometry, panel: Panel, A66: Quantity | None
) -> list[Pier]:
    piers = [Pier(i, b, row["L"], row, concentration=row["κ"]) for i, row in enumerate(rows, 1)]
    if not A66:
        return piers
    _add_shear_shares(rows, geometry.height, panel, A66)
    text = tr("End load per unit of moment, with the piers as one section")
    return [
        replace(
            pier,
            shear_share=pier.row["r"],
            end_load_factor=pier.row["μ"],
            edge_loads=bounds,
            end_load_factor_for_bearing=Quantity(
                f"μ_c,{pier.number}", bounds.as_one_section.outer, PER_M2, text, Role.ANALYSIS
            ),
        )
        for pier, bounds in zip(piers, _add_end_load_factors(rows), strict=True)
    ]


def _add_shear_shares(rows: Sequence[PierRow], h: Quantity, panel: Panel, A66: Quantity) -> None:
    """Adds to each row the pier's stiffness K as a cantilever, and its share r of the stiffness of all."""
    A11 = step("A_11", panel.section.EA / panel.b, unit=KN_M, text=tr("Axial stiffness per length"))
    for i, row in enumerate(rows, 1):
        flexibility = 4 * h**3 / (A11 * row["L"] ** 3) + h / (A66 * row["L"])
        row["K"] = step(f"K_{i}", 1 / flexibility, unit=KN_M, text=tr("Stiffness of pier {number}", number=i))
    K = step("K", total(row["K"] for row in rows), unit=KN_M, text=tr("Stiffness of all piers"))
    for i, row in enumerate(rows, 1):
        row["r"] = step(f"r_{i}", row["K"] / K, text=tr("Share of pier {number}", number=i))


def _add_end_load_factors(rows: Sequence[PierRow]) -> list[MomentBounds]:
    """Adds μ to each row, and returns the two bounds from which it comes."""
    centroid = total(row["L"] * row["x"] for row in rows) / total(row["L"] for row in rows)
    x_0 = step("x_0", centroid, unit=M, text=tr("Their centroid"))
    second_moment = total(row["L"] ** 3 / 12 + row["L"] * (row["x"] - x_0) ** 2 for row in rows)
    J = step("J_p", second_moment, unit=M3, text=tr("Their second moment, per thickness"))
    bounds = []
    for i, row in enumerate(rows, 1):
        cantilever = 6 * row["r"] / row["L"] ** 2
        one_section = (abs(row["x"] - x_0) + row["L"] / 2) / J
        row["μ"] = step(f"μ_{i}", maximum(cantilever, one_section), unit=PER_M2, text=tr("End load per unit of moment"))
        bounds.append(
            MomentBounds(
                as_cantilever=EdgeLoads(float(cantilever), -float(cantilever)),
                as_one_section=EdgeLoads(float(one_section), float(one_section - row["L"] / J)),
            )
        )
    return bounds


def charred_rows(piers: Sequence[Pier], reveal_depth: Quantity, ends_burn: bool) -> list[PierRow]:
    """The piers in fire. Each loses `reveal_depth` beside an opening, and at an end of the wall if `ends_burn`.

    Empty if a pier has burnt away.
    """
    rows: list[PierRow] = []
    for i, pier in enumerate(piers, 1):
        assert pier.width
        cold = pier.row or {"L": pier.width, "D": pier.width}
        lost = reveal_depth.shown_in(M)
        is_first, is_last = i == 1, i == len(piers)
        burns_on_one_side = not ends_burn and is_first != is_last
        if pier.number:
            subscript, text = f"{i},fi", tr("What is left of pier {number}", number=i)
        else:
            subscript, text = "fi", tr("What is left of the length")
        L = step(f"L_{subscript}", cold["L"] - (lost if burns_on_one_side else 2 * lost), unit=M, text=text)
        if float(L) <= 0:
            return []
        kappa = step(f"κ_{subscript}", cold["D"] / L, text=tr("Its share of the load, per length"))
        row = cold | {"L": L, "κ": kappa}
        if burns_on_one_side:
            centre = cold["x"] + lost / 2 if is_last else cold["x"] - lost / 2
            row["x"] = step(f"x_{i},fi", centre, unit=M, text=tr("Centre of pier {number}", number=i))
        rows.append(row)
    return rows
