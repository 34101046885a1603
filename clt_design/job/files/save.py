"""Writes a job in any of its formats, or refuses if the file would not read back the same."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from clt_design.errors import JobError, Problem
from clt_design.job.files.load import WORKBOOK_SUFFIXES, job_from_bytes
from clt_design.job.files.plain import plain_data, plain_json
from clt_design.job.job import Job
from clt_design.system.files import write_atomically
from clt_design.system.named_files import ANNEX, LOGO, path_of

SUFFIXES = (".xlsx", ".toml", ".json")
_NAMED_BY = {ANNEX: ("project", "annex"), LOGO: ("office", "logo")}


def check_new_job(path: Path, replace: bool = False, cure: str = "Choose another name, or add --force.") -> None:
    suffix = path.suffix.lower()
    if suffix in WORKBOOK_SUFFIXES and suffix not in SUFFIXES:
        cure = f"Give the name the ending .xlsx. Excel or LibreOffice can then save it as {suffix}."
        raise JobError.of_file(path, f"A job can be read from {suffix}, but not written to it.", cure)
    if suffix not in SUFFIXES:
        raise JobError.of_file(path, "A job is an .xlsx, .toml or .json file.", "Give the name one of these endings.")
    if path.exists() and not replace:
        raise JobError.of_file(path, "This file exists already.", cure)


def save_job(job: Job, path: Path, origin: Path) -> list[Path]:
    """`origin` is the folder that the job's paths start from. Returns the files written, the job's own last."""
    named, files = job.named_files, {}
    for role, content in named.items():
        table, key = _NAMED_BY[role]
        name = _seen_from(path, path_of(origin, getattr(getattr(job, table), key)), content, key)
        if not _holds(path.parent / name, content):
            files[path.parent / name] = content
        job = job.model_copy(update={table: getattr(job, table).model_copy(update={key: name})})
    files[path] = _content(job, path.suffix.lower())
    try:
        lost = list(_differences(plain_data(job), plain_data(job_from_bytes(files[path], path, None, named))))
    except JobError as error:
        lost = [f"{each.where} ({each.message})" for each in error.problems]
    if lost:
        message = f"This cannot be held unchanged in {path.suffix}."
        raise JobError(str(path), [Problem(each, message, "Change it, or choose another format.") for each in lost])
    for target, content in files.items():
        write_atomically(target, content)
    return list(files)


def _seen_from(path: Path, named: Path, content: bytes, noun: str) -> str:
    """The original file if it is there and unchanged, else a copy beside the job."""
    if _holds(named, content):
        with suppress(ValueError):  # on another drive
            return Path(os.path.relpath(named.resolve(), path.parent.resolve())).as_posix()
    copy = path.parent / named.name
    if copy == path or (copy.exists() and not _holds(copy, content)):
        raise JobError.of_file(copy, f"The job's {noun} file would replace this one.", "Choose another folder.")
    return named.name


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content
    except OSError:
        return False


def _content(job: Job, suffix: str) -> bytes:
    if suffix == ".xlsx":
        from clt_design.job.files.workbook.write import job_workbook

        return job_workbook(job)
    if suffix == ".toml":
        import tomli_w

        return tomli_w.dumps(plain_data(job)).encode()
    return plain_json(job)


def _differences(was: Any, now: Any, where: str = "") -> Iterator[str]:
    if isinstance(was, dict) and isinstance(now, dict):
        for key in dict.fromkeys([*was, *now]):
            yield from _differences(was.get(key, ""), now.get(key, ""), f"{where}, {key}" if where else key)
    elif isinstance(was, list) and isinstance(now, list) and len(was) == len(now):
        for number, pair in enumerate(zip(was, now, strict=True), 1):
            yield from _differences(*pair, f"{where} no. {number}")
    elif was not in (now, [now]):
        yield where
