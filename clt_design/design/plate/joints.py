"""The design forces in a plate's joints, for their connections.

A joint's shear is greatest with load on one side of it only. So for these forces, the bays of imposed load are cut
again at every joint. The shear gathers at columns and at the ends of walls, so its mean over the worst metre is given.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from clt_design.calc.check import first_greatest
from clt_design.calc.units import KN, KN_M, ONE, Unit
from clt_design.design.loading.envelope import Envelope
from clt_design.design.plate.search import Search
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.design.plate.supports import STRIP_MM, sliding_windows
from clt_design.job.geometry.plate_plan import JointLine
from clt_design.mechanics.layerwise import Mesh, PlateSolution, Rectangle
from clt_design.mechanics.numbers import Array

Effect = Literal["shear", "total_shear", "sagging_moment", "hogging_moment"]

KNM_M = Unit("kNm/m", 3, "Nmm/mm")

_LEAST_MOMENT = 5.0
"""In Nmm/mm. Less would be printed as 0.00 kNm/m."""
_SLICES = 32
"""Of each element, in an integral."""


@dataclass(frozen=True)
class JointForce:
    effect: Effect
    size: float
    """In N and mm, and per length but for the total. It is never negative."""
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
    """With a panel on both sides."""
    totals: Array
    """The net shear by load case, unpatterned. It is positive if it presses down the panel at the lesser coordinate."""
    forces: Sequence[JointForce]
    """Each effect's greatest value, and a smaller one too if its lower kmod makes it govern a timber connection."""

    def greatest(self, *effects: Effect) -> float:
        return max((each.size for each in self.forces if each.effect in effects), default=0.0)


def joint_results(setting: PlateSetting, solution: PlateSolution, situation: Situation) -> list[JointResult]:
    """`solution` is for the unit loads of `setting.by_panel`."""
    by_panel, results = setting.by_panel, []
    for joint in setting.plan.joints:
        along = 1 - joint.axis
        if not (seams := [each.extent(along) for each in setting.plan.seams(joint)]):
            continue
        shear, moment = solution.section_forces(joint.axis, joint.place)
        middles, lengths, shares = sliding_windows(seams, (solution.mesh.x, solution.mesh.y)[along].lines, STRIP_MM)
        if joint.rigid:
            shear = (
                shear + _missed_kinks(solution.mesh, joint, by_panel.units.areas) * (shares.sum(axis=0) > 0)[:, None]
            )
        places = [f"{'xy'[along]} = {middle / 1000:.2f} m" for middle in middles] * len(shear)
        per_length = shares / lengths[:, None]
        effects: dict[Effect, tuple[Array, list[str], tuple[int, ...]]] = {
            "shear": (np.concatenate(per_length @ shear), places, (1, -1)),
            "total_shear": (shear.sum(axis=1), [""] * len(shear), (1, -1)),
        }
        if joint.rigid:
            effects["sagging_moment"] = np.concatenate(per_length @ moment), places, (1,)
            effects["hogging_moment"] = -np.concatenate(per_length @ moment), places, (1,)
        forces = [
            force
            for effect, found in effects.items()
            for force in _design_forces(by_panel, situation.envelope, effect, *found)
            if force.size > _LEAST_MOMENT or not effect.endswith("moment")
        ]
        totals = by_panel.units.whole @ shear.sum(axis=1).mean(axis=0)
        results.append(JointResult(joint, sum(end - start for start, end in seams), totals, forces))
    return results


def _missed_kinks(mesh: Mesh, joint: JointLine, areas: Sequence[Rectangle]) -> Array:
    """What a rigid joint's shear lacks under a unit pressure on each area, by side, element along it, and area.

    The shear has a kink where a load ends, which the elements round off. The load's own sum across the joint has the
    same kink, and is known exactly, so the same rounding of that sum shows the error.
    """
    across, along = (mesh.x, mesh.y)[:: -1 if joint.axis else 1]
    order, rows = mesh.element.order, across.elements_at(joint.place)
    slices = np.linspace(across.lines[:-1], across.lines[1:], _SLICES + 1)
    starts, ends = slices[:-1].ravel(), slices[1:].ravel()
    weights = across.integrals(starts, ends, order)
    rounding = (
        np.array([across.interpolation(joint.place, row, order)[0] for row in rows]) @ (weights / weights.sum(axis=0)).T
    )
    missed = np.zeros((len(rows), along.count, len(areas)))
    for index, area in enumerate(areas):
        extent = area.extent(joint.axis)
        error = rounding @ ((starts + ends) / 2).clip(*extent) - np.clip(joint.place, *extent)
        missed[..., index] = np.outer(error, along.overlaps(*area.extent(1 - joint.axis))[0])
    return missed


def _design_forces(
    setting: PlateSetting, envelope: Envelope, effect: Effect, values: Array, places: list[str], signs: tuple[int, ...]
) -> Iterator[JointForce]:
    """`values` is indexed by place and unit load."""
    found = []
    for kmod in sorted({float(each.kmod or 1.0) for each in envelope.combinations}):
        alike = [each for each in envelope.combinations if float(each.kmod or 1.0) == kmod]
        search = Search(setting, values.T, Envelope(envelope.cases, alike), signs)
        index = first_greatest(search.severity, tolerance=1e-6)
        text = search.worst(index, "F", ONE, ("F_d", "", "")).text
        found.append(JointForce(effect, max(0.0, kmod * float(search.severity[index])), kmod, text, places[index]))
    greatest = max(found, key=lambda each: round(each.size, 3))
    governing = max(found, key=lambda each: round(each.size, 3) / each.kmod)
    yield from dict.fromkeys((greatest, governing))
