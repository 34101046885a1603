"""Marked text reads as English, and a language says it again from its catalogue."""

import copy
import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design.locale import (
    ENGLISH,
    Language,
    after_translation,
    capitalised,
    joined,
    listed,
    sentences,
    tr,
    tr_as,
    tr_counted,
    tr_data,
)
from clt_design.report.blocks import Rich, Verbatim, shortened
from clt_design.report.pdf.typeset import text_html

SPAN = "{member} spans {length:g} m."
PIERS = ("{count} pier of {wall} lifts.", "{count} piers of {wall} lift.")
AWKWARD_TEXT = st.text(st.sampled_from("{}$%\\'\" a0é\n")) | st.text()


@pytest.fixture(scope="module")
def german(translating):
    return translating(
        {
            SPAN: "{length:g} m spannt {member}.",
            "floor {id}": "Decke {id}",
            "last": "zuletzt",
            "shear": "Schub",
            "snow": "Schnee",
            "{others} and {last}": "{others} und {last}",
            "Strength $f_m,k$": "Festigkeit $f_m,k$",
            "Not yet translated": "",
        },
        in_context={("face", "last"): "unten"},
    )


@given(member=AWKWARD_TEXT, length=st.floats())
def test_english_is_what_format_gives(member, length):
    text, plain = tr(SPAN, member=member, length=length), SPAN.format(member=member, length=length)
    assert (text, hash(text), json.dumps(text)) == (plain, hash(plain), json.dumps(plain))
    assert ENGLISH(text) == Language()(text) == tr(SPAN).fill(member=member, length=length) == plain


@given(name=AWKWARD_TEXT | st.sampled_from(["snow", "{length}", "{0}", "$f_m$"]))
def test_a_users_text_stays_as_typed_in_a_nested_place(german, name):
    assert german(tr(SPAN, member=tr("floor {id}", id=name), length=4.5)) == f"4.5 m spannt Decke {name}."


@given(texts=st.lists(AWKWARD_TEXT | st.none()))
def test_joining_leaves_out_empty_texts_and_changes_no_others(german, texts):
    assert german(joined("; ", texts)) == joined("; ", texts) == "; ".join(filter(None, texts))


def test_a_dollar_makes_a_symbol_only_in_rich_text(german):
    assert text_html(german(tr("floor {id}", id="$f_m$"))) == "Decke $f_m$"
    assert text_html(german(Rich(tr("Strength $f_m,k$")))) == "Festigkeit <i>f</i><sub>m,k</sub>"


def test_a_translation_keeps_its_class_and_is_not_translated_again(translating):
    language = translating({"gift": "Gift", "Gift": "Geschenk"})
    translated = language(language(Verbatim(tr("gift"))))
    assert (translated, type(translated)) == ("Gift", Verbatim)


@pytest.mark.parametrize("value", ["snow", tr("snow") + "", 1.5, None, ["snow"]], ids=repr)
def test_what_is_not_marked_is_not_translated(german, value):
    assert german(value) == value


def test_a_message_without_a_translation_stays_english_around_its_translated_places(german):
    assert german(tr("Not yet translated")) == "Not yet translated"
    assert german(tr("Under {action}", action=tr("snow"))) == "Under Schnee"
    assert german(tr_counted(*PIERS, 2, wall="W1")) == "2 piers of W1 lift."


def test_a_context_chooses_the_meaning(german):
    assert [german(tr("last")), german(tr_as("face", "last")), german(tr_as("verb", "last"))] == [
        "zuletzt",
        "unten",
        "last",
    ]


@pytest.mark.parametrize(
    ("count", "english", "polish"),
    [
        (1, "1 pier of W lifts.", "W: 1 filar"),
        (3, "3 piers of W lift.", "W: 3 filary"),
        (5, "5 piers of W lift.", "W: 5 filarów"),
    ],
)
def test_each_language_has_its_own_plural_forms(translating, count, english, polish):
    language = translating({PIERS: tuple(f"{{wall}}: {{count}} filar{end}" for end in ("", "y", "ów"))}, "pl")
    text = tr_counted(*PIERS, count, wall="W")
    assert (text, language(text)) == (english, polish)


def test_lists_capitals_and_cuts_are_made_from_the_translation(german):
    names = [tr("snow"), "C24", tr("shear")]
    assert (listed(names), german(listed(names))) == ("snow, C24 and shear", "Schnee, C24 und Schub")
    assert german(listed(names[:1])) == "Schnee"
    assert german(sentences(tr("snow"), "", tr("shear"))) == "Schnee Schub"
    assert (capitalised(tr("last")), german(capitalised(tr("last")))) == ("Last", "Zuletzt")
    assert (shortened(tr("last"), 5), german(shortened(tr("last"), 5))) == ("last", "zule…")


@given(words=AWKWARD_TEXT | st.just(""))
def test_words_from_data_have_no_places(translating, words):
    assert translating({})(tr_data(words)) == tr_data(words) == words


def test_words_from_data_are_translated_and_not_kept(german):
    assert (german(tr_data("snow")), german(tr_data("last", "face"))) == ("Schnee", "unten")
    assert tr_data("snow") is not tr_data("snow")


def test_only_open_places_can_be_filled():
    for text in (tr("floor {id}", id="F1"), joined(" ", [tr("floor {id}")])):
        with pytest.raises(TypeError, match="open places"):
            text.fill(id="F2")


@pytest.mark.parametrize("duplicate", [lambda text: pickle.loads(pickle.dumps(text)), copy.deepcopy])
@pytest.mark.parametrize(
    "text",
    [
        tr(SPAN, member=tr("floor {id}").fill(id="{F1}"), length=4.5),
        Rich(tr("Strength $f_m,k$")),
        tr_counted(*PIERS, 2, wall=tr_as("face", "last")),
        capitalised(listed([tr("snow"), tr_data("shear")])),
        after_translation(str.upper, shortened(tr("last"), 5)),
    ],
)
def test_a_text_can_still_be_translated_in_another_process(german, duplicate, text):
    twin = duplicate(text)
    assert (twin, type(twin), german(twin)) == (text, type(text), german(text))
    assert german(twin) != text


def test_a_language_takes_its_tag_from_the_catalogue(translating):
    assert (ENGLISH.code, translating({}, "de_AT").code) == ("en", "de-AT")
