"""The samples reach neither study's report, so their words are looked for here."""

from dataclasses import replace

import pytest

from clt_design.design.studies.section import study_section
from clt_design.design.studies.span_table import span_table
from clt_design.job.studies.catalogue import given_layups
from clt_design.job.studies.section import section_job
from clt_design.job.studies.span_cases import job_of_options
from clt_design.report.chapters.section import section_document
from clt_design.report.chapters.span_table import span_document
from clt_design.report.pdf.html import render_html
from clt_design.report.templates import Templates
from tests.locale.pseudo import pseudo_language, texts_in_html, unmarked

MOVING = {"moisture_change_pct": 3, "temperature_change_K": 20}


@pytest.fixture(scope="module")
def unmarked_in(tmp_path_factory):
    language = pseudo_language(tmp_path_factory.mktemp("pseudo"))

    def unmarked_in(document):
        page = render_html(replace(document, language=language), Templates(), self_contained=True)
        return unmarked(texts_in_html(page))

    return unmarked_in


@pytest.mark.parametrize(
    ("layup", "material", "boards"),
    [
        ("30-30-30-30-30", "C24", {"edge_glued": True, "crack_spacing_mm": 150}),
        ("40-20-40", "C24", {"edge_glued": True, "crack_spacing_mm": 150}),
        ("40L-20T-30L-30T", "C24,C18,C24,C16", {"edge_glued": True}),
        ("30-30-30", "C24", {"gap_mm": 400, "gap_cross_mm": 6, "crack_spacing_mm": 80}),
    ],
    ids=["effective layer", "three cracked layers", "several timbers", "gaps and cracks"],
)
def test_every_word_of_a_sections_report_is_marked(unmarked_in, layup, material, boards):
    job = section_job(layup, material, [], boards | MOVING)
    assert unmarked_in(section_document(study_section(job))) == {}


def test_every_word_of_a_span_table_is_marked(unmarked_in):
    job = job_of_options([1.0], [], "A_stairs", "EN")
    assert unmarked_in(span_document(span_table(job, given_layups(["40-20-40"])), is_users_job=False)) == {}
