"""A wall panel gives the result of its written layers, under any maker's name, and only in a size that can be made."""

import json
from pathlib import Path

import pytest

from clt_design import Job, check
from clt_design.design.kinds import kind_named
from clt_design.design.studies.sizing import size
from clt_design.errors import JobError
from clt_design.job.studies.catalogue import load_catalogue
from tests.cli.running import cli
from tests.jobs import axial, floor, job_data, plate, plate_data, utilisations, wall, wall_data

NAMES = ["KLH 100 3s TT", "KLH 3s 100 DQ", "Södra CLT 100 C3s", "Setra CL100C3S"]

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("face_grain", "layers"), [(None, "30L-40T-30L"), ("vertical", "30L-40T-30L"), ("horizontal", "30T-40L-30T")]
)
def test_a_wall_has_the_face_grain_vertical_unless_it_says_otherwise(name, face_grain, layers):
    named, written = (wall(layup=each, face_grain=face_grain, fire={"minutes": 30}) for each in (name, layers))
    assert (str(named.panel.layup), utilisations(named)) == (layers, pytest.approx(utilisations(written), nan_ok=True))


@pytest.mark.parametrize(
    ("name", "fields", "words"),
    [
        ("Södra CLT 100 C3s", {"height_m": 3.5}, None),
        ("Södra CLT 100 C3s", {"height_m": 3.6}, "cannot be made 3.6 m high"),
        ("KLH 100 3s TT", {"height_m": 3.6, "face_grain": "vertical"}, "cannot be made 3.6 m high"),
        ("KLH 100 3s TT", {"height_m": 3.6, "face_grain": "horizontal"}, None),
        ("KLH 100 3s TT", {"face_grain": "vertical"}, None),
        ("KLH 100 3s TT", {}, "Give face_grain"),
        ("KLH 100 3s TL", {"height_m": 4}, None),
    ],
)
def test_the_warnings_of_a_wall(name, fields, words):
    warnings = wall(layup=name, loads=[axial(5)], **fields).warnings
    assert [words in each for each in warnings] == [True] * bool(words)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("span", [2.0, 4.5])
def test_a_floor_has_the_faces_across_its_span_and_says_so(name, span):
    named, written = (floor(layup=each, spans_m=[span]) for each in (name, "30T-40L-30T"))
    assert utilisations(named) == pytest.approx(utilisations(written), nan_ok=True)
    (warning,) = set(named.warnings) - set(written.warnings)
    assert ("across the span" in warning, "cannot be made" in warning) == (True, span > 3.5)


@pytest.mark.parametrize("y", [1.0, 3.6])
def test_a_plate_has_the_faces_along_y_and_says_so(y):
    result = plate(layup="Södra CLT 100 C3s", size_m=[1.0, y], mesh={"fineness": 0.25})
    (warning,) = (each for each in result.warnings if "along y" in each)
    assert (str(result.panel.layup), "cannot be made" in warning) == ("30T-40L-30T", y > 3.5)


def test_a_section_has_the_faces_along_y_and_says_so():
    named, written = (cli("section", each, "--json") for each in ("Setra CL100C3S", "30T-40L-30T"))
    assert ("along y" in named.stderr, written.stderr) == (True, "")
    assert json.loads(named.stdout) | {"warnings": []} == json.loads(written.stdout)


def offered(kind, data, catalogue):
    member = getattr(Job.model_validate({kind: [data]}), kind)[0]
    return {
        name: str(each.layup)
        for each in kind_named(member.kind).offers_for(member, load_catalogue(catalogue))
        for name in each.names
    }


@pytest.mark.parametrize(
    ("kind", "data", "layers"),
    [
        ("wall", wall_data(height_m=3.5), "30L-40T-30L"),
        ("wall", wall_data(height_m=3.6), None),
        ("wall", wall_data(height_m=3.6, face_grain="horizontal"), "30T-40L-30T"),
        ("plate", plate_data(size_m=[6, 3.5]), "30T-40L-30T"),
        ("plate", plate_data(size_m=[3, 3.6]), None),
        ("floor", job_data()["floor"][0], None),
    ],
)
def test_only_what_can_be_made_is_offered(kind, data, layers):
    Path("own.csv").write_text("name,layers,max_width_m\nwritten,30T-40L-30T,3.5\nnamed,Setra CL100C3S,3.5\n")
    shipped, own = offered(kind, data, None), offered(kind, data, "own.csv")
    found = [shipped.get("KLH 100 3s TT"), shipped.get("Södra CLT 100 C3s"), own.get("written"), own.get("named")]
    assert (found, "KLH 100 3s TL" in shipped) == ([layers] * 4, True)


def test_an_offices_layers_without_a_width_are_offered_as_they_are_written():
    Path("own.csv").write_text("name,layers,Max width\nC,30T-40L-30T,2950\n")
    members = {"floor": job_data()["floor"][0], "wall": wall_data(height_m=4)}
    assert [offered(*each, "own.csv") for each in members.items()] == [{"C": "30T-40L-30T"}] * 2


def test_an_office_gives_the_width_of_its_own_press():
    Path("own.csv").write_text("name;layers;Max. width (m)\nC;30T-40L-30T;2,95\nL;40-20-40;2,95\n")
    assert [list(offered("wall", wall_data(height_m=h), "own.csv")) for h in (2.95, 3)] == [["C", "L"], ["L"]]
    Path("own.csv").write_text("name,layers,max_width_m\nC,30T-40L-30T,2950\n")
    with pytest.raises(JobError, match="line 2: '2950' is not a panel's width in metres"):
        load_catalogue("own.csv")


@pytest.mark.parametrize("catalogue", ["KLH", "own.csv"])
def test_a_sized_wall_is_checked_as_it_was_offered_and_without_a_warning(catalogue):
    Path("own.csv").write_text("name,layers,max_width_m\nC,30T-20L-30T,3\n")
    given = Job.model_validate({"wall": [wall_data(loads=[axial(40)])]})
    job, (found,) = size(given, load_catalogue(catalogue), lambda name, share: None)
    again, layups = check(job).members[0], [str(each.offer.layup) for each in found.passing]
    assert (str(again.panel.layup), again.warnings, len(set(layups))) == (layups[0], (), len(layups))
    assert (again.utilisation, {each[2] for each in layups}) == (found.passing[0].result.utilisation, {"L"})


def test_a_span_table_leaves_wall_panels_out_of_a_catalogue():
    options = ["span-table", "--catalogue", "own.csv", "--permanent-kN-m2", "1", "--format", "json", "--workers", "1"]
    Path("own.csv").write_text("name,layers,max_width_m\nC,30T-40L-30T,3\nL,40-20-40,3\n")
    cli(*options)
    assert [each["names"] for each in json.loads(Path("reports/span-table.json").read_text())["layups"]] == [["L"]]
    Path("own.csv").write_text("name,layers,max_width_m\nC,30T-40L-30T,3\n")
    assert "with --layup" in cli(*options).stderr
