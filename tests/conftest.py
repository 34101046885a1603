"""What all tests share: the tools that they need, costly results, and how they are spread over the cores."""

import os

# The tests fill the cores themselves. A BLAS reads these as it loads, so they come before any import of NumPy.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")

import ctypes
import gc
import platform
import shutil
from functools import cache

import pytest
from hypothesis import settings

from clt_design import check, load_job, write_report
from clt_design.errors import OutputError
from clt_design.report.pdf.pango import import_weasyprint
from clt_design.system.parallel import GC_THRESHOLD
from tests.jobs import SAMPLES

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=30)
settings.load_profile("seeded")

COSTLY_FIXTURES = ("sample_results", "verification", "house_pdf")
"""Each worker has its own session, so the files that use one of these fixtures go to the same worker."""
SLOW_FOLDERS = ("tests/design/plate/", "tests/report/", "tests/test_docs.py", "tests/service/", "tests/cli/")


def pytest_configure():
    gc.set_threshold(GC_THRESHOLD)  # as the program does when it starts
    if platform.libc_ver()[0] == "glibc":
        _keep_freed_memory()


def _keep_freed_memory():
    """Otherwise each plate takes its memory afresh from the system, which costs up to a third of its time."""
    M_TRIM_THRESHOLD, M_MMAP_MAX, M_ARENA_MAX = -1, -4, -8
    for option, value in ((M_TRIM_THRESHOLD, -1), (M_MMAP_MAX, 0), (M_ARENA_MAX, 1)):
        ctypes.CDLL(None).mallopt(option, value)


def pytest_collection_finish():
    gc.freeze()  # so that no search for garbage goes through the modules and the tests again


@pytest.hookimpl(tryfirst=True)  # before xdist reads the marks
def pytest_collection_modifyitems(config, items):
    """For `--dist loadgroup`: keeps each file on one worker, and starts slow work first so that all end together."""
    if not hasattr(config, "workerinput"):
        return
    shared = {item.path: name for name in reversed(COSTLY_FIXTURES) for item in items if name in item.fixturenames}
    for item in items:
        item.add_marker(pytest.mark.xdist_group(shared.get(item.path, item.nodeid.partition("::")[0])))
    items.sort(key=lambda item: (item.path not in shared, not item.nodeid.startswith(SLOW_FOLDERS)))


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
def verapdf():
    return shutil.which("verapdf") or _missing("veraPDF is not installed")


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
def sample_results():
    """A function from a sample's file name to its `Results`, which are worked out once."""
    return cache(lambda name: check(load_job(SAMPLES / name)))


@pytest.fixture(scope="session")
def house():
    return check(load_job(SAMPLES / "house.xlsx"))


@pytest.fixture(scope="session")
def house_pdf(house, pango, tmp_path_factory):
    return write_report(house, tmp_path_factory.mktemp("pdf") / "house.pdf")
