"""No change of input is missed, and none is made up."""

import copy
import datetime
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from clt_design import Job, check, load_job
from clt_design.job.files.save import save_job
from clt_design.job.values.fields import FieldSpec, nested_model, plain_fields
from clt_design.report.changes.input import input_changes
from clt_design.report.changes.named_files import FIELDS
from clt_design.report.json.results import results_data
from clt_design.standards.data import CHECKED
from tests.jobs import DATA, at, imposed, job_data, permanent, plate_data, snow, wall_data

EVERY_FIELD = load_job(DATA / "format-1" / "job.toml")
VALUES = [
    *(0.3, 0.5, 1, 2, 3, 12.5, 30, 75, 150, 400, 700, 9000, [12.5, 15], [15, 12.5], ["C16", "C24"]),
    *("other", "C30", "#123456", "30-20-30", "30L-20L-30L", datetime.date(2020, 2, 2)),
]


def between(old, new):
    return list(input_changes(*(each if isinstance(each, Job) else Job.model_validate(each) for each in (old, new))))


def lines(old, new):
    return [f"{each.subject} | {each.title} | {each.old_text} | {each.new_text}" for each in between(old, new)]


def fields_in(model, path=()):
    """The path of every plain field, stated or not, found without the code under test."""
    for key, info in type(model).model_fields.items():
        value, (inner, container) = getattr(model, key), nested_model(info)
        if inner is None:
            yield (*path, key), FieldSpec((key,), info), value
        elif container:
            for index in value if container is dict else range(len(value)):
                yield from fields_in(value[index], (*path, key, index))
        elif value is not None:
            yield from fields_in(value, (*path, key))


def edited(node, path, value):
    """Without the rules that tie fields together, so that any field can be edited alone."""
    if not path:
        return value
    key, *rest = path
    if isinstance(node, list | dict):
        node = copy.copy(node)
        node[key] = edited(node[key], rest, value)
        return node
    return node.model_copy(update={key: edited(getattr(node, key), rest, value)})


def other_values(spec, value):
    accepted = (spec._adapter.validate_python(each) for each in (*spec.choices, *VALUES) if spec.accepts(each))
    return [each for each in accepted if each != value] + [None] * (value is not None and spec.info.default is None)


EDITS = {
    path: other_values(spec, value)
    for path, spec, value in fields_in(EVERY_FIELD)
    if path not in FIELDS and path != ("format",)
}
an_edit = st.sampled_from(list(EDITS)).flatmap(lambda path: st.tuples(st.just(path), st.sampled_from(EDITS[path])))


def mirrored(change):
    swapped = {"added": "removed", "removed": "added"}.get(change.change, change.change)
    return swapped, change.table, change.name, change.key


def assert_symmetric(old, new):
    """A new order names entries by their old places, so only its presence is mirrored."""
    there, back = between(old, new), between(new, old)
    assert Counter(map(mirrored, there)) == Counter((each.change, each.table, each.name, each.key) for each in back)
    values = Counter(repr((each.old, each.new)) for each in there if not each.title.startswith("Order"))
    assert values == Counter(repr((each.new, each.old)) for each in back if not each.title.startswith("Order"))


def test_an_edit_of_each_field_shows_as_that_field_alone():
    assert len(EDITS) > 300
    for path, values in EDITS.items():
        found = between(EVERY_FIELD, edited(EVERY_FIELD, path, values[0]))
        if path[-1] == "id":
            assert [each.change for each in found if not each.key] == ["added", "removed"]
        else:
            [change] = found
            assert (change.table, change.key.split(".")[-1], change.new) == (path[0], path[-1], values[0])
            assert change.old_text != change.new_text


@settings(max_examples=100)
@given(st.lists(an_edit, min_size=1, max_size=6, unique_by=lambda edit: edit[0]))
def test_any_edits_all_show_and_show_mirrored_when_the_sides_are_swapped(edits):
    new = EVERY_FIELD
    for path, value in edits:
        new = edited(new, path, value)
    found = between(EVERY_FIELD, new)
    for (table, *_, key), value in edits:
        shown = [each for each in found if each.table == table]
        as_a_field = any(each.key.endswith(key) and each.new == value for each in shown)
        in_a_whole = any(each.change == "added" and repr(key) in repr(each.new) for each in shown)
        assert as_a_field or in_a_whole or (value is None and any(repr(key) in repr(each.old) for each in shown))
    assert_symmetric(EVERY_FIELD, new)


load_lists = st.lists(
    st.builds(permanent, st.sampled_from([1.0, 2.0, 3.0]), st.sampled_from("abc")), min_size=1, max_size=6
)


@settings(max_examples=200)
@given(load_lists, load_lists)
def test_two_lists_of_loads_differ_exactly_if_a_change_shows(old, new):
    found = between(job_data(loads=old), job_data(loads=new))
    assert bool(found) == (old != new)
    assert sum({"added": 1, "removed": -1}.get(each.change, 0) for each in found) == len(new) - len(old)
    assert_symmetric(job_data(loads=old), job_data(loads=new))


@settings(max_examples=100)
@given(load_lists, st.integers(0, 6), load_lists)
def test_one_load_that_is_inserted_or_edited_is_one_change(loads, place, others):
    inserted = [*loads[:place], others[0], *loads[place:]]
    assert [each.change for each in between(job_data(loads=loads), job_data(loads=inserted))] == ["added"]
    place %= len(loads)
    heavier = edited(loads, (place, "q_kN_m2"), loads[place]["q_kN_m2"] + 1)
    assert [each.key for each in between(job_data(loads=loads), job_data(loads=heavier))] == ["loads.q_kN_m2"]


def test_each_change_has_its_title_unit_and_values():
    old = job_data(overrides={"qk_A_kN_m2": 2}, materials={"dense": {"fm_k": 26}})
    new = job_data(
        {"consequence_class": 3},
        {"dense": {"fm_k": 28}},
        {"qk_A_kN_m2": 2.5},
        spans_m=[5, 4.5],
        fire={"minutes": 30},
        loads=[snow(), permanent(1.8), imposed(name="flats")],
    )
    assert lines(old, new) == [
        "Project | Consequence class | 2 (default) | 3",
        "Material dense | fm_k | 26 MPa | 28 MPa",
        "Override qk_A_kN_m2 | Value | 2 kN/m² | 2.5 kN/m²",
        "Floor F1 | Fire resistance in minutes | not stated | 30",
        "Floor F1 | Spans | 5 m | 5; 4.5 m",
        "Floor F1 | Load 'snow' |  | Name = snow, Action = snow, q = 1 kN/m²",
        "Floor F1 | Load 'finishes': q | 1.5 kN/m² | 1.8 kN/m²",
        "Floor F1 | Load 'flats': Name | use | flats",
    ]


def test_a_member_that_goes_is_listed_with_all_that_it_stated():
    old = job_data() | {"wall": [wall_data(fire={"minutes": 30}, loads=[{"source": "F1", "support": "A"}])]}
    assert lines(old, job_data()) == [
        "Wall W1 |  | Layup = 30-40-30, Fire resistance in minutes = 30, Height = 3 m, Eccentricity = 15 mm | ",
        "Wall W1 | Load 'F1 A' | Source = F1, Support = A | ",
    ]


def test_the_text_of_added_members_holds_every_value_that_they_state():
    found = between(EVERY_FIELD.with_members([]), EVERY_FIELD)
    stated = [
        spec.given(table) is not None
        for member in EVERY_FIELD.members()
        for table in (member, *(each for key in Job.entry_models() for each in getattr(member, key, ())))
        for spec in plain_fields(type(table))
        if spec.key != "id"
    ]
    assert sum(each.new_text.count(" = ") for each in found) == sum(stated)


def test_the_order_of_columns_counts_since_it_names_the_supports():
    columns = [at(1, 1, 0.2, 0.2), at(2, 1, 0.2, 0.2)]
    old, new = ({"plate": [plate_data(columns=each)]} for each in (columns, columns[::-1]))
    assert lines(old, new) == ["Plate P1 | Order of the columns | no. 1, no. 2 | no. 2, no. 1"]


def test_the_order_of_members_is_one_change():
    walls = [wall_data(id=name) for name in "ABC"]
    assert lines({"wall": walls}, {"wall": walls[::-1]}) == ["All walls | Order | A, B, C | C, B, A"]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({"layup": "40-20-40"}, {"layup": "40.0l / 20T / 40L"}),
        ({"layup": "KLH 100 3s TL"}, {"layup": "klh 3s 100 DL"}),
        ({"spans_m": 5}, {"spans_m": ["5.0"]}),
        ({}, {"material": ["C24"] * 5}),
        ({"support_length_mm": 100}, {"support_length_mm": [100, 100]}),
        ({}, {"service_class": "SC1", "method": "Timoshenko", "description": "", "vibration": {}, "width_m": None}),
        ({"fire": {"minutes": 30, "side": "top"}}, {"fire": {"minutes": 30.0, "side": "first", "fall_off": True}}),
        ({"project": {"annex": "se"}}, {"project": {"annex": "SE"}}),
        ({"overrides": {"gamma_M": "1.3"}}, {"overrides": {"gamma_M": {"value": 1.3}}}),
    ],
)
def test_spellings_of_one_value_are_no_change(one, other):
    assert between(job_data(**one), job_data(**other)) == []


def test_a_support_may_have_any_letter_case():
    assert not between(
        *(job_data() | {"wall": [wall_data(loads=[{"source": "F1", "support": name}])]} for name in "aA")
    )


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({"spans_m": [5]}, {"spans_m": [5, 5]}),
        ({"layup": "40-20-40"}, {"layup": "40.0000001-20-40"}),
        ({"loads": [imposed()]}, {"loads": [imposed(concentrated=False)]}),
        ({}, {"vibration": {"shear": True}}),
    ],
)
def test_what_only_looks_the_same_is_a_change(one, other):
    assert len(between(job_data(**one), job_data(**other))) == 1


def test_a_stated_default_is_a_change_exactly_if_the_results_know_of_it():
    wall = {key: value for key, value in wall_data().items() if key != "eccentricity_mm"}
    old = Job.model_validate(job_data() | {"wall": [wall]})
    before, matter = results_data(check(old))["members"], []
    for path, spec, value in fields_in(old):
        if path[0] in Job.kinds() and value is not None and not spec.info.is_required():
            new = edited(old, path, value)
            results_differ = results_data(check(new))["members"] != before
            assert between(old, new) or not results_differ, path
            matter += [path[-1]] * bool(between(old, new))
    assert set(matter) == {"concentrated", "eccentricity_mm"}


@pytest.mark.parametrize("suffix", [".xlsx", ".json", ".toml"])
def test_a_job_in_another_format_and_folder_is_the_same(tmp_path, suffix):
    save_job(EVERY_FIELD, tmp_path / f"job{suffix}", DATA / "format-1")
    assert between(EVERY_FIELD, load_job(tmp_path / f"job{suffix}")) == []


def with_annex(folder, *entries, extends="EN"):
    folder.mkdir()
    text = "".join(f"[[entry]]\n{entry}\n" for entry in entries)
    (folder / "annex.toml").write_text(f'extends = "{extends}"\n{text}')
    return job_data({"annex": str(folder / "annex.toml")})


def test_an_offices_annex_is_compared_by_its_content(tmp_path):
    entry = 'reference = "Rule 1"\nvalues = { gamma_M = 1.3 }'
    old = with_annex(tmp_path / "old", entry)
    assert lines(old, with_annex(tmp_path / "copy", f"# A comment\n{entry}")) == []
    checked = f'reference = "EN 338"\nstatus = "{CHECKED}"\nkeys = ["C24"]'
    assert lines(old, with_annex(tmp_path / "new", 'reference = "Rule 2"\nvalues = { gamma_M = 1.4 }', checked)) == [
        "Annex | gamma_M | 1.3 | 1.4",
        "Annex | gamma_M: reference | Rule 1 | Rule 2",
        "Annex | C24: checked in | not stated | EN 338",
    ]
    assert "title" in {each.key for each in between(old, with_annex(tmp_path / "other", entry, extends="SE"))}


def test_another_shipped_annex_is_one_change():
    assert lines(job_data(), job_data({"annex": "SE"})) == ["Project | Annex | EN | SE"]


def test_a_logo_is_compared_by_its_content(tmp_path):
    def with_logo(name, colour):
        Image.new("RGB", (4, 4), colour).save(tmp_path / name)
        return Job.model_validate(job_data() | {"office": {"logo": str(tmp_path / name)}})

    old = with_logo("a.png", "red")
    assert between(old, with_logo("b.png", "red")) == []
    [change] = between(old, with_logo("a.png", "blue"))
    assert change.old_text != change.new_text
