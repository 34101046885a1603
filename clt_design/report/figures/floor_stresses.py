"""A floor's stresses through its thickness."""

from typing import NamedTuple

from clt_design.calc.digits import as_text, printed
from clt_design.design.floor.member import FloorResult
from clt_design.locale import Language, listed, tr
from clt_design.report.figures.layup import ThroughThickness


class _Plot(NamedTuple):
    title: str
    force_unit: str
    axis: float
    """Where the stress is zero, in points from the left."""
    reach: float
    """The width of the greatest stress."""
    title_shift: float


_PLOTS = {
    "bending": _Plot(tr("Normal stress"), "kNm", 145.0, 55.0, 0.0),
    "shear": _Plot(tr("Shear stress"), "kN", 250.0, 80.0, 40.0),
    "rolling_shear": _Plot(tr("Shear stress, for rolling shear"), "kN", 380.0, 80.0, 40.0),
}
"""By the id of the check whose forces they show."""


def draw_stresses(result: FloorResult, language: Language) -> str:
    """Rolling shear gets a plot of its own only where other forces govern it than govern shear."""
    figure = ThroughThickness(result.panel, language)
    evaluated = {check.id for check in result.checks if check.comparisons}
    drawn = []
    for check_id, plot in _PLOTS.items():
        if check_id not in evaluated:
            continue
        forces = [as_text(printed(force)) for force in result.strength[check_id].forces.values()]
        if (forces, plot.force_unit) not in drawn:
            drawn.append((forces, plot.force_unit))
            remark = tr("under {forces} {unit}", forces=listed(forces), unit=plot.force_unit)
            figure.add(plot.title, remark, *result.stress_profile(check_id), plot.axis, plot.reach, plot.title_shift)
    return figure.svg()
