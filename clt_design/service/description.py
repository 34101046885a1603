"""What the OpenAPI document says beyond what FastAPI reads from the routes."""

import json
from typing import Any, get_args

from fastapi import FastAPI
from pydantic import BaseModel

from clt_design.calc import Status
from clt_design.errors import Problem
from clt_design.job.files.load import MAX_BYTES
from clt_design.job.files.plain import job_schema
from clt_design.service.exchange import STATUS_HEADER
from clt_design.service.formats import JOB_FORMATS, MEDIA_TYPES, ReportFormat
from clt_design.service.upload import FIELD

Responses = dict[int | str, dict[str, Any]]


class Problems(BaseModel):
    """Every error has this shape. `where` names the member, the field and the cell, or is empty."""

    problems: list[Problem]


_COMPONENTS = "#/components/schemas/"
_FILE = {"type": "string", "format": "binary"}
_STATUS = {"type": "string", "enum": [status.value for status in Status]}
_EXAMPLE = {
    "project": {"name": "Terrace house"},
    "floor": [
        {
            "id": "F1",
            "layup": "40-20-40-20-40",
            "spans_m": [4.0],
            "loads": [
                {"name": "finishes", "action": "permanent", "q_kN_m2": 1.0},
                {"name": "dwelling", "action": "imposed", "category": "A"},
            ],
        }
    ],
}


def _object(**properties: Any) -> dict[str, Any]:
    return {"type": "object", "required": list(properties), "properties": properties}


def _list(items: dict[str, Any]) -> dict[str, Any]:
    return {"type": "array", "items": items}


_TEXT, _NUMBER = {"type": "string"}, {"type": ["number", "null"]}
_CHECK = _object(id=_TEXT, status=_STATUS, utilisation=_NUMBER, effect=_NUMBER, limit=_NUMBER, unit=_TEXT, clause=_TEXT)
_MEMBER = _object(
    id=_TEXT,
    kind=_TEXT,
    status=_STATUS,
    utilisation=_NUMBER,
    checks=_list(_CHECK),
    warnings=_list(_TEXT),
    not_checked=_list(_TEXT),
)
_RESULTS = _object(
    format={"type": "integer"}, version=_TEXT, status=_STATUS, members=_list(_MEMBER), warnings=_list(_TEXT)
) | {"description": "The main keys. The manual's page on commands lists them all."}

POSTED_JOB = {
    "requestBody": {
        "required": True,
        "description": f"A job, or a PDF or Excel report of one: as the body, or as the form field `{FIELD}`.",
        "content": {
            "multipart/form-data": {"schema": _object(**{FIELD: _FILE})},
            **{MEDIA_TYPES[name]: {"schema": _FILE} for name in JOB_FORMATS},
            MEDIA_TYPES["json"]: {"schema": {"$ref": f"{_COMPONENTS}Job"}, "example": _EXAMPLE},
        },
    }
}

_REFUSALS: Responses = {
    status: {"model": Problems, "description": text}
    for status, text in {
        408: "The file did not arrive within the time limit.",
        413: f"The file is larger than {MAX_BYTES // 10**6} MB.",
        422: "The job or an option is wrong. Every mistake is listed.",
        500: "The work passed the memory limit, or crashed; or the service is set up wrongly.",
        503: "The queue is full. Try again after the seconds in `Retry-After`.",
        504: "The work was stopped at the time limit.",
    }.items()
}


def _answered(content: dict[str, Any]) -> Responses:
    headers = {STATUS_HEADER: {"description": "The status of the whole job.", "schema": _STATUS}}
    return {200: {"description": "Also when a member fails.", "headers": headers, "content": content}, **_REFUSALS}


_AS_RESULTS = {MEDIA_TYPES["json"]: {"schema": {"$ref": f"{_COMPONENTS}Results"}}}
CHECKED = _answered(_AS_RESULTS)
REPORTED = _answered({MEDIA_TYPES[name]: {"schema": _FILE} for name in get_args(ReportFormat)} | _AS_RESULTS)
STARTER: Responses = {200: {"description": "The workbook.", "content": {MEDIA_TYPES["xlsx"]: {"schema": _FILE}}}}


def add_schemas(app: FastAPI) -> None:
    """After the last route, since FastAPI keeps the document that it builds here."""
    job = json.loads(json.dumps(job_schema()).replace('"#/$defs/', f'"{_COMPONENTS}'))
    parts = job.pop("$defs")
    app.openapi()["components"]["schemas"].update(parts, Job=job, Results=_RESULTS)
