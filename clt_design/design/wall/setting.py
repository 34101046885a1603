"""What all checks of one wall start from: its panel, its load cases, their combinations and its piers."""

from collections.abc import Sequence
from typing import NamedTuple

from clt_design.calc import Quantity, step, total
from clt_design.calc.units import KN_M, M
from clt_design.design.loading.combinations import Combination, Combiner
from clt_design.design.panel.panel import STRIP_MM, Panel
from clt_design.design.panel.plate_stiffness import plate_stiffness
from clt_design.design.results import Extras, MemberResult
from clt_design.design.wall.bearing import PressedFloors
from clt_design.design.wall.forces import DESIGN, WallForces
from clt_design.design.wall.geometry import WallGeometry
from clt_design.design.wall.load_cases import storey_reductions, wall_cases
from clt_design.design.wall.load_sets import COMPRESSION, TENSION, LoadSetFinder
from clt_design.design.wall.piers import Pier, PierRow, make_piers
from clt_design.design.wall.sources import Source
from clt_design.design.wall.wall_above import WallAbove, piers_under
from clt_design.job.model import Project, Wall
from clt_design.locale import tr
from clt_design.standards.basis import Basis


class ExtremeForces(NamedTuple):
    """The wall's forces under each set of load cases that can govern."""

    compression: list[WallForces]
    tension: list[WallForces]
    """Empty if no load can lift the wall."""


class LoadPath(NamedTuple):
    """The members above and below a wall."""

    length_m: float | None
    """The wall's stated length, or else that of its longest source."""
    sources: Sequence[Source]
    walls_above: Sequence[WallAbove]
    """The sources that are walls."""
    floor_below: MemberResult | None


class WallSetting:
    def __init__(self, wall: Wall, project: Project, basis: Basis, load_path: LoadPath) -> None:
        self.wall, self.basis, self.load_path = wall, basis, load_path
        self.geometry, self.panel = WallGeometry(wall), Panel(wall, basis)
        self.floors = PressedFloors.of(load_path.floor_below, load_path.sources)

        self.cases = wall_cases(wall, self.geometry, self.panel, basis, load_path.sources)
        self.reductions = storey_reductions(self.cases, basis) if wall.storey_reduction else {}
        load_cases, rule = [each.case for each in self.cases], basis.choice("combination")
        self.combiner = Combiner(load_cases, basis, rule, project.consequence_class, self.reductions)
        self._finder = LoadSetFinder(self.cases, float(self.geometry.height))
        self.is_sheared = any(each.load.V or each.load.M for each in self.cases)
        """Whether any load acts in the wall's plane."""
        self.may_lift = self.is_sheared or any(each.load.n_min < 0 or each.load.n_lifting for each in self.cases)

        self.extras = Extras.of(wall, self.panel, basis)
        self.A66 = self._in_plane_shear_stiffness() if self.is_sheared else None
        self.piers = self.piers_with_factors()

    def piers_with_factors(self, charred: Sequence[PierRow] = ()) -> list[Pier]:
        """The piers, allowing for the walls above. In fire, the `charred` rows give their sizes."""
        alone = make_piers(self.geometry, self.panel, self.A66, charred)
        return piers_under(self.load_path.walls_above, alone, self.geometry, M.to_base(self.load_path.length_m or 0.0))

    def forces(self, combinations: Sequence[Combination], sense: int, subscript: str = DESIGN) -> list[WallForces]:
        """Under each set of load cases that can govern in that sense."""
        load_sets = self._finder.able_to_govern(combinations, sense)
        return [WallForces(load_set, self.cases, self.geometry.height, subscript) for load_set in load_sets]

    def extreme_forces(self, combinations: Sequence[Combination]) -> ExtremeForces:
        tension = self.forces(combinations, TENSION) if self.may_lift else []
        return ExtremeForces(self.forces(combinations, COMPRESSION), tension)

    @property
    def ends_burn(self) -> bool:
        """Fire gets round the ends of a wall that burns on both faces, or that is so short that it is a column."""
        fire, length_m = self.wall.fire, self.wall.length_m
        return bool(fire and length_m and (fire.side == "both" or M.to_base(length_m) < STRIP_MM))

    def _in_plane_shear_stiffness(self) -> Quantity:
        if of_cracked_panel := self.extras.in_plane_shear:
            return of_cracked_panel
        if all(self.panel.along):
            stiffness = total(ply.timber["G_mean"] * ply.t for ply in self.panel.plies)
            return step("A_66", stiffness, unit=KN_M, text=tr("In plane, shear"))
        across = Panel(self.wall, self.basis, across=self.panel)
        return plate_stiffness(self.wall, self.panel, across).entries["A66"]
