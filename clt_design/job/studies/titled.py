"""The name of a job that a study makes up."""

from clt_design.job.job import Job
from clt_design.locale import Translatable


def titled(job: Job, name: Translatable) -> Job:
    """After validation, which would turn the name into a plain string, as it does the user's own."""
    return job.model_copy(update={"project": job.project.model_copy(update={"name": name})})
