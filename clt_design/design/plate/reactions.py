"""The reactions of a plate's supports: their distribution along each support, and their design values.

The finite elements give forces at the nodes of an edge or a wall, and one force on each column. Along a line these
forces are averaged over `windows`: over a metre for the greatest reaction, and over twice the plate's thickness for
bearing and uplift. The least reaction also takes in the loss of equilibrium, EQU (EN 1990, table A1.2(A)).
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from clt_design.calc.units import KN, KN_M, Unit
from clt_design.design.loading.envelope import Envelope
from clt_design.design.plate.governing import greatest_by_case
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.plate.windows import METRE, Windows, sliding_windows
from clt_design.job.geometry.plate_plan import Support, coordinate_text
from clt_design.locale import tr
from clt_design.mechanics.layerwise import PlateSolution
from clt_design.mechanics.numbers import Array

BEARING_LENGTH = 2
"""Times the thickness. The reaction is singular at the end of a wall, so its mean over this length is checked."""
_LEAST_UPLIFT_PER_LENGTH, _LEAST_UPLIFT_ON_A_COLUMN = 0.001, 1.0
"""In N/mm and in N. Less is round-off."""


class WindowForces(NamedTuple):
    """The reaction on each window along a support. A column is one window."""

    middles: Array
    lengths: Array
    forces: Array
    """By unit load and window."""

    @property
    def per_length(self) -> Array:
        return self.forces / self.lengths


class _ElementForces(NamedTuple):
    """The reaction on each element along a support. A column is one element."""

    mesh_lines: Array
    forces: Array
    """By element and unit load."""
    forces_by_side: list[Array]
    """The same from each panel alone. There are two panels where a hinge runs along a wall."""
    moment: Array
    """About the middle of the support, by unit load."""


class ReactionDistribution:
    """One support's reaction along its length, under each unit load."""

    def __init__(self, support: Support, setting: PlateSetting, solution: PlateSolution, node_shares: Array) -> None:
        """`node_shares` is the share of each node's reaction that goes to any one of the supports that meet there."""
        self.support = support
        self._stretches = [stretch.extent(support.axis_along) for stretch in setting.plan.stretches(support)]
        self._start, self._end = self._stretches[0][0], self._stretches[-1][1]
        self._hinges, self._bearing_length = setting.plan.hinges[support.axis_along], BEARING_LENGTH * setting.h
        if support.is_column:
            self._elements = self._on_column(solution.column_forces[[setting.plan.columns.index(support)]])
        else:
            self._elements = self._along_line(solution, node_shares)
        self.length = sum(end - start for start, end in self._stretches)
        """Over which the support touches the plate."""
        self.total: Array = self._elements.forces.sum(axis=0)
        """By unit load."""
        self.eccentric_part: Array = 6 * self._elements.moment / (self._end - self._start)
        """By unit load: the total times 6·e/L, for its eccentricity e on the support's length L from end to end."""

    def _on_column(self, force: Array) -> _ElementForces:
        return _ElementForces(np.array(self._stretches[0]), force, [force], np.zeros(force.shape[1]))

    def _along_line(self, solution: PlateSolution, node_shares: Array) -> _ElementForces:
        """Shares each node's force between the supported elements of its own panel that touch it, by their lengths."""
        mesh, axis = solution.mesh, self.support.axis_along
        nodes, elements = mesh.nodes_along(self.support.area), (mesh.x, mesh.y)[axis]
        node_places, node_forces = mesh.coordinates[nodes, axis], solution.reactions[nodes]
        middles, sizes = elements.middles, elements.sizes
        is_supported = np.any([(start < middles) & (middles < end) for start, end in self._stretches], axis=0)
        touches = np.abs(node_places - middles[:, None]) <= sizes[:, None] / 2 + 1e-6
        weights = touches * (sizes * is_supported)[:, None]  # by element and node
        weights *= elements.panels[:, None] == mesh.node_panels[nodes, axis]
        weights *= node_shares[nodes] / np.maximum(weights.sum(axis=0), 1e-300)

        sides = mesh.node_panels[nodes, self.support.axis_across]
        forces_by_side = [(weights * (sides == side)) @ node_forces for side in np.unique(sides)]
        # From the nodes: the elements' middles would shorten the lever arms of the forces at the ends.
        moment = (weights.sum(axis=0) * (node_places - (self._start + self._end) / 2)) @ node_forces
        return _ElementForces(elements.lines, weights @ node_forces, forces_by_side, moment)

    def windows(self, length: float) -> WindowForces:
        """The whole reaction on windows of this length."""
        middles, lengths, element_shares = self._windows_on(self._stretches, length)
        return WindowForces(middles, lengths, (element_shares @ self._elements.forces).T)

    def bearing_windows(self) -> WindowForces:
        """The reaction on the length over which a panel bears or lifts. Each panel at a hinge does so by itself."""
        stretches, sides = list(self._stretches_between_hinges()), self._elements.forces_by_side
        middles, lengths, element_shares = self._windows_on(stretches, self._bearing_length)
        forces = np.vstack([element_shares @ side for side in sides]).T
        return WindowForces(np.tile(middles, len(sides)), np.tile(lengths, len(sides)), forces)

    def _windows_on(self, stretches: Sequence[tuple[float, float]], length: float) -> Windows:
        return sliding_windows(stretches, self._elements.mesh_lines, math.inf if self.support.is_column else length)

    def _stretches_between_hinges(self) -> Iterator[tuple[float, float]]:
        for start, end in self._stretches:
            for hinge in () if self.support.is_column else self._hinges:
                # A shorter stub would show the singular reaction at a wall's end.
                if start + self._bearing_length <= hinge <= end - self._bearing_length:
                    yield start, hinge
                    start = hinge
            yield start, end

    @property
    def support_under_one_panel(self) -> Support:
        """Two panels that meet on a wall have half of its thickness each."""
        return replace(self.support, width=self.support.width / len(self._elements.forces_by_side))

    def place(self, middle: float) -> str:
        """Names the window that has this middle."""
        if self.support.is_column:
            return tr("support {name}", name=self.support.name)
        position = coordinate_text(self.support.axis_along, middle)
        return tr("support {name}, {position}", name=self.support.name, position=position)


def reaction_distributions(setting: PlateSetting, solution: PlateSolution) -> list[ReactionDistribution]:
    supports_at_node = np.zeros(solution.mesh.size)
    for support in setting.plan.line_supports:
        supports_at_node[solution.mesh.nodes_along(support.area)] += 1
    node_shares = 1 / np.maximum(supports_at_node, 1)
    return [ReactionDistribution(support, setting, solution, node_shares) for support in setting.plan.supports]


class DesignRange(NamedTuple):
    greatest: float
    least: float
    """Negative if the support lifts."""


@dataclass(frozen=True)
class Reactions:
    support: Support
    length: float
    totals: Array
    """By load case, unpatterned."""
    design: DesignRange
    """The force on a column, or the force per length of an edge or a wall."""

    @property
    def lifts(self) -> bool:
        return self.design.least < -(_LEAST_UPLIFT_ON_A_COLUMN if self.support.is_column else _LEAST_UPLIFT_PER_LENGTH)

    @property
    def unit(self) -> Unit:
        return KN if self.support.is_column else KN_M

    @property
    def shown(self) -> DesignRange:
        """The design values in `unit`."""
        return DesignRange(*map(self.unit.from_base, self.design))


def design_reactions(setting: PlateSetting, distribution: ReactionDistribution) -> Reactions:
    support = distribution.support

    def effects_on(windows: WindowForces) -> Array:
        return windows.forces if support.is_column else windows.per_length

    greatest = setting.ultimate.combine(greatest_by_case(setting, effects_on(distribution.windows(METRE)))).max()
    # A corner lifts over a short length only, which a metre's mean would hide.
    local = effects_on(distribution.bearing_windows())
    uplift = max(setting.ultimate.combine(greatest_by_case(setting, -local)).max(), _uplift_in_EQU(setting, local))
    totals = setting.unit_loads.unpatterned @ distribution.total
    return Reactions(support, distribution.length, totals, DesignRange(float(greatest), 0.0 - float(uplift)))


def _uplift_in_EQU(setting: PlateSetting, reactions: Array) -> float:
    """The greatest uplift, with each bay's permanent load factored as it lifts or holds down.

    `reactions` is by unit load and window.
    """
    by_case_and_bay = setting.unit_loads.factors @ reactions

    def permanent_without(self_weight: str) -> Array:
        counts = [each.case.is_permanent and each.case.self_weight != self_weight for each in setting.cases]
        return by_case_and_bay[counts].sum(axis=0)

    # Each bay takes whichever of the two self-weights holds down less.
    permanent = np.minimum(permanent_without("least"), permanent_without("greatest"))
    gamma_dst, gamma_stb = float(setting.combiner.unfavourable("gamma_G_dst")), float(setting.basis["gamma_G_stb"])
    holding_down = np.where(permanent < 0, gamma_dst * permanent, gamma_stb * permanent).sum(axis=0)
    envelope = Envelope(setting.ultimate.cases, setting.combiner.equilibrium())
    variable_uplift = envelope.combine(greatest_by_case(setting, -reactions))
    return float((variable_uplift - holding_down).max())
