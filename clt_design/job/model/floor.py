"""A floor and its loads."""

import math
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from clt_design.job.model.member import MAX_LOADS, Deck, KindNames
from clt_design.job.model.types import (
    Action,
    Alternative,
    Concentrated,
    LoadCategory,
    LoadDuration,
    Lower,
    Magnitude,
    Patterned,
    Position,
    Width,
)
from clt_design.job.model.vibration import StripVibration
from clt_design.job.values.fields import Hint, Model, Name, Number, OneOrMany, Usual, as_list
from clt_design.locale import tr

MAX_SPANS = 50

_Cantilever = Usual[Annotated[Number, Field(ge=0, le=20)]]


class Load(Model):
    name: Name = Field(description="Loads of one member that share a name are one load case.")
    action: Action = Field(description="The kind of action.")
    category: Usual[LoadCategory] = None
    q_kN_m2: Usual[Magnitude | None] = Field(
        None,
        description="Area load, positive downwards. An imposed load with no value takes the annex's qk.",
    )
    from_m: Usual[Annotated[Position | None, Hint(default="the left end")]] = Field(
        None, description="Where an area load starts, from the member's left end (the tip of a left cantilever)."
    )
    to_m: Usual[Annotated[Position | None, Hint(default="the right end")]] = Field(
        None, description="Where an area load stops, from the member's left end."
    )
    line_kN_m: Usual[Magnitude | None] = Field(
        None, description="Line load across the span, positive downwards. Needs at_m."
    )
    point_kN: Usual[Magnitude | None] = Field(None, description="Point load, positive downwards. Needs at_m.")
    at_m: Usual[Position | None] = Field(
        None, description="Where a line or point load stands, from the member's left end."
    )
    spread_m: Annotated[Width | None, Hint(default="1 m, or the floor's width if that is less")] = Field(
        None,
        description="The width of floor that shares a point load or Qk. "
        "Left blank, it is one board if neither a cross layer nor glued edges join the boards.",
    )
    concentrated: Concentrated = False
    duration: LoadDuration = None
    alternative: Alternative = None
    patterned: Patterned = None


class Floor(Deck):
    """A floor or a flat roof, spanning one way."""

    kind = "floor"
    names = KindNames(tr("Floor {id}"), tr("floor {id}"), tr("all floors"))
    support_length_key = "width_m"

    spans_m: Annotated[list[Annotated[Number, Field(ge=0.1, le=60)]], BeforeValidator(as_list)] = Field(
        min_length=1, max_length=MAX_SPANS, title="Spans", description="The spans between support axes, from the left."
    )
    cantilever_left_m: _Cantilever = Field(0.0, title="Cantilever, left", description="Overhang at the left end.")
    cantilever_right_m: _Cantilever = Field(0.0, title="Cantilever, right", description="Overhang at the right end.")
    width_m: Usual[Width | None] = Field(
        None,
        title="Width",
        description="The floor's width. No point load spreads wider. Without it, vibration takes the span.",
    )
    panel_width_m: Width | None = Field(
        None,
        title="Panel width",
        description="For a floor on four edges: the width of its panels. Joints between them pass no moment.",
    )
    support_length_mm: Usual[OneOrMany[Annotated[Number, Field(ge=10, le=2000)]] | None] = Field(
        None,
        title="Support length",
        description="The bearing length: one for all supports, or one for each. Without it, bearing is not checked.",
    )
    method: Annotated[Literal["timoshenko", "layered", "gamma"], Lower] = Field(
        "timoshenko", description="Timoshenko's beam, the theory of layered beams, or EN 1995-1-1 annex B."
    )
    vibration: StripVibration | None = None
    loads: list[Load] = Field(max_length=MAX_LOADS, description="The characteristic loads.")

    def least_extent_m(self) -> tuple[float, float]:
        return min(self.spans_m), self.width_m or math.inf

    def longer_side_m(self) -> float:
        length = self.cantilever_left_m + sum(self.spans_m) + self.cantilever_right_m
        return round(max(length, self.width_m or 0.0), 6)

    def span_count(self) -> int:
        return len(self.spans_m)

    def support_names(self) -> list[str]:
        return [_letters(index) for index in range(len(self.spans_m) + 1)]


def _letters(index: int) -> str:
    """A, B, ... Z, AA, AB, as the columns of a spreadsheet."""
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
