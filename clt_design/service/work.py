"""What a worker does with a posted job."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from clt_design.design.results import Results
from clt_design.design.run import check
from clt_design.errors import JobError, OutputError, report_warnings
from clt_design.job.files.load import job_from_bytes
from clt_design.job.files.settings import Settings, with_settings
from clt_design.job.job import Job
from clt_design.report.json.results import results_data, to_json
from clt_design.report.templates import Templates
from clt_design.report.write import render_report
from clt_design.service.formats import ReportFormat
from clt_design.service.member_pages import job_for, member_page, slow_to_check
from clt_design.service.refusal import Refusal
from clt_design.service.upload import Upload


@dataclass(frozen=True)
class HouseStyle:
    """The operator's, for every job."""

    templates: Templates = field(default_factory=Templates)
    settings: Settings | None = None


@dataclass(frozen=True)
class Answer:
    content: bytes
    job_name: str
    status: str
    warning: str = ""
    """What is missing from a report."""


def check_job(upload: Upload, style: HouseStyle) -> Answer:
    name, results = _run(upload, style)
    return Answer(to_json(results_data(results) | {"job": name}).encode(), name, results.status.value)


def report_job(upload: Upload, style: HouseStyle, format_name: ReportFormat, brief: bool, full: bool) -> Answer:
    name, results = _run(upload, style)
    try:
        with report_warnings() as said:
            content = render_report(results, format_name, templates=style.templates, brief=brief, full=full)
    except JobError:
        raise _wrong_template() from None
    except OutputError as error:
        message = f"This service cannot write the format {format_name}."
        raise Refusal.of(500, message, "Choose another format, and tell its operator.", str(error)) from None
    return Answer(content, name, results.status.value, " ".join(said))


def check_for_page(upload: Upload, style: HouseStyle) -> Answer:
    """Nothing is kept, so the members that would need a plate solved again come with the results."""
    name, results = _run(upload, style)
    pages = []
    with suppress(JobError):  # a wrong template is told when a member is opened
        pages = [(each, member_page(results, each, style.templates)) for each in slow_to_check(results.job)]
    return Answer(to_json({"results": results_data(results), "pages": pages}).encode(), name, results.status.value)


def show_member(upload: Upload, style: HouseStyle, member_id: str) -> Answer:
    name, results = _run(upload, style, partial(job_for, member_id=member_id))
    try:
        page = member_page(results, member_id, style.templates)
    except JobError:
        raise _wrong_template() from None
    return Answer(to_json({"page": page}).encode(), name, results.status.value)


def _wrong_template() -> Refusal:
    """Without the error's own text, which can name the templates' folder."""
    note = "A template is wrong. 'clt-design report JOB --templates DIR' says how."
    return Refusal.of(500, "A report template of this service is wrong.", "Tell its operator.", note)


def _run(upload: Upload, style: HouseStyle, part: Callable[[Job], Job] = lambda job: job) -> tuple[str, Results]:
    name, content = upload.job_file()
    try:
        job = part(job_from_bytes(content, Path(name), None))  # with no folder, no file that the job names is read
        return name, check(with_settings(job, style.settings) if style.settings else job)
    except JobError as error:
        raise Refusal(422, error.problems) from None
