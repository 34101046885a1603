"""Turns the loads of a job into the load cases on a floor's strip.

Area loads and line loads act on the strip as they are given. A point load is shared by a width of floor, its spread,
and so becomes a line load across the strip. The concentrated imposed load Qk (EN 1991-1-1, 6.3.1.2) is a point load
with no fixed place, and is tried at many places.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from clt_design.calc import Quantity, step
from clt_design.calc.units import KN, KN_M, KN_M2, M
from clt_design.design.floor.geometry import Geometry
from clt_design.design.loading.actions import SELF_WEIGHTS, LoadCase, cases_with_Qk
from clt_design.design.loading.patterns import Pattern
from clt_design.design.panel.panel import STRIP_MM, Panel
from clt_design.job.model import Floor, Load
from clt_design.locale import tr
from clt_design.mechanics import beam
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import Qk_key, qk_key

DEFAULT_SPREAD_M = 1.0
QK_INTERVALS = 40
"""Per span. The greatest moment under Qk is missed by less than 0.1 %."""
_BESIDE_SUPPORT_MM = 1e-3


@dataclass(frozen=True)
class StripLoad:
    shape: Literal["area", "line", "point", "moving"]
    """Qk is 'moving': it may stand anywhere from `start` to `end`."""
    intensity: Quantity
    """Per area, or per length across the span. A point load's is a step that shows its spread."""
    start: float
    end: float
    force: Quantity | None = None
    spread: Quantity | None = None
    """Only a point load and Qk have a force and a spread."""
    remark: str = ""


@dataclass(frozen=True)
class FloorCase:
    """A load case with its loads on the strip."""

    case: LoadCase
    pattern: Pattern
    loads: tuple[StripLoad, ...]

    def parts(self, geometry: Geometry, reach: float) -> list[list[beam.Load]]:
        """The parts that can act on their own: the loads on each segment, or Qk at each of its trial places."""
        if self.pattern is Pattern.ONE_PLACE:
            return [[point] for load in self.loads for point in _trial_places(load, geometry, reach)]
        parts: list[list[beam.Load]] = [[] for _ in geometry.segments]
        for load in self.loads:
            size = float(load.intensity) * STRIP_MM
            if load.shape != "area":
                parts[geometry.segment_at(load.start)].append(beam.PointLoad(size, load.start))
                continue
            for part, segment in zip(parts, geometry.segments, strict=True):
                start, end = max(load.start, segment.start), min(load.end, segment.end)
                if start < end:
                    part.append(beam.DistributedLoad(size, start, end))
        return parts


def _trial_places(load: StripLoad, geometry: Geometry, reach: float) -> list[beam.PointLoad]:
    places = {load.start, load.end}
    for segment in geometry.segments:
        places.update(np.linspace(segment.start, segment.end, QK_INTERVALS + 1).tolist())
    # Shear is greatest with the load just beside a support, or by the layered theory within `reach` of it.
    distances = {_BESIDE_SUPPORT_MM, *np.linspace(reach / 4, reach, 7).tolist()}
    places.update(x + side * distance for x in geometry.supports for side in (-1, 1) for distance in distances)
    size = float(load.intensity) * STRIP_MM
    return [beam.PointLoad(size, x) for x in sorted(places) if load.start <= x <= load.end]


def default_spread_m(floor: Floor, panel: Panel, loose: bool = False) -> float:
    """The width that shares a point load, unless the job gives `spread_m`.

    Where nothing joins the boards, one board carries the load alone. `loose` says that fire has brought this about.
    """
    spread_m = min(DEFAULT_SPREAD_M, floor.width_m or DEFAULT_SPREAD_M)
    if loose or (all(panel.along) and not panel.is_solid):
        return min(spread_m, M.from_base(floor.board_width_mm))
    return spread_m


def floor_cases(floor: Floor, geometry: Geometry, panel: Panel, basis: Basis, loose: bool = False) -> list[FloorCase]:
    spread_m = default_spread_m(floor, panel, loose)
    cases = []
    if floor.self_weight:
        for case, weight in zip(SELF_WEIGHTS, panel.self_weights(basis), strict=True):
            cases.append(FloorCase(case, Pattern.ALWAYS, (StripLoad("area", weight, 0.0, geometry.length),)))
    for case, loads, is_Qk in cases_with_Qk(floor.loads, basis):
        to_strip_load = _concentrated if is_Qk else _strip_load
        on_strip = tuple(to_strip_load(load, spread_m, geometry, basis) for load in loads)
        cases.append(FloorCase(case, Pattern.ONE_PLACE if is_Qk else Pattern.of(case), on_strip))
    return cases


def _extent(load: Load, geometry: Geometry) -> tuple[float, float]:
    if load.at_m is not None:
        return (geometry.position(load.at_m),) * 2
    end = geometry.length if load.to_m is None else geometry.position(load.to_m)
    return geometry.position(load.from_m or 0), end


def _strip_load(load: Load, spread_m: float, geometry: Geometry, basis: Basis) -> StripLoad:
    extent = _extent(load, geometry)
    if load.line_kN_m is not None:
        return StripLoad("line", Quantity("p_k", KN_M.to_base(load.line_kN_m), KN_M), *extent)
    if load.point_kN is not None:
        return _spread_point_load("point", Quantity("P_k", KN.to_base(load.point_kN), KN), load, spread_m, extent)
    if load.q_kN_m2 is not None:
        return StripLoad("area", Quantity("q_k", KN_M2.to_base(load.q_kN_m2), KN_M2), *extent)
    return StripLoad("area", basis[qk_key(str(load.category))], *extent, remark=tr("the annex's qk"))


def _concentrated(load: Load, spread_m: float, geometry: Geometry, basis: Basis) -> StripLoad:
    return _spread_point_load("moving", basis[Qk_key(str(load.category))], load, spread_m, _extent(load, geometry))


def _spread_point_load(
    shape: Literal["point", "moving"], force: Quantity, load: Load, default_m: float, extent: tuple[float, float]
) -> StripLoad:
    metres = load.spread_m or default_m
    width = Quantity("b_ef", M.to_base(metres), M, tr("Spread of {load}", load=load.name))
    intensity = step("p_k", force / width, unit=KN_M, text=tr("Point load of {load}, spread", load=load.name))
    remark = tr("spread over {width:g} m") if load.spread_m else tr("spread over {width:g} m (default)")
    return StripLoad(shape, intensity, *extent, force, width, remark.fill(width=metres))
