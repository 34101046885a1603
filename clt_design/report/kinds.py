"""This layer's one table of the kinds of member, and what shared code may ask of a kind."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic

from clt_design.design.kinds import AnyResult
from clt_design.design.results import MemberResult
from clt_design.report.blocks import Narrator, Part


@dataclass(frozen=True)
class Outputs:
    """Modules are named, and not imported, so that a run pays only for the kinds and formats that it writes."""

    chapter: str
    """The module whose `CONTENT` is a `Content`."""
    json: str
    """The module whose `keys(result)` gives the JSON keys that only this kind has."""
    has_fields: bool = False
    """Whether it has finite element fields for the VTU file."""


KINDS = {
    "floor": Outputs("clt_design.report.chapters.floor", "clt_design.report.json.floor"),
    "plate": Outputs("clt_design.report.chapters.plate", "clt_design.report.json.plate", has_fields=True),
    "wall": Outputs("clt_design.report.chapters.wall", "clt_design.report.json.wall"),
}


@dataclass(frozen=True)
class Content(Generic[AnyResult]):
    """What the PDF and the workbook say of one kind of member."""

    parts: Callable[[AnyResult, Narrator], Sequence[Part]]
    """Those of one member's chapter."""
    methods: Callable[[Sequence[AnyResult]], Iterable[str]]
    """For the basis of design: a paragraph on each method that the job's members of this kind use."""
    symbols: Sequence[tuple[str, str]] = ()
    """For the list of symbols, each with its meaning."""


def content_of(kind: str) -> Content[Any]:
    return import_module(KINDS[kind].chapter).CONTENT


def json_keys_of(result: MemberResult) -> dict[str, Any]:
    return import_module(KINDS[result.kind].json).keys(result)
