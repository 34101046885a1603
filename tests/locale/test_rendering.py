"""The language is an argument of rendering. It changes a report's words, and nothing else."""

import io
import re
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest
from openpyxl.formula import Tokenizer
from openpyxl.workbook.defined_name import DefinedName
from pypdf import PdfReader

from clt_design import Job, check, load_job, write_report
from clt_design.errors import JobError
from clt_design.job.files import carried
from clt_design.locale import ENGLISH
from clt_design.report.excel.formulas import text_literal
from clt_design.report.templates import Templates
from clt_design.report.write import render_report
from tests.jobs import job_data, run
from tests.locale.pseudo import accented, texts_in_html, without_accents


@pytest.fixture(scope="module")
def results():
    return run()


def rendered(results, format_name, language, templates=None):
    return render_report(results, format_name, full=True, templates=Templates(templates), language=language)


def page_of(results, language, templates=None):
    return rendered(results, "html", language, templates).decode()


def book_of(results, language, templates=None, **options):
    return openpyxl.load_workbook(io.BytesIO(rendered(results, "xlsx", language, templates)), **options)


def test_two_languages_at_once_give_the_same_bytes_as_one_after_the_other(results, pseudo):
    orders = [(name, language) for name in ("html", "xlsx", "json") for language in (ENGLISH, pseudo)]
    with ThreadPoolExecutor(len(orders)) as threads:
        at_once = list(threads.map(lambda order: rendered(results, *order), orders))
    assert at_once == [rendered(results, *order) for order in orders]
    english_page, pseudo_page, english_book, pseudo_book, english_json, pseudo_json = at_once
    assert english_page != pseudo_page
    assert english_book != pseudo_book
    assert english_json == pseudo_json


def test_the_page_names_its_language(results, pseudo):
    assert '<html lang="en">' in page_of(results, ENGLISH)
    assert '<html lang="en-XA">' in page_of(results, pseudo)


def test_the_pdf_is_laid_out_in_the_language_and_still_carries_its_job(results, pseudo, pango, tmp_path):
    path = write_report(results, tmp_path / "report.pdf", language=pseudo, brief=True)
    pdf = PdfReader(path)
    count = len(pdf.pages)
    assert pdf.root_object["/Lang"] == "en-XA"
    assert accented(f"Page{count}of{count}") in "".join(pdf.pages[-1].extract_text().split())
    assert accented("Summary") in pdf.outline[1].title
    assert load_job(path) == results.job


def test_the_page_number_may_be_reordered_and_hold_any_character(results, translating):
    language = translating({"Page {page} of {pages}": '{pages} "S" & </b>\\{page}'})
    assert r'content: counter(pages) " \22 S\22  & \3c /b>\5c " counter(page);' in page_of(results, language)
    assert book_of(results, language)["Summary"].oddFooter.right.text == '&N "S" && </b>\\&P'


def test_the_decimal_comma_spares_the_clauses_that_a_translation_cites(pseudo):
    data = job_data(vibration={"method": "7.3"}, fire={"minutes": 30}) | {"office": {"decimal_comma": True}}
    results = check(Job.model_validate(data))
    english, translated = ("|".join(texts_in_html(page_of(results, language))) for language in (ENGLISH, pseudo))
    assert accented("clause 7.3") in translated
    assert re.findall(r"\d+[.,]\d+", translated) == re.findall(r"\d+[.,]\d+", english)


def test_the_decimal_comma_reaches_a_number_that_only_the_translation_has(translating):
    results = check(Job.model_validate(job_data() | {"office": {"decimal_comma": True}}))
    assert "<td>0,5 Biegung</td>" in page_of(results, translating({"Bending strength": "0.5 Biegung"}))


def test_a_long_translation_is_cut_to_fit(translating):
    results = check(Job.model_validate({"floor": job_data()["floor"]}))
    language = translating({"Untitled project": "x" * 99, "Floor {id}": "{id} " + "y" * 99})
    assert f'"running-project">{"x" * 69}…<' in page_of(results, language)
    sheet = book_of(results, language).worksheets[2]
    assert (sheet.oddHeader.left.text, sheet.oddHeader.right.text) == ("x" * 69 + "…", "F1 " + "y" * 42)
    assert sheet.title == "F1 " + "y" * 28


def test_an_offices_annex_keeps_its_own_words_among_the_translated_ones(pseudo, tmp_path):
    entry = "[[entry]]\nreference = 'Memo {7}'\nvalues = { gamma_M = 1.3 }"
    (tmp_path / "ours.toml").write_text(f"title = 'Our {{rules}}'\nextends = 'EN'\n{entry}")
    texts = set(texts_in_html(page_of(run(project={"annex": str(tmp_path / "ours.toml")}), pseudo)))
    assert {f"ours.toml: Our {{rules}}, {accented('which extends')} EN", "Memo {7}", accented("own annex")} <= texts


def test_an_own_template_gets_translations_with_and_without_marking(results, translating, tmp_path):
    (tmp_path / "cover.html.j2").write_text(
        "[{{ document.summary.title|upper }}"
        " {{ document.chapters|map(attribute='title')|first|truncate(5, true, '', 0) }}"
        " {{ tr('For {client}', client='<{A}>')|upper }} {{ tr('Ours') }} Summary]"
    )
    language = translating({"Summary": "Übersicht", "For {client}": "Für {client}"})
    assert "[ÜBERSICHT Übers FÜR &lt;{A}&gt; Ours Summary]" in page_of(results, language, tmp_path)


@pytest.mark.parametrize(
    "template", ["{{ tr('For {client}', name='A') }}", "{{ tr('For {client}')|css_content(page='counter(page)') }}"]
)
def test_a_place_that_a_template_does_not_fill_is_its_mistake(results, tmp_path, template):
    (tmp_path / "cover.html.j2").write_text(template)
    with pytest.raises(JobError, match=re.escape("do not fit the places of 'For {client}'")):
        page_of(results, ENGLISH, tmp_path)


@pytest.mark.parametrize("stored", [False, True], ids=["formulas", "stored values"])
def test_the_workbook_has_the_numbers_and_formulas_of_the_english_one(results, pseudo, stored):
    def cells(language):
        book = book_of(results, language, data_only=stored)
        return [cell for sheet in book if sheet.title != carried.SHEET for row in sheet.values for cell in row]

    def plain(cell):
        """A sheet's name needs quotation marks or not, by its letters."""
        return re.sub(r"'([^']*)'!", r"\1!", without_accents(cell)) if isinstance(cell, str) else cell

    english, translated = cells(ENGLISH), cells(pseudo)
    assert english != translated
    assert list(map(plain, translated)) == list(map(plain, english))


def test_a_workbook_in_another_language_loads_as_a_job_unless_it_was_changed(results, pseudo, tmp_path):
    path = write_report(results, tmp_path / "report.xlsx", language=pseudo)
    assert load_job(path) == results.job
    book = openpyxl.load_workbook(path)
    cells = (cell for row in book[accented("Inputs")].iter_rows() for cell in row)
    next(cell for cell in cells if not cell.protection.locked and cell.value).value = 1.111
    book.save(path)
    with pytest.raises(JobError, match="was changed from"):
        load_job(path)


def test_a_quotation_mark_in_a_translation_does_not_end_a_formulas_text(results, translating):
    words = {"PASS": 'P"', "FAIL": '"F', "CHANGED HERE": 'C","', "Bending": 'B"B', "2 sources": '2 "Q"'}
    language = translating(words)
    formulas, values = (book_of(results, language, data_only=stored) for stored in (False, True))
    cells = [cell for sheet in formulas for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    tokens = [token for cell in cells for token in Tokenizer(cell.value).items]
    assert {'"P"""', '"""F"', '"C"","""', '"B""B"', '"2 ""Q"": G2, EP"'} <= {token.value for token in tokens}
    assert {'P"', '2 "Q": G2, EP'} <= {values[cell.parent.title][cell.coordinate].value for cell in cells}
    assert ['"""F"'] in [rule.formula for area in formulas["Summary"].conditional_formatting for rule in area.rules]


def test_a_text_too_long_for_excel_is_put_together_in_the_formula():
    assert text_literal("") == '""'
    assert text_literal("x" * 254 + '"y') == f'"{"x" * 254}"""&"y"'


def test_an_offices_formulas_follow_the_renamed_sheets(results, translating, tmp_path):
    template = openpyxl.load_workbook(Templates().find("report.xlsx"))
    template["Member"]["A1"] = "=Summary!A1 & \"Inputs!A1\" & SUM('Inputs'!A1:B2)"
    template.defined_names["ours"] = DefinedName("ours", attr_text="Inputs!$A$1")
    template.save(tmp_path / "report.xlsx")
    language = translating({}, in_context={("sheet", "Summary"): "Auf einen Blick", ("sheet", "Inputs"): "Ein/Aus"})
    book = book_of(results, language, tmp_path)
    assert book.sheetnames[:3] == ["Auf einen Blick", "Ein_Aus", "Floor F1"]
    assert book["Floor F1"]["A1"].value == "='Auf einen Blick'!A1 & \"Inputs!A1\" & SUM('Ein_Aus'!A1:B2)"
    assert book.defined_names["ours"].value == "'Ein_Aus'!$A$1"
