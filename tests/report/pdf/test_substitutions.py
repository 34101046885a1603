import pytest
from hypothesis import given, settings

from clt_design import Job, check, load_job
from clt_design.report.chapters.document import compose
from clt_design.report.chapters.section import section_document
from clt_design.report.pdf.html import render_html
from clt_design.report.templates import Templates
from tests.jobs import (
    PIERCED_IN_FIRE,
    SAMPLES,
    SECTIONS,
    awkward_job,
    building,
    floors,
    job_data,
    run,
    study,
    variations,
    wall_data,
    walls,
)
from tests.report.pdf.calculator import printed_lines


def html_of(results):
    return render_html(compose(results), Templates())


def wrong_lines(html, at_least):
    lines = list(printed_lines(html))
    assert len(lines) >= at_least
    return [line for line in lines if abs(line.redone - line.printed) > 0.500001 * line.last_digit]


def test_the_sample(house):
    assert wrong_lines(html_of(house), at_least=100) == []


def test_mixed_materials():
    assert wrong_lines(html_of(check(Job.model_validate(awkward_job()))), at_least=50) == []


@settings(max_examples=25)
@given(floors(), variations)
def test_any_floor(member, variation):
    assert wrong_lines(html_of(run(**member, **variation)), at_least=20) == []


def test_the_sample_of_methods():
    assert wrong_lines(html_of(check(load_job(SAMPLES / "methods.toml"))), at_least=200) == []


@pytest.mark.parametrize("name", SECTIONS)
def test_sections(name):
    assert wrong_lines(render_html(section_document(study(**SECTIONS[name])), Templates()), at_least=25) == []


@pytest.mark.parametrize(("right", "wrong"), [("15.36\u202fMPa</b>", "15.37\u202fMPa</b>"), ("kNm²</b>", "Nmm²</b>")])
def test_the_calculator_notices_a_wrong_digit_or_unit(house, right, wrong):
    assert wrong_lines(html_of(house).replace(right, wrong), at_least=100)


def test_the_sample_of_walls():
    assert wrong_lines(html_of(check(load_job(SAMPLES / "walls.toml"))), at_least=200) == []


@settings(max_examples=20)
@given(walls(), variations)
def test_any_wall(member, variation):
    boards = {key: value for key, value in variation.items() if key != "method"}
    assert wrong_lines(html_of(building(member | boards)), at_least=15) == []


@pytest.mark.parametrize("annex", ["UK", "SE", "DE"])
def test_vibration_and_fire(annex):
    lined = {"minutes": 75, "lining": "F", "lining_mm": [15, 12.5], "lining_failure_min": 62}
    draft = {"method": "second_generation", "R": 24, "w_lim_mm": 1, "screed_mm": 50, "four_edges": True}
    decks = [
        job_data(spans_m=[4.2, 4], fire=lined)["floor"][0],
        job_data(id="F2", spans_m=[6], width_m=7, vibration=draft, fire={"minutes": 20, "side": "both"})["floor"][0],
        job_data(id="F3", spans_m=[5.5], fire={"minutes": 240})["floor"][0],
    ]
    results = building(
        wall_data(layup="40-30-40-30-20", fire={"minutes": 35}),
        wall_data(**PIERCED_IN_FIRE),
        floors=decks,
        project={"annex": annex},
    )
    assert wrong_lines(html_of(results), at_least=150) == []
