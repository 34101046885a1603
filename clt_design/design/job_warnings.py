"""The warnings that belong to no one member."""

from collections import defaultdict
from collections.abc import Iterator

from clt_design.design.kinds import KINDS, Kind, kind_named
from clt_design.design.plausibility.standards import has_unit_warning, unlikely_in_job
from clt_design.job.job import Job
from clt_design.locale import tr
from clt_design.standards.annex import INHERITED
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import Qk_key

_NEARLY_ALL = 0.99
"""Rounded shares, such as three of 0.33, still count as the whole."""


def job_warnings(job: Job, basis: Basis) -> tuple[str, ...]:
    """Once every member has been checked on `basis`."""
    return (
        *job.reader_warnings,
        *_lost_load(job),
        *(text for kind in KINDS if getattr(job, kind) for text in kind_named(kind).job_warnings(job)),
        *_unused(job, basis),
        *material_warnings(job, basis),
        *_borrowed_loads(job, basis),
        *unlikely_in_job(job, basis),
        *_stale_revision(job),
    )


def _lost_load(job: Job) -> Iterator[str]:
    """A support whose carriers, of whatever kinds, take less than its whole reaction."""
    shares: dict[tuple[str, str], float] = defaultdict(float)
    carriers: dict[tuple[str, str], set[str]] = defaultdict(set)
    for member in job.members():
        for load in member.source_loads():
            support = str(load.source), (load.support or "").casefold()
            shares[support] += load.share or 1.0
            carriers[support].add(member.kind)
    for support, share in shares.items():
        if share < _NEARLY_ALL:
            kind, *other_kinds = carriers[support]
            yield (Kind if other_kinds else kind_named(kind)).load_is_lost.fill(
                source=" ".join(support).strip(), share=share
            )


def _unused(job: Job, basis: Basis) -> Iterator[str]:
    for key in job.overrides:
        if not basis.is_used(key) and not any(timber.is_used(key) for timber in basis.timbers.values()):
            yield tr("No check uses the override {key}.", key=key)
    for name in job.materials:
        if name not in basis.timbers:
            yield tr("No member uses the material '{name}'.", name=name)


def _borrowed_loads(job: Job, basis: Basis) -> Iterator[str]:
    """A Qk that was only tried stands among the values to confirm, but is not worth a warning on every job."""
    designed_for = {Qk_key(category) for member in job.members() for category in member.Qk_categories()}
    for key, value in basis.values.items():
        if (key.startswith("qk_") or key in designed_for) and value.status == INHERITED and basis.is_used(key):
            size = f"{value.value:g} {value.parameter.unit.label}"
            yield tr(
                "Annex {annex} has no {key}, so the recommended {value} is used. Give the national value.",
                annex=basis.annex.name,
                key=key,
                value=size,
            )


def _stale_revision(job: Job) -> Iterator[str]:
    if job.revisions and job.project.revision not in ("", last := job.revisions[-1].revision):
        yield tr(
            "The project's revision is {revision}, but the revision table ends with {last}.",
            revision=job.project.revision,
            last=last,
        )


def material_warnings(job: Job, basis: Basis) -> Iterator[str]:
    for name, timber in sorted(basis.timbers.items()):
        if name != timber.base and job.materials[name].base is None:
            yield tr(
                "The material '{name}' names no base, so its other values are those of {base}.",
                name=name,
                base=timber.base,
            )
        if float(timber.values["E0_05"].value) > float(timber.values["E0_mean"].value):
            yield tr(
                "Material '{name}': E0_05 is above E0_mean, so buckling takes E0_mean. Give the 5 % value.", name=name
            )
        for key, new in timber.values.items():
            if new.replaces and has_unit_warning(new):
                yield tr(
                    "Material '{name}': {key} = {value:g} {unit} is far from the usual {usual:g}. Check its unit.",
                    name=name,
                    key=key,
                    value=new.value,
                    unit=new.parameter.unit.label,
                    usual=float(new.replaces.value),
                )
