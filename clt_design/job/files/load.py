"""Reads a job file of any format."""

import errno
import json
import os
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any

from clt_design.errors import JobError, Mistake, bounded_suggestions
from clt_design.job.files import carried
from clt_design.job.files.parse import RawJob, parse_job
from clt_design.job.job import Job
from clt_design.job.values import limits
from clt_design.system.files import decode_text
from clt_design.system.named_files import reading_from

MAX_BYTES = limits.MAX_BYTES
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


def load_job(path: str | os.PathLike[str]) -> Job:
    """Read a job from a workbook, a .toml or .json file, or a report. Raises `JobError` with every mistake in it."""
    return job_from_bytes(content_of(Path(path)), Path(path), Path(path).parent)


def job_from_bytes(content: bytes, path: Path, folder: Path | None, files: carried.Files | None = None) -> Job:
    """`path` gives the format and the name in messages. The files that the job names are taken from the report that
    it came in, or from `files`, or else from `folder`. With no folder, nothing is read from the disk.
    """
    raw = raw_job(content, path)
    with reading_from(folder, files or raw.carried):
        return parse_job(raw, str(path))


def content_of(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        if error.errno == errno.ENOENT or {"*", "?"} & set(path.name):  # Windows calls such a name invalid
            raise JobError.of_file(path, "There is no such file.", "Check its name and folder.") from None
        cure = "Name a job file that you may read, and close it in other programs."
        raise JobError.of_file(path, f"It cannot be read: {error.strerror}.", cure) from None


def raw_job(content: bytes, path: Path) -> RawJob:
    try:
        with bounded_suggestions():
            return _read(content, path.suffix.lower())
    except Mistake as mistake:
        raise JobError.of_file(path, mistake.message, mistake.cure) from None
    except RecursionError:
        raise JobError.of_file(path, limits.too_deep().message, limits.too_deep().cure) from None


def _read(content: bytes, suffix: str) -> RawJob:
    limits.check_bytes(content, suffix)
    if suffix == ".pdf":
        return _of_report(carried.files_in_pdf(content))
    if suffix in WORKBOOK_SUFFIXES:
        from clt_design.job.files.workbook.opening import open_book
        from clt_design.job.files.workbook.read import read_workbook

        book = open_book(content)
        return _of_report(carried.files_in_workbook(book)) if carried.SHEET in book.titles else read_workbook(book)
    if suffix not in (".toml", ".json"):
        cure = f"'clt-design new job.xlsx' writes one. A workbook may also be {', '.join(WORKBOOK_SUFFIXES[1:])}."
        raise Mistake("A job is an .xlsx, .toml or .json file.", cure)

    text = decode_text(content)
    limits.check_text(text, suffix)
    try:
        data = tomllib.loads(text) if suffix == ".toml" else json.loads(text, object_pairs_hook=_no_repeats)
        limits.check_data(data)
        json.dumps(data, ensure_ascii=False, default=str).encode()
        if isinstance(data, dict):
            data.pop("$schema", None)  # for editors
        return RawJob(data)
    except Mistake:
        raise
    except UnicodeEncodeError:
        raise Mistake(
            "A text holds half of a \\u pair.", "Retype the text that has \\ud800 to \\udfff in it."
        ) from None
    except ValueError as error:
        raise Mistake(f"It is not valid {suffix[1:].upper()}: {error}.", _syntax_cure(text, str(error))) from None


def _syntax_cure(text: str, error: str) -> str:
    """What a word processor puts in cannot be seen in most editors."""
    place = re.search(r"line (\d+),? column (\d+)", error)
    found = text.split("\n")[int(place[1]) - 1][int(place[2]) - 1 :][:1] if place else ""
    if found and not found.isascii() and not found.isalnum():
        return f"Retype the {unicodedata.name(found, 'character').lower()} there as its plain form."
    return "Look there for a missing bracket, comma or quotation mark, or a decimal comma."


def _of_report(files: carried.Files) -> RawJob:
    return RawJob(_read(files[carried.JOB], ".json").data, carried=files, warnings=carried.warnings_in(files))


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last value of a repeated key and drop the others."""
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise Mistake(f"The key '{key}' stands twice in one object.", "Keep one of them.")
        table[key] = value
    return table
