"""The zip of XML parts that a workbook is, streamed within the limits.

openpyxl builds every formatted cell and fills every merged range, and its read-only mode sees neither hidden rows nor
merges. So the few parts that hold a job are parsed here, with expat.
"""

import io
import posixpath
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from xml.parsers import expat

from clt_design.errors import Mistake
from clt_design.job.values import limits

SAVE_AS_XLSX = "Open it in Excel or LibreOffice, use Save As, and choose Excel Workbook (.xlsx)."
_LIGHTEN = "Delete the spare sheets, and the rows below each table."
_CHUNK = 1 << 20
_LONGEST_TAG_OR_TEXT = 4 * _CHUNK
_DEEPEST = 64

Attributes = dict[str, str]


class Enough(Exception):
    """A handler has what it came for."""


class Handler:
    """Is told a part's elements, without their prefixes."""

    item = b""
    """How each of the part's many items starts, if `thinned` can drop some unparsed."""

    def start(self, tag: str, attributes: Attributes) -> None: ...

    def end(self, tag: str) -> None: ...

    def text(self, text: str) -> None: ...

    def thinned(self, items: bytes) -> bytes:
        return items


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def damaged() -> Mistake:
    cure = f"{SAVE_AS_XLSX} Or start from 'clt-design new job.xlsx'."
    return Mistake("It is not an Excel workbook, or it is damaged.", cure)


def encrypted() -> Mistake:
    cure = "Save a copy without one. In Excel: File, Info, Protect Workbook, Encrypt with Password."
    return Mistake("It is encrypted, with a password or a sensitivity label.", cure)


@contextmanager
def reporting_damage() -> Iterator[None]:
    of_zip = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
    try:
        yield
    except Mistake:
        raise
    except (*of_zip, expat.ExpatError, LookupError, ValueError, TypeError, OverflowError, struct.error):
        raise damaged() from None


class Package:
    def __init__(self, content: bytes) -> None:
        if content.count(b"PK\x01\x02") > limits.MAX_PARTS:  # zipfile would build its whole directory first
            raise limits.too_many("sheets, pictures and other parts", limits.MAX_PARTS, "Delete the spare sheets.")
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._parts = {entry.filename.replace("\\", "/").lower(): entry for entry in self._zip.infolist()}
        self._unpacked = self._parsed = self._elements = 0
        _check_unpacked(sum(entry.file_size for entry in self._zip.infolist()))

    def has(self, part: str) -> bool:
        return part.lower() in self._parts

    def read(self, part: str) -> bytearray:
        """A whole part, which counts as parsed."""
        content = bytearray()
        for chunk in self._chunks(part):
            content += chunk
            self._parsed += len(chunk)
            self._check_parsed()
        return content

    def count_record(self) -> None:
        """A binary part has these for elements."""
        self._elements += 1
        self._check_parsed()

    def _check_parsed(self) -> None:
        if self._parsed > limits.MAX_XML_BYTES or self._elements > limits.MAX_XML_ELEMENTS:
            raise Mistake("Its sheets hold far more than a job can.", _LIGHTEN)

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of the parts that one refers to, by id. The root's name is empty."""
        folder, name = posixpath.split(part)
        self.scan(posixpath.join(folder, "_rels", f"{name}.rels"), found := _Relationships(folder))
        return found.by_id

    def scan(self, part: str, handler: Handler) -> None:
        parser, depth, since_element = expat.ParserCreate(), 0, 0

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal depth, since_element
            depth, since_element = depth + 1, 0
            self._elements += 1
            if depth > _DEEPEST:
                raise damaged()
            handler.start(tag.rpartition(":")[2], attributes)

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            handler.end(tag.rpartition(":")[2])

        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, handler.text
        parser.StartDoctypeDeclHandler = _refuse_doctype
        if hasattr(parser, "SetReparseDeferralEnabled"):  # `thinned` relies on the handler being up to date
            parser.SetReparseDeferralEnabled(False)
        with suppress(Enough):
            for piece in _thinned(self._chunks(part), handler):
                parser.Parse(piece)
                self._parsed += len(piece)
                self._check_parsed()
                if (since_element := since_element + len(piece)) > _LONGEST_TAG_OR_TEXT:
                    raise damaged()
            parser.Parse(b"", True)

    def _chunks(self, part: str) -> Iterator[bytes]:
        entry = self._parts[part.lower()]
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack without a bound
            raise damaged()
        with self._zip.open(entry) as stream:
            while chunk := stream.read(_CHUNK):
                self._unpacked += len(chunk)  # many sheets could name one part
                _check_unpacked(self._unpacked)
                yield chunk


def _thinned(chunks: Iterator[bytes], handler: Handler) -> Iterator[bytes]:
    held, is_plain = b"", bool(handler.item)
    for chunk in chunks:
        held += chunk
        # In a comment or CDATA, what looks like an item is none.
        is_plain = is_plain and not (b"!" in held and b"<!" in held)
        first, last = (held.find(handler.item), held.rfind(handler.item)) if is_plain else (0, 0)
        if first < last:
            yield held[:first]
            yield handler.thinned(held[first:last])
            held = held[last:]
        if first == last or len(held) > _CHUNK:
            yield held[:-1]  # the last byte may be the start of '<!'
            held = held[-1:]
    yield held


def _check_unpacked(size: int) -> None:
    if size > limits.MAX_UNPACKED_BYTES:
        raise Mistake(f"It unpacks to more than {limits.MAX_UNPACKED_BYTES // 10**9} GB.", _LIGHTEN)


def _refuse_doctype(*declaration: object) -> None:
    raise Mistake("Its XML declares a document type, which no spreadsheet program writes.", SAVE_AS_XLSX)


class _Relationships(Handler):
    def __init__(self, folder: str) -> None:
        self._folder = folder
        self.by_id: dict[str, tuple[str, str]] = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "Relationship":
            name = posixpath.normpath(posixpath.join(self._folder, attributes["Target"])).lstrip("/")
            self.by_id[attributes["Id"]] = attributes["Type"].rpartition("/")[2], name
            if len(self.by_id) > limits.MAX_PARTS:
                raise damaged()
