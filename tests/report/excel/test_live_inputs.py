"""After a live cell is changed, the workbook passes no member that a new run does not pass."""

import random
from typing import NamedTuple

import pytest

from clt_design import Job, check
from clt_design.calc import Check, Quantity, Role, Status, compare
from clt_design.design.plate.accuracy import MeshAccuracy
from clt_design.design.rivals import with_rivals
from clt_design.report.blocks import STATUS_WORDS
from clt_design.report.json.results import results_data
from tests.jobs import PIERCED_IN_FIRE, all_edges, axial, imposed, job_data, permanent, plate_data, wall_data, wind
from tests.report.excel.books import editable, quickly_read, saved, workbook_of
from tests.report.excel.specification import faults

STILL = {"vibration": {"method": "none"}}
STATED = [permanent(), imposed(concentrated=False)]
DOOR = {"length_m": 5.0, "openings": [{"x_m": 2.5, "size_m": [1.0, 2.1]}]}


def a_floor(**changes):
    return job_data(**STILL | changes)


def a_wall(**changes):
    return {"wall": [wall_data(**changes)]}


def a_plate(**changes):
    return {"plate": [plate_data(**STILL | changes)]}


class Case(NamedTuple):
    job: dict
    place: tuple
    """Of the live input: its timber, or None, and its key."""
    passing: float | None
    not_passing: float
    """Just past where a new run stops passing. That is where anything that the sheet lacks would show."""
    verdict: Status = Status.NOT_EVALUATED


FM, FV, FR, FC = (("C24", key) for key in ("fm_k", "fv_k", "fr_k", "fc0_k"))
LIGHT = [axial(20), axial(5, "use", "imposed", category="A"), wind(0.3)]
SHORT = {"spans_m": [1.5], "layup": "30-30-30"}
UNEVEN = {"layup": "40-20-20-20-30", "material": ["C30", "C16", "C30", "C30", "C24"]}
TANK = {"spans_m": [5.0, 3.0], "loads": [*STATED, permanent(12, "tank", from_m=5)], "layup": "40-30-40-30-40"}
CASES = {
    "shear in a wall's faces": Case(a_wall(), FV, 0.205, 0.195),
    "the same in fire": Case(a_wall(**PIERCED_IN_FIRE), FV, 0.126, 0.12),
    "another combination in fire": Case(
        a_wall(layup="40-20-40-20-40", fire={"minutes": 60}, loads=LIGHT), FM, 0.75, 0.74, Status.FAIL
    ),
    "the other face in fire": Case(a_wall(**UNEVEN, fire={"minutes": 60}, loads=[axial(15), wind(0.3)]), FM, 1.13, 1.1),
    "fire through a door": Case(
        a_wall(layup="40-20-40-20-40", fire={"minutes": 30}, loads=[axial(25)], **DOOR), FC, 1.36, 1.32
    ),
    "a wall's glued edges": Case(
        a_wall(layup="30T-30L-30T", edge_glued=True, loads=[axial(4), wind(0.3)]), FM, 13.6, 13.2
    ),
    "a narrow wall that fails": Case(
        a_wall(length_m=0.1, loads=[axial(100)]) | {"materials": {"C24": {"fc0_k": 2}}}, FC, None, 21
    ),
    "Qk on a floor": Case(a_floor(**SHORT), FM, 2.3, 2.2),
    "Qk on a floor that fails": Case(a_floor(**SHORT, materials={"C24": {"fm_k": 1}}), FM, 2.3, 2.2),
    "a floor's glued edges": Case(
        a_floor(layup="30T-30L-30T-30L-30T", edge_glued=True, spans_m=[2.5], loads=STATED), FM, 5.85, 5.7
    ),
    "a weak layer that a new run would leave out of the fire": Case(
        a_floor(layup="40-20-40", material=["C24", "C16", "C30"], spans_m=[2.0], fire={"minutes": 60}, loads=STATED),
        ("C30", "fm_k"),
        2.85,
        2.7,
        Status.FAIL,
    ),
    "a cap on deflection": Case(a_floor(**TANK, overrides={"w_max_mm": 7}), (None, "w_inst_ratio"), 815, 840),
    "Qk on a plate": Case(a_plate(size_m=[2.0, 1.5]), FR, 0.345, 0.335),
    "a plate in fire": Case(
        a_plate(layup="40-20-40-20-40", material=["C24"] * 4 + ["C16"], fire={"minutes": 60}, loads=STATED),
        ("C16", "fm_k"),
        2.75,
        2.65,
        Status.FAIL,
    ),
}


def live_values(results):
    """By the name of the timber, or None, and the key."""
    tables = {None: results.basis, **results.basis.timbers}
    values = {(name, each.parameter.key): each for name, table in tables.items() for each in table.to_report()}
    return {place: each for place, each in values.items() if each.parameter.role is Role.LIVE}


def changed(job, changes):
    materials, overrides = dict(job.get("materials", {})), dict(job.get("overrides", {}))
    for (timber, key), value in changes.items():
        if timber:
            materials[timber] = materials.get(timber, {}) | {key: value}
        else:
            overrides[key] = value
    return check(Job.model_validate(job | {"materials": materials, "overrides": overrides}))


def edited(book, values, changes):
    """The timbers' tables follow each other, so the nth row of a name belongs to the nth timber that has it."""
    for place, value in values.items():
        namesakes = [each for each in values if each[1] == place[1]]
        rows = [row for row in book["Inputs"].iter_rows() if row[0].value == value.parameter.text]
        rows[namesakes.index(place)][5].value = changes.get(place, value.value)
    return saved(book)


def verdict_of(content):
    words = {str(word): status for status, word in STATUS_WORDS.items()}
    return next(words[cell] for row in quickly_read(content, True)["Summary"].values for cell in row if cell in words)


def at_random(values, generator, spread):
    def drawn(value):
        least, most = value.parameter.bounds
        return min(max(value.value * spread ** generator.uniform(-1, 1), least), most)

    return {place: drawn(value) for place, value in values.items()}


@pytest.mark.parametrize("name", CASES)
def test_the_workbook_passes_what_a_new_run_passes_and_no_more(name, recalculate):
    case, generator = CASES[name], random.Random(name)
    results = changed(case.job, {})
    written, values = workbook_of(results), live_values(results)
    assert faults(written) == []
    edits = {"beyond": {case.place: case.not_passing}, "modest": at_random(values, generator, 1.2)}
    edits |= {"extreme": at_random(values, generator, 30), "within": {case.place: case.passing or 60}}

    book = editable(written)
    found = recalculate(as_written=written, **{key: edited(book, values, each) for key, each in edits.items()})
    assert verdict_of(found["as_written"]) is results.status
    verdicts = {key: verdict_of(found[key]) for key in edits}
    passes = {key: changed(case.job, each).status is Status.PASS for key, each in edits.items()}
    assert (passes["beyond"], passes["within"]) == (False, case.passing is not None)
    assert verdicts["beyond"] is case.verdict
    assert {key: verdict is Status.PASS for key, verdict in verdicts.items()} == passes


def test_a_plate_that_the_bound_on_Qk_clears_follows_it_and_is_not_solved_again(recalculate, monkeypatch):
    """The bound is cautious, so near the limit the workbook asks for a new run that would pass."""
    plate = {"size_m": [2.0, 1.5], "layup": "40-20-40-20-40"}
    job, stated = a_plate(**plate), changed(a_plate(**plate, loads=[permanent(), imposed(concentrated=True)]), {})
    (with_Qk,) = (each.utilisation for each in stated.members[0].checks if each.id == "rolling_shear")
    beyond = 0.99 * with_Qk * live_values(stated)[FR].value
    results = changed(job, {})
    with monkeypatch.context() as patch:
        patch.setattr("clt_design.design.rivals._tried", None)
        book, values = editable(workbook_of(results)), live_values(results)
    found = recalculate(
        **{key: edited(book, values, {FR: f_r}) for key, f_r in {"modest": 0.6, "beyond": beyond}.items()}
    )
    assert changed(job, {FR: beyond}).status is Status.NOT_EVALUATED
    assert (verdict_of(found["modest"]), verdict_of(found["beyond"])) == (Status.PASS, Status.NOT_EVALUATED)


def test_a_failing_wall_under_a_clamped_edge_cannot_be_made_to_pass(recalculate):
    deck = plate_data(size_m=[1.2, 1], edges=all_edges("free") | {"x0": "clamped"}, loads=STATED, **STILL)
    wall = wall_data(material="C16", loads=[axial(100), {"source": "P1", "support": "x0"}])
    job, stronger = (
        {"plate": [deck], "wall": [wall], "materials": {"C16": {"fc0_k": 0.5, "fr_k": 0.01}}},
        {("C16", "fc0_k"): 17, ("C16", "fr_k"): 1},
    )
    results = changed(job, {})
    found = recalculate(edited=edited(editable(workbook_of(results)), live_values(results), stronger))["edited"]
    assert (results.members[1].status, changed(job, stronger).members[1].status) == ("fail", "not_evaluated")
    rows = list(quickly_read(found, True)["Wall W1"].values)
    assert "NOT EVALUATED" in rows[0]
    assert not any("PASS" in row for row in rows)


@pytest.mark.parametrize(
    ("second_mesh", "is_automatic", "limit"), [(0.2, False, 0.5 / 0.8), (0.52, True, 0.5 / 0.52), (0.52, False, 1)]
)
def test_a_pass_ends_where_the_mesh_would_put_it_in_doubt(second_mesh, is_automatic, limit):
    """At 0.5, a coarser mesh with 0.2 gives an error of 0.1. That is too rough, so it counts three times."""

    def judged(utilisation):
        own = Check("bending", "Bending", "", (compare(Quantity("", utilisation), Quantity("", 1.0)),))
        return MeshAccuracy((4, 4), {own.id: second_mesh * utilisation / 0.5}, False, is_automatic).if_reliable(own)

    assert float(judged(0.5).with_all_rivals()) == pytest.approx(0.5 / limit)
    assert [judged(share * limit).status is Status.PASS for share in (0.99, 1.01)] == [True, False]


def test_working_the_rivals_out_changes_no_result():
    results = changed(a_floor(fire={"minutes": 30}) | a_wall(**PIERCED_IN_FIRE), {})
    before = results_data(results)
    assert results_data(with_rivals(results)) == results_data(results) == before
