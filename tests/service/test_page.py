"""The pages, in Chromium."""

import json
from pathlib import Path

import openpyxl
import pytest

from clt_design import check, load_job
from clt_design.calc.digits import as_text, utilisation_digits
from clt_design.design.results import NOT_CHECKED
from clt_design.job.files.load import job_from_bytes
from clt_design.report.blocks import STATUS_WORDS
from tests.jobs import AWKWARD, awkward_job, job_data, permanent, run, wall_data
from tests.service.browsing import Page
from tests.service.running import QUICK_PLATE, endless_job, job, wait_for


@pytest.fixture
def page(browser, service, tmp_path):
    browser.set_window_size(1100, 900)
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    browser.get(service.url)
    yield (page := Page(browser, tmp_path))
    page.assert_clean(service.url)


def test_from_the_starter_through_a_mistake_to_the_reports(page, pango):
    path = page.download("#starter", "starter.xlsx")
    book = openpyxl.load_workbook(path)
    cell = next(cell for row in book["Floors"] for cell in row if cell.value == "spruce")
    cell.value = "sprouce"
    book.save(path)
    page.choose(path)
    assert f"sheet Floors, cell {cell.coordinate}" in page.one(".problems li").text
    assert not page.all("[data-format]")

    cell.value = "spruce"
    book.save(path)
    page.choose(path)
    assert page.one(".heading .verdict").text == "PASS"
    assert page.texts(".problems") == []
    assert NOT_CHECKED["connections"] in page.one(".summary").text

    checked = load_job(path)
    path.write_bytes(b"saved again since")
    page.one("#brief").click()
    for ending in ("pdf", "xlsx"):
        report = page.download(f"[data-format={ending}]", f"starter-report.{ending}")
        assert load_job(report).floor == checked.floor


def test_the_summary_is_the_programs_and_text_stays_text(page):
    data = awkward_job() | {"wall": [wall_data(), wall_data(id="W2", height_m=9, layup="20-20-20")]}
    content = json.dumps(data).encode()
    page.drop(("<img src=x>.json", content))
    page.one(".summary")
    results = check(job_from_bytes(content, Path("job.json"), None))
    assert page.texts("td.utilisation") == [as_text(utilisation_digits(each.utilisation)) for each in results.members]
    assert page.texts("tbody .verdict") == [STATUS_WORDS[each.status] for each in results.members]
    governing = [text.splitlines()[0] for text in page.texts("td:nth-child(3)")]
    assert governing == [each.governing.title for each in results.members]
    assert results.all_warnings
    assert set(results.all_warnings) <= set(page.texts("li"))
    assert page.one(".heading h2").text == AWKWARD
    assert page.all("main img, .heading b, tbody b") == []

    page.browser.set_window_size(360, 700)
    assert page.browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")


def test_a_member_opens_with_its_drawings_and_working_and_a_plate_is_solved_once(page):
    data = awkward_job() | {"plate": [QUICK_PLATE]}
    page.drop(("a.json", json.dumps(data).encode()))
    page.one(".summary")
    page.open_member(f"Floor {AWKWARD}")
    assert page.in_frame("frame.querySelector('.subtitle').textContent") == AWKWARD
    assert page.in_frame("frame.querySelectorAll('svg').length") >= 3
    assert "Design strength" in page.in_frame("frame.body.innerText")
    assert wait_for(lambda: page.in_frame("[...frame.fonts].some((each) => each.status === 'loaded')"))

    for button, title in (("next", "Plate P1"), ("previous", f"Floor {AWKWARD}"), ("next", "Plate P1")):
        page.one(f"[data-slot={button}]").click()
        page.wait_for_member(title)
    asked = page.browser.execute_script("return performance.getEntriesByType('resource').map((each) => each.name)")
    assert [each.partition("?")[0].split("/")[-1] for each in asked if "/page/" in each] == ["results", "member"]

    page.drop(("b.json", job()))
    assert not page.one("#member").is_displayed()


def test_a_report_is_brief_or_full(page, service):
    page.drop(("a.json", job()))
    page.one("#brief").click()
    page.one("#full").click()
    assert not page.one("#brief").is_selected()
    report = page.download("[data-format=html]", "a-report.html")
    assert report.read_bytes() == service.post("/report?format=html&full=true", content=job()).content


def test_a_bare_failure_does_not_read_as_one(page):
    plain = {"self_weight": False, "vibration": {"method": "none"}}
    load = 1.0004 / run(**plain, loads=[permanent(1)]).members[0].utilisation
    page.drop(("a.json", job(**plain, loads=[permanent(load)])))
    assert page.one("td.utilisation").text == "1.0004"


def test_a_check_that_was_not_evaluated_says_why(page):
    page.drop(("a.json", json.dumps(job_data()).encode()))
    assert page.one(".heading .verdict").text == "NOT EVALUATED"
    note = next(each.note for each in run().members[0].checks if each.status == "not_evaluated")
    assert note in page.one(".summary").text


def test_an_older_file_never_shows_for_a_newer_one(page, service):
    page.drop(("first.json", job("First")))
    assert page.one(".heading h2").text == "First"
    assert page.drop(("slow.json", endless_job())) == ""
    service.wait_for_load(1)
    page.drop(("third.json", job("Third")))
    assert page.one(".heading h2").text == "Third"
    service.wait_for_load(0)
    assert page.texts("#outcome h2") == ["Third"]
    assert page.one("#progress").text.startswith("third.json")

    page.drop(("a.json", job()), ("b.json", job()))
    assert "one at a time" in page.one(".problems").text


def test_the_api_page_works_offline(page, service):
    assert "default-src 'none'" in service.get("/docs").headers["content-security-policy"]
    page.browser.get(f"{service.url}/docs")
    page.one("#operations-default-health button").click()
    page.one(".try-out__btn").click()
    page.one(".execute").click()
    assert wait_for(lambda: '"workers": 2' in page.one(".live-responses-table").text)
    page.one("#operations-default-check button").click()
    page.one("#operations-default-check .opblock-section-request-body")
    assert page.all(".errors-wrapper") == []
