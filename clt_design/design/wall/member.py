"""Checks one wall, from the loads on its top to the forces on its anchors."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from clt_design.calc import Check, Quantity, Status, Step, step
from clt_design.calc.check import ruling_out_a_pass
from clt_design.calc.units import MM, M
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.not_checked import fire_not_checked
from clt_design.design.results import MemberResult
from clt_design.design.wall.advice import wall_warnings
from clt_design.design.wall.buckling import SecondOrderForces, Strip
from clt_design.design.wall.envelope import Bows, DesignForces, Envelope, Trials
from clt_design.design.wall.fire import check_wall_in_fire
from clt_design.design.wall.forces import CHARACTERISTIC, QUASI_PERMANENT, PierForces
from clt_design.design.wall.geometry import WallGeometry
from clt_design.design.wall.hold_downs import HoldDown, hold_downs
from clt_design.design.wall.load_cases import WallCase
from clt_design.design.wall.load_sets import COMPRESSION
from clt_design.design.wall.piers import Pier
from clt_design.design.wall.reduction_factors import Criteria, criteria
from clt_design.design.wall.setting import LoadPath, WallSetting
from clt_design.design.wall.sources import Source, length_of, reactions_at_foot, source_of
from clt_design.design.wall.stability import Stability
from clt_design.design.wall.strengths import Strengths
from clt_design.design.wall.wall_above import WallAbove
from clt_design.job.model import Project, Wall
from clt_design.locale import tr
from clt_design.standards.basis import Basis


class ConnectionShear(NamedTuple):
    """Design forces per length, at the wall's top and at its foot."""

    in_plane: float
    across: float


@dataclass(frozen=True)
class WallResult(MemberResult):
    member: Wall
    geometry: WallGeometry
    cases: Sequence[WallCase]
    reductions: Mapping[str, Step]
    """The storey reduction αn, by category of imposed load."""
    piers: Sequence[Pier]
    strip: Strip
    in_compression: Sequence[SecondOrderForces]
    """The ultimate forces that can govern in compression."""
    in_tension: Sequence[PierForces]
    """The ultimate forces that can govern in tension."""
    trials: Mapping[str, Trials]
    """By id, the strip's checks under all forces that could govern them."""
    hold_downs: Sequence[HoldDown]
    length_m: float | None
    """The stated length, or else that of the longest source."""
    A66: Quantity | None
    """The in-plane shear stiffness, if any load acts in the wall's plane."""
    shear_deformation: Step | None

    def passed_down(self, support: str) -> list[LineLoad]:
        return list(reactions_at_foot(self.member, (case.load for case in self.cases)))

    def support_length_m(self, support: str) -> float | None:
        return self.length_m

    @property
    def rests_on_in_plane_shear(self) -> bool:
        return self.A66 is not None

    @cached_property
    def criteria(self) -> Criteria | None:
        """The reduction factors χ of Perret et al., for the forces that govern in second order."""
        second_order = (self.trials.get(key, {}) for key in ("buckling_normal", "buckling_rolling_shear"))
        candidates = [trial for trials in second_order for trial in trials.items()]
        if not candidates or self.panel.boards.unsafe:
            return None
        governing, _ = max(candidates, key=_utilisation_then_axial_force)
        return criteria(self.strip, governing)

    @property
    def shear_to_connect(self) -> ConnectionShear:
        return ConnectionShear(
            in_plane=max(float(each.forces.v or 0.0) for each in self.in_compression),
            across=max(float(each.shear) for each in self.in_compression) / float(self.panel.b),
        )


def check_wall(wall: Wall, project: Project, basis: Basis, done: Mapping[str, MemberResult]) -> WallResult:
    """`done` holds the results of the wall's sources, and of the floors that the wall and its sources stand on."""
    setting = WallSetting(wall, project, basis, _load_path(wall, done))
    strip = Strip(Stability(wall, setting.geometry.height, setting.panel, basis), Strengths(basis))
    bows = _bows_after_creep(setting, strip.stability)

    ultimate = setting.extreme_forces(setting.combiner.ultimate())
    in_piers = DesignForces.of(setting, ultimate, setting.piers, bows, tr("ULS {number}"))
    cold = Envelope(strip, bows, in_piers)
    anchors = hold_downs(setting, ultimate.tension)
    fire = check_wall_in_fire(setting, strip.stability, bows)

    result = WallResult(
        member=wall,
        panel=setting.panel,
        checks=(*cold.checks, *fire.checks),
        warnings=(*setting.panel.warnings(), *wall_warnings(setting, cold, anchors), *fire.warnings),
        not_checked=tuple(_not_checked(setting, anchors)),
        extras=setting.extras,
        vibration=None,
        fire=fire.result,
        geometry=setting.geometry,
        cases=setting.cases,
        reductions=setting.reductions,
        piers=setting.piers,
        strip=strip,
        in_compression=cold.second_order,
        in_tension=in_piers.tension,
        trials=cold.trials,
        hold_downs=anchors,
        length_m=setting.load_path.length_m,
        A66=setting.A66,
        shear_deformation=_shear_deformation(setting),
    )
    return _withheld_under_clamped_edges(result, setting.load_path.sources)


def _load_path(wall: Wall, done: Mapping[str, MemberResult]) -> LoadPath:
    length_m = length_of(wall, done)
    sources = [source_of(load, length_m, done) for load in wall.loads if load.source]
    walls_above = [
        WallAbove(
            above.geometry,
            above.piers,
            length=M.to_base(above.length_m or length_m or 0.0),
            moment_ratio=1 / source.in_line_share_of_moment,
            load_ratio=max(1.0, source.carried_ratio),
        )
        for source in sources
        if isinstance(above := source.result, WallResult)
    ]
    return LoadPath(length_m, sources, walls_above, done[wall.stands_on] if wall.stands_on else None)


def _bows_after_creep(setting: WallSetting, stability: Stability) -> Bows:
    """Each pier has crept under the whole quasi-permanent load, whichever cases act at the moment."""
    on_wall = setting.forces(setting.combiner.quasi_permanent(), COMPRESSION, QUASI_PERMANENT)
    bows = {}
    for pier in setting.piers:
        sustained = [PierForces(forces, pier) for forces in on_wall]
        most_axial = max(sustained, key=lambda forces: float(forces.N))
        most_lateral = max(sustained, key=lambda forces: float(forces.p or 0))
        bows[pier.number] = stability.bow(most_axial.N, most_lateral.p)
    return bows


def _shear_deformation(setting: WallSetting) -> Step | None:
    """Of the most sheared pier, under the characteristic combination."""
    if not setting.A66:
        return None
    on_wall = setting.forces(setting.combiner.characteristic(lifted=False), COMPRESSION, CHARACTERISTIC)
    shears = [v for forces in on_wall for pier in setting.piers if (v := PierForces(forces, pier).v)]
    if not shears:
        return None
    drift = max(shears, key=float) * setting.geometry.height.shown_in(MM) / setting.A66
    return step("u_v", drift, unit=MM, text=tr("Shear deformation at the top"))


def _withheld_under_clamped_edges(result: WallResult, sources: Sequence[Source]) -> WallResult:
    """A clamped edge bends the wall's top. No check includes that moment, so no buckling check may pass."""
    clamped = [source.result.id for source in sources if source.result.clamps(source.support)]
    if not clamped:
        return result
    note = tr(
        "The moment of the clamped edge of {members} is not passed down. Make that edge simple, or model the plate on "
        "both sides of the wall, or give the wall its loads as numbers with an eccentricity.",
        members=", ".join(clamped),
    )

    no_pass = ruling_out_a_pass(note)

    def without_a_pass(check: Check) -> Check:
        return replace(check, withheld=True, note=note) if check.status is Status.PASS else check.with_rival(no_pass)

    def withheld(checks: Sequence[Check]) -> list[Check]:
        return [without_a_pass(check) if "buckling" in check.id else check for check in checks]

    # A time to failure of −1 claims no fire resistance at all.
    fire = result.fire and replace(result.fire, checks=withheld(result.fire.checks), lasts=-1)
    return replace(result, checks=tuple(withheld(result.checks)), fire=fire)


def _not_checked(setting: WallSetting, anchors: Sequence[HoldDown]) -> Iterator[str]:
    wall = setting.wall
    yield fire_not_checked(wall)
    yield "walls on floors" if wall.stands_on else "bearing of walls"
    if wall.openings:
        yield "lintels"
    if wall.fire and wall.fire.protected_reveals:
        yield "reveals"
    elif wall.fire and not setting.ends_burn:
        yield "wall ends in fire"
    if any(load.q_kN_m2 for load in wall.loads):
        yield "wall deflection"
    if anchors or setting.is_sheared:
        yield "hold-downs"
    yield from ("building stability", "connections")


def _utilisation_then_axial_force(trial: tuple[PierForces, Check]) -> tuple[float, float]:
    forces, check = trial
    return check.utilisation, float(forces.N)
