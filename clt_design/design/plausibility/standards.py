"""Unlikely values among those that hold for the whole job: materials, overrides, an office's annex, and dates."""

import datetime
from collections.abc import Iterator
from fnmatch import fnmatchcase

from clt_design.design.plausibility.ranges import FAR_FACTOR, STANDARDS_VALUES, TENFOLD, TENTH, TIMBER
from clt_design.design.plausibility.usual import Usual
from clt_design.job.job import Job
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
                    yield f"Material '{name}': {key} {TIMBER[key].remark(value)}"


def has_unit_warning(value: StandardValue) -> bool:
    usual = float(value.replaces.value) if value.replaces and value.parameter.unit.label else 0.0
    return bool(usual and value.value) and not 1 / UNIT_SLIP_FACTOR < float(value.value) / usual < UNIT_SLIP_FACTOR


def of_overrides(job: Job, basis: Basis) -> Iterator[str]:
    for key, override in job.overrides.items():
        of_timbers = (timber.values[key] for timber in basis.timbers.values() if key in timber.values)
        remark = _remark(key, override.value, basis.annex.values.get(key))
        if remark and not any(map(has_unit_warning, of_timbers)):
            yield f"The override {key} {remark}"


def of_own_annex(basis: Basis) -> Iterator[str]:
    if basis.annex.content:
        recommended = load_annex("EN").values
        for key, each in basis.annex.values.items():
            if remark := _remark(key, each.value, recommended.get(key)):
                yield f"Annex {basis.annex.name}: {key} {remark}"


def _remark(key: str, value: float | str, replaced: StandardValue | None) -> str | None:
    if isinstance(value, str) or (replaced and replaced.parameter.choices):
        return None
    usual = usual_standards_value(key, replaced)
    return usual.remark(value) if usual and not usual.holds(value) else None


def usual_standards_value(key: str, replaced: StandardValue | None) -> Usual | None:
    for pattern, entry in STANDARDS_VALUES.items():
        if fnmatchcase(key, pattern):
            return entry if isinstance(entry, Usual) else None
    if replaced is None or not replaced.value:
        return None
    low, high = (float(f"{float(replaced.value) * factor:.2g}") for factor in (1 / FAR_FACTOR, FAR_FACTOR))
    return Usual(low, min(high, replaced.parameter.bounds[1]), (TENTH, TENFOLD))


def of_dates(job: Job) -> Iterator[str]:
    dates = {"The project's date": job.project.date} | {
        f"The date of revision {each.revision}": each.date for each in job.revisions
    }
    for name, date in dates.items():
        if date and not _FIRST_YEAR <= date.year <= datetime.date.today().year + _YEARS_AHEAD:
            yield f"{name}, {date.isoformat()}, is unlikely. Check its year."
