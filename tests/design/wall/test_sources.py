"""The take-down: what a wall takes from the floors and walls that it carries."""

import json

import pytest
from hypothesis import given

from clt_design import JobError, load_job
from clt_design.job.files.workbook.write import job_workbook
from clt_design.report.json.results import results_data
from tests.design.wall.examples import (
    bare,
    deck,
    greatest_kN,
    racking,
    storeys,
    support,
    under,
)
from tests.jobs import (
    SAMPLES,
    axial,
    building,
    checks,
    floors,
    imposed,
    job_data,
    permanent,
    snow,
    utilisations,
    wall,
    wall_data,
    wind,
)


def test_a_floor_that_only_lifts_in_equilibrium_still_lifts_the_walls_below():
    """Per kN/m², the span gives A 1 kN and the cantilever takes 0.9025 kN. Half of it comes by each of two walls."""
    deck = job_data(spans_m=[2], cantilever_right_m=1.9, self_weight=False, width_m=2, loads=[permanent(10)])["floor"]
    halves = [{"source": "F1", "support": "A", "share": 0.5, "side_by_side": True}]
    upper = [wall_data(id=name, self_weight=False, length_m=2, loads=halves) for name in ("W2", "W3")]
    lower = wall_data(self_weight=False, length_m=2.5, loads=[{"source": "W2"}, {"source": "W3"}])
    members = building(lower, *upper, floors=deck).members
    # 2 m of load at one end of 2.5 m leave the other end 0.8·(1 − 6·0.25/2.5) of it.
    assert members[1].hold_downs[0].per_length == pytest.approx(1.1 * 9.025 - 0.9 * 10 * 0.8 * 0.4)
    assert members[2].hold_downs[0].per_length == pytest.approx((1.1 * 9.025 - 0.9 * 10) / 2)


def test_a_share_of_a_wall_takes_that_share_of_its_shear_and_overturning():
    upper = wall_data(id="W3", self_weight=False, length_m=6, loads=[racking(4), wind(1, n_kN_m=-2)])
    twin = {"source": "W3", "side_by_side": True}
    middle = wall_data(id="W2", self_weight=False, length_m=6, height_m=2, loads=[twin | {"share": 0.25}])
    lower = wall_data(self_weight=False, length_m=7.5, loads=[{"source": "W2"}, twin | {"share": 0.75}])
    below, between, _ = (each.cases[0].load for each in building(lower, middle, upper).members)
    assert (between.V, between.M, between.q) == pytest.approx((6e3, 6e3 * 3000, 0))
    assert (below.V, below.M, below.n_max, below.n_min) == pytest.approx(
        (24e3, 24e3 * 3000 + 6e3 * 2000, -2 * 0.8 * 0.4, -2)
    )


def test_a_wall_of_no_stated_length_passes_on_that_of_its_longest_source():
    above = [wall_data(id=name, length_m=length) for name, length in (("W2", 2), ("W3", 5))]
    member = building(wall_data(loads=[{"source": "W2"}, {"source": "W3"}]), *above).members[0]
    assert member.support_length_m("") == 5


@given(floors())
def test_the_walls_under_a_floor_carry_all_of_its_permanent_load(data):
    length = data["cantilever_left_m"] + sum(data["spans_m"]) + data["cantilever_right_m"]
    applied = sum(
        each.get("line_kN_m", 0) + each.get("q_kN_m2", 0) * (length - each.get("from_m", 0))
        for each in data["loads"]
        if each["action"] == "permanent"
    )
    letters = "ABCD"[: len(data["spans_m"]) + 1]
    upper = [under(letter, support(letter=letter)) for letter in letters]
    cases = building(under("base", *letters), *upper, floors=[deck(**data)]).members[1].cases
    assert sum(each.load.n_max for each in cases if each.case.is_permanent) == pytest.approx(applied, abs=1e-9)


def test_four_storeys_of_one_category_arrive_in_full():
    member = storeys(4)
    by_hand = wall(self_weight=False, loads=[axial(4 * 3), axial(4 * 4, "use", "imposed", category="A")])
    assert utilisations(member) == pytest.approx(utilisations(by_hand))
    assert checks(member)["buckling"].combination == "1.35 G + 1.5 use"


def test_the_worst_pattern_comes_down():
    """A span of 4 m with a cantilever of 2 m: the span gives A 2·q, and the cantilever takes q/2 from it."""
    member = building(
        under("W1", support()), floors=[deck(cantilever_right_m=2, loads=[permanent(1), imposed(6)])]
    ).members[1]
    assert [(each.load.n_max, each.load.n_min) for each in member.cases] == [
        pytest.approx(each) for each in ((1.5, 1.5), (12, -3))
    ]
    assert member.hold_downs[0].per_length == pytest.approx(1.5 * 3 + 1.1 * 0.5 - 0.9 * 2)


def test_each_case_keeps_its_action_category_duration_and_route():
    loads = [imposed(5, "E1", "store"), snow(duration="medium")]
    results = building(under("W1", "W2"), under("W2", support(letter="b")), floors=[deck(loads=loads)])
    cases = results_data(results)["members"][1]["load_cases"]
    assert [(each["action"], each["category"], each["duration"], each["routes"]) for each in cases] == [
        ("imposed", "E1", "long", ["F1, through W2"]),
        ("snow", None, "medium", ["F1, through W2"]),
    ]


def test_a_walls_own_weight_comes_down():
    member = building(under("W1", "W2"), wall_data(id="W2", loads=[axial(0)])).members[0]
    assert (member.cases[0].load.n_max, member.cases[0].load.n_min) == pytest.approx((5.5 * 0.3, 4.2 * 0.981 * 0.3))


def test_overturning_adds_up_over_the_storeys():
    def storey(name, v, *above):
        return under(name, *above, {"name": "wind", "action": "wind", "shear_kN_m": v}, length_m=6)

    member = building(storey("W1", 3, "W2"), storey("W2", 2)).members[0]
    assert member.hold_downs[0].per_length == pytest.approx(1.5 * 6 * (2 * 6 + 3 * 3) / 6)
    assert checks(member)["in_plane_gross_shear"].effect == pytest.approx(1.5 * 5 / 100)


def test_a_point_load_does_not_hold_the_whole_wall_down():
    loads = [permanent(1), permanent(None, point_kN=8, at_m=2)]
    (case,) = building(under("W1", support()), floors=[deck(loads=loads)]).members[1].cases
    assert (case.load.n_max, case.load.n_min) == pytest.approx((6, 2))


@pytest.mark.parametrize(
    ("width", "share", "expected"),
    [(8, None, (6, 6)), (8, 0.5, (3, 3)), (2, None, (3, 0)), (3, None, (3, 2.25 * (1 - 6 * 0.5 / 4)))],
)
def test_a_source_of_another_length(width, share, expected):
    member = building(under("W1", support(share=share), length_m=4), floors=[deck(width_m=width)]).members[1]
    assert (member.cases[0].load.n_max, member.cases[0].load.n_min) == pytest.approx(expected)
    assert bool(member.warnings) == (expected[0] == 6)


@pytest.mark.parametrize(
    ("stack", "where", "words"),
    [
        ([under("W1", "W2"), under("W2", "W1")], "source", "cycle"),
        ([under("W1", "W1")], "source", "W1 on W1"),
        ([under("W1", support("F11"))], "source", "Did you mean 'F1'?"),
        ([under("W1", support(letter="C"))], "support", "A, B."),
        ([under("W1", "F1")], "support", "which support of F1"),
        ([under("W1", support(), support(letter="a"))], "source", "twice"),
        ([under("W1", support("W2")), wall_data(id="W2")], "support", "one support only"),
        ([under("W1", support(n_kN_m=3))], "n_kN_m", "a load of its own"),
        ([under("W1", axial(1, share=0.5))], "share", "Give source"),
        ([under("W1", {"name": "x", "n_kN_m": 1})], "action", "or give a source"),
        ([under("W1", axial(None))], "n_kN_m", "has no value"),
        ([under("W1", axial(1, line_kN_m=1))], "line_kN_m", "is for a floor"),
        ([under("W1", "W2"), wall_data(id="W2", length_m=3, loads=[wind(1, shear_kN_m=1)])], "length_m", "from W2"),
        ([under("W1", support(share=0.5), length_m=3)], "share", "the width_m of F1"),
        ([under("W1", support(), stands_on="F1")], "stands_on", "carries F1"),
        ([wall_data(eccentricity_mm=0.015)], "eccentricity_mm", "in mm: 15"),
        ([wall_data(stands_on="F2")], "stands_on", "no floor 'F2'"),
        ([wall_data(id="F1")], "id", "duplicate"),
        ([wall_data(height_m=3000)], "height_m", "Give it in metres: 3."),
        ([wall_data(layup="40T-40T")], "layup", "vertically"),
        ([wall_data(layup="40L-40L", face_grain="horizontal")], "face_grain", "no vertical layer"),
        ([wall_data(layup="40L-20T-40L", face_grain="horizontal")], "face_grain", "marks its first layer L"),
        ([wall_data(loads=[wind(1, shear_kN_m=2)])], "length_m", "needs its length"),
        ([wall_data(length_m=3, openings=[{"x_m": 1.5, "size_m": [3.5, 1]}])], "opening no. 1, size_m", "3.5 m wide"),
        ([wall_data(length_m=3, openings=[{"x_m": 0.5, "size_m": [1, 1]}])], "x_m", "leaves no pier"),
        ([wall_data(length_m=9, openings=[{"x_m": 4, "size_m": [1, 3.2]}])], "size_m", "3.2 m high"),
        ([wall_data(length_m=3, openings=[{"x_m": 1, "y_m": 0, "size_m": [1, 1]}])], "y_m", "its centre"),
        ([wall_data(length_m=3, openings=[{"x_m": 1, "size_m": [1]}])], "size_m", "two lengths"),
    ],
)
def test_a_mistake_names_wall_field_and_cure(stack, where, words, tmp_path):
    (tmp_path / "job.json").write_text(json.dumps({"floor": [deck()], "wall": stack}))
    with pytest.raises(JobError) as caught:
        load_job(tmp_path / "job.json")
    (problem,) = caught.value.problems
    assert problem.where.startswith("wall ")
    assert problem.where.endswith(where)
    assert words in str(problem)


def test_a_workbook_keeps_walls_openings_and_sources(tmp_path):
    job = load_job(SAMPLES / "walls.toml")
    (tmp_path / "job.xlsx").write_bytes(job_workbook(job))
    assert load_job(tmp_path / "job.xlsx") == job


def test_a_wall_of_no_stated_length_does_not_lose_the_length_above():
    stack = [under("W1", "W2", length_m=2), under("W2", "W3"), under("W3", axial(20), length_m=6)]
    assert greatest_kN(building(*stack).members[0]) == pytest.approx(1.35 * 60)


def test_a_short_wall_takes_the_whole_of_a_point_load():
    floor = deck(loads=[permanent(None, point_kN=100, at_m=1)])
    member = building(under("W1", support(), length_m=0.4), floors=[floor]).members[1]
    assert member.cases[0].load.n_max == pytest.approx(75 / 0.4)


def test_load_that_goes_nowhere_gets_a_warning():
    stack = [under("W1", support(share=0.6), length_m=3), wall_data(id="W2", stands_on="F1")]
    first, second = building(*stack, floors=[deck(width_m=3)]).warnings
    assert "only 60%" in first
    assert "No wall takes the load of W2" in second


def test_a_short_wall_above_may_stand_at_the_end_where_it_holds_nothing_down():
    above = wall_data(id="U", length_m=1.5, loads=[axial(80)])
    below = wall_data(length_m=6, loads=[{"source": "U"}, wind(None, shear_kN_m=4.3)])
    alone = wall(length_m=6, loads=[wind(None, shear_kN_m=4.3)])
    assert building(above, below).members[1].hold_downs[0].resultant == pytest.approx(alone.hold_downs[0].resultant)


def test_a_balanced_load_that_lifts_in_equilibrium_reaches_the_lower_wall():
    """Span and cantilever give A +10 and −10 kN/m, so EQU leaves 1.1·10 − 0.9·10."""
    above = job_data(spans_m=[2], cantilever_right_m=2, self_weight=False, loads=[permanent(10)])["floor"]
    upper = wall_data(id="U", self_weight=False, loads=[{"source": "F1", "support": "A"}])
    results = building(upper, wall_data(self_weight=False, loads=[{"source": "U"}]), floors=above)
    assert [each.hold_downs[0].per_length for each in results.members[1:]] == pytest.approx([2, 2])


def test_a_load_that_arrives_by_two_routes_belongs_to_the_nearer_storey():
    """F1 arrives directly and through W1, so with F0 it is one storey, and F2 the second: too few to reduce."""
    upper = under("W1", support("F1", "B"), support("F2"))
    lower = under("W0", support("F0"), support("F1"), "W1", storey_reduction=True)
    member = building(lower, upper, floors=[deck(f"F{i}") for i in range(3)]).members[3]
    assert {each.load.origin: each.load.storey for each in member.cases} == {"F0": 0, "F1": 0, "F2": 1}
    assert not member.reductions


@pytest.mark.parametrize(
    ("length", "beside", "harms", "helps", "warns"),
    [
        (1, False, 20, 20, False),
        (2, False, 10, 10, False),
        (2.5, False, 10, 8 * (1 - 6 * 0.25 / 2.5), True),
        (4, False, 10, 0, True),
        (4, True, 5, 5, False),
    ],
)
def test_half_of_a_wall_4_m_long_with_10_kN_per_m(length, beside, harms, helps, warns):
    lower = bare("W1", length, {"source": "W2", "share": 0.5, "side_by_side": beside})
    member = building(lower, bare("W2", 4, axial(10))).members[0]
    assert (member.cases[0].load.n_max, member.cases[0].load.n_min) == pytest.approx((harms, helps))
    assert any("side_by_side" in each for each in member.warnings) == warns


@pytest.mark.parametrize("length", [2, 3, 4])
def test_a_wall_in_line_takes_at_least_the_end_load_of_the_overturning_above(length):
    """20 kN on 3 m give 60 kNm, and 6·M/L² = 22.5 kN/m at the end of the upper wall."""
    upper = bare("W2", 4, wind(None, shear_kN_m=5))
    member = building(bare("W1", length, {"source": "W2", "share": 0.5}), upper).members[0]
    load = member.cases[0].load
    assert load.V == pytest.approx(10e3)
    assert 6 * load.M / (1000 * length) ** 2 == pytest.approx(22.5 * 4 / length)


def test_side_by_side_needs_a_share(tmp_path):
    data = {"wall": [bare("W1", 4, {"source": "W2", "side_by_side": True}), bare("W2", 4, axial(10))]}
    (tmp_path / "job.json").write_text(json.dumps(data))
    with pytest.raises(JobError, match=r"(?s)W1.*side_by_side.*Give share"):
        load_job(tmp_path / "job.json")


def test_a_short_wall_takes_all_of_the_most_widely_spread_point_load():
    """Half of 12 kN spread over 2 m, beside a load of no size, comes to a wall 0.5 m long."""
    post = {"name": "post", "action": "permanent", "at_m": 2}
    loads = [post | {"point_kN": 12, "spread_m": 2}, post | {"point_kN": 1e-6, "spread_m": 0.25}]
    deck = job_data(spans_m=[4], self_weight=False, loads=loads)["floor"][0]
    member = building(bare("W1", 0.5, {"source": "F1", "support": "A"}), floors=[deck]).members[1]
    assert greatest_kN(member) == pytest.approx(1.35 * 6 / 0.5, rel=1e-5)
