"""Reads one side of a comparison: a job, or the job that a report carries."""

import io
import json
import os
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from clt_design.errors import JobError
from clt_design.job.files.load import WORKBOOK_SUFFIXES, content_of, job_from_bytes
from clt_design.job.job import Job

JobOrPath = Job | str | os.PathLike[str]

_PROGRAM = re.compile(r"clt-design (\d[\w.+!-]{0,40})")
_OTHER_FORMATS = "Give the job itself, or its PDF or Excel report."


@dataclass(frozen=True)
class Side:
    job: Job
    name: str
    """For messages, such as 'OLD (house.pdf)'."""
    written_by: str = ""
    """The version that wrote the report, if it is one and says so."""


def side_of(given: JobOrPath, role: str) -> Side:
    if isinstance(given, Job):
        return Side(given, role)
    path = Path(given)
    name = f"{role} ({path})"
    try:
        content = content_of(path)
        _refuse_a_report_without_its_job(content, path)
        return Side(job_from_bytes(content, path, path.parent), name, _version_in(content, path.suffix.lower()))
    except JobError as error:
        raise JobError(name, error.problems) from None


def _refuse_a_report_without_its_job(content: bytes, path: Path) -> None:
    suffix = path.suffix.lower()
    if suffix in (".html", ".htm", ".vtu"):
        raise JobError.of_file(path, f"A report in {suffix[1:].upper()} does not carry its job.", _OTHER_FORMATS)
    if suffix == ".json" and _holds_results(content):
        raise JobError.of_file(path, "These are results in JSON, which do not carry their job.", _OTHER_FORMATS)


def _holds_results(content: bytes) -> bool:
    try:
        data = json.loads(content)
    except (ValueError, RecursionError):
        return False
    first = data[0] if isinstance(data, list) and data else data  # `check --json` gives a list for several jobs
    return isinstance(first, dict) and {"version", "status", "members"} <= first.keys()


def _version_in(content: bytes, suffix: str) -> str:
    program = ""
    with suppress(Exception):  # the job has been read, so what is damaged here is only the file's properties
        if suffix == ".pdf":
            program = _creator_of_pdf(content)
        elif suffix in WORKBOOK_SUFFIXES:
            program = _creator_of_report_workbook(content)
    return match[1] if (match := _PROGRAM.fullmatch(program)) else ""


def _creator_of_pdf(content: bytes) -> str:
    from pypdf import PdfReader

    properties = PdfReader(io.BytesIO(content)).metadata
    return str(properties.creator) if properties else ""


def _creator_of_report_workbook(content: bytes) -> str:
    from clt_design.job.files.carried import SHEET
    from clt_design.job.files.workbook.opening import open_book
    from clt_design.job.files.workbook.package import Attributes, Handler, Package

    class Properties(Handler):
        tag = creator = ""

        def start(self, tag: str, attributes: Attributes) -> None:
            self.tag = tag

        def text(self, text: str) -> None:
            self.creator += text * (self.tag == "creator")

    properties = Properties()
    if SHEET in open_book(content).titles:
        Package(content).scan("docProps/core.xml", properties)
    return properties.creator.strip()
