"""The design forces in a plate's joints, from which the engineer designs their connections.

A joint's shear is greatest with load on one side of it only. So for these forces, the bays of imposed load are cut
again at every joint. The shear gathers at columns and at the ends of walls, so its mean over the worst metre is given,
beside its net sum along the joint. A rigid joint also has a moment, again as the mean over the worst metre.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from clt_design.calc.check import first_greatest
from clt_design.calc.units import KN, KN_M, Unit
from clt_design.design.loading.envelope import Envelope
from clt_design.design.plate.governing import LoadSearch
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.design.plate.windows import METRE, sliding_windows
from clt_design.job.geometry.plate_plan import JointLine, coordinate_text
from clt_design.mechanics.layerwise import Mesh, PlateSolution, Rectangle
from clt_design.mechanics.numbers import Array

Effect = Literal["shear", "total_shear", "sagging_moment", "hogging_moment"]
MOMENTS: tuple[Effect, ...] = ("sagging_moment", "hogging_moment")

KNM_M = Unit("kNm/m", 3, "Nmm/mm")

_LEAST_MOMENT = 5.0
"""In Nmm/mm. Less would be printed as 0.00 kNm/m."""
_SLICES = 32
"""Of each element, in an integral."""


@dataclass(frozen=True)
class JointForce:
    effect: Effect
    size: float
    """The design value in N and mm, per length except for the total shear. It is never negative."""
    kmod: float
    combination: str
    place: str

    @property
    def unit(self) -> Unit:
        return {"shear": KN_M, "total_shear": KN}.get(self.effect, KNM_M)

    @property
    def shown(self) -> float:
        return self.unit.from_base(self.size)


@dataclass(frozen=True)
class JointResult:
    joint: JointLine
    length: float
    """Over which the joint has a panel on both sides."""
    totals: Array
    """The net shear by load case, unpatterned. It is positive if it presses down the panel at the lesser coordinate."""
    forces: Sequence[JointForce]
    """Each effect's greatest value, and a smaller one too if its lower kmod makes it govern a timber connection."""

    def greatest(self, *effects: Effect) -> float:
        return max((force.size for force in self.forces if force.effect in effects), default=0.0)


class _UnitEffect(NamedTuple):
    """One effect along a joint, under each unit load."""

    effect: Effect
    values: Array
    """By place and unit load."""
    places: list[str]
    signs: tuple[int, ...]
    """The senses in which the effect counts."""


def joint_results(setting: PlateSetting, solution: PlateSolution, situation: Situation) -> list[JointResult]:
    """`solution` is for the unit loads of `setting.by_panel`. A joint that lies wholly in openings is left out."""
    by_panel, plan = setting.by_panel, setting.plan
    return [_joint_result(by_panel, solution, situation.envelope, joint) for joint in plan.joints if plan.seams(joint)]


def _joint_result(setting: PlateSetting, solution: PlateSolution, envelope: Envelope, joint: JointLine) -> JointResult:
    mesh, along = solution.mesh, 1 - joint.axis
    seams = [seam.extent(along) for seam in setting.plan.seams(joint)]
    windows = sliding_windows(seams, (mesh.x, mesh.y)[along].lines, METRE)
    # Both are by side of the joint, element along it, and unit load.
    shear, moment = solution.section_forces(joint.axis, joint.place)
    if joint.rigid:
        is_on_a_seam = windows.element_shares.sum(axis=0) > 0
        shear = shear + _shear_lost_at_load_edges(mesh, joint, setting.unit_loads.areas) * is_on_a_seam[:, None]

    side_count = len(shear)
    places = [coordinate_text(along, middle) for middle in windows.middles] * side_count
    to_window_means = windows.element_shares / windows.lengths[:, None]
    effects = [
        _UnitEffect("shear", np.concatenate(to_window_means @ shear), places, (1, -1)),
        _UnitEffect("total_shear", shear.sum(axis=1), [""] * side_count, (1, -1)),
    ]
    if joint.rigid:
        sagging = np.concatenate(to_window_means @ moment)
        effects.append(_UnitEffect("sagging_moment", sagging, places, (1,)))
        effects.append(_UnitEffect("hogging_moment", -sagging, places, (1,)))
    forces = [
        force
        for effect in effects
        for force in _design_forces(setting, envelope, effect)
        if force.size > _LEAST_MOMENT or force.effect not in MOMENTS
    ]
    totals = setting.unit_loads.unpatterned @ shear.sum(axis=1).mean(axis=0)
    return JointResult(joint, sum(end - start for start, end in seams), totals, forces)


def _shear_lost_at_load_edges(mesh: Mesh, joint: JointLine, areas: Sequence[Rectangle]) -> Array:
    """What a rigid joint's shear lacks under a unit pressure on each area, by side, element along the joint, and area.

    Across the joint, the shear diagram has a kink where a load ends, and the elements smooth that kink. The running
    integral of the load has the same kink, and is known exactly. So that integral is smoothed in the same way, and the
    change in its value at the joint is the error.
    """
    across, along = (mesh.y, mesh.x) if joint.axis else (mesh.x, mesh.y)
    order, element_rows = mesh.element.order, across.elements_at(joint.place)
    slices = np.linspace(across.lines[:-1], across.lines[1:], _SLICES + 1)
    starts, ends = slices[:-1].ravel(), slices[1:].ravel()
    weights = across.integrals(starts, ends, order)
    at_the_joint = np.array([across.interpolation(joint.place, row, order)[0] for row in element_rows])
    smoothing = at_the_joint @ (weights / weights.sum(axis=0)).T
    lost = np.zeros((len(element_rows), along.count, len(areas)))
    for index, area in enumerate(areas):
        extent = area.extent(joint.axis)
        error = smoothing @ ((starts + ends) / 2).clip(*extent) - np.clip(joint.place, *extent)
        lost[..., index] = np.outer(error, along.overlaps(*area.extent(1 - joint.axis))[0])
    return lost


def _design_forces(setting: PlateSetting, envelope: Envelope, unit_effect: _UnitEffect) -> Iterator[JointForce]:
    """The greatest force, and the force that is greatest in relation to its kmod if that is another."""
    greatest_by_kmod = []
    for kmod in sorted({float(each.kmod or 1.0) for each in envelope.combinations}):
        combinations = [each for each in envelope.combinations if float(each.kmod or 1.0) == kmod]
        search = LoadSearch(setting, unit_effect.values.T, Envelope(envelope.cases, combinations), unit_effect.signs)
        index = first_greatest(search.severity, tolerance=1e-6)
        size = max(0.0, kmod * float(search.severity[index]))
        combination = search.governing_at(index).combination_text
        greatest_by_kmod.append(JointForce(unit_effect.effect, size, kmod, combination, unit_effect.places[index]))
    greatest = max(greatest_by_kmod, key=lambda force: round(force.size, 3))
    governing = max(greatest_by_kmod, key=lambda force: round(force.size, 3) / force.kmod)
    yield greatest
    if governing is not greatest:
        yield governing
