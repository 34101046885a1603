"""An office's settings file, which gives a job what it does not state of its house style."""

import os
from pathlib import Path

from pydantic import Field, ValidationError

from clt_design.errors import JobError, Problem, suggest
from clt_design.job.files.load import content_of, raw_job
from clt_design.job.files.messages import explain
from clt_design.job.job import Job
from clt_design.job.model import Office, Revision
from clt_design.job.model.office import MAX_REVISIONS
from clt_design.job.values.fields import Model
from clt_design.system.named_files import LOGO, reading_from


class Settings(Model):
    office: Office = Field(default_factory=Office)
    revisions: list[Revision] = Field(default_factory=list, max_length=MAX_REVISIONS)


def load_settings(path: str | os.PathLike[str]) -> Settings:
    """Read an office's .toml or .json settings file. Raises `JobError` with every mistake in it."""
    file = Path(path)
    if file.suffix.lower() not in (".toml", ".json"):
        raise JobError.of_file(file, "Settings are a .toml or .json file.", "Write an [office] table, as in a job.")
    data = raw_job(content_of(file), file).data
    for key in data if isinstance(data, dict) else ():
        if key not in Settings.model_fields:
            cure = suggest(key, Settings.model_fields, "It holds [office] and [[revisions]] only.")
            raise JobError.of_file(file, f"'{key}' is not a table of a settings file.", cure)
    try:
        with reading_from(file.parent, {}):
            return Settings.model_validate(data)
    except ValidationError as error:
        found = [explain(details) for details in error.errors(include_url=False)]
        problems = [Problem(_where(each.path), each.mistake.message, each.mistake.cure) for each in found]
        raise JobError(str(file), problems) from None


def _where(path: tuple[str | int, ...]) -> str:
    return ", ".join(f"no. {part + 1}" if isinstance(part, int) else part for part in path)


def with_settings(job: Job, settings: Settings) -> Job:
    """The job with the house style of the settings. What the job states itself stays."""
    stated = settings.office.model_dump(exclude_unset=True) | job.office.model_dump(exclude_unset=True)
    logo = (job if "logo" in job.office.model_fields_set else settings).office.logo_content
    with reading_from(None, {LOGO: logo}):
        return job.model_copy(update={"office": Office(**stated), "revisions": job.revisions or settings.revisions})


def styled(job: Job, settings: Settings | None, decimal_comma: bool | None) -> Job:
    job = with_settings(job, settings) if settings else job
    if decimal_comma is None:
        return job
    return job.model_copy(update={"office": job.office.model_copy(update={"decimal_comma": decimal_comma})})
