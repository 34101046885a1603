"""The source marks every word of a report, and the extraction finds every mark."""

import io
import string

import pytest

from scripts.extract_messages import MARKERS, ROOT, TEMPLATE, catalogue, in_python, template_text
from tests.locale.literals import unmarked_literals


@pytest.fixture(scope="module")
def messages():
    return catalogue()


@pytest.mark.parametrize("layer", ["calc", "standards", "design", "report"])
def test_the_source_has_no_unmarked_words(layer):
    english_only = ROOT / "clt_design" / "report" / "changes"  # for the terminal and JSON
    paths = sorted(each for each in (ROOT / "clt_design" / layer).rglob("*.py") if each.parent != english_only)
    assert paths
    assert [f"{path}:{line}: {text}" for path in paths for line, text in unmarked_literals(path)] == []


@pytest.mark.parametrize(
    ("source", "found"),
    [
        ('Column("Member")', ["Member"]),
        ('note = f"Pier {n} lifts off"', [" lifts off"]),
        ('meaning = "gravity; utilisation"', ["gravity; utilisation"]),
        ('tr("Under {load}", load="heavy snow")', ["heavy snow"]),
        ("tr(message)", ["message"]),
        ('tr_as("of a panel", "Cross section")', []),
        ('raise ValueError("Not for a report")', []),
        ('name = "Not printed"  # not in a report', []),
    ],
)
def test_the_search_of_the_source_finds_unmarked_words(tmp_path, source, found):
    (tmp_path / "module.py").write_text(source)
    assert [text for _, text in unmarked_literals(tmp_path / "module.py")] == found


def test_extraction_finds_calls_within_places_and_f_strings():
    source = b"""tr("Under {load}", load=name(tr_as("action", "snow"), f"{tr_counted('a pier', 'piers', n)}"))"""
    assert [found[1:3] for found in in_python(io.BytesIO(source), MARKERS, (), {})] == [
        ("tr", ("Under {load}",)),
        ("tr_as", ("action", "snow")),
        ("tr_counted", ("a pier", "piers", None)),
    ]


@pytest.mark.parametrize(
    ("message", "context", "origin"),
    [
        ("long-term", "load duration", "clt_design/standards/parameters.py"),
        ("Signature", None, "report_templates/cover.html.j2"),
        ("Revision {revision}", None, "report_templates/blocks.html.j2"),
        ("Page {page} of {pages}", None, "report_templates/report.css"),
        ("Finland", None, "standards_data"),
        ("EN 1995-1-1, 6.6; no gain taken", None, "standards_data"),
        ("LVL Handbook Europe (2025)", None, "standards_data"),
        ("1 source", None, "standards_data"),
        ("one action", "choices: one action | separate", "standards_data"),
        ("Board width", "input", "clt_design/job/model"),
        ("Service class", "input", "clt_design/job/model"),
        ("last", "choices: first | last | either | both", "clt_design/job/model"),
    ],
)
def test_extraction_finds_code_templates_and_data(messages, message, context, origin):
    assert origin in dict(messages.get(message, context).locations)


def test_a_bare_designation_is_no_message(messages):
    assert "EN 1990, 6.4.3.2" not in messages


def test_every_place_has_a_name(messages):
    """A translator cannot move a place that is known only by its position."""
    texts = [text for each in messages for text in (each.id if each.pluralizable else [each.id])]
    places = {(text, place) for text in texts for _, place, _, _ in string.Formatter().parse(text) if place is not None}
    assert [text for text, place in places if not place.isidentifier()] == []


def test_the_translators_template_is_up_to_date(messages):
    assert TEMPLATE.read_text(encoding="utf-8") == template_text(messages), "Run python scripts/extract_messages.py"
