import pytest

from clt_design.cli.shared import DEBUG_VARIABLE


@pytest.fixture(autouse=True)
def _as_a_new_user(in_an_empty_folder, monkeypatch):
    monkeypatch.delenv(DEBUG_VARIABLE, raising=False)
    monkeypatch.delenv("CLT_DESIGN_SETTINGS", raising=False)
