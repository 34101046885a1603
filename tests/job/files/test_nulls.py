"""JSON and Python can state a null, which a saved or a carried job leaves out. So a null must mean nothing."""

from typing import get_args

import pytest
from pydantic import BaseModel

from clt_design import Job, check
from clt_design.job.files.plain import plain_data
from clt_design.report.json.results import results_data
from tests.jobs import PIERCED_IN_FIRE, job_data, permanent, plate_data, snow, wall_data


def _models(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
        parts = [info.annotation for info in annotation.model_fields.values()]
    else:
        parts = get_args(annotation)
    for part in parts:
        yield from _models(part)


def _takes_null(info):
    return type(None) in get_args(info.annotation)


def _with_nulls(value):
    """As plain data, with a null for every key that is left out and can take one."""
    if isinstance(value, BaseModel):
        nulls = {key: None for key, info in type(value).model_fields.items() if _takes_null(info)}
        return nulls | {key: _with_nulls(getattr(value, key)) for key in value.model_fields_set}
    if isinstance(value, dict):
        return {key: _with_nulls(each) for key, each in value.items()}
    return list(map(_with_nulls, value)) if isinstance(value, list) else value


def test_a_key_that_takes_a_null_has_it_as_its_default():
    fields = [info for model in set(_models(Job)) for info in model.model_fields.values() if _takes_null(info)]
    assert len(fields) > 50
    assert {info.default for info in fields} == {None}


def test_a_job_full_of_nulls_gives_what_its_carried_copy_gives():
    roof = {"loads": [permanent(), snow()], "vibration": {}}
    data = job_data(materials={"C24": {"fm_k": 20}}, overrides={"k_cr": 0.7}, fire={"minutes": 30}, **roof)
    data |= {"plate": [plate_data(mesh={"fineness": 0.5}, **roof)], "wall": [wall_data(**PIERCED_IN_FIRE)]}
    job = Job.model_validate(_with_nulls(Job.model_validate(data)))
    assert "method" in job.floor[0].vibration.model_fields_set
    stated, carried = check(job), check(Job.model_validate(plain_data(job)))
    assert [member.vibration for member in stated.members] == [None] * 3
    assert results_data(stated) == results_data(carried)


@pytest.mark.parametrize("options", [{"shear": False}, {"method": None, "damping_pct": 2}], ids=str)
def test_any_other_value_switches_vibration_on(options):
    assert check(Job.model_validate(job_data(loads=[permanent()], vibration=options))).members[0].vibration
