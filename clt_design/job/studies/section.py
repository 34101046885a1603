"""The options of `clt-design section` as a job of one member, so that they meet the same rules."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from clt_design.errors import JobError, Problem
from clt_design.job.files.parse import RawJob, parse_job
from clt_design.job.job import Job
from clt_design.job.studies.titled import titled
from clt_design.job.values.layup import parse_layup
from clt_design.locale import tr
from clt_design.standards.data import strength_classes

_SOURCE = "section"


def section_job(layup: str, material: str, changes: Sequence[str], fields: Mapping[str, Any]) -> Job:
    """`material` is a class, or one for each layer with commas. `changes` are KEY=VALUE, and apply to each class."""
    names = [name.strip() for name in material.split(",")]
    pairs = [change.partition("=") for change in changes]
    values = {key.strip(): value for key, _, value in pairs}
    if wrong := [key for key, equals, _ in pairs if not equals or key.strip() == "base"]:
        raise JobError(_SOURCE, [Problem("--set", f"'{wrong[0]}' sets no property.", "Write it as --set Gr_mean=65.")])
    member = {
        "id": _SOURCE,
        "layup": layup,
        "material": names if len(names) > 1 else names[0],
        "spans_m": [60],
        "loads": [],
    }
    member |= {key: value for key, value in fields.items() if value is not None}
    # The plots vary the gaps and cracks, so the constants must suit a glued panel too.
    glued = {key: member[key] for key in ("layup", "material", "spans_m", "loads")} | {
        "id": "glued",
        "edge_glued": True,
    }
    materials = {name: values for name in names if name in strength_classes()}
    try:
        job = parse_job(RawJob({"materials": materials, "floor": [member]}), _SOURCE)
        parse_job(RawJob({"materials": materials, "floor": [glued]}), _SOURCE)
    except JobError as error:
        problems = (Problem(_option(each.where), each.message, each.cure) for each in error.problems)
        raise JobError(_SOURCE, list(dict.fromkeys(problems))) from None
    if "T" not in parse_layup(layup).directions:
        raise JobError(_SOURCE, [Problem("LAYUP", "It has no cross layer, so it is no plate.", "Add a T layer.")])
    return titled(job, tr("Section {layup}", layup=job.floor[0].layup))


def _option(where: str) -> str:
    if where.startswith("materials"):
        return f"--set {where.rpartition(', ')[2]}"
    field = re.sub(r"^[^,]*, ", "", where)
    return "LAYUP" if field == "layup" else "--" + field.replace("_", "-")
