"""Where the shipped folders are, and how a file is written."""

import codecs
import os
import re
import uuid
from contextlib import suppress
from pathlib import Path

from clt_design.errors import Mistake, OutputError

_PACKAGE = Path(__file__).resolve().parents[1]


def shipped_folder(name: str) -> Path:
    """A data folder: inside the package when installed from a wheel, beside it in a checkout."""
    inside = _PACKAGE / name
    return inside if inside.is_dir() else _PACKAGE.parent / name


def refuse_if_open(path: Path) -> None:
    """Only Windows stops us replacing an open file. Elsewhere the user would go on reading the old numbers."""
    for lock in (f"~${path.name}", f".~lock.{path.name}#"):
        if os.path.lexists(path.with_name(lock)) and os.path.lexists(path):
            raise OutputError(
                f"{path} is open in Excel or LibreOffice. Close it and run again. "
                f"If it is closed already, delete the lock file '{lock}' beside it."
            )


def write_atomically(path: Path, content: bytes) -> None:
    """Write the whole file, or leave what was there untouched."""
    refuse_if_open(path)
    draft = path.with_name(f".clt-design-{uuid.uuid4().hex}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    except PermissionError as error:
        raise OutputError(
            f"Cannot write {path}. If it is open in Excel or a PDF viewer, close it and run again; "
            "otherwise choose a folder that you may write to."
        ) from error
    except OSError as error:
        raise OutputError(f"Cannot write {path}: {error.strerror}. Choose another folder or file name.") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def decode_text(content: bytes) -> str:
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        text = _windows_text(content, content.count(b"\n", 0, error.start) + 1)
    if "\0" in text:
        raise Mistake("It is not text in the UTF-8 encoding.", "Save the file again as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _windows_text(content: bytes, line: int) -> str:
    """A file with a byte-order mark, or with other letters in UTF-8, is damaged and not Windows-1252.

    Nor is one with four letters in a row beyond ASCII, as in the code pages for Cyrillic, Greek or Korean.
    """
    is_marked = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    if not is_marked and content.decode(errors="ignore").isascii() and not re.search(rb"[\xa1-\xff]{4}", content):
        with suppress(UnicodeDecodeError):
            return content.decode("cp1252")
    raise Mistake(f"Line {line} is not in the UTF-8 encoding.", "Save the file again as UTF-8.") from None
