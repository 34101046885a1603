import io
import json
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jsonschema
import openpyxl
import pytest
from typer.testing import CliRunner

from clt_design import check
from clt_design.cli import app
from clt_design.job.files.load import job_from_bytes
from clt_design.job.files.plain import job_schema
from clt_design.job.files.settings import load_settings, with_settings
from clt_design.report.templates import Templates
from clt_design.report.write import render_member, render_report
from clt_design.service.member_pages import job_for
from tests.jobs import SAMPLES, job_data, plate_data, wall_data
from tests.service.running import QUICK_PLATE, job, only_problem


def test_check_gives_what_the_command_prints(service, monkeypatch):
    monkeypatch.chdir(SAMPLES)
    reply = service.post("/check", files={"file": ("house.xlsx", Path("house.xlsx").read_bytes())})
    assert reply.text == CliRunner().invoke(app, ["check", "house.xlsx", "--json"]).stdout
    assert reply.headers["content-type"] == "application/json"


@pytest.mark.parametrize(("span", "status"), [(4, "pass"), (9, "fail")])
def test_a_failing_member_is_an_answer_too(service, span, status):
    reply = service.post("/check", content=job(spans_m=[span]))
    assert (reply.status_code, reply.json()["status"], reply.headers["clt-design-status"]) == (200, status, status)


@pytest.mark.parametrize("name", ["house.toml", "house.xlsx"])
def test_what_plain_curl_sends_is_recognised(service, house, name):
    headers = {"content-type": "application/x-www-form-urlencoded"}
    results = service.post("/check", content=(SAMPLES / name).read_bytes(), headers=headers).json()
    assert [each["utilisation"] for each in results["members"]] == pytest.approx([m.utilisation for m in house.members])


@pytest.mark.parametrize(("format_name", "brief"), [("pdf", False), ("pdf", True), ("xlsx", False), ("html", True)])
def test_a_report_is_the_programs_own_in_the_offices_style(service, pango, format_name, brief):
    reply = service.post("/report", params={"format": format_name, "brief": brief}, content=job())
    styled = with_settings(job_from_bytes(job(), Path("job.json"), None), load_settings(service.folder / "office.toml"))
    assert reply.content == render_report(check(styled), format_name, templates=Templates(), brief=brief)
    assert reply.headers["content-disposition"] == f'attachment; filename="job-report.{format_name}"'
    if format_name == "html":
        assert "Holz &amp; Partner" in reply.text
    else:
        again = service.post("/check", content=reply.content).json()
        assert again["members"] == service.post("/report?format=json", content=job()).json()["members"]


def test_a_full_report_is_asked_for_by_name(service):
    reply = service.post("/report?format=html&full=true", content=job())
    styled = with_settings(job_from_bytes(job(), Path("job.json"), None), load_settings(service.folder / "office.toml"))
    assert reply.content == render_report(check(styled), "html", templates=Templates(), full=True)


def test_the_page_gets_at_once_the_members_that_would_need_a_plate_solved_again(service):
    walls = [
        wall_data(id="under the floor", loads=[{"source": "F1", "support": "A"}]),
        wall_data(id="under the plate", loads=[{"source": "P1", "support": "x0"}]),
    ]
    data = json.loads(job()) | {"plate": [QUICK_PLATE], "wall": walls}
    answer = service.post("/page/results", json=data).json()
    assert answer["results"]["members"] == service.post("/check", json=data).json()["members"]
    assert list(dict(answer["pages"])) == ["P1", "under the plate"]

    read = job_from_bytes(json.dumps(data).encode(), Path("job.json"), None)
    assert [each.id for each in job_for(read, "under the floor").members()] == ["F1", "under the floor"]
    page = service.post("/page/member", params={"id": "under the floor"}, json=data).json()["page"]
    whole = check(with_settings(read, load_settings(service.folder / "office.toml")))
    assert page == render_member(whole, "under the floor", templates=Templates(), fonts_at="static/fonts/")


def test_a_name_cannot_break_out_of_its_header(service):
    reply = service.post("/report", params={"format": "json", "filename": '../Bâtø"\r\nX: 1.json'}, content=job())
    expected = (
        """attachment; filename="Bat____X_ 1-report.json"; filename*=UTF-8''B%C3%A2t%C3%B8___X_%201-report.json"""
    )
    assert reply.headers["content-disposition"] == expected


def test_the_starter_passes_and_its_mistakes_come_with_their_cells(service):
    starter = service.get("/starter.xlsx").content
    assert service.post("/check", content=starter).json()["status"] == "pass"
    book, stream = openpyxl.load_workbook(io.BytesIO(starter)), io.BytesIO()
    cell = next(cell for row in book["Floors"] for cell in row if cell.value == "spruce")
    cell.value = "sprouce"
    book.save(stream)
    problem = only_problem(service.post("/report", content=stream.getvalue()), 422)
    assert f"sheet Floors, cell {cell.coordinate}" in problem["where"]
    assert "spruce" in problem["cure"]


def test_every_mistake_is_listed_also_those_that_the_analysis_finds(service):
    problems = service.post("/check", content=job(layup="thick", spans_m=[-1])).json()["problems"]
    assert [each["where"] for each in problems] == ["floor F1, layup", "floor F1, spans_m"]
    huge = {"plate": [plate_data(size_m=[12, 12], mesh={"size_mm": 50})]}
    assert only_problem(service.post("/check", json=huge), 422)["where"] == "plate P1"


@pytest.mark.parametrize(
    ("method", "address", "status", "words"),
    [
        ("POST", "/report?format=vtu", 422, "'pdf', 'xlsx', 'html' or 'json'"),
        ("POST", "/report?brief=perhaps", 422, "true or false"),
        ("POST", "/report?brief=true&full=true", 422, "either brief or full"),
        ("POST", "/page/member?id=F9", 404, "no member 'F9'"),
        ("POST", "/report?templates=mine", 422, "no such option"),
        ("POST", "/check?format=pdf", 422, "no such option"),
        ("GET", "/check", 405, "only POST"),
        ("GET", "/static/office.toml", 404, "/docs"),
    ],
)
def test_a_wrong_request_gets_an_error_of_the_same_shape(service, method, address, status, words):
    problem = only_problem(service.client.request(method, address, content=job()), status)
    assert words in problem["message"] + problem["cure"]


def test_clients_at_once_get_their_own_answers(service):
    jobs = [job(f"Job {i}", spans_m=[3 + i / 10]) for i in range(24)]
    with ThreadPoolExecutor(6) as threads:
        answers = list(threads.map(lambda each: service.post("/check", content=each).json(), jobs))
    for content, answer in zip(jobs, answers, strict=True):
        results = check(job_from_bytes(content, Path("job.json"), None))
        assert answer["project"]["name"] == results.job.project.name
        assert answer["members"][0]["utilisation"] == pytest.approx(results.members[0].utilisation, rel=1e-12)


def test_the_openapi_document_is_true(service):
    document = service.get("/openapi.json").json()
    assert set(document["paths"]) == {"/check", "/report", "/starter.xlsx", "/schema", "/health"}
    references = set(re.findall(r'"\$ref": "(.*?)"', json.dumps(document)))
    assert references <= {f"#/components/schemas/{name}" for name in document["components"]["schemas"]}

    def validate(data, content):
        jsonschema.validate(data, content["application/json"]["schema"] | {"components": document["components"]})

    operation = document["paths"]["/check"]["post"]
    example = operation["requestBody"]["content"]["application/json"]["example"]
    validate(example, operation["requestBody"]["content"])
    assert service.post("/check", json=example).json()["status"] == "pass"
    for posted, status in ((example, "200"), ({"floor": 1}, "422")):
        validate(service.post("/check", json=posted).json(), operation["responses"][status]["content"])


def test_the_schema_is_the_commands(service):
    assert service.get("/schema").json() == json.loads(json.dumps(job_schema()))


def test_what_a_pdf_lacks_is_told_in_a_header(service, pango):
    reply = service.post("/report?brief=true", json=job_data() | {"project": {"name": "Haus \U0010fffd"}})
    assert "U+10FFFD" in reply.headers["CLT-Design-Warning"]
