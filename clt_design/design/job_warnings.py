"""The warnings that belong to no one member."""

from collections.abc import Iterator

from clt_design.design.kinds import KINDS, kind_named
from clt_design.design.plausibility.standards import has_unit_warning, unlikely_in_job
from clt_design.job.job import Job
from clt_design.standards.annex import INHERITED
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import Qk_key


def job_warnings(job: Job, basis: Basis) -> tuple[str, ...]:
    """Once every member has been checked on `basis`."""
    return (
        *job.reader_warnings,
        *(text for kind in KINDS if getattr(job, kind) for text in kind_named(kind).job_warnings(job)),
        *_unused(job, basis),
        *material_warnings(job, basis),
        *_borrowed_loads(job, basis),
        *unlikely_in_job(job, basis),
        *_stale_revision(job),
    )


def _unused(job: Job, basis: Basis) -> Iterator[str]:
    for key in job.overrides:
        if not basis.is_used(key) and not any(timber.is_used(key) for timber in basis.timbers.values()):
            yield f"No check uses the override {key}."
    for name in job.materials:
        if name not in basis.timbers:
            yield f"No member uses the material '{name}'."


def _borrowed_loads(job: Job, basis: Basis) -> Iterator[str]:
    """A Qk that was only tried stands among the values to confirm, but is not worth a warning on every job."""
    designed_for = {Qk_key(category) for member in job.members() for category in member.Qk_categories()}
    for key, value in basis.values.items():
        if (key.startswith("qk_") or key in designed_for) and value.status == INHERITED and basis.is_used(key):
            size = f"{value.value:g} {value.parameter.unit.label}"
            yield f"Annex {basis.annex.name} has no {key}, so the recommended {size} is used. Give the national value."


def _stale_revision(job: Job) -> Iterator[str]:
    if job.revisions and job.project.revision not in ("", last := job.revisions[-1].revision):
        yield f"The project's revision is {job.project.revision}, but the revision table ends with {last}."


def material_warnings(job: Job, basis: Basis) -> Iterator[str]:
    for name, timber in sorted(basis.timbers.items()):
        if name != timber.base and job.materials[name].base is None:
            yield f"The material '{name}' names no base, so its other values are those of {timber.base}."
        if float(timber.values["E0_05"].value) > float(timber.values["E0_mean"].value):
            yield f"Material '{name}': E0_05 is above E0_mean, so buckling takes E0_mean. Give the 5 % value."
        for key, new in timber.values.items():
            if new.replaces and has_unit_warning(new):
                values = f"{new.value:g} {new.parameter.unit.label} is far from the usual {float(new.replaces.value):g}"
                yield f"Material '{name}': {key} = {values}. Check its unit."
