"""The searches for a layup and for a span, against trying each candidate."""

import pytest

from clt_design import Job
from clt_design.calc import Check
from clt_design.design.studies.sizing import size
from clt_design.design.studies.span_table import span_table, stretched
from clt_design.job.studies.catalogue import given_layups
from tests.design.by_hand import Strip
from tests.jobs import floor, job_data, permanent, plate_data

STILL = {"vibration": {"method": "none"}}


def sized(layups, data):
    job, (found, *_) = size(Job.model_validate(data), given_layups(layups), lambda name, share: None)
    return job, found


def test_the_lightest_wins_and_of_equal_weights_the_least_utilised():
    equal = ["30-60-30", "35-50-35", "20-20-40-20-20", "40-40-40", "50-20-50"]
    fields = STILL | {"spans_m": [3.3]}
    ranked = sorted(equal, key=lambda layup: floor(layup=layup, **fields).utilisation)
    job, found = sized(["60-40-60", *equal, "20-20-20"], job_data(**fields))
    assert ([each.offer.text for each in found.passing], job.floor[0].layup) == (ranked[:3], ranked[0])
    assert (found.passing[0].weight_kN_m2, found.nearest, found.unsuited) == (pytest.approx(0.66), None, 0)


def test_two_heavier_layups_are_the_runners_up():
    layups = ["20-20-20", "40-40-40", "50-40-50", "60-40-60", "70-40-70"]
    found = sized(layups[::-1], job_data(**STILL, spans_m=[3.3]))[1]
    assert [each.offer.text for each in found.passing] == layups[1:4]


def test_where_none_passes_the_member_keeps_its_layup_and_the_nearest_is_named():
    job, found = sized(["20-20-20", "40-20-40", "25-40-25"], job_data(**STILL, spans_m=[6]))
    assert (found.passing, found.nearest.offer.text, job.floor[0].layup) == ([], "40-20-40", "40-20-40-20-40")


def test_a_plate_is_sized_on_its_own_mesh_and_a_layup_that_does_not_suit_it_is_counted():
    member = plate_data(**STILL, size_m=[3.3, 0.4], mesh={"fineness": 0.5})
    found = sized(["20-20-20", "50L-50L", "40-40-40"], {"plate": [member]})[1]
    assert ([each.offer.text for each in found.passing], found.unsuited) == (["40-40-40"], 1)
    assert found.passing[0].result.member.mesh.fineness == 0.5


def cell(layup="40-20-40", **fields):
    ((_, (found,)),) = span_table(Job.model_validate(job_data(**fields)), given_layups([layup])).rows
    return found


def test_the_greatest_span_is_the_last_tenth_of_a_metre_within_the_deflection_limit():
    strip, q = Strip(40, 20, 40), 1.8 * (1.5 + 0.55) + 1.24 * 2
    spans = [
        L / 1000 for L in range(2000, 9000, 100) if 5 * q * L**3 / (384 * strip.EI) + q * L / (8 * strip.GA) < 1 / 250
    ]
    found = cell(**STILL)
    assert (found.span_m, found.governing.id, found.failing_m) == (spans[-1], "deflection_net_fin", [])


def test_spans_run_from_2_to_15_m():
    assert cell("200-40-200", **STILL, loads=[]).span_m == 15
    assert cell("200-40-200", **STILL, loads=[]).governing is None
    strip = Strip(40, 20, 40)
    q = 0.7 * 0.6 / 1.25 / strip.tau() / 1000 / 1.35
    for factor, span in ((0.99, 2), (1.01, None)):
        limits = dict.fromkeys(("w_inst_ratio", "w_net_fin_ratio", "w_fin_ratio"), 100)
        found = cell(**STILL, **limits, self_weight=False, loads=[permanent(factor * q)])
        assert (found.span_m, found.governing.id) == (span, "rolling_shear")


def test_shorter_spans_that_fail_in_vibration_are_listed(monkeypatch):
    def judged(member, basis):
        return [Check("vibration", "Vibration", "")] * (member.spans_m[0] in (2.0, 2.3, 2.4, 2.5))

    monkeypatch.setattr("clt_design.design.studies.span_table.check_vibration", judged)
    assert cell(**STILL).failing_m == [(2.0, 2.0), (2.3, 2.5)]


def test_several_spans_keep_their_proportions():
    member = Job.model_validate(job_data(spans_m=[2, 4, 3])).floor[0]
    assert stretched(member, 6).spans_m == pytest.approx([3, 6, 4.5])


def test_the_table_runs_from_the_thinnest_layup():
    table = span_table(Job.model_validate(job_data(**STILL)), given_layups(["20-20-20-20-20", "40-40-40", "40-20-40"]))
    assert [offer.text for offer, _ in table.rows] == ["40-20-40", "20-20-20-20-20", "40-40-40"]


def test_where_every_plate_is_far_over_the_heaviest_is_the_nearest():
    member = plate_data(**STILL, size_m=[6, 0.4], mesh={"fineness": 0.25})
    found = sized(["20-20-20", "30-30-30", "25-25-25"], {"plate": [member]})[1]
    assert (found.passing, found.nearest.offer.text, found.unsuited) == ([], "30-30-30", 0)
