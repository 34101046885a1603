"""Each warning of a job, a floor or a wall comes with its cause, and only then."""

from gettext import NullTranslations

import pytest

from clt_design import Job, check
from clt_design.calc.digits import as_text, significant
from clt_design.locale import Language
from tests.job.files.workbook.books import read, workbook
from tests.jobs import (
    axial,
    building,
    checks,
    floor,
    imposed,
    job_data,
    permanent,
    run,
    wall,
    wall_data,
    wind,
)


def warned(words, **changes):
    return any(words in text for text in run(**changes).all_warnings)


@pytest.mark.parametrize(
    ("words", "within", "beyond"),
    [
        ("gap of 6 mm", *({"layup": "10-10-10", "board_width_mm": 200, "gap_cross_mm": s} for s in (6, 6.5))),
        ("gap of 29 mm", *({"layup": "40-20-40", "board_width_mm": 200, "gap_cross_mm": s} for s in (28.9, 29.1))),
        ("gap of 300 mm", *({"layup": "40-40-40", "board_width_mm": 100, "gap_cross_mm": s} for s in (300, 301))),
        ("Fewer than 3", *({"board_width_mm": 100, "gap_cross_mm": 100, "spans_m": [L]} for L in (0.6, 0.59))),
        ("Fewer than 3", *({"board_width_mm": 100, "gap_mm": s, "width_m": 0.3} for s in (6, 6.5))),
        ("1.2 times", *({"layup": "40-30-40", "board_width_mm": w, "gap_mm": 20} for w in (105, 106))),
        ("1.2 times", *({"gap_mm": s} for s in (6, 6.5))),
        (
            "1.2 times",
            *({"layup": "40-40-40", "board_width_mm": 100, "gap_mm": s, "gap_cross_mm": 9} for s in (300, 301)),
        ),
        ("17 %", *({"layup": layup, "gap_mm": 3} for layup in ("30-30-30", "40-30-40"))),
        ("17 %", *({"layup": "30-30-30", "gap_mm": 3, "gap_cross_mm": s} for s in (3, 4))),
        ("unsymmetric", *({"layup": layup, "gap_mm": 3} for layup in ("40-30-40", "40-30-30"))),
        ("not CLT", {}, {"layup": "80L-80L"}),
        ("Check its unit", *({"materials": {"C24": {"fm_k": f}}} for f in (95, 97))),
        ("Check its unit", *({"materials": {"C24": {"fm_k": f}}} for f in (6.1, 5.9))),
        ("acts upwards", *({"loads": [permanent(q)]} for q in (0.5, -0.5))),
        ("acts upwards", {"loads": [wind(-1), permanent(0)]}, {"loads": [permanent(None, point_kN=-1, at_m=1)]}),
        ("zones of one", *({"loads": [wind(-2, "F", to_m=x), wind(-1, "H", from_m=1)]} for x in (1.1, 1))),
        ("zones of one", *({"loads": [wind(-2, "F", from_m=1), wind(-1, "H", to_m=x)]} for x in (1.1, 1))),
        ("12 % too small", *({"method": "layered", "layup": f"40-20-40-{t}-40"} for t in (20, 30))),
        ("12 % too small", *({"method": each, "layup": "40-20-40-30-40"} for each in ("gamma", "layered"))),
    ],
)
def test_a_warning_starts_where_its_range_ends(words, within, beyond):
    assert (warned(words, **within), warned(words, **beyond)) == (False, True)


def test_a_recommended_imposed_load_under_a_national_annex_is_warned_of():
    taken, given = (run(project={"annex": "NO"}, loads=[imposed(size, "C1")]).warnings for size in (None, 4))
    assert (len(taken), "qk_C1_kN_m2" in taken[0], given) == (1, True, ())


def warnings_of(*walls, **more):
    return " ".join(building(*walls, **more).all_warnings)


@pytest.mark.parametrize(
    ("words", "quiet", "loud"),
    [
        ("pulls", [axial(0.5), axial(-1, "gust", "wind"), axial(None, "soil", q_kN_m2=1)], [axial(-0.5)]),
        ("never act together", [wind(1, shear_kN_m=1)], [wind(1, "side"), wind(None, shear_kN_m=1)]),
        ("reaches the critical load", [axial(200, action="snow")], [axial(600, action="snow")]),
    ],
)
def test_a_warning_comes_only_with_its_cause(words, quiet, loud):
    assert [words in warnings_of(wall_data(length_m=4, loads=each)) for each in (quiet, loud)] == [False, True]


@pytest.mark.parametrize(("shares", "is_lost"), [((0.5, 0.5), False), ((0.5, 0.48), True), ((None,), False)])
def test_shares_that_add_up_to_less_than_the_whole_get_a_warning(shares, is_lost):
    below = [wall_data(id=f"B{i}", length_m=4, loads=[{"source": "W1", "share": s}]) for i, s in enumerate(shares)]
    assert ("take only" in warnings_of(wall_data(length_m=4), *below)) == is_lost


def test_a_source_a_little_longer_than_its_wall_gets_a_warning():
    below = wall_data(id="W0", length_m=3.9, loads=[{"source": "W1"}])
    assert "1.03 times" in warnings_of(wall_data(length_m=4), below)


def test_the_anchor_warning_covers_the_pier_with_the_greatest_force():
    wall = {"id": "W", "layup": "30-40-30", "height_m": 2.8, "length_m": 6, "loads": [wind(None, shear_kN_m=2)]}
    wall["openings"] = [{"x_m": 2.0, "y_m": 1.5, "size_m": [1.2, 1.2]}]
    member = check(Job.model_validate({"wall": [wall]})).members[0]
    narrow, wide = member.hold_downs
    assert (wide.resultant > narrow.resultant, wide.per_length < narrow.per_length) == (True, True)
    force, per_length = (as_text(significant(each, 3)) for each in (wide.resultant / 1000, narrow.per_length))
    assert f"up to {force} kN at each end, or {per_length} kN/m" in member.warnings[0]


def test_winds_that_overlap_in_one_of_their_parts_are_no_zones_of_one():
    loads = [wind(-1, "a", to_m=1), wind(-1, "a", from_m=4), wind(-2, "b", to_m=2)]
    assert not warned("zones of one", loads=loads)


@pytest.mark.parametrize(("revision", "is_stale"), [("C", False), ("B", True), ("A", True)])
def test_the_projects_revision_is_the_last_of_the_table(revision, is_stale):
    job = job_data(project={"revision": revision}) | {"revisions": [{"revision": each} for each in "ABC"]}
    assert any("table ends with C" in text for text in check(Job.model_validate(job)).warnings) == is_stale


def test_one_load_on_the_face_among_others_brings_a_walls_deflection_under_not_checked():
    assert ["wall deflection" in wall(loads=[axial(10), *more]).not_checked for more in ([], [wind(1)])] == [
        False,
        True,
    ]


class _German(NullTranslations):
    def gettext(self, message):
        return {
            "On the sheet {sheet}, column {column} is not read.": "Spalte {column} in {sheet} wird nicht gelesen.",
            "{letter} (no header)": "{letter} (ohne Kopf)",
            "Fire: {check}": "Brand: {check}",
            "Bending": "Biegung",
        }.get(message, message)


def test_a_warning_of_the_workbooks_reader_can_be_translated():
    book = workbook()
    book["Loads"]["K2"] = "ask Anna"
    assert (
        Language("de", _German())(check(read(book)).warnings[0]) == "Spalte K (ohne Kopf) in Loads wird nicht gelesen."
    )


def test_a_title_in_fire_loses_its_capital_only_in_english():
    in_fire, german = checks(floor(fire={"minutes": 30})), Language("de", _German())
    bending, shear = in_fire["fire_bending"].title, in_fire["fire_shear"].title
    assert (bending, german(bending), german(shear)) == ("Fire: bending", "Brand: Biegung", "Brand: shear")
