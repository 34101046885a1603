"""A wall's load cases: its own, and those that come down from the members that it carries."""

import dataclasses
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from clt_design.calc import Quantity, Role, Step, Term, step
from clt_design.calc.units import KN, KN_M, KN_M2, KNM, M, Unit
from clt_design.design.loading.actions import PERMANENT, Labeller, LoadCase, load_cases
from clt_design.design.loading.takedown import LineLoad, gathered
from clt_design.design.panel.panel import Panel
from clt_design.design.results import MemberResult
from clt_design.design.wall.geometry import WallGeometry
from clt_design.job.model import Wall, WallLoad
from clt_design.job.rules.breach import SELF_WEIGHT
from clt_design.standards.basis import Basis

FIELDS: dict[str, tuple[str, Unit]] = {
    "n_max": ("n_{}", KN_M),
    "n_min": ("n_{},min", KN_M),
    "q": ("q_{}", KN_M2),
    "V": ("H_{}", KN),
    "M": ("M_{}", KNM),
}
SELF_WEIGHT_LABEL = "G0"
_REDUCIBLE = "ABCD"  # EN 1991-1-1, 6.3.1.2(11)


@dataclass(frozen=True)
class WallCase:
    case: LoadCase
    """With a label of this wall's."""
    load: LineLoad
    values: Mapping[str, Quantity]
    """By field. Those that are zero are left out."""
    sums: dict[tuple[Quantity, ...], Step] = dataclasses.field(default_factory=dict, compare=False)
    """The wall's first case keeps the subtotals that its combinations share."""


def wall_cases(
    wall: Wall, geometry: WallGeometry, panel: Panel, basis: Basis, above: Mapping[str, MemberResult]
) -> list[WallCase]:
    label = Labeller()
    cases = [_self_weight(wall, geometry, panel, basis)] if wall.self_weight else []
    for load in (*_own(wall, basis), *gathered(_from_above(wall, above))):
        case = replace(load.case, label=label(load.case.kind), self_weight=None)
        role = Role.ANALYSIS if load.routes else Role.FIXED
        values = {
            field: Quantity(symbol.format(case.label), getattr(load, field), unit, case.name, role)
            for field, (symbol, unit) in FIELDS.items()
            if getattr(load, field)
        }
        if load.n_max and load.n_min == load.n_max:
            values["n_min"] = values["n_max"]
        if load.M_on_floor:
            text = f"{case.name}, at the foot of the wall above"
            values["M_on_floor"] = Quantity(f"M_f,{case.label}", load.M_on_floor, KNM, text, role)
        cases.append(WallCase(case, load, values))
    return cases


def _self_weight(wall: Wall, geometry: WallGeometry, panel: Panel, basis: Basis) -> WallCase:
    """All of it acts at the top. Openings count as wall, but not where weight holds the wall down."""
    greatest, least = panel.self_weights(basis)
    solid: Term = (
        least * geometry.height if geometry.solid_share is None else least * geometry.height * geometry.solid_share
    )
    values = {
        "n_max": step("n_G0", greatest * geometry.height, unit=KN_M, text="Weight of the wall"),
        "n_min": step("n_G0,min", solid, unit=KN_M, text="The same against uplift"),
    }
    case = LoadCase(SELF_WEIGHT, SELF_WEIGHT_LABEL, PERMANENT, PERMANENT)
    return WallCase(
        case,
        LineLoad(case, wall.id, float(values["n_max"]), float(values["n_min"]), n_holding=float(values["n_min"])),
        values,
    )


def _own(wall: Wall, basis: Basis) -> Iterator[LineLoad]:
    for case, loads in load_cases((load for load in wall.loads if load.source is None), basis):
        axial = [KN_M.to_base(load.n_kN_m or 0.0) for load in loads]
        q = KN_M2.to_base(sum(load.q_kN_m2 or 0.0 for load in loads))
        V = KN.to_base(sum(load.shear_kN_m or 0.0 for load in loads) * (wall.length_m or 0.0))
        lifting = sum(min(n, 0.0) for n in axial) if case.is_permanent else 0.0
        yield LineLoad(case, wall.id, sum(axial), sum(axial), lifting, sum(axial) - lifting, q, V)


def length_of(wall: Wall, above: Mapping[str, MemberResult]) -> float | None:
    """In m. A wall of no stated length is taken to have that of its longest source."""
    sources = (above[load.source].support_length_m(load.support or "") for load in wall.loads if load.source)
    return wall.length_m or max(filter(None, sources), default=None)


def length_ratio(wall: Wall, load: WallLoad, above: Mapping[str, MemberResult]) -> float:
    """That of the load's source, over the wall's."""
    source, own = above[load.source or ""].support_length_m(load.support or ""), length_of(wall, above)
    return source / own if source and own else 1.0


def _covered(load: WallLoad, ratio: float) -> float:
    """The length of the source whose load comes to the wall, over the wall's own."""
    return ratio if load.side_by_side else (load.share or 1.0) * ratio


def _in_line(load: WallLoad, ratio: float) -> float:
    """The share of the overturning that keeps the end load of a solid wall above."""
    return 1.0 if load.side_by_side else max(load.share or 1.0, min(1.0, 1 / ratio))


def walls_above(wall: Wall, above: Mapping[str, MemberResult]) -> Iterator[tuple[MemberResult, float, float]]:
    """Each with the `overturning` and the `gathering` of a `WallAbove`."""
    for load in wall.loads:
        if load.source and above[load.source].kind == "wall":
            ratio = length_ratio(wall, load, above)
            yield above[load.source], 1 / _in_line(load, ratio), max(1.0, _covered(load, ratio))


def floor_under(source: MemberResult, above: Mapping[str, MemberResult]) -> MemberResult | None:
    """The floor between a wall and the one that carries it, if the job names that floor."""
    return above[source.member.stands_on] if isinstance(source.member, Wall) and source.member.stands_on else None


def _from_above(wall: Wall, above: Mapping[str, MemberResult]) -> Iterator[LineLoad]:
    for load in wall.loads:
        if load.source is not None:
            source, share, ratio = above[load.source], load.share or 1.0, length_ratio(wall, load, above)
            # Of walls in line, each is under a part of the source, with all of that part's load per metre.
            beside, covered = share if load.side_by_side else 1.0, _covered(load, ratio)
            has_piers = isinstance(source.member, Wall) and bool(source.member.openings or wall.openings)
            floor = floor_under(source, above)
            for each in source.passed_down(load.support or ""):
                if floor:
                    each = replace(each, M=each.M + each.V * float(floor.panel.section.h))
                gathering = each.spread / M.to_base(wall.length_m) if wall.length_m else 0.0
                peak, mean = beside * max(covered, gathering, 1.0), beside * _helping(covered)
                scaled = each.scaled(peak, mean, share, beside * _in_line(load, ratio))
                yield replace(scaled, is_uneven=each.is_uneven or has_piers)


def _helping(ratio: float) -> float:
    """A shorter source may stand at one end, and then holds the other down by its mean times 1 − 6·e/L."""
    return ratio if ratio >= 1 else ratio * max(0.0, 3 * ratio - 2)


def at_the_foot(wall: Wall, cases: Sequence[WallCase]) -> Iterator[LineLoad]:
    for load in (each.load for each in cases):
        if load.n_max or load.n_min or load.n_lifting or load.V or load.M:
            route = f"wall {wall.id}" if load.origin == wall.id else f"{load.origin}, through {wall.id}"
            M_foot = load.M + load.V * M.to_base(wall.height_m)
            yield replace(
                load,
                q=0.0,
                M=M_foot,
                M_on_floor=M_foot,
                spread=min(load.spread, M.to_base(wall.length_m or math.inf)),
                routes=(route,),
                storey=load.storey + 1,
            )


def storey_reductions(cases: Sequence[WallCase], basis: Basis) -> dict[str, Step]:
    """αn by category. A category that also acts sideways gets none."""
    reductions = {}
    for category in _REDUCIBLE:
        loads = [each.load for each in cases if each.case.action == category]
        storeys = len({load.storey for load in loads if load.n_max > 0})
        if storeys > 2 and not any(load.q or load.V for load in loads):
            n = Quantity(f"n_{category}", float(storeys), text=f"Storeys of category {category}")
            formula = (2 + (n - 2) * basis[f"psi0_{category}"]) / n
            text = f"Storey reduction, {category}"
            reductions[category] = step(f"α_n,{category}", formula, text=text, clause="EN 1991-1-1, 6.3.1.2(11)")
    return reductions
