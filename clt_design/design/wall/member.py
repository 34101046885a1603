"""Checks one wall."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from clt_design.calc import Check, Quantity, Status, Step, step, total
from clt_design.calc.units import KN_M, MM, M
from clt_design.design.fire.exposure import Exposure
from clt_design.design.fire.result import FireResult, check_in_fire
from clt_design.design.loading.combinations import Combination, Combiner
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.not_checked import fire_not_checked
from clt_design.design.panel.panel import STRIP_MM, Panel
from clt_design.design.panel.plate_stiffness import plate_stiffness
from clt_design.design.results import Extras, MemberResult
from clt_design.design.wall.advice import wall_warnings
from clt_design.design.wall.anchors import HoldDown, equilibrium_forces, hold_downs
from clt_design.design.wall.bearing import PressedFloors
from clt_design.design.wall.buckling import Loaded, Strip
from clt_design.design.wall.criteria import Criteria, criteria
from clt_design.design.wall.fire import burn_wall
from clt_design.design.wall.forces import PierForces, WallForces
from clt_design.design.wall.geometry import WallGeometry
from clt_design.design.wall.landing import WallAbove, under
from clt_design.design.wall.loads import WallCase, at_the_foot, length_of, storey_reductions, wall_cases, walls_above
from clt_design.design.wall.piers import Pier, charred_rows, make_piers
from clt_design.design.wall.resistance import Demand, Resistance, Trials
from clt_design.design.wall.stability import Stability
from clt_design.design.wall.states import COMPRESSION, TENSION, StateFinder
from clt_design.design.wall.strengths import Strengths
from clt_design.job.model import Project, Wall
from clt_design.standards.basis import Basis


@dataclass(frozen=True)
class WallResult(MemberResult):
    member: Wall
    geometry: WallGeometry
    cases: Sequence[WallCase]
    reductions: Mapping[str, Step]
    piers: Sequence[Pier]
    strip: Strip
    loaded: Sequence[Loaded]
    """In compression."""
    pulled: Sequence[PierForces]
    trials: Mapping[str, Trials]
    """Of the checks in which a live input can change the governing combination."""
    hold_downs: Sequence[HoldDown]
    length_m: float | None
    A66: Quantity | None
    shear_deformation: Step | None

    def passed_down(self, support: str) -> list[LineLoad]:
        return list(at_the_foot(self.member, self.cases))

    def support_length_m(self, support: str) -> float | None:
        return self.length_m

    @property
    def rests_on_in_plane_shear(self) -> bool:
        return self.A66 is not None

    @cached_property
    def criteria(self) -> Criteria | None:
        second_order = [self.trials[key] for key in ("buckling_normal", "buckling_rolling_shear") if key in self.trials]
        found = [pair for trials in second_order for pair in trials.items()]
        if not found or self.panel.boards.unsafe:
            return None
        return criteria(self.strip, max(found, key=lambda pair: (pair[1].utilisation, float(pair[0].N)))[0])

    @property
    def shear_to_connect(self) -> tuple[float, float]:
        """The greatest design forces per length at the top and the foot: in the plane, and across it."""
        in_plane = max(float(each.forces.v or 0.0) for each in self.loaded)
        return in_plane, max(float(each.shear) for each in self.loaded) / float(self.panel.b)


def check_wall(wall: Wall, project: Project, basis: Basis, done: Mapping[str, MemberResult]) -> WallResult:
    """`done` holds the floors, and the walls above."""
    geometry, panel = WallGeometry(wall), Panel(wall, basis)
    cases = wall_cases(wall, geometry, panel, basis, done)
    reductions = storey_reductions(cases, basis) if wall.storey_reduction else {}
    rule = basis.choice("combination")
    combiner = Combiner([each.case for each in cases], basis, rule, project.consequence_class, reductions)
    finder = StateFinder(cases, float(geometry.height))

    def forces(combinations: Sequence[Combination], sense: int, suffix: str = "d") -> list[WallForces]:
        return [WallForces(state, cases, geometry.height, suffix) for state in finder.states(combinations, sense)]

    extras, is_sheared = Extras.of(wall, panel, basis), any(each.load.V or each.load.M for each in cases)
    A66 = (extras.in_plane_shear or _shear_stiffness(wall, panel, basis)) if is_sheared else None
    above, length_m = _walls_above(wall, done), length_of(wall, done)
    length = M.to_base(length_m or 0.0)
    piers = under(above, make_piers(geometry, panel, A66), geometry, length)
    strip = Strip(Stability(wall, geometry.height, panel, basis), Strengths(basis))

    bows = _bows(strip.stability, forces(combiner.quasi_permanent(), COMPRESSION, "qp"), piers)
    lifts = is_sheared or any(each.load.n_min < 0 or each.load.n_lifting for each in cases)
    floors = PressedFloors.of(wall, done)

    ultimate = combiner.ultimate()
    least = forces(ultimate, TENSION) if lifts else []
    demand = Demand.of(forces(ultimate, COMPRESSION), least, bows, "ULS", piers, floors, is_sheared)
    cold = Resistance(strip, bows, demand)
    anchors = hold_downs([*least, *equilibrium_forces(cases, combiner, geometry.height, basis)], piers) if lifts else []

    def burn(exposure: Exposure) -> FireResult:
        combinations = combiner.fire(lifted=False)
        pulling = forces(combinations, TENSION) if lifts else []
        pressing = forces(combinations, COMPRESSION)

        def hot(reveal: Quantity | None) -> Demand | None:
            rows = charred_rows(piers, reveal, _has_free_ends(wall)) if reveal else []
            if reveal and not rows:
                return None
            left = under(above, make_piers(geometry, panel, A66, rows), geometry, length) if rows else piers
            return Demand.of(pressing, pulling, bows, "FIRE", left, floors, is_sheared)

        has_bare_reveals = (bool(wall.openings) or _has_free_ends(wall)) and not exposure.fire.protected_reveals
        return burn_wall(strip.stability, bows, hot, exposure, has_bare_reveals)

    fire = check_in_fire(wall, panel, basis, ("buckling", "Buckling"), burn)
    made, in_fire = [*cold.checks, *fire.checks], fire.result
    if clamps := ", ".join(
        each.source for each in wall.loads if each.source and done[each.source].clamps(each.support or "")
    ):
        made = _if_pinned(made, clamps)
        in_fire = in_fire and replace(in_fire, checks=_if_pinned(in_fire.checks, clamps), lasts=-1)
    return WallResult(
        member=wall,
        panel=panel,
        checks=tuple(made),
        warnings=(*panel.warnings(), *wall_warnings(wall, done, anchors, cold.checks, reductions), *fire.warnings),
        not_checked=tuple(_not_checked(wall, bool(anchors) or is_sheared)),
        extras=extras,
        vibration=None,
        fire=in_fire,
        geometry=geometry,
        cases=cases,
        reductions=reductions,
        piers=piers,
        strip=strip,
        loaded=cold.loaded,
        pulled=demand.pulled,
        trials=cold.trials,
        hold_downs=anchors,
        length_m=length_m,
        A66=A66,
        shear_deformation=_deformation(forces(combiner.characteristic(False), COMPRESSION, "k"), piers, geometry, A66)
        if A66
        else None,
    )


def _has_free_ends(wall: Wall) -> bool:
    """Fire gets round a wall that burns on both faces, and round one so short that it is a column."""
    return bool(wall.fire and wall.length_m and (wall.fire.side == "both" or M.to_base(wall.length_m) < STRIP_MM))


def _shear_stiffness(wall: Wall, panel: Panel, basis: Basis) -> Quantity:
    if all(panel.along):
        return step(
            "A_66", total(ply.timber["G_mean"] * ply.t for ply in panel.plies), unit=KN_M, text="In plane, shear"
        )
    return plate_stiffness(wall, panel, Panel(wall, basis, across=panel)).entries["A66"]


def _walls_above(wall: Wall, done: Mapping[str, MemberResult]) -> list[WallAbove]:
    return [
        WallAbove(each.geometry, each.piers, M.to_base(each.length_m or length_of(wall, done) or 0.0), *factors)
        for each, *factors in walls_above(wall, done)
        if isinstance(each, WallResult)
    ]


def _if_pinned(checks: Sequence[Check], clamps: str) -> list[Check]:
    """A moment at the top is in none of the wall's checks."""
    note = (
        f"The moment of the clamped edge of {clamps} is not passed down. Make that edge simple, or model the plate on "
        "both sides of the wall, or give the wall its loads as numbers with an eccentricity."
    )
    return [
        replace(each, withheld=True, note=note) if each.status is Status.PASS and "buckling" in each.id else each
        for each in checks
    ]


def _bows(stability: Stability, sustained: Sequence[WallForces], piers: Sequence[Pier]) -> dict[str, Step]:
    """By pier. The bow has crept under the whole quasi-permanent load, whichever cases act at the moment."""
    bows = {}
    for pier in piers:
        options = [PierForces(each, pier) for each in sustained]
        axial, lateral = max(options, key=lambda each: float(each.N)), max(options, key=lambda each: float(each.p or 0))
        bows[pier.name] = stability.bow(axial, lateral)
    return bows


def _deformation(
    forces: Sequence[WallForces], piers: Sequence[Pier], geometry: WallGeometry, A66: Quantity
) -> Step | None:
    flows = [flow for each in forces for pier in piers if (flow := PierForces(each, pier).v)]
    if not flows:
        return None
    drift = max(flows, key=float) * geometry.height.shown_in(MM) / A66
    return step("u_v", drift, unit=MM, text="Shear deformation at the top")


def _not_checked(wall: Wall, has_anchor_forces: bool) -> Iterator[str]:
    yield fire_not_checked(wall)
    yield "walls on floors" if wall.stands_on else "bearing of walls"
    if wall.openings:
        yield "lintels"
    if wall.fire and wall.fire.protected_reveals:
        yield "reveals"
    elif wall.fire and not _has_free_ends(wall):
        yield "wall ends in fire"
    if any(load.q_kN_m2 for load in wall.loads):
        yield "wall deflection"
    if has_anchor_forces:
        yield "hold-downs"
    yield from ("building stability", "connections")
