"""Writes results to a file, in the format that its name asks for."""

import json
import os
import re
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from clt_design.design.results import Results
from clt_design.errors import JobError
from clt_design.files import refuse_if_open, write_atomically
from clt_design.job.model import MEMBER_KINDS
from clt_design.parallel import ALONE, Crew
from clt_design.report.json_report import results_data, to_json
from clt_design.report.templates import Templates

if TYPE_CHECKING:
    from clt_design.report.content.document import Document

FORMATS = ("pdf", "xlsx", "html", "json", "vtu")


def write_report(
    results: Results,
    path: str | os.PathLike[str],
    *,
    templates: str | os.PathLike[str] | None = None,
    brief: bool = False,
) -> Path:
    """Write a .pdf, .xlsx, .html or .json report, or the plates' fields as .vtu.

    A file in the folder `templates` replaces the shipped one. A `brief` PDF or HTML has about a page for each member.
    """
    target, own = Path(path), Templates(Path(templates) if templates else None)
    check_target(target)
    write_atomically(target, render_report(results, _format(target), templates=own, brief=brief))
    return target


def render_report(
    results: Results, format_name: str, *, templates: Templates, brief: bool = False, crew: Crew = ALONE
) -> bytes:
    if format_name == "vtu" and results.job.plate:
        from clt_design.design.plate.member import PlateResult
        from clt_design.report.vtu import render_vtu

        return render_vtu([each for each in results.members if isinstance(each, PlateResult)])

    def document() -> "Document":
        from clt_design.report.content.brief import abridged
        from clt_design.report.content.document import compose

        if format_name == "xlsx":
            return compose(results, each_in_full=True)
        return abridged(compose(results, each_in_full=True), results) if brief else compose(results)

    return _render(format_name, partial(results_data, results), document, templates, crew)


def write_any(
    target: Path, data: Callable[[], object], document: Callable[[], "Document"], templates: Templates
) -> Path:
    check_target(target)
    write_atomically(target, _render(_format(target), data, document, templates, ALONE))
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
            return any(kind in json.loads(path.read_bytes()) for kind in MEMBER_KINDS)
        if _format(path) == "xlsx":
            with zipfile.ZipFile(path) as archive:
                sheets = archive.read("xl/workbook.xml").decode()
            return bool(re.search(rf'sheet [^>]*name="\s*({"|".join(MEMBER_KINDS)})s?\s*"', sheets, re.IGNORECASE))
    except (OSError, ValueError, TypeError, KeyError, RecursionError, zipfile.BadZipFile):
        pass
    return False


def _render(
    format_name: str, data: Callable[[], object], document: Callable[[], "Document"], templates: Templates, crew: Crew
) -> bytes:
    if format_name == "vtu":
        raise JobError.of_file("vtu", "Only a job with a plate has fields to export.", "Leave the format vtu out.")
    if format_name == "json":
        return to_json(data()).encode()
    if format_name == "xlsx":
        from clt_design.report.excel.workbook import render_workbook

        return render_workbook(document(), templates)
    if format_name == "html":
        from clt_design.report.html_report import render_html

        return render_html(document(), templates, self_contained=True).encode()
    from clt_design.report.pdf import render_pdf

    return render_pdf(document(), templates, crew)
