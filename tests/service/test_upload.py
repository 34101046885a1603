import httpx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design.service.exchange import download
from clt_design.service.refusal import Refusal
from clt_design.service.upload import Upload

FORM_OF_CURL = "application/x-www-form-urlencoded"
TOML, ZIP = b'[project]\nname = "x"\n', b"PK\x03\x04"


def form(files, data=None):
    request = httpx.Request("POST", "http://localhost", files=files, data=data)
    return request.read(), request.headers["content-type"]


@pytest.mark.parametrize(
    ("body", "content_type", "filename", "name"),
    [
        (TOML, FORM_OF_CURL, "", "job.toml"),
        (b"[[floor]]\nloads = [{}]", "", "", "job.toml"),
        (b' {"floor": []}', FORM_OF_CURL, "", "job.json"),
        *((' {"a": 1}'.encode(each), "text/plain", "", "job.json") for each in ("utf-8-sig", "utf-16")),
        (b"broken", "Application/JSON; charset=utf-8", "", "job.json"),
        (TOML, "application/json", "House.TOML", "House.toml"),
        (TOML, "", "House v1.2", "House v1.2.toml"),
        (TOML, "", "notes.txt", "notes.toml"),
        (ZIP, "application/json", "", "job.xlsx"),
        (ZIP, "", "C:\\Jobs\\macros.xlsm", "macros.xlsm"),
        (ZIP, "", "calc.ods", "calc.ods"),
        (ZIP + b"META-INF/manifest.xml", "", "", "job.ods"),
        (ZIP + b"xl/workbook.bin", "application/octet-stream", "upload.tmp", "upload.xlsb"),
        (b"<html>", "application/json", "export.XLS", "export.xls"),
        (b"%PDF-1.7", "", "../..", "job.pdf"),
        (b"\xd0\xcf\x11\xe0", "", "", "job.xls"),
        (b"a,b\n", "text/csv", "table.csv", "table.csv"),
    ],
)
def test_the_format_is_found(body, content_type, filename, name):
    assert Upload(body, content_type, filename).job_file() == (name, body)


@given(st.binary(min_size=1))
def test_a_form_gives_its_file_unchanged(content):
    content += b"\r\n--\r\n"
    assert Upload(*form({"file": ("Søn.xlsx", content)}), "").job_file() == ("Søn.xlsx", content)


def cut_short():
    body, content_type = form({"file": ("a.toml", TOML * 9)})
    return body[:-60], content_type


@pytest.mark.parametrize(
    ("posted", "words"),
    [
        ((b"", ""), "empty"),
        (form({"file": ("a.toml", b"")}), "empty"),
        (form({"job": ("a.toml", TOML)}), "field 'file'"),
        (form([("file", ("a.toml", TOML)), ("file", ("b.toml", TOML))]), "one file"),
        (form({"file": ("a.toml", TOML)}, {"format": "xlsx"}), "/report?format=xlsx"),
        (cut_short(), "cut short"),
        ((TOML, "multipart/form-data"), "damaged"),
        ((TOML.replace(b"\n", b""), FORM_OF_CURL), "--data-binary"),
    ],
)
def test_nothing_is_half_read_or_passed_over(posted, words):
    with pytest.raises(Refusal) as raised:
        Upload(*posted, "").job_file()
    assert raised.value.status == 422
    assert words in str(raised.value.problems[0])


@given(st.text(max_size=400) | st.text('./\\"\r\n\0;%\u202e\uff0f\uff02a'))
def test_any_name_makes_a_harmless_download(filename):
    name, _ = Upload(b"{}", "application/json", filename).job_file()
    disposition = download(b"", name.removesuffix(".json"), "pdf").headers["content-disposition"]
    assert name.isprintable()
    assert not name.startswith(".")
    assert disposition.isascii()
    assert disposition.count('"') == 2
    assert not {"/", "\\", "\r", "\n"} & set(name + disposition)
