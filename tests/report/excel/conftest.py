import subprocess

import pytest

from tests.report.excel.books import without_stored_values


@pytest.fixture(scope="module")
def recalculate(soffice, tmp_path_factory):
    """From workbooks by name to the same with LibreOffice's values. Its start costs more than a workbook does."""
    folder = tmp_path_factory.mktemp("office")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"

    def recalculate(**books):
        batch = tmp_path_factory.mktemp("batch")
        paths = {name: batch / f"{number}.xlsx" for number, name in enumerate(books)}
        for name, path in paths.items():
            path.write_bytes(without_stored_values(books[name]))
        command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", batch / "out", *paths.values()]
        subprocess.run(command, check=True, capture_output=True, timeout=600)
        return {name: (batch / "out" / path.name).read_bytes() for name, path in paths.items()}

    return recalculate
