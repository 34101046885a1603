"""Unlikely values among those that hold for the whole job: materials, overrides, an office's annex, and dates."""

import datetime
from collections.abc import Iterator
from fnmatch import fnmatchcase

from clt_design.design.plausibility.ranges import FAR_FACTOR, STANDARDS_VALUES, TENFOLD, TENTH, TIMBER
from clt_design.design.plausibility.usual import Usual
from clt_design.job.job import Job
from clt_design.locale import tr
from clt_design.standards.annex import load_annex
from clt_design.standards.basis import Basis
from clt_design.standards.data import StandardValue

UNIT_SLIP_FACTOR = 4
"""A timber's value that is this far from the one that it replaces has the materials' own warning of its unit."""
_FIRST_YEAR, _YEARS_AHEAD = 2000, 5


def unlikely_in_job(job: Job, basis: Basis) -> Iterator[str]:
    yield from of_materials(job, basis)
    yield from of_overrides(job, basis)
    yield from of_own_annex(basis)
    yield from of_dates(job)


def of_materials(job: Job, basis: Basis) -> Iterator[str]:
    for name, material in job.materials.items():
        if timber := basis.timbers.get(name):
            for key, value in material.class_and_changes(name)[1].items():
                if not TIMBER[key].holds(value) and not has_unit_warning(timber.values[key]):
                    yield tr("Material '{name}': {warning}", name=name, warning=TIMBER[key].warning(key, value))


def has_unit_warning(value: StandardValue) -> bool:
    usual = float(value.replaces.value) if value.replaces and value.parameter.unit.label else 0.0
    return bool(usual and value.value) and not 1 / UNIT_SLIP_FACTOR < float(value.value) / usual < UNIT_SLIP_FACTOR


def of_overrides(job: Job, basis: Basis) -> Iterator[str]:
    for key, override in job.overrides.items():
        of_timbers = (timber.values[key] for timber in basis.timbers.values() if key in timber.values)
        field = tr("The override {key}", key=key)
        warning = _if_unlikely(field, key, override.value, basis.annex.values.get(key))
        if warning and not any(map(has_unit_warning, of_timbers)):
            yield warning


def of_own_annex(basis: Basis) -> Iterator[str]:
    if basis.annex.content:
        recommended = load_annex("EN").values
        for key, each in basis.annex.values.items():
            if warning := _if_unlikely(key, key, each.value, recommended.get(key)):
                yield tr("Annex {annex}: {warning}", annex=basis.annex.name, warning=warning)


def _if_unlikely(field: str, key: str, value: float | str, replaced: StandardValue | None) -> str | None:
    """The warning, which calls the value `field`."""
    if isinstance(value, str) or (replaced and replaced.parameter.choices):
        return None
    usual = usual_standards_value(key, replaced)
    return usual.warning(field, value) if usual and not usual.holds(value) else None


def usual_standards_value(key: str, replaced: StandardValue | None) -> Usual | None:
    for pattern, entry in STANDARDS_VALUES.items():
        if fnmatchcase(key, pattern):
            return entry if isinstance(entry, Usual) else None
    if replaced is None or not replaced.value:
        return None
    low, high = (float(f"{float(replaced.value) * factor:.2g}") for factor in (1 / FAR_FACTOR, FAR_FACTOR))
    return Usual(low, min(high, replaced.parameter.bounds[1]), (TENTH, TENFOLD))


def of_dates(job: Job) -> Iterator[str]:
    if (date := job.project.date) and _is_unlikely(date):
        yield tr("The project's date, {date}, is unlikely. Check its year.", date=date.isoformat())
    for revision, date in {each.revision: each.date for each in job.revisions}.items():
        if date and _is_unlikely(date):
            yield tr(
                "The date of revision {revision}, {date}, is unlikely. Check its year.",
                revision=revision,
                date=date.isoformat(),
            )


def _is_unlikely(date: datetime.date) -> bool:
    return not _FIRST_YEAR <= date.year <= datetime.date.today().year + _YEARS_AHEAD
