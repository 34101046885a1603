"""A job as plain data, and the schema of that data."""

import json
from typing import Any

from clt_design.job.job import Job
from clt_design.job.model import FORMAT

_BOUNDS = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum"}


def plain_data(job: Job) -> dict[str, Any]:
    """Only what the job states, so that a default stays a default. An empty table or list states nothing."""
    data = job.model_dump(exclude_unset=True, exclude_none=True)
    for kind in Job.kinds().keys() & data.keys():
        data[kind] = [
            {key: value for key, value in member.items() if value not in ({}, []) or key == "loads"}
            for member in data[kind]
        ]
    return {"format": FORMAT} | {key: value for key, value in data.items() if value}


def plain_json(job: Job) -> bytes:
    return (json.dumps(plain_data(job), indent=2, ensure_ascii=False, default=str) + "\n").encode()


def job_schema() -> dict[str, Any]:
    """The usual spellings. The reader takes more, such as any letter case."""
    schema: dict[str, Any] = _with_standard_bounds(Job.model_json_schema())
    overrides = schema["properties"]["overrides"]
    overrides["additionalProperties"] = {"anyOf": [overrides["additionalProperties"], {"type": ["number", "string"]}]}
    schema["properties"]["$schema"] = {"type": "string", "description": "Where an editor finds this schema."}
    return schema | {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "clt-design job"}


def _with_standard_bounds(node: Any) -> Any:
    """Pydantic keeps its own names for the bounds of a number that has a validator."""
    if isinstance(node, dict):
        return {_BOUNDS.get(key, key): _with_standard_bounds(value) for key, value in node.items()}
    return list(map(_with_standard_bounds, node)) if isinstance(node, list) else node
