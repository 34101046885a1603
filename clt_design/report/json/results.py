"""The results as strict JSON. Numbers are not rounded, and one that is not finite is null."""

import codecs
import json
from collections.abc import Iterable
from typing import Any

import pydantic_core

from clt_design.calc import Check, Status, worst_status
from clt_design.calc.units import KN, KNM2
from clt_design.design.assumptions.reading import Assumption
from clt_design.design.panel.movement import Movement
from clt_design.design.panel.panel import Panel
from clt_design.design.results import MemberResult, Results
from clt_design.job.job import Job
from clt_design.report.chapters.values import basis_rows
from clt_design.report.json.values import number
from clt_design.report.kinds import json_keys_of
from clt_design.standards.basis import Basis
from clt_design.version import __version__

FORMAT = 1
_AS_JSON_ESCAPES = "clt_design.json"


def _escaped(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


codecs.register_error(_AS_JSON_ESCAPES, _escaped)


def to_json(data: object) -> str:
    """In ASCII, which any console takes. With an indent, the standard library's encoder is ten times slower."""
    text = pydantic_core.to_json(data, indent=2, inf_nan_mode="null").decode()
    return text.encode("ascii", _AS_JSON_ESCAPES).decode() + "\n"


def results_data(results: Results) -> dict[str, Any]:
    return job_data(results.job, results.basis, list(map(member_data, results.members)), results.warnings)


def job_data(job: Job, basis: Basis, members: list[dict[str, Any]], warnings: Iterable[str]) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "status": worst_status(Status(each["status"]) for each in members).value,
        "project": job.project.model_dump(mode="json"),
        "members": members,
        "warnings": list(warnings),
        "standards_values": standards_values(basis),
    }


def standards_values(basis: Basis) -> list[dict[str, Any]]:
    return [
        {
            "key": row.value.parameter.key,
            "material": row.material,
            "value": row.value.value,
            "unit": row.value.parameter.unit.label,
            "reference": row.value.reference,
            "status": row.value.status,
        }
        for row in basis_rows(basis)
        if row.used
    ]


def strip_data(panel: Panel) -> dict[str, Any]:
    section = panel.section
    return {
        "thickness_mm": float(section.h),
        "neutral_axis_mm": float(section.neutral_axis),
        "EA_kN_m": KN.from_base(float(section.EA)),
        "EI_kNm2_m": KNM2.from_base(float(section.EI)),
        "GA_kN_m": KN.from_base(float(section.GA)),
    }


def movement_data(movements: Iterable[Movement]) -> list[dict[str, Any]]:
    return [
        {
            "cause": each.cause,
            "direction": each.direction,
            "cracked_mm_m": each.cracked.shown,
            "uncracked_mm_m": each.uncracked.shown,
        }
        for each in movements
    ]


def member_data(result: MemberResult) -> dict[str, Any]:
    product = result.panel.layup.product
    section = {"layup": str(result.panel.layup), "product": product and product.full_name, **strip_data(result.panel)}
    if result.extras.in_plane_shear:
        section["A66_kN_m"] = result.extras.in_plane_shear.shown
    return {
        "id": result.id,
        "kind": result.kind,
        "description": result.member.description,
        "status": result.status.value,
        "utilisation": number(result.utilisation),
        "section": section,
        "movement": movement_data(result.extras.movements),
        **json_keys_of(result),
        **_situations(result),
        "checks": [_check(check) for check in result.checks],
        "assumptions": [_assumption(each) for each in result.assumptions],
        "warnings": list(result.warnings),
        "not_checked": list(result.not_checked),
    }


def _situations(result: MemberResult) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if vibration := result.vibration:
        dynamics = vibration.dynamics
        found["frequencies_Hz"] = list(dynamics.frequencies)
        found["vibration"] = {
            "method": vibration.method,
            "f1_Hz": float(dynamics.f_1),
            "mass_kg_m2": dynamics.m.shown,
            "span_m": dynamics.L.shown,
            "width_m": dynamics.B.shown,
            "EI_along_kNm2_m": dynamics.D_L.shown,
            "EI_across_kNm2_m": dynamics.D_B and dynamics.D_B.shown,
        }
    if fire := result.fire:
        found["fire"] = {
            "sides": list(fire.exposure.sides),
            "char_depth_mm": max(float(each.d_char) for each in fire.burns),
            "d0_mm": max(float(each.d_0) for each in fire.burns),
            "effective_depth_mm": max(float(each.d_ef) for each in fire.burns),
            "residual_thickness_mm": fire.thickness,
            "residual_layers_mm": list(fire.cut),
            "time_to_failure_min": fire.lasts and max(fire.lasts, 0),
        }
    return found


def _assumption(assumption: Assumption) -> dict[str, Any]:
    return {
        "id": assumption.id,
        "status": assumption.status.value,
        "utilisation": number(assumption.utilisation),
        "key": assumption.topic.key,
        "other_reading": assumption.topic.other_reading,
        "consequence": assumption.consequence.value,
        "message": assumption.message,
    }


def _check(check: Check) -> dict[str, Any]:
    """With plain strings, which pass between processes much faster than marked ones."""
    return {
        "id": check.id,
        "title": str(check.title),
        "status": check.status.value,
        "utilisation": number(check.utilisation),
        "effect": number(check.effect),
        "limit": number(check.limit),
        "unit": check.unit,
        "combination": str(check.combination),
        "clause": str(check.clause),
        "place": str(check.place),
        "note": str(check.note),
    }
