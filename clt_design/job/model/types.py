"""The types of the fields that several models have."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from clt_design.errors import Mistake
from clt_design.job.values.fields import Hint, Name, Number, as_list
from clt_design.standards.parameters import (
    CATEGORIES,
    SPAN_RATIO_BOUNDS,
    Category,
    Duration,
)


def accepted_by(parse: Callable[[str], object]) -> AfterValidator:
    def validate(text: str) -> str:
        parse(text)
        return text

    return AfterValidator(validate)


def whole(value: Any) -> Any:
    """A class number, however it was typed: 2, 2.0, '2' or 'CC2'."""
    match = re.fullmatch(r"(?:[CS]C ?)?(\d)(?:\.0)?", str(value).strip(), re.IGNORECASE)
    return int(match[1]) if match else str(value)


def _category(value: Any) -> Any:
    wanted = re.sub(r"[\s-]+", "_", str(value).strip()).casefold()
    return next((category for category in CATEGORIES if category.casefold() == wanted), value)


Lower = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
Position = Annotated[Number, Field(ge=0, le=4000)]
Magnitude = Annotated[Number, Field(ge=-10_000, le=10_000)]
Width = Annotated[Number, Field(ge=0.05, le=99)]
SpanRatio = Annotated[
    Annotated[Number, Field(ge=SPAN_RATIO_BOUNDS[0], le=SPAN_RATIO_BOUNDS[1])] | None, Hint(default="the annex's")
]

Action = Annotated[Literal["permanent", "imposed", "snow", "wind"], Lower]
LoadCategory = Annotated[
    Annotated[Category, BeforeValidator(_category)] | None,
    Field(description="For an imposed load: its EN 1991-1-1 category, A to H, or a subclass such as C3."),
]
LoadDuration = Annotated[
    Annotated[Duration, Lower] | None,
    Hint(default="the annex's"),
    Field(description="The load-duration class of a variable load."),
]
Alternative = Annotated[
    Name | None,
    Field(description="Variable load cases with the same label here never act together. Wind cases never do."),
]
Concentrated = Annotated[
    bool,
    Hint(default="Qk is tried, and withholds the pass if it fails"),
    Field(description="For an imposed area load: whether to design for the category's Qk too, at its worst place."),
]
Patterned = Annotated[
    bool | None,
    Hint(default="uneven snow is tried, with a warning if it fails"),
    Field(description="For snow: whether to design for half of it off any span, cantilever or bay."),
]


def two_sides(sides: list[float]) -> list[float]:
    if len(sides) != 2:
        raise Mistake(
            f"A size is two lengths, not {len(sides)}.", "Give both sides in m: 1.2; 0.8, or in TOML [1.2, 0.8]."
        )
    return sides


Size = Annotated[list[Annotated[Number, Field(ge=0.01, le=60)]], BeforeValidator(as_list), AfterValidator(two_sides)]
