"""The reactions of a plate's supports: their sums and peaks, their uplift, and the bearing on them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from clt_design.calc import Check, Quantity, Term, maximum, step
from clt_design.calc.check import first_greatest
from clt_design.calc.units import KN, MM
from clt_design.design import checks
from clt_design.design.loading.envelope import Envelope
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.panel.boards import BoardLayout
from clt_design.design.plate.search import Search, by_case
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.job.geometry.plate_plan import Support
from clt_design.mechanics.layerwise import PlateSolution
from clt_design.mechanics.numbers import Array

STRIP_MM = 1000.0
_BEARING_LENGTH = 2
"""Times the thickness. The reaction is singular at the end of a wall, so its mean over this length is checked."""


def sliding_windows(
    stretches: Sequence[tuple[float, float]], lines: Array, length: float
) -> tuple[Array, Array, Array]:
    """The middles and lengths of windows all along the stretches, and their shares of each element between `lines`."""
    ends = []
    for start, end in stretches:
        reach = min(length, end - start)
        starts = np.linspace(start, end - reach, 1 + 2 * math.ceil(2 * (end - start - reach) / reach))
        ends += [(each, each + reach) for each in starts]
    low, high = np.array(ends).T[..., None]
    covered = (np.clip(high, lines[:-1], lines[1:]) - np.clip(low, lines[:-1], lines[1:])) / np.diff(lines)
    return (low + high).ravel() / 2, (high - low).ravel(), covered


class Distribution:
    """One support's reaction along its length, under each unit load."""

    def __init__(self, support: Support, setting: PlateSetting, solution: PlateSolution, shares: Array) -> None:
        """`shares` is of each node's reaction, which supports that meet there divide."""
        self.support, mesh = support, solution.mesh
        self._axis = axis = int(not support.area.along_x)
        self._stretches = [part.extent(axis) for part in setting.plan.stretches(support)]
        self.length = sum(end - start for start, end in self._stretches)
        first, last = self._stretches[0][0], self._stretches[-1][1]
        self._hinges, self._bearing_length = setting.plan.hinges[axis], _BEARING_LENGTH * setting.h
        if support.kind == "column":
            index = [each for each in setting.plan.supports if each.kind == "column"].index(support)
            self._lines, self._forces = np.array(self._stretches[0]), solution.column_forces[[index]]
            moment, self._sides = np.zeros(self._forces.shape[1]), [self._forces]
        else:
            nodes = mesh.nodes_along(support.area)
            along, grid = mesh.coordinates[nodes, axis], (mesh.x, mesh.y)[axis]
            supported = np.any(
                [(start < grid.middles) & (grid.middles < end) for start, end in self._stretches], axis=0
            )
            # A node's force goes to the elements at it, by their lengths.
            weights = (np.abs(along - grid.middles[:, None]) <= grid.sizes[:, None] / 2 + 1e-6) * (
                grid.sizes * supported
            )[:, None]
            weights *= grid.panels[:, None] == mesh.node_panels[nodes, axis]
            weights *= shares[nodes] / np.maximum(weights.sum(axis=0), 1e-300)
            self._lines, self._forces = grid.lines, weights @ solution.reactions[nodes]
            panels = mesh.node_panels[nodes, 1 - axis]
            self._sides = [(weights * (panels == each)) @ solution.reactions[nodes] for each in np.unique(panels)]
            # From the nodes: the elements' middles would shorten the lever arms of the forces at the ends.
            moment = (weights.sum(axis=0) * (along - (first + last) / 2)) @ solution.reactions[nodes]
        self.total: Array = self._forces.sum(axis=0)
        self.tilt: Array = 6 * moment / (last - first)
        """The total times 6·e/L."""

    def windows(self, length: float) -> tuple[Array, Array, Array]:
        """The middles and lengths of stretches all along it, and the force on each by unit load."""
        middles, lengths, covered = self._windows(self._stretches, length)
        return middles, lengths, (covered @ self._forces).T

    def _windows(self, stretches: Sequence[tuple[float, float]], length: float) -> tuple[Array, Array, Array]:
        return sliding_windows(stretches, self._lines, math.inf if self.support.kind == "column" else length)

    def contacts(self) -> tuple[Array, Array, Array]:
        """As `windows`, over the length on which a panel bears or lifts. Each panel at a hinge does so by itself."""
        stretches, reach = [], self._bearing_length
        for start, end in self._stretches:
            for hinge in self._hinges:
                # A shorter stub would show the singular reaction at a wall's end.
                if start + reach <= hinge <= end - reach and self.support.kind != "column":
                    stretches.append((start, hinge))
                    start = hinge
            stretches.append((start, end))
        middles, lengths, covered = self._windows(stretches, reach)
        forces = np.vstack([covered @ side for side in self._sides]).T
        return np.tile(middles, len(self._sides)), np.tile(lengths, len(self._sides)), forces

    @property
    def under_one_panel(self) -> Support:
        """Two panels that meet on a wall have half of its thickness each."""
        return replace(self.support, width=self.support.width / len(self._sides))

    def place(self, middle: float) -> str:
        where = f"support {self.support.name}"
        return where if self.support.kind == "column" else f"{where}, {'xy'[self._axis]} = {middle / 1000:.2f} m"


@dataclass(frozen=True)
class Reactions:
    support: Support
    length: float
    totals: Array
    """By load case, unpatterned."""
    design: tuple[float, float]
    """The greatest and the least design force on a column, or per length of a line."""
    passed_down: list[LineLoad]


def distributions(setting: PlateSetting, solution: PlateSolution) -> list[Distribution]:
    count = np.zeros(solution.mesh.size)
    for support in setting.plan.supports:
        if support.kind != "column":
            count[solution.mesh.nodes_along(support.area)] += 1
    return [Distribution(each, setting, solution, 1 / np.maximum(count, 1)) for each in setting.plan.supports]


def reactions_of(setting: PlateSetting, distribution: Distribution) -> Reactions:
    support, (_, lengths, forces) = distribution.support, distribution.windows(STRIP_MM)
    effects = forces if support.kind == "column" else forces / lengths
    greatest = setting.ultimate.combine(by_case(setting, effects)).max()
    # A corner lifts over a short length only, which a metre's mean would hide.
    _, short, local = distribution.contacts()
    local = local if support.kind == "column" else local / short
    lifting = max(setting.ultimate.combine(by_case(setting, -local)).max(), _lifting_in_equilibrium(setting, local))
    totals = setting.units.whole @ distribution.total
    loads = list(_line_loads(setting, distribution, forces / lengths))
    return Reactions(support, distribution.length, totals, (float(greatest), 0.0 - float(lifting)), loads)


def _lifting_in_equilibrium(setting: PlateSetting, effects: Array) -> float:
    """EQU, with permanent load factored bay by bay."""
    combiner, parts = setting.combiner, setting.units.factors @ effects
    by_weight = [
        parts[[each.case.is_permanent and each.case.self_weight != left_out for each in setting.cases]].sum(axis=0)
        for left_out in ("least", "greatest")
    ]
    permanent = np.minimum(*by_weight)
    lifts, holds = float(combiner.unfavourable("gamma_G_dst")), float(setting.basis["gamma_G_stb"])
    variable = Envelope(setting.ultimate.cases, combiner.equilibrium()).combine(by_case(setting, -effects))
    return float((variable - np.where(permanent < 0, lifts * permanent, holds * permanent).sum(axis=0)).max())


def _line_loads(setting: PlateSetting, distribution: Distribution, per_length: Array) -> Iterator[LineLoad]:
    """Where a load harms, in pressing or in lifting, the wall takes its worst metre; where it helps, its mean.

    An off-centre load helps only as it does at the lighter end of a linear distribution.
    """
    mean = distribution.total[:, None] / distribution.length
    peaks, uplifts = by_case(setting, per_length).max(axis=1), -by_case(setting, -per_length).max(axis=1)
    least = np.where(uplifts < -1e-9, uplifts, -by_case(setting, -mean)[:, 0])
    by_bay = (setting.units.factors @ mean)[..., 0]
    whole = setting.units.whole
    route = (f"{setting.plate.id}, support {distribution.support.name}",)
    for index, case in enumerate(each.case for each in setting.cases):
        if case.self_weight != "least":
            holding = index + (case.self_weight == "greatest")
            n_min, n_holding = float(min(least[index], least[holding])), float(by_bay[holding].clip(0).sum())
            lifting = float(by_bay[index].clip(None, 0).sum())
            if n_min < min(lifting + n_holding, 0) - 1e-9:
                lifting, n_holding = min(n_min, lifting), 0.0
            total, tilt = (float(whole[holding] @ each) for each in (distribution.total, distribution.tilt))
            even = max(0.0, 1 - abs(tilt) / total) if total > 0 else 1.0
            n_min, n_holding = min(n_min, even * n_min), even * n_holding
            n = float(peaks[index]), n_min, lifting * case.is_permanent, n_holding
            yield LineLoad(replace(case, is_lone_Qk=False), setting.plate.id, *n, routes=route)


def short_bearings(setting: PlateSetting) -> Iterator[str]:
    """Warns of a wall that ends just past a hinge, where the model lets a sliver of it carry the next panel."""
    for wall in (each for each in setting.plan.supports if each.kind == "wall"):
        axis = int(not wall.area.along_x)
        start, end = wall.area.extent(axis)
        for joint in (each for each in setting.plan.joints if each.axis == axis and not each.rigid):
            if 0 < (reach := min(joint.place - start, end - joint.place)) < _BEARING_LENGTH * setting.h:
                yield (
                    f"The wall {wall.name} reaches only {reach:.0f} mm past the joint {joint.name}, and the bearing on "
                    "that stub is not checked by itself. End the wall at the joint to have the joint carry that load."
                )


def bearing_check(setting: PlateSetting, all_supports: list[Distribution], situation: Situation) -> Iterator[Check]:
    known = [each for each in all_supports if each.support.kind == "column" or each.support.width]
    if not known:
        return
    boards, places, columns = setting.panel.boards, [], []
    for each in known:
        middles, lengths, forces = each.contacts()
        areas = {length: _contact_area(each.under_one_panel, length, boards) for length in set(lengths.tolist())}
        places += [(each.place(middle), areas[length]) for middle, length in zip(middles, lengths, strict=True)]
        columns.append(forces)
    if not all(float(area) for _, area in places):
        note = "A support could lie within a gap between the boards. Fill the gaps over it."
        yield Check("bearing", "Bearing", "EN 1995-1-1, 6.1.5", note=note)
        return
    search = Search(setting, np.hstack(columns), situation.envelope, signs=(1,))
    index = first_greatest(search.severity / [float(area) for _, area in places], tolerance=1e-7)
    worst = search.worst(index, "R", KN, ("R_d", "Design reaction on that area", situation.clause))
    R_d = (
        worst.effect
        if worst.effect.value >= 0
        else step("R_c", maximum(worst.effect, 0), unit=KN, text="In compression")
    )
    place, area = places[index]
    yield worst.placed(checks.bearing(R_d, worst.kmod, area, setting.panel, situation.basis), place)


def _contact_area(support: Support, length: float, boards: BoardLayout) -> Term:
    """The least area of crossings. Along a line, gaps average out."""
    along = Quantity("l_c", length, MM, "Length that is checked")
    across = Quantity("l_sup", support.width or min(support.area.sides), MM, "Width of the support")
    crossed, followed = (boards.across, boards.along)[:: 1 if support.area.along_x else -1]
    on_length = boards.bearing_length(along, crossed) if support.kind == "column" else boards.solid(along, crossed)
    return on_length * boards.bearing_length(across, followed)
