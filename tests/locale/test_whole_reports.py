"""Written in the pseudo-language, no report has a word in plain letters."""

from dataclasses import replace
from functools import partial

import pytest

from clt_design import Job, check
from clt_design.design.studies.span_table import span_table
from clt_design.job.studies.catalogue import given_layups
from clt_design.job.studies.span_cases import job_of_options
from clt_design.report.chapters.section import section_document
from clt_design.report.chapters.span_table import span_document
from clt_design.report.templates import Templates
from clt_design.report.write import render_report, write_any
from tests.jobs import (
    PIERCED_IN_FIRE,
    SAMPLES,
    SECTIONS,
    imposed,
    job_data,
    permanent,
    run,
    snow,
    study,
    wall_data,
    wind,
)
from tests.locale.pseudo import names_in, texts_in_html, texts_in_workbook, unmarked, with_accented_names

_TEXTS_IN = {"html": lambda content: texts_in_html(content.decode()), "xlsx": texts_in_workbook}
_FORMS = {
    "html": ("html", {"full": True}),
    "usual": ("html", {}),
    "brief": ("html", {"brief": True}),
    "xlsx": ("xlsx", {}),
}
_CRACKED = {"edge_glued": True, "crack_spacing_mm": 150, "moisture_change_pct": 3, "temperature_change_K": 20}
_SECTIONS = {
    **{name: SECTIONS[name] for name in ("glued, unsymmetric and mixed", "gaps and cracks")},
    "effective layer": {"layup": "30-30-30-30-30", **_CRACKED},
    "three cracked layers": {"layup": "40-20-40", **_CRACKED},
    "wide gaps": {"layup": "30-30-30", "gap_mm": 400, "gap_cross_mm": 6, "crack_spacing_mm": 80},
}


def unmarked_in_report(results, form, language):
    format_name, options = _FORMS[form]
    content = render_report(results, format_name, templates=Templates(), language=language, **options)
    return unmarked(_TEXTS_IN[format_name](content), names_in(results.job))


def unmarked_in_document(document, names, language, folder):
    paths = {
        name: write_any(folder / f"report.{name}", dict, document, Templates(), language=language) for name in _TEXTS_IN
    }
    return unmarked((text for name, path in paths.items() for text in _TEXTS_IN[name](path.read_bytes())), names)


@pytest.mark.parametrize("form", _FORMS)
@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir() if path.is_file()))
def test_the_samples(sample_results, pseudo, name, form):
    assert unmarked_in_report(sample_results(name), form, pseudo) == {}


def test_a_job_whose_own_names_can_hide_no_word(pseudo):
    """A sample's load named 'snow' excuses that word throughout its report."""
    loads = [permanent(), imposed(None, "A_balcony", concentrated=True), snow(2), wind(-1.2)]
    floor = job_data(spans_m=[7.5, 1.2], cantilever_left_m=2, support_length_mm=50, fire={"minutes": 60}, loads=loads)
    overrides = {"gamma_M": 1.3, "duration_snow": "long", "k_3": 2.5}
    job = Job.model_validate(floor | {"wall": [wall_data(**PIERCED_IN_FIRE)], "overrides": overrides})
    results = check(with_accented_names(job))
    assert unmarked_in_report(results, "html", pseudo) == {}


@pytest.mark.parametrize("section", _SECTIONS.values(), ids=_SECTIONS)
def test_the_section_report(pseudo, tmp_path, section):
    assert unmarked_in_document(partial(section_document, study(**section)), (), pseudo, tmp_path) == {}


def test_the_span_table(pseudo, tmp_path):
    table = span_table(job_of_options([1.5], [], "A_stairs", "EN"), given_layups(["40-20-40"]))
    assert unmarked_in_document(partial(span_document, table, False), (), pseudo, tmp_path) == {}


@pytest.mark.parametrize("form", _FORMS)
def test_an_unmarked_word_is_found(pseudo, form):
    results = run()
    (member,) = results.members
    glued = [f"{member.checks[0].title} governs"]
    found = unmarked_in_report(replace(results, members=[replace(member, warnings=glued)]), form, pseudo)
    assert {word for words in found.values() for word in words} == {"Bending", "governs"}
