"""A floor's JSON keys."""

from typing import Any

from clt_design.calc import Quantity
from clt_design.design.floor.member import FloorResult
from clt_design.report.json.values import case_keys, kilonewtons, number


def keys(result: FloorResult) -> dict[str, Any]:
    analysis = result.analysis
    supports = zip(
        analysis.geometry.support_names,
        analysis.geometry.supports,
        kilonewtons(result.greatest_reactions),
        kilonewtons(result.uplift.least),
        strict=True,
    )
    return {
        "method": result.member.method,
        "method_stiffness": [
            {"holds_for": where or "all", **{_key(line.symbol, line): line.shown for line in lines}}
            for where, lines in result.method.stiffnesses().items()
        ],
        "stresses": {
            check.id: _stresses(result, check.id)
            for check in result.checks
            if check.id in result.strength and check.comparisons
        },
        "load_cases": [
            {
                **case_keys(case),
                "deflection_mm": number(response.deflection),
                "reactions_kN_m": kilonewtons(response.reactions),
                "reactions_max_kN_m": kilonewtons(response.reaction_range[0]),
                "reactions_min_kN_m": kilonewtons(response.reaction_range[1]),
            }
            for case, response in zip(analysis.cases, analysis.responses, strict=True)
            if case.self_weight != "least"
        ],
        "supports": [
            {"name": name, "x_m": x / 1000, "design_max_kN_m": greatest, "design_min_kN_m": least}
            for name, x, greatest, least in supports
        ],
    }


def _key(name: str, quantity: Quantity) -> str:
    """With the unit of the strip's quantity, per metre of width."""
    return f"{name}_{quantity.unit.label.replace('²', '2')}_m"


def _stresses(result: FloorResult, check_id: str) -> dict[str, Any]:
    stress = result.stress_profile(check_id)[1]
    return {
        "forces": {_key(field, force): force.shown for field, force in result.strength[check_id].forces.items()},
        "layers": [
            {"top_MPa": row[0], "bottom_MPa": row[-1], "greatest_MPa": max(map(abs, row))} for row in stress.tolist()
        ],
    }
