"""A plate solved and checked on one mesh.

The model is the layerwise plate of Marjanović and Damnjanović (2019), in `mechanics.layerwise`. Edges and inner walls
are rigid knife edges, and a column presses evenly on its area. The model is linear, so it is solved only for the unit
loads: a pressure of 1 on each loaded area. Every combination and pattern of loads is a sum of those solutions.
"""

from collections.abc import Callable, Sequence
from typing import Literal

from clt_design.design.plate.bearing import bearing_check
from clt_design.design.plate.deflection import deflection_checks
from clt_design.design.plate.footfall import judged_places
from clt_design.design.plate.joints import JointResult, joint_results
from clt_design.design.plate.reactions import reaction_distributions
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.design.plate.stresses import stress_checks
from clt_design.design.vibration.criteria import is_judged
from clt_design.design.vibration.dynamics import GRAVITY
from clt_design.mechanics.layerwise import Laminate, LayerwisePlate, LineSupport, Mesh, PlateSolution, Pressure
from clt_design.mechanics.layerwise.grid import BESIDE
from clt_design.mechanics.rectangle import Rectangle

Progress = Callable[[float], None]
"""Is told the share of the work that is done, from 0 to 1."""

_RESTRAINTS: dict[str, Literal["simple", "diaphragm", "clamped"]] = {
    "simple": "simple",
    "wall": "simple",
    "diaphragm": "diaphragm",
    "clamped": "clamped",
}
"""How the model holds each kind of line support."""


def solve(
    setting: PlateSetting,
    mesh: Mesh,
    laminate: Laminate,
    areas: Sequence[Rectangle],
    modes: int = 0,
    progress: Progress = lambda share: None,
) -> PlateSolution:
    """Solves for a unit pressure on each area, and for as many natural modes as `modes` says.

    If there are modes and the plate's vibration is judged, the solution also has the softest place that counts.
    """
    plan = setting.plan
    lines = [LineSupport(support.area, _RESTRAINTS[support.kind]) for support in plan.line_supports]
    columns = [column.area for column in plan.columns]
    model = LayerwisePlate(mesh, laminate, lines, columns, setting.plate.mesh.integration)
    unit_loads = [[Pressure(area, 1.0)] for area in areas]
    masses = [Pressure(load.area, load.pressure / GRAVITY) for load in setting.mass_loads]
    if modes and is_judged(setting.plate):
        return model.solve(unit_loads, modes, masses, progress, _soft_regions(setting), judged_places(setting))
    return model.solve(unit_loads, modes, masses, progress)


def _soft_regions(setting: PlateSetting) -> list[Rectangle]:
    """Where to look for the softest place: in each bay, and along each hinge within a bay.

    A hinge is soft under a footstep, though the first modes may not show it.
    """
    plan = setting.plan
    seams = [seam.grown(2 * BESIDE) for joint in plan.joints if not joint.rigid for seam in plan.seams(joint)]
    return [*setting.bays, *(seam.within(bay) for seam in seams for bay in setting.bays if seam.meets(bay))]


def solve_with_joints(
    setting: PlateSetting, mesh: Mesh, situation: Situation, modes: int, progress: Progress
) -> tuple[PlateSolution, list[JointResult]]:
    """The solution for the setting's unit loads, and the forces in the joints, from one factorisation.

    The joints need unit loads panel by panel. Those are solved, and then added up to the unit loads of whole bays.
    """
    panel_units = setting.by_panel.unit_loads
    by_panel = solve(setting, mesh, situation.layers.laminate, panel_units.areas, modes, progress)
    if not setting.plan.joints:
        return by_panel, []
    by_bay = by_panel.combined(panel_units.parts_of(setting.unit_loads.areas))
    return by_bay, joint_results(setting, by_panel, situation)


class PlateAnalysis:
    """The checks of stress, bearing and deflection without fire, with the fields that the report draws."""

    def __init__(self, setting: PlateSetting, mesh: Mesh, modes: int, progress: Progress) -> None:
        self.solution, self.joints = solve_with_joints(setting, mesh, setting.cold, modes, progress)
        """The solution has one case for each unit load."""
        self.nodes_to_points = mesh.interpolation(*setting.points)
        """Takes values at the mesh's nodes to the points that are checked."""
        self.unit_deflections = (self.nodes_to_points @ self.solution.deflections).T
        """By unit load and point."""
        self.stresses = stress_checks(setting, self.solution, setting.cold)
        self.distributions = reaction_distributions(setting, self.solution)
        bearing = list(bearing_check(setting, self.distributions, setting.cold))
        deflections = deflection_checks(setting, self.unit_deflections)
        self.checks = [
            *(stress.check for stress in self.stresses.values()),
            *bearing,
            *(deflection.check for deflection in deflections.values()),
        ]
        final = deflections["fin"]
        self.final_deflection_point = final.point
        self.final_deflections = final.pressures @ self.unit_deflections
        """At every point, under the loads that govern the final deflection."""
