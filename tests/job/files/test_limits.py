"""Huge but ordinary files are read, and those past a limit are refused, both under a cap on memory and CPU time."""

import json
import os
import struct
import subprocess
import sys
import zipfile
import zlib

import pytest
from openpyxl.styles import PatternFill
from pypdf import PdfWriter
from pypdf.generic import NameObject

from tests.job.files.workbook.books import FLOORS, JOB, LOADS, content, packed, parts, patched, read, tables, workbook
from tests.jobs import job_data, permanent

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces both caps")

LAST_ROW = 1_048_576
MEMORY_MB, CPU_SECONDS = 300, 15
"""What reading one file may take, beyond the imports."""
CHILD = f"""
import json, resource, sys, time
import pypdf
import clt_design.job.files.workbook.read
from clt_design import JobError, load_job

size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + {MEMORY_MB} * 10**6,) * 2)
for line in sys.stdin:
    resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time()) + {CPU_SECONDS}, resource.RLIM_INFINITY))
    try:
        job = load_job(line.strip())
        outcome = dict(count=len(job.floor), first=job.floor[:2] and job.model_dump(mode="json")["floor"][:2])
    except JobError as error:
        outcome = str(error)
    print(json.dumps(outcome), flush=True)
"""
AS_THE_CLEAN_ONE = {"count": 2, "first": JOB.model_dump(mode="json")["floor"]}


@pytest.fixture(scope="module")
def capped(tmp_path_factory):
    """Reads a file in a capped process, which is kept for as long as it lives."""
    folder, children = tmp_path_factory.mktemp("limits"), []

    def outcome(file, name="job.xlsx"):
        (folder / name).write_bytes(file if isinstance(file, bytes) else json.dumps(file).encode())
        if not children or children[-1].poll() is not None:
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
            environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
            children.append(subprocess.Popen([sys.executable, "-c", CHILD], env=environment, **pipes))
        print(folder / name, file=children[-1].stdin, flush=True)
        reply = children[-1].stdout.readline()
        (folder / name).unlink()
        assert reply, f"it went past a cap, or crashed: status {children[-1].wait()}"
        return json.loads(reply)

    yield outcome
    for child in children:
        child.communicate()


def repeated(template, first, last):
    """The template for each number, which stands for its '#'."""
    pieces = template.split(b"#")
    for start in range(first, last + 1, 10_000):
        yield b"".join((b"%d" % number).join(pieces) for number in range(start, min(start + 10_000, last + 1)))


def with_rows(book, part, *pieces):
    return patched(book, part, b"</sheetData>", (piece for each in (*pieces, [b"</sheetData>"]) for piece in each))


def test_formatting_down_to_the_last_row(capped):
    book = workbook()
    book["Loads"]["A1"].fill = book["Loads"].column_dimensions["G"].fill = PatternFill("solid", fgColor="EEEEEE")
    sheet = parts(book)[LOADS].replace(b'ref="A1:F4"', b'ref="A1:XFD1048576"')
    before, last = sheet.split(b'<row r="4"')
    last, after = last.split(b"</sheetData>")
    cells = b"".join(b'<c r="%c#" s="1"/>' % letter for letter in b"ABCDEF")
    empty = b'<row r="#" s="1" customFormat="1" ht="15" outlineLevel="0">' + cells + b"</row>"
    far_down = b'<row r="600000"' + last.replace(b'4"', b'600000"')  # F2's only load
    pieces = [[before], repeated(empty, 4, 599_999), [far_down], repeated(empty, 600_001, LAST_ROW)]
    sheet = (piece for each in (*pieces, [b"</sheetData>" + after]) for piece in each)
    assert capped(packed(parts(book) | {LOADS: sheet})) == AS_THE_CLEAN_ONE


def test_a_huge_sheet_of_ones_own_with_its_texts_first(capped):
    own, count = "xl/worksheets/sheet6.xml", 500_000
    found = parts(workbook(tables() | {"Survey": [["point"]]}))
    found[FLOORS] = found[FLOORS].replace(b't="inlineStr"><is><t>5; 4.2</t></is>', b't="s"><v>%d</v>' % count)
    assert b"5; 4.2" not in found[FLOORS]
    rich = b"<si><r><t>5; </t></r><r><rPr><b/></rPr><t>4.2</t></r><rPh><t>go</t></rPh></si>"
    found["xl/strings.xml"] = (b"<sst>", *repeated(b"<si><t>point #</t></si>", 1, count), rich, b"</sst>")
    link = b'<Relationship Id="s" Type="x/sharedStrings" Target="strings.xml"/></Relationships>'
    found["xl/_rels/workbook.xml.rels"] = found["xl/_rels/workbook.xml.rels"].replace(b"</Relationships>", link)
    row = b'<row r="#"><c t="s"><v>#</v></c>' + b"<c><v>#.5</v></c>" * 4 + b"</row>"
    assert capped(with_rows(packed(found), own, repeated(row, 2, count - 1))) == AS_THE_CLEAN_ONE


def text_cells(*texts):
    return b"".join(b'<c t="inlineStr"><is><t>%s</t></is></c>' % text.encode() for text in texts)


def many_floors(count, member="G#"):
    floor = b'<row r="#">' + text_cells("G#", "40-20-40", "C24", "4; 4,5; 4") + b"</row>"
    load = b"<row>" + text_cells(member, "finishes", "permanent", "", "1,5") + b"</row>"
    book = with_rows(workbook(), FLOORS, repeated(floor, 4, count + 1))
    return with_rows(book, LOADS, repeated(load * 3, 4, count + 1))


def test_as_many_floors_as_are_allowed(capped):
    assert capped(many_floors(5000)) == AS_THE_CLEAN_ONE | {"count": 5000}


def with_merges(merges):
    return patched(workbook(), LOADS, b"</sheetData>", [b"</sheetData><mergeCells>", *merges, b"</mergeCells>"])


def test_merges_over_whole_columns():
    assert read(with_merges([b'<mergeCell ref="H1:XFD1048576"/><mergeCell ref="G:G"/>'])) == JOB


def declaring(size):
    """A workbook whose directory gives a false size for a sheet of 50 MB."""
    file = with_rows(workbook(), LOADS, [b" " * 50_000_000])
    at = file.rindex(LOADS.encode()) - 46 + 24
    return file[:at] + struct.pack("<I", size) + file[at + 4 :]


def entities():
    levels = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(9))
    return patched(
        workbook(), LOADS, b"<worksheet", f'<!DOCTYPE w [<!ENTITY e0 "ha">{levels}]><worksheet a="&e9;"'.encode()
    )


def own_columns():
    sheets = tables()
    sheets["Loads"][0] += [f"Note {number}" for number in range(1001)]
    return content(workbook(sheets))


def different_tables():
    sheets = tables()
    sheets["Loads"] += [[None] * indent + sheets["Loads"][0] for indent in range(1, 21)]
    return content(workbook(sheets))


WORKBOOKS = {
    "larger than 100 MB": lambda: bytes(100_000_001),
    "unpacks to more than 2 GB": lambda: declaring(2_100_000_000),
    "damaged": lambda: declaring(2000),
    "is damaged": lambda: packed(parts(workbook()), zipfile.ZIP_BZIP2),
    "it is damaged": lambda: with_rows(workbook(), LOADS, [b"<a>" * 1_000_000]),
    "or it is damaged": lambda: with_rows(workbook(), LOADS, [b'<row a="', b"a" * 50_000_000, b'"/>']),
    "declares a document type": entities,
    "more than 50,000 sheets, pictures": lambda: packed(
        parts(workbook()) | dict.fromkeys(map(str, range(50_000)), b"")
    ),
    "more than 5,000 members": lambda: many_floors(5001),
    "more than 500,000 filled cells": lambda: with_rows(
        workbook(), LOADS, [b"<row>%s</row>" % (b"<c><v>1</v></c>" * 10)] * 60_000
    ),
    "far more than a job can": lambda: with_rows(workbook(), LOADS, [b"<a/>" * 4_000_000]),
    "more than 50,000 merged ranges": lambda: with_merges(repeated(b'<mergeCell ref="A#:F1048576"/>', 9, 200_000)),
    "more than 1,000 columns and fields of your own": own_columns,
    "more than 20 different tables": different_tables,
    "has over 100 mistakes": lambda: many_floors(5000, member="The floor that is called G#"),
}


@pytest.mark.parametrize("words", WORKBOOKS)
def test_a_workbook_past_a_limit(capped, words):
    assert words in capped(WORKBOOKS[words]())


def floors(count, **changes):
    floor = job_data(**changes)["floor"][0]
    return {
        "floor": json.loads(b"[%s{}]" % b"".join(repeated(json.dumps(floor | {"id": "F#"}).encode() + b",", 1, count)))[
            :-1
        ]
    }


def walls_on_nothing():
    wall = {"layup": "30-40-30", "height_m": 3}
    return {"wall": [wall | {"id": f"Wall {n}", "loads": [{"source": f"Wall {n} above"}]} for n in range(5000)]}


def sieve():
    """As many openings and inner walls as a plate may have, no two in line, and one mistake."""
    places = [1 + 0.9 * number for number in range(60)]
    return {
        "plate": [
            {"id": "P1", "layup": "40-20-40", "size_m": [60, 60], "loads": [permanent(None)]}
            | {"openings": [{"x_m": at, "y_m": at, "size_m": [0.2, 0.2]} for at in places]}
            | {"walls": [{"x_m": at + 0.4, "y_m": at + 0.4, "size_m": [0.3, 0.1]} for at in places]}
        ]
    }


TEXTS = {
    "larger than 20 MB": lambda: b" " * 20_000_001,
    "more than 500,000 values": lambda: b"[" + b"{}," * 6_000_000 + b"{}]",
    "500,000 values": lambda: {"floor": [0] * 500_001},
    "nested too deeply": lambda: b"[" * 22 + b"]" * 22,
    "more than 5,000 members": lambda: {"floor": [{}] * 400_000},
    "more than 100,000 loads": lambda: floors(201, loads=[{}] * 500),
    "more than 1,000 materials": lambda: job_data(materials={f"m{number}": {} for number in range(1001)}),
    "at most 50 entries": lambda: job_data(spans_m=[4] * 51),
    "at most 500 entries": lambda: job_data(loads=[permanent()] * 50_000),
    "101 load cases. Use at most 100": lambda: job_data(loads=[permanent(name=f"g{n}") for n in range(101)]),
    "21 load cases on 50 spans. Use at most 20": lambda: job_data(
        spans_m=[4] * 50, loads=[permanent(name=f"g{n}") for n in range(21)]
    ),
    "at most 25": lambda: job_data(layup="-".join(["20"] * 26)),
    "There are more mistakes": lambda: floors(5000, layup="KLH 160 5s TL, type #"),
    "Did you mean 'spans_m'?": lambda: floors(5000, span_m=[4], **dict.fromkeys(map(str, range(10)))),
    "has 300,000 mistakes": lambda: floors(200, loads=[{"a": 1}] * 500),
    "no member 'Wall 99 above'": walls_on_nothing,
    "has no value": sieve,
}


@pytest.mark.parametrize("words", TEXTS)
def test_a_json_job_past_a_limit(capped, words):
    message = capped(TEXTS[words](), "job.json")
    assert words in message
    assert len(message) < 50_000


def test_a_toml_job_past_a_limit(capped):
    assert "nested too deeply" in capped(b"a." * 1_000_000 + b"a = 1", "job.toml")
    assert "larger than 10 MB" in capped(b"#" * 10_000_001, "job.toml")


def test_a_pdf_whose_attachment_unpacks_to_400_mb(capped, tmp_path):
    packer, writer = zlib.compressobj(1), PdfWriter()
    bomb = b"".join(packer.compress(bytes(10**7)) for _ in range(40)) + packer.flush()
    writer.add_attachment("job.json", bomb).pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject("/FlateDecode")
    writer.write(tmp_path / "report.pdf")
    assert "unpacks to far more" in capped((tmp_path / "report.pdf").read_bytes(), "report.pdf")
