"""Freezes what a release promises. Run it outside any checkout, with the release first on the path:

    PYTHONPATH=RELEASE:CHECKOUT python -m tests.promises.freeze FOLDER

FOLDER must hold a copy of tests/data/format-1/office. That of format 1 was frozen from commit ebb2c93.
"""

import json
import sys
from pathlib import Path

import clt_design
from tests.promises import describe


def write_names(path, names):
    """One name to a line."""
    lines = [f"{json.dumps(name)}: {json.dumps(value)}" for name, value in names.items()]
    path.parent.mkdir(exist_ok=True)
    with path.open("x", encoding="utf-8", newline="\n") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


def freeze(folder):
    office = folder / "office"
    for module in describe.MODULES:
        write_names(folder / "names" / f"{module}.json", describe.describe_api(module))
    results = clt_design.check(clt_design.load_job(office / "every-kind.toml"))
    write_names(folder / "names" / "results.json", describe.describe_results(results))
    write_names(folder / "names" / "commands.json", describe.describe_commands())
    write_names(folder / "names" / "routes.json", describe.describe_routes())
    for command, output in describe.JSON_COMMANDS.items():
        write_names(folder / "keys" / f"{command}.json", describe.describe_json(output(office)))
    describe.run("templates", folder / "templates")
    style = ("--settings", office / "settings.toml", "--brief")
    describe.run("report", office / "floor.toml", *style, "--output", folder / "reports")
    carried = clt_design.load_job(folder / "reports" / "floor.pdf")
    write_names(folder / "reports" / "job.json", carried.model_dump(mode="json", exclude_unset=True))


if __name__ == "__main__":
    print(f"Freezing {clt_design.__file__}")
    freeze(Path(sys.argv[1]))
