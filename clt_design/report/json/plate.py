"""A plate's JSON keys."""

from typing import Any

from clt_design.calc.units import KN, M
from clt_design.design.plate.joints import KNM_M, MOMENTS, JointResult
from clt_design.design.plate.member import PlateResult
from clt_design.design.plate.reactions import Reactions
from clt_design.report.json.values import case_keys, kilonewtons, number

_PROBED = ("w_mm", "sx_MPa", "sy_MPa", "sz_MPa", "tyz_MPa", "txz_MPa", "txy_MPa")


def keys(result: PlateResult) -> dict[str, Any]:
    solution, deflections = result.analysis.solution, result.greatest_deflections
    mesh = solution.mesh
    return {
        "frequencies_Hz": solution.frequencies.tolist(),
        "mesh": {
            "element": mesh.element_name,
            "elements": [mesh.x.count, mesh.y.count],
            "unknowns": mesh.size * solution.laminate.size,
            "estimated_errors": {check.id: number(result.mesh_error.of(check)) for check in result.analysis.checks},
        },
        "load_cases": [
            {
                **case_keys(each.case),
                "deflection_mm": number(deflections[i]),
                "load_kN": KN.from_base(float(result.total_loads[i])),
                "reactions_kN": kilonewtons(support.totals[i] for support in result.reactions),
                "probes": [dict(zip(_PROBED, map(number, values), strict=True)) for values in result.probes[..., i]],
            }
            for i, each in enumerate(result.setting.cases)
            if each.case.self_weight != "least"
        ],
        "supports": [_support(reactions) for reactions in result.reactions],
        "joints": [_joint(result, joint) for joint in result.joints],
    }


def _support(reactions: Reactions) -> dict[str, Any]:
    support = reactions.support
    unit = "kN" if support.is_column else "kN_m"
    greatest, least = kilonewtons(reactions.design) if support.is_column else reactions.design
    return {"name": support.name, "kind": support.kind, f"design_max_{unit}": greatest, f"design_min_{unit}": least}


def _joint(result: PlateResult, joint_result: JointResult) -> dict[str, Any]:
    joint = joint_result.joint
    in_fire = next((each for each in result.joints_in_fire if each.joint == joint), None)
    cases = zip(result.setting.cases, joint_result.totals, strict=True)
    return {
        "name": joint.name,
        "x_m": None if joint.axis else M.from_base(joint.place),
        "y_m": M.from_base(joint.place) if joint.axis else None,
        "rigid": joint.rigid,
        "length_m": M.from_base(joint_result.length),
        "load_case_shears_kN": kilonewtons(total for each, total in cases if each.case.self_weight != "least"),
        **_design_forces(joint_result),
        "fire": in_fire and _design_forces(in_fire),
    }


def _design_forces(joint_result: JointResult) -> dict[str, Any]:
    moment = KNM_M.from_base(joint_result.greatest(*MOMENTS))
    return {
        "design_shear_kN_m": number(joint_result.greatest("shear")),
        "design_total_shear_kN": number(KN.from_base(joint_result.greatest("total_shear"))),
        "design_moment_kNm_m": number(moment) if joint_result.joint.rigid else None,
        "forces": [
            {
                "effect": each.effect,
                "value": number(each.shown),
                "unit": each.unit.label,
                "kmod": each.kmod,
                "combination": each.combination,
                "place": each.place,
            }
            for each in joint_result.forces
        ],
    }
