import pytest

from clt_design.system.parallel import Crew, core_count
from clt_design.verification.load import load_suite
from clt_design.verification.run import verify


@pytest.fixture(scope="session")
def verification():
    return verify(load_suite(), Crew(min(core_count(), 2)))
