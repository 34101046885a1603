"""A PDF loads its templates' files, from a network share too, and says what it had to leave out."""

import warnings
from pathlib import PurePosixPath, PureWindowsPath

import pytest
from PIL import Image
from pypdf import PdfReader

from clt_design import write_report
from clt_design.errors import ReportWarning
from clt_design.report.pdf.fetching import file_at
from clt_design.report.templates import Templates
from tests.jobs import building, run, wall_data

NO_FONT_HAS = "\U0010fffd"
FOLDERS = [PurePosixPath("/srv/Bürö #1/tpl"), PureWindowsPath(r"C:\Bürö\tpl"), PureWindowsPath(r"\\server\office")]


@pytest.mark.parametrize("folder", FOLDERS, ids=str)
def test_a_url_leads_back_to_its_file(folder):
    file = folder / "fonts" / "Größe 50%.ttf"
    assert file_at(file.as_uri(), FOLDERS) == file
    assert file_at(file.as_uri() + "?#iefix", FOLDERS) == file


@pytest.mark.parametrize("folder", FOLDERS, ids=str)
@pytest.mark.parametrize(
    "rest", ["/../x.svg", "/%2E%2E/x.svg", "/a%5C..%5C..%5Cx.svg", "/D:/x.svg", "//x.svg", "-2/x.svg"]
)
def test_nothing_outside_the_folders_is_loaded(folder, rest):
    assert file_at(folder.as_uri().removesuffix("/") + rest, FOLDERS) is None


def test_nothing_is_loaded_from_the_network():
    assert file_at("https://example.invalid/logo.svg", FOLDERS) is None


def said_of(results, path, **options):
    with warnings.catch_warnings(record=True, action="always", category=ReportWarning) as caught:
        write_report(results, path, brief=True, **options)
    return [str(each.message) for each in caught if each.category is ReportWarning]


@pytest.mark.usefixtures("pango")
def test_a_missing_character_in_a_piece_is_named_and_the_file_claims_no_pdf_a(tmp_path):
    loads = [{"name": f"a{NO_FONT_HAS}", "action": "permanent", "n_kN_m": 5}]
    (said,) = said_of(building(wall_data(id="A"), wall_data(id="B", loads=loads)), tmp_path / "r.pdf")
    assert "U+10FFFD" in said
    reader = PdfReader(tmp_path / "r.pdf")
    assert reader.xmp_metadata is None or reader.xmp_metadata.pdfaid_part is None
    assert "job.json" in reader.attachments


@pytest.mark.usefixtures("pango")
def test_missing_fonts_pictures_and_stylesheets_are_named_and_present_ones_are_not(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "our stamp.png")
    (tmp_path / "ours.css").write_text("p.ours::after { content: ' as styled' }")
    (tmp_path / "cover.html.j2").write_text(
        '<link rel="stylesheet" href="ours.css"><link rel="stylesheet" href="gone.css"><p class="ours">Cover</p>'
        '<img src="our stamp.png"><img src="gone away.png">'
    )
    css = Templates().find("report.css").read_text(encoding="utf-8")
    (tmp_path / "report.css").write_text(css + '@font-face { font-family: Ours; src: url("fonts/gone.ttf") }', "utf-8")
    of_fonts, of_files = said_of(run(), tmp_path / "r.pdf", templates=tmp_path)
    assert "the font 'Ours'" in of_fonts
    assert "load 'gone away.png', 'gone.css', and" in of_files
    cover = PdfReader(tmp_path / "r.pdf").pages[0]
    assert (len(cover.images), "as styled" in cover.extract_text()) == (1, True)
