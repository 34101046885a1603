"""One wrong link between members gives its own message, and neither hides nor invents another."""

import pytest

from clt_design import JobError
from clt_design.job.files.parse import RawJob, parse_job
from tests.jobs import job_data, wall_data, wind

SHEAR = wind(None, shear_kN_m=1)


def wall(name, *loads, **keys):
    return wall_data(id=name, loads=[{"source": each} if isinstance(each, str) else each for each in loads], **keys)


def messages(*walls):
    with pytest.raises(JobError) as error:
        parse_job(RawJob(job_data() | {"wall": list(walls)}), "job")
    return [each.message for each in error.value.problems]


def test_standing_on_the_wall_below_is_no_cycle():
    assert messages(wall("W1", stands_on="W2"), wall("W2", "W1")) == ["There is no floor 'W2'."]


def test_it_hides_no_missing_length():
    found = messages(wall("W1", SHEAR, stands_on="W2", length_m=3), wall("W2", "W1"))
    assert found == ["There is no floor 'W2'.", "The wall takes in-plane shear from W1."]


def test_an_unreadable_floor_hides_no_cycle():
    assert "in a cycle: W1 on W2 on W1" in messages(wall("W1", "W2", stands_on=[]), wall("W2", "W1"))[-1]


def test_an_id_given_twice_is_the_only_mistake():
    found = messages(wall("F1", stands_on="F1"), wall("W2", {"source": "F1", "support": "A"}))
    assert found == ["The id 'F1' is a duplicate."]
