import pytest

from clt_design import check, load_job
from tests.promises.frozen import OFFICE


@pytest.fixture(autouse=True)
def _without_the_developers_settings(in_an_empty_folder, monkeypatch):
    monkeypatch.delenv("CLT_DESIGN_SETTINGS", raising=False)


@pytest.fixture(scope="session")
def every_kind():
    return check(load_job(OFFICE / "every-kind.toml"))
