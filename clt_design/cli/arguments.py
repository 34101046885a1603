"""Does for the arguments what the shells of Windows leave to each program."""

import glob
import os
import re
from pathlib import Path

import typer


def with_home_and_variables(argument: str) -> str:
    """Only a whole ~ and a known %NAME%: '~$job.xlsx' and 'Offer $$.toml' are names of files."""
    argument = re.sub(r"^~(?=$|[\\/])", lambda _: str(Path.home()), argument)
    return re.sub(r"%(\w+)%", lambda match: os.environ.get(match[1], match[0]), argument)


def matching_jobs(patterns: list[Path]) -> list[Path]:
    jobs = [job for pattern in patterns for job in _matches(pattern)]
    # *.xlsx also matches the lock file that Excel keeps beside an open workbook.
    return [each for each in jobs if not each.name.startswith("~$")] or jobs


def matching_job(pattern: Path | None) -> Path | None:
    if pattern is None:
        return None
    first, *others = matching_jobs([pattern])
    if others:
        raise typer.BadParameter(f"'{pattern}' matches {len(others) + 1} files, such as '{first}'. Name one job.")
    return first


def _matches(pattern: Path) -> list[Path]:
    """Only * and ? are wildcards, because no name on Windows holds them. Brackets are common in names."""
    if os.path.lexists(pattern) or not {"*", "?"} & set(str(pattern)):
        return [pattern]
    below = str(pattern).removeprefix(pattern.anchor).replace("[", "[[]")
    found = glob.glob(below, root_dir=pattern.anchor or None, recursive=True)  # noqa: PTH207, as it leaves out hidden files
    return sorted(Path(pattern.anchor, each) for each in found) or [pattern]
