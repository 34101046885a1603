"""A wall's JSON keys."""

from typing import Any

from clt_design.calc.units import KN, KN_M2, KNM, M
from clt_design.design.wall.member import WallResult
from clt_design.report.json.values import case_keys, number

_CRITERIA_SYMBOLS = {"slenderness": "λ", "chi_normal": "χ_σ", "chi_shear": "χ_τ"}


def keys(result: WallResult) -> dict[str, Any]:
    stability, criteria = result.strip.stability, result.criteria
    in_plane, across = result.shear_to_connect
    return {
        "load_cases": [
            {
                **case_keys(each.case),
                "origin": each.load.origin,
                "routes": list(each.load.routes),
                "reactions_kN_m": [each.load.n_max],
                "reactions_max_kN_m": [each.load.n_max],
                "reactions_min_kN_m": [each.load.n_min],
                "q_kN_m2": KN_M2.from_base(each.load.q),
                "shear_kN": KN.from_base(each.load.V),
                "overturning_kNm": KNM.from_base(each.load.M + each.load.V * float(result.geometry.height)),
                "deflection_mm": stability.deflection(each.load),
            }
            for each in result.cases
        ],
        "stability": {
            "buckling_length_m": stability.length.shown,
            "P_0_kN_m": stability.P_0.shown,
            "P_inf_kN_m": stability.P_inf.shown,
            "k_c": min(each.k_c.shown for each in stability.verticals),
            "bow_after_creep_mm": number(max(each.bow.shown for each in result.in_compression)),
            **{
                f"{key}_{duration}": row[symbol].shown
                for duration, row in (criteria.rows if criteria else {}).items()
                for key, symbol in _CRITERIA_SYMBOLS.items()
            },
        },
        "piers": [
            {
                "from_m": M.from_base(each.start),
                "to_m": M.from_base(each.end),
                "carries_m": M.from_base(each.tributary_length),
            }
            for each in result.geometry.piers
        ],
        "shear_deformation_mm": result.shear_deformation and result.shear_deformation.shown,
        "connections": {
            "in_plane_shear_kN_m": in_plane,
            "out_of_plane_shear_kN_m": number(across),
            "hold_downs": [
                {
                    "place": each.pier.name,
                    "tension_kN_m": each.per_length,
                    "force_kN": each.resultant and KN.from_base(each.resultant),
                    "combination": each.cause,
                }
                for each in result.hold_downs
            ],
        },
    }
