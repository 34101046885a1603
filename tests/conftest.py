import os
import shutil

import pytest
from hypothesis import settings

from clt_design import check, load_job, write_report
from clt_design.errors import OutputError
from clt_design.report.pdf.pango import import_weasyprint
from tests.jobs import SAMPLES

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=30)
settings.load_profile("seeded")


def _missing(reason):
    if os.environ.get("CLT_DESIGN_NO_SKIPS"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def soffice():
    return shutil.which("soffice") or _missing("LibreOffice is not installed")


@pytest.fixture(scope="session")
def pdftotext():
    return shutil.which("pdftotext") or _missing("Poppler is not installed")


@pytest.fixture(scope="session")
def ccx():
    return shutil.which("ccx") or _missing("CalculiX is not installed")


@pytest.fixture(scope="session")
def pango():
    try:
        import_weasyprint()
    except OutputError:
        _missing("Pango is not installed")


@pytest.fixture(scope="session")
def house():
    return check(load_job(SAMPLES / "house.xlsx"))


@pytest.fixture(scope="session")
def house_pdf(house, pango, tmp_path_factory):
    return write_report(house, tmp_path_factory.mktemp("pdf") / "house.pdf")
