"""Makers' names, however they are written. The expected layers are those of the makers' tables."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clt_design.errors import Mistake
from clt_design.job.studies.catalogue import load_catalogue
from clt_design.job.values.layup import parse_layup
from clt_design.standards.data import catalogue


@pytest.mark.parametrize(
    ("name", "layers"),
    [
        ("KLH 5s 140 DL", "40L-20T-20L-20T-40L"),
        ("klh140-5s-tl", "40L-20T-20L-20T-40L"),
        ("KLH® 140 mm 5-ply TL", "40L-20T-20L-20T-40L"),
        ("140 L5s", "40L-20T-20L-20T-40L"),
        ("L160\u20135s", "40L-20T-40L-20T-40L"),
        ("Martinsons L140-5s", "20L-40T-20L-40T-20L"),
        ("C5s 100", "20T-20L-20T-20L-20T"),
        ("KLH603sDQ", "20T-20L-20T"),
        ("3s 100 DL", "40L-20T-40L"),
        ("Sodra 100 L3s", "40L-20T-40L"),
        ("StoraEnso 100 L3s", "30L-40T-30L"),
        ("Soedra 160 L5s-2", "30L-30L-40T-30L-30L"),
        ("Setra 160 L5s2", "30L-30L-40T-30L-30L"),
        ("zueblin leno 130 typ2", "24L-24L-34T-24L-24L"),
        ("130 Leno", "24L-24T-34L-24T-24L"),
        ("bbs125-100", "35L-30T-35L"),
        ("Binderholz 100 5s", "20L-20T-20L-20T-20L"),
        ("CLT 100 L5s", "20L-20T-20L-20T-20L"),
    ],
)
def test_a_name_finds_its_layers(name, layers):
    assert str(parse_layup(name)) == layers


def cure_for(text):
    with pytest.raises(Mistake) as caught:
        parse_layup(text)
    return caught.value.cure


@pytest.mark.parametrize(
    ("name", "choices"),
    [
        ("100 L3s", ["'Södra CLT 100 L3s' for 40L-20T-40L", "'Stora Enso CLT 100 L3s' for 30L-40T-30L"]),
        ("L140-5s", ["'Martinsons 140-5s'", "20L-40T-20L-40T-20L", "40L-20T-20L-20T-40L"]),
        ("KLH 100 3s", ["'KLH 100 3s TT' for 30T-40L-30T", "'KLH 100 3s TL' for 40L-20T-40L"]),
        ("Binderholz 100", ["35L-30T-35L", "20L-20T-20L-20T-20L"]),
    ],
)
def test_different_layers_are_asked_about(name, choices):
    cure = cure_for(name)
    assert [each for each in ("Which is meant?", *choices) if each not in cure] == []


@pytest.mark.parametrize(
    ("name", "first"),
    [
        ("KLH 5s 142 DL", "KLH 140 5s TL"),
        ("KHL 5s 140 DL", "KLH 140 5s TL"),
        ("KLH 140 3s TL", "KLH 120 3s TL"),
        ("CLT 230 L5s", "Martinsons 230-5s"),
        ("KLH 170", "KLH 170 5s TL"),
        ("KLH 300 8s TL", "KLH 300 8ss TL"),
        ("Stora Enso 220 L7s", "Stora Enso CLT 220 L7s-2"),
        ("Leno 140 Typ 3", "Züblin Leno 140"),
    ],
)
def test_a_near_name_is_suggested_and_not_taken(name, first):
    assert cure_for(name).startswith(f"Did you mean '{first}' (")


@given(st.sampled_from(["KLH", "Södra", "Hasslacher", ""]), st.integers(5, 34), st.sampled_from([3, 5, 7]))
def test_suggestions_have_the_number_of_layers(maker, tens, count):
    suggested = re.findall(r"' \(([\d.LT-]+)\)", cure_for(f"{maker} {10 * tens + 3} {count}s"))
    assert {len(each.split("-")) for each in suggested} == {count}


@pytest.mark.parametrize("text", ["40 20 40", "160 mm", "100 5", "120-5 mm", "40L 20T 40L", "100L 3", "40/20/40 mm"])
def test_mistyped_thicknesses_are_no_name(text):
    assert cure_for(text).startswith("Give the layers")


@pytest.mark.parametrize("text", ["100-5", "100-3-30-40-30", "160L-5L"])
def test_numbers_joined_by_hyphens_are_thicknesses(text):
    assert parse_layup(text).product is None


def test_every_listed_name_is_its_own_product():
    names = [row.name for row in catalogue()]
    for row in catalogue():
        assert parse_layup(row.full_name.upper()).product == row
        assert parse_layup(f"{row.name} {row.maker}").product == row
        if names.count(row.name) == 1:
            assert parse_layup(row.name).product == row


@settings(max_examples=400)
@given(st.sampled_from(catalogue()), st.booleans(), st.sampled_from([" ", "-", "  ", "_"]), st.data())
def test_a_shuffled_name_finds_its_layers_or_asks_which(row, with_maker, separator, data):
    parts = re.findall(r"Typ \d|\(.*\)|CL(?=\d)|[LC]?\ds-2|[LC]\d[SD]|\d{3}|[^\s-]+", row.name)
    text = separator.join(data.draw(st.permutations([*parts, row.maker] if with_maker or "(" in row.name else parts)))
    try:
        found = str(parse_layup(data.draw(st.sampled_from([text, text.lower(), text.upper()]))))
    except Mistake as mistake:
        found = f"{mistake.cure} with a maker: {with_maker}"
        assert (f"'{row.full_name}'" in found, "Which is meant?" in found, with_maker) == (True, True, False), found
    else:
        assert found == row.layers


def test_the_catalogue_marks_the_faces_of_all_wall_types_alike():
    for row in catalogue():
        assert parse_layup(row.full_name).is_cross_faced == bool(re.search(r"TT$|C\d[sS]$", row.name)), row


@pytest.mark.parametrize(("typed", "maker"), [("sodra", "Södra"), ("ZUEBLIN", "Züblin"), ("Stora-Enso", "Stora Enso")])
def test_a_catalogue_is_found_by_its_maker_typed_plainly(typed, maker):
    assert load_catalogue(typed) == load_catalogue(maker) != load_catalogue(None)
