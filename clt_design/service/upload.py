"""From the body of a request to a job file's name and content, all in memory."""

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from python_multipart import MultipartParser
from python_multipart.multipart import parse_options_header

from clt_design.job.files.load import MAX_BYTES, WORKBOOK_SUFFIXES
from clt_design.service.formats import JOB_FORMATS, MEDIA_TYPES
from clt_design.service.refusal import Refusal

FIELD = "file"
MAX_BODY_BYTES = MAX_BYTES + 100_000
"""With room for a form's own lines."""
_HOW_TO_POST = f"Post one job as the body, or as the form field '{FIELD}'."
_MAX_STEM = 100
_FORMAT_OF_TYPE = {MEDIA_TYPES[name].encode(): name for name in JOB_FORMATS}
_FORMAT_OF_START = {b"PK\x03\x04": "xlsx", b"%PDF-": "pdf", b"\xd0\xcf\x11\xe0": "xls"}
_FORMAT_OF_PART = {b"xl/workbook.xml": "xlsx", b"xl/workbook.bin": "xlsb", b"META-INF/manifest.xml": "ods"}


@dataclass(frozen=True)
class Upload:
    body: bytes
    content_type: str
    filename: str

    def job_file(self) -> tuple[str, bytes]:
        """The name is harmless in a header or on a disk, and its ending gives the format."""
        media_type, options = parse_options_header(self.content_type)
        media_type = media_type.lower()
        content, name = self.body, self.filename
        if media_type == b"multipart/form-data":
            part = _file_part(content, options.get(b"boundary", b""))
            content, name = bytes(part.content), name or part.option(b"filename")
            media_type = parse_options_header(part.headers.get(b"content-type"))[0].lower()
        if len(content) > MAX_BYTES:
            raise Refusal.too_large(MAX_BYTES)
        if not content:
            raise Refusal.of(422, "The file is empty, or none was sent.", _HOW_TO_POST)

        stem, ending = _stem_and_ending(name)
        format_name = _format(content, ending, media_type)
        if media_type == b"application/x-www-form-urlencoded" and format_name == "toml" and b"\n" not in content:
            message = "The body is one line of text, and no job."
            raise Refusal.of(422, message, "With curl, write --data-binary @FILE: -d drops the line breaks.")
        return f"{stem}.{format_name}", content


def _stem_and_ending(name: str) -> tuple[str, str]:
    path = PurePosixPath(unicodedata.normalize("NFC", name).replace("\\", "/"))
    has_ending = re.fullmatch(r"\.[a-z]{2,5}", path.suffix.lower())  # "House v1.2" has none
    stem, ending = (path.stem, path.suffix[1:].lower()) if has_ending else (path.name, "")
    plain = "".join(each if each.isprintable() and each not in '"%*:;<>?|' else "_" for each in stem[:_MAX_STEM])
    return plain.strip(" .") or "job", ending


def _format(content: bytes, ending: str, media_type: bytes) -> str:
    """Clients often send a wrong media type, so the name and the first bytes count for more."""
    if ending in JOB_FORMATS or f".{ending}" in WORKBOOK_SUFFIXES:
        return ending
    by_start = next((name for start, name in _FORMAT_OF_START.items() if content.startswith(start)), None)
    if by_start == "xlsx":  # any zip, which lists its parts by name
        return next((name for part, name in _FORMAT_OF_PART.items() if part in content), by_start)
    if by_start:
        return by_start
    if media_type in _FORMAT_OF_TYPE:
        return _FORMAT_OF_TYPE[media_type]
    if ending not in ("", "txt", "tmp"):
        return ending  # for the reader to refuse
    # Past byte-order marks and the zeros of UTF-16. TOML too can start with a bracket, but never with a brace.
    return "json" if content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n[").startswith(b"{") else "toml"


@dataclass
class _Part:
    headers: dict[bytes, bytes] = field(default_factory=dict)
    content: bytearray = field(default_factory=bytearray)

    def option(self, key: bytes) -> str:
        return parse_options_header(self.headers.get(b"content-disposition"))[1].get(key, b"").decode(errors="replace")


def _file_part(body: bytes, boundary: bytes) -> _Part:
    parts = _parts(body, boundary)
    if [part.option(b"name") for part in parts] != [FIELD]:
        message = f"The form must hold one file, in the field '{FIELD}', and nothing else."
        raise Refusal.of(422, message, "Post each job by itself, and give options in the address: /report?format=xlsx.")
    return parts[0]


def _parts(body: bytes, boundary: bytes) -> list[_Part]:
    """Starlette's reader of forms would spool a large file to the disk."""
    parts: list[_Part] = []
    key, value, ends = bytearray(), bytearray(), []

    def end_header() -> None:
        parts[-1].headers[bytes(key.lower())] = bytes(value)
        key.clear()
        value.clear()

    try:
        MultipartParser(
            boundary,
            {
                "on_part_begin": lambda: parts.append(_Part()),
                "on_header_field": lambda data, start, end: key.extend(data[start:end]),
                "on_header_value": lambda data, start, end: value.extend(data[start:end]),
                "on_header_end": end_header,
                "on_part_data": lambda data, start, end: parts[-1].content.extend(data[start:end]),
                "on_end": lambda: ends.append(True),
            },
        ).write(body)
    except ValueError:
        ends.clear()
    if not ends:  # a TOML job that is cut short may well be valid
        raise Refusal.of(422, "The form is damaged or cut short.", _HOW_TO_POST)
    return parts
