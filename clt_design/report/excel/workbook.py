"""Fills the Excel template: a summary, the inputs, and a sheet for each member."""

import datetime
import zipfile
from copy import copy
from typing import Any

import openpyxl

from clt_design.errors import JobError
from clt_design.job.files import carried
from clt_design.job.files.workbook.strings import escaped
from clt_design.job.values.logo import logo_png
from clt_design.locale import tr, tr_as
from clt_design.report.blocks import Chapter, Column, Table
from clt_design.report.chapters.document import Document
from clt_design.report.colour import legible
from clt_design.report.excel.formulas import Ledger
from clt_design.report.excel.rivals import rival_lines, rivals_part
from clt_design.report.excel.sheet import SheetWriter
from clt_design.report.excel.sheet_names import free_name, rename
from clt_design.report.excel.stored_values import with_stored_values
from clt_design.report.templates import Templates
from clt_design.system.excel_limits import RUNNING_TEXT, running_length
from clt_design.system.spreadsheet import legal_text
from clt_design.system.workbook_file import workbook_bytes

_TEMPLATE = "report.xlsx"

_LEGEND = (
    ("live", tr("Live input"), tr("Change it, and every check follows. The printed PDF and the job file do not.")),
    (
        "fixed",
        tr("Fixed input"),
        tr("It went into the analysis or chose the governing case. Change the job and run it again."),
    ),
    ("analysis", tr("Fixed result"), tr("From the analysis, which does not run in Excel.")),
    ("formula", tr("Formula"), tr("Calculated here, and rounded by its number format only.")),
)
_RUN_AGAIN = tr(
    "If a change makes a result NOT EVALUATED, change the job and run it again. The member's sheet says why."
)


def render_workbook(document: Document, templates: Templates) -> bytes:
    language = document.language
    book, ledger = _open_template(templates), Ledger(language)
    summary, inputs, pattern = book["Summary"], book["Inputs"], book["Member"]  # not in a report
    rename(summary, language(tr_as("sheet", "Summary")))
    rename(inputs, language(tr_as("sheet", "Inputs")))
    if "colour" in document.office.model_fields_set:
        _tint_headings(book, legible(document.office.colour))
    # The inputs come first, so that the other sheets know which quantities live there.
    _write_chapter(inputs, ledger, document.basis, document)
    _write_summary(summary, ledger, document)
    for chapter in document.members:
        sheet = book.copy_worksheet(pattern)
        sheet.title = free_name(language(chapter.title), book.sheetnames)
        sheet.sheet_view.showGridLines = pattern.sheet_view.showGridLines
        _write_chapter(sheet, ledger, chapter, document)
    book.remove(pattern)
    values = ledger.write_formulas()
    if document.job_files:
        carried.write_sheet(book, document.job_files)

    book.properties.title, book.properties.creator = legal_text(language(document.running_title)), document.program
    book.properties.language = language.code
    book.properties.created = book.properties.modified = datetime.datetime.combine(document.date, datetime.time())
    saved = workbook_bytes(book, zipfile.ZIP_STORED)
    return with_stored_values(saved, {sheet.path.lstrip("/"): cells for sheet, cells in values.items()})


def _open_template(templates: Templates) -> Any:
    path = templates.find(_TEMPLATE)
    cure = f"Start from a copy of the shipped {_TEMPLATE}."
    try:
        book = openpyxl.load_workbook(path)
    except Exception:  # a damaged file can raise anything in openpyxl
        raise JobError.of_file(path, "This template is not an Excel workbook.", cure) from None
    if templates.own_folder:
        shipped = openpyxl.load_workbook(Templates().find(_TEMPLATE))
        if missing := {*shipped.sheetnames, *shipped.style_names} - {*book.sheetnames, *book.style_names}:
            raise JobError.of_file(
                path, f"This template lacks the sheets or styles {', '.join(sorted(missing))}.", cure
            )
    return book


def _tint_headings(book: Any, colour: str) -> None:
    for name in ("clt title", "clt heading"):
        style = book._named_styles[name]
        font = copy(style.font)
        font.color = colour[1:].upper()
        style.font = font


def _write_summary(sheet: Any, ledger: Ledger, document: Document) -> None:
    writer, project = SheetWriter(sheet, ledger), document.project
    office = document.office
    if office.logo:
        writer.picture(logo_png(office.logo_content))
    if letterhead := ", ".join(filter(None, [office.name, *map(str.strip, office.address.splitlines())])):
        writer.line(letterhead, "note")
    writer.line(project.name, "title")
    if document.outcome:
        subject = tr(
            "Structural calculation of cross-laminated timber to Eurocode 5, by {program}", program=document.program
        )
        writer.line(subject, "note")
        details = [*document.details, (tr("Prepared by"), project.engineer), (tr("Checked by"), project.checker)]
        writer.block(Table([Column("", 2), Column("", 10)], details))
        if document.revisions:
            writer.block(document.revision_table)
        writer.line(document.summary.title, "heading")
    for part in (*document.summary.parts, *document.limits.parts):
        writer.part(part)
    if document.outcome:
        writer.line(tr("How to read this workbook"), "heading")
        for style, name, meaning in _LEGEND:
            writer.legend(name, style, meaning)
        writer.line(_RUN_AGAIN, "note")
        writer.line(tr("All but the live inputs is locked, without a password. The figures are in the PDF."), "note")
    writer.finish()
    _set_running_text(sheet, document.summary.title, document)


def _write_chapter(sheet: Any, ledger: Ledger, chapter: Chapter, document: Document) -> None:
    writer = SheetWriter(sheet, ledger)
    writer.line(chapter.title, "title", chapter.outcome)
    if chapter.subtitle:
        writer.line(chapter.subtitle, "paragraph")
    writer.gap()
    rivals = rival_lines(chapter.outcome.checks if chapter.outcome else ())
    ledger.rivals |= rivals
    below_the_verdicts = [rivals_part(rivals)] if rivals else []
    for part in (*chapter.parts[:1], *below_the_verdicts, *chapter.parts[1:]):
        writer.part(part)
    writer.finish()
    _set_running_text(sheet, chapter.title, document)


def _set_running_text(sheet: Any, title: str, document: Document) -> None:
    language = document.language
    page_number = language(tr("Page {page} of {pages}"))
    sheet.oddHeader.right.text = _uncoded(language(title)[:45])
    sheet.oddFooter.right.text = _uncoded(page_number).format(page="&P", pages="&N")
    _fit_left(sheet.oddHeader, language(document.running_title))
    _fit_left(sheet.oddFooter, f"{document.program} · {document.date}")


def _fit_left(header: Any, text: str) -> None:
    """As much as there is room for beside the other parts, one of which an office's template may fill."""
    header.left.text = _uncoded(text)
    while text and running_length(header) > RUNNING_TEXT:
        text = text[:-1]
        header.left.text = _uncoded(f"{text}…")


def _uncoded(text: str) -> str:
    """'&' starts a code in a header."""
    return escaped(legal_text(text)).replace("&", "&&")
