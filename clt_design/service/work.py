"""What a worker does with a posted job."""

from dataclasses import dataclass, field
from pathlib import Path

from clt_design.design.results import Results
from clt_design.design.run import check
from clt_design.errors import JobError, OutputError
from clt_design.job.files.load import job_from_bytes
from clt_design.job.files.settings import Settings, with_settings
from clt_design.report.json.results import results_data, to_json
from clt_design.report.templates import Templates
from clt_design.report.write import render_report
from clt_design.service.formats import ReportFormat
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


def check_job(upload: Upload, style: HouseStyle) -> Answer:
    name, results = _run(upload, style)
    return Answer(to_json(results_data(results) | {"job": name}).encode(), name, results.status.value)


def report_job(upload: Upload, style: HouseStyle, format_name: ReportFormat, brief: bool) -> Answer:
    name, results = _run(upload, style)
    try:
        content = render_report(results, format_name, templates=style.templates, brief=brief)
    except JobError:  # its text can name the templates' folder
        note = "A template is wrong. 'clt-design report JOB --templates DIR' says how."
        raise Refusal.of(500, "A report template of this service is wrong.", "Tell its operator.", note) from None
    except OutputError as error:
        message = f"This service cannot write the format {format_name}."
        raise Refusal.of(500, message, "Choose another format, and tell its operator.", str(error)) from None
    return Answer(content, name, results.status.value)


def _run(upload: Upload, style: HouseStyle) -> tuple[str, Results]:
    name, content = upload.job_file()
    try:
        job = job_from_bytes(content, Path(name), None)  # with no folder, no file that the job names is read
        return name, check(with_settings(job, style.settings) if style.settings else job)
    except JobError as error:
        raise Refusal(422, error.problems) from None
