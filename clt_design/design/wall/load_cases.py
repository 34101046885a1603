"""A wall's load cases: its weight, its own loads, and the reactions of the members that it carries."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from clt_design.calc import Quantity, Role, Step, Term, step
from clt_design.calc.units import KN, KN_M, KN_M2, KNM, Unit
from clt_design.design.loading.actions import PERMANENT, Labeller, LoadCase, load_cases
from clt_design.design.loading.takedown import LineLoad, gathered
from clt_design.design.panel.panel import Panel
from clt_design.design.wall.geometry import WallGeometry
from clt_design.design.wall.sources import Source, loads_from
from clt_design.job.model import Wall
from clt_design.job.rules.breach import SELF_WEIGHT
from clt_design.locale import tr
from clt_design.standards.basis import Basis


class Notation(NamedTuple):
    symbol: str
    """With a place for the label of the load case."""
    unit: Unit


LOAD_FIELDS = {
    "n_max": Notation("n_{}", KN_M),
    "n_min": Notation("n_{},min", KN_M),
    "q": Notation("q_{}", KN_M2),
    "V": Notation("H_{}", KN),
    "M": Notation("M_{}", KNM),
}
"""How the report writes these fields of a `LineLoad`."""
SELF_WEIGHT_LABEL = "G0"
_REDUCIBLE_CATEGORIES = "ABCD"  # EN 1991-1-1, 6.3.1.2(11)


@dataclass(frozen=True)
class WallCase:
    case: LoadCase
    """Labelled anew for this wall, because each member above has its own G1 and Q1."""
    load: LineLoad
    values: Mapping[str, Quantity]
    """The fields of `load` as quantities for formulas, by name. Fields that are zero are left out."""
    subtotals: dict[tuple[Quantity, ...], Step] = dataclasses.field(default_factory=dict, compare=False)
    """Sums of permanent loads that several combinations use. The wall's first case keeps them for all."""


def wall_cases(
    wall: Wall, geometry: WallGeometry, panel: Panel, basis: Basis, sources: Sequence[Source]
) -> list[WallCase]:
    cases = [_self_weight(wall, geometry, panel, basis)] if wall.self_weight else []
    from_above = gathered(load for source in sources for load in loads_from(source, wall))
    next_label = Labeller()
    for load in (*_own_loads(wall, basis), *from_above):
        case = replace(load.case, label=next_label(load.case.kind), self_weight=None)
        cases.append(WallCase(case, load, _quantities(case, load)))
    return cases


def _quantities(case: LoadCase, load: LineLoad) -> dict[str, Quantity]:
    comes_from_above = bool(load.routes)
    role = Role.ANALYSIS if comes_from_above else Role.FIXED
    values = {
        field: Quantity(symbol.format(case.label), getattr(load, field), unit, case.name, role)
        for field, (symbol, unit) in LOAD_FIELDS.items()
        if getattr(load, field)
    }
    if load.n_max and load.n_min == load.n_max:
        values["n_min"] = values["n_max"]
    if load.M_on_floor:
        text = tr("{load_case}, at the foot of the wall above", load_case=case.name)
        values["M_on_floor"] = Quantity(f"M_f,{case.label}", load.M_on_floor, KNM, text, role)
    return values


def _self_weight(wall: Wall, geometry: WallGeometry, panel: Panel, basis: Basis) -> WallCase:
    """The whole weight acts at the top. Openings weigh as wall, except where the weight holds the wall down."""
    greatest, least = panel.self_weights(basis)
    holding: Term = least * geometry.height
    if geometry.solid_share is not None:
        holding = holding * geometry.solid_share
    n_max = step("n_G0", greatest * geometry.height, unit=KN_M, text=tr("Weight of the wall"))
    n_min = step("n_G0,min", holding, unit=KN_M, text=tr("The same against uplift"))
    case = LoadCase(SELF_WEIGHT, SELF_WEIGHT_LABEL, PERMANENT, PERMANENT)
    load = LineLoad(case, wall.id, n_max=float(n_max), n_min=float(n_min), n_holding=float(n_min))
    return WallCase(case, load, {"n_max": n_max, "n_min": n_min})


def _own_loads(wall: Wall, basis: Basis) -> Iterator[LineLoad]:
    """The loads that the job gives as numbers."""
    for case, loads in load_cases((load for load in wall.loads if load.source is None), basis):
        axial_loads = [KN_M.to_base(load.n_kN_m or 0.0) for load in loads]
        n = sum(axial_loads)
        lifting = sum(min(load, 0.0) for load in axial_loads) if case.is_permanent else 0.0
        q = KN_M2.to_base(sum(load.q_kN_m2 or 0.0 for load in loads))
        V = KN.to_base(sum(load.shear_kN_m or 0.0 for load in loads) * (wall.length_m or 0.0))
        yield LineLoad(case, wall.id, n_max=n, n_min=n, n_lifting=lifting, n_holding=n - lifting, q=q, V=V)


def storey_reductions(cases: Sequence[WallCase], basis: Basis) -> dict[str, Step]:
    """αn for each category of imposed load from more than two storeys, unless it has a lateral load or a shear too."""
    reductions = {}
    for category in _REDUCIBLE_CATEGORIES:
        loads = [each.load for each in cases if each.case.action == category]
        storeys = len({load.storey for load in loads if load.n_max > 0})
        if storeys > 2 and not any(load.q or load.V for load in loads):
            n = Quantity(f"n_{category}", float(storeys), text=tr("Storeys of category {category}", category=category))
            reductions[category] = step(
                f"α_n,{category}",
                (2 + (n - 2) * basis[f"psi0_{category}"]) / n,
                text=tr("Storey reduction, {category}", category=category),
                clause="EN 1991-1-1, 6.3.1.2(11)",
            )
    return reductions
