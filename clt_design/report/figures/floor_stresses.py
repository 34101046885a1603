"""A floor's stresses through its thickness."""

from clt_design.calc.digits import as_text, printed
from clt_design.design.floor.member import FloorResult
from clt_design.locale import Language
from clt_design.report.figures.layup import ThroughThickness


def draw_stresses(result: FloorResult, language: Language) -> str:
    figure = ThroughThickness(result.panel, language)
    evaluated = {check.id for check in result.checks if check.comparisons}
    plots = {"bending": ("Normal stress", 145.0, 55.0), "shear": ("Shear stress", 250.0, 80.0)}
    plots["rolling_shear"] = ("Shear stress, for rolling shear", 380.0, 80.0)
    drawn: list[str] = []
    for check_id, (title, axis, reach) in plots.items():
        if check_id not in evaluated:
            continue
        forces = " and ".join(as_text(printed(force)) for force in result.strength[check_id].forces.values())
        under = f"under {forces} {'kNm' if check_id == 'bending' else 'kN'}"
        if under not in drawn:
            drawn.append(under)
            figure.add(title, under, *result.stress_profile(check_id), axis, reach, (check_id != "bending") * reach / 2)
    return figure.svg()
