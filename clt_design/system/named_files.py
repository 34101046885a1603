"""The files that a job names. All of them are read here, so that one switch keeps a posted job off the disk."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from clt_design.errors import Mistake

ANNEX, LOGO = "annex.toml", "logo"
"""Their roles, which are also their names inside a report."""
MAX_BYTES = 2_000_000


@dataclass(frozen=True)
class _Origin:
    folder: Path | None = field(default_factory=Path)
    carried: Mapping[str, bytes] = field(default_factory=dict)


_origin: ContextVar[_Origin] = ContextVar("origin")


@contextmanager
def reading_from(folder: Path | None, carried: Mapping[str, bytes]) -> Iterator[None]:
    """Paths start from `folder`; with None, no file is read. `carried` gives by role what came with the job."""
    token = _origin.set(_Origin(folder, carried))
    try:
        yield
    finally:
        _origin.reset(token)


def read_named(role: str, name: str, instead: str) -> bytes:
    """`instead` is what the user can do without the file."""
    origin, noun = _origin.get(_Origin()), role.partition(".")[0]
    if role in origin.carried:
        content = origin.carried[role]
    elif origin.folder is None:
        raise Mistake(f"No {noun} file can be read here.", instead)
    else:
        try:
            with path_of(origin.folder, name).open("rb") as stream:
                content = stream.read(MAX_BYTES + 1)
        except (OSError, ValueError):
            cure = f"Give its path from the folder of the file that names it. {instead}"
            raise Mistake(f"The {noun} file '{name}' cannot be read.", cure) from None
    if len(content) > MAX_BYTES:
        raise Mistake(f"The {noun} file '{name}' is larger than {MAX_BYTES // 10**6} MB.", "Make it smaller.")
    return content


def path_of(folder: Path, name: str) -> Path:
    return folder / name.replace("\\", "/")
