"""Writes results to a file, in the format that its name asks for."""

import json
import os
import re
import zipfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from clt_design.design.results import Results
from clt_design.errors import JobError
from clt_design.job.job import Job
from clt_design.locale import ENGLISH, Language
from clt_design.report.formats import FORMATS
from clt_design.report.json.results import results_data, to_json
from clt_design.report.kinds import KINDS
from clt_design.report.templates import Templates
from clt_design.system.files import refuse_if_open, write_atomically
from clt_design.system.parallel import ALONE, Crew

if TYPE_CHECKING:
    from clt_design.report.chapters.document import Document


def write_report(
    results: Results,
    path: str | os.PathLike[str],
    *,
    templates: str | os.PathLike[str] | None = None,
    brief: bool = False,
    full: bool = False,
    language: Language = ENGLISH,
) -> Path:
    """Write a .pdf, .xlsx, .html or .json report, or the plates' fields as .vtu.

    A file in the folder `templates` replaces the shipped one. A PDF or HTML works out the checks that matter. A `full`
    one works out every check, and a `brief` one none; `brief` outranks `full`. The workbook is always whole.
    The `language` is that of a PDF, HTML or Excel report. JSON is always English.
    """
    target, own = Path(path), Templates(Path(templates) if templates else None)
    check_target(target)
    content = render_report(results, _format(target), templates=own, brief=brief, full=full, language=language)
    write_atomically(target, content)
    return target


def render_report(
    results: Results,
    format_name: str,
    *,
    templates: Templates,
    brief: bool = False,
    full: bool = False,
    language: Language = ENGLISH,
    crew: Crew = ALONE,
    meanwhile: Callable[[], object] = lambda: None,
) -> bytes:
    """A PDF calls `meanwhile` when it leaves a core free."""
    with_fields: list[Any] = [each for each in results.members if KINDS[each.kind].has_fields]
    if format_name == "vtu" and with_fields:
        from clt_design.report.vtu import render_vtu

        return render_vtu(with_fields)

    def document() -> "Document":
        from clt_design.report.chapters.brief import abridged
        from clt_design.report.chapters.document import compose

        if format_name == "xlsx":
            from clt_design.design.rivals import with_rivals

            return compose(with_rivals(results), each_in_full=True)
        return abridged(compose(results, each_in_full=True), results) if brief else compose(results, focused=not full)

    return _render(format_name, partial(results_data, results), document, templates, language, crew, meanwhile)


def render_member(
    results: Results, member_id: str, *, templates: Templates, fonts_at: str = "", language: Language = ENGLISH
) -> str:
    """One member's drawings and all its working, as an HTML page. It loads the fonts from the address `fonts_at`."""
    from clt_design.report.chapters.document import compose_one
    from clt_design.report.pdf.html import HtmlWriter

    document = replace(compose_one(results, member_id), language=language)
    return HtmlWriter(document, templates, fonts_at=fonts_at).chapters([len(document.chapters)])


def write_any(
    target: Path,
    data: Callable[[], object],
    document: Callable[[], "Document"],
    templates: Templates,
    *,
    language: Language = ENGLISH,
) -> Path:
    check_target(target)
    write_atomically(target, _render(_format(target), data, document, templates, language))
    return target


def check_target(path: Path) -> None:
    if _format(path) not in FORMATS:
        raise JobError.of_file(path, "This is not a report format.", f"End the name in one of: {', '.join(FORMATS)}.")
    if _holds_a_job(path):
        raise JobError.of_file(path, "This file is a job, and a report would overwrite it.", "Choose another folder.")
    refuse_if_open(path)


def _format(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")


def _holds_a_job(path: Path) -> bool:
    """Also one with mistakes in it, or one that is not among the jobs being run."""
    try:
        if _format(path) == "json":
            return any(kind in json.loads(path.read_bytes()) for kind in Job.kinds())
        if _format(path) == "xlsx":
            with zipfile.ZipFile(path) as archive:
                sheets = archive.read("xl/workbook.xml").decode()
            return bool(re.search(rf'sheet [^>]*name="\s*({"|".join(Job.kinds())})s?\s*"', sheets, re.IGNORECASE))
    except (OSError, ValueError, TypeError, KeyError, RecursionError, zipfile.BadZipFile):
        pass
    return False


def _render(
    format_name: str,
    data: Callable[[], object],
    document: Callable[[], "Document"],
    templates: Templates,
    language: Language,
    crew: Crew = ALONE,
    meanwhile: Callable[[], object] = lambda: None,
) -> bytes:
    if format_name == "vtu":
        raise JobError.of_file("vtu", "Only a job with a plate has fields to export.", "Leave the format vtu out.")
    if format_name == "json":
        return to_json(data()).encode()
    in_language = replace(document(), language=language)
    if format_name == "xlsx":
        from clt_design.report.excel.workbook import render_workbook

        return render_workbook(in_language, templates)
    if format_name == "html":
        from clt_design.report.pdf.html import render_html

        return render_html(in_language, templates, self_contained=True).encode()
    from clt_design.report.pdf.layout import render_pdf

    return render_pdf(in_language, templates, crew, meanwhile)
