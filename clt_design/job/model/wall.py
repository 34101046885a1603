"""A wall, its openings and its loads."""

import math
from typing import Annotated, Literal

from pydantic import Field

from clt_design.calc.units import M
from clt_design.job.model.member import MAX_LOADS, KindNames, Member
from clt_design.job.model.types import Action, Alternative, LoadCategory, LoadDuration, Lower, Magnitude, Position, Size
from clt_design.job.values.fields import Hint, Model, Name, Number, Usual
from clt_design.job.values.layup import Layup, parse_layup
from clt_design.locale import tr
from clt_design.standards.parameters import (
    BOW_RATIO_BOUNDS,
)

MAX_OPENINGS = 30
_TOUCHING_MM = 1e-3


class WallLoad(Model):
    """Either numbers, with a name and an action, or a `source` whose reactions it takes."""

    name: Name | None = Field(None, description="Loads of one member that share a name are one load case.")
    action: Action | None = Field(None, description="The kind of action.")
    category: LoadCategory = None
    n_kN_m: Usual[Magnitude | None] = Field(None, description="Axial line load on top, positive in compression.")
    q_kN_m2: Magnitude | None = Field(None, description="Pressure on the face, such as wind.")
    shear_kN_m: Usual[Magnitude | None] = Field(
        None, description="In-plane shear that enters at the top, per m of length. That of a source comes on top of it."
    )
    source: Usual[Name | None] = Field(
        None, description="In place of name, action and numbers: the id of a member that rests on this wall."
    )
    support: Usual[Name | None] = Field(
        None, description="Which support of that member this wall is: A, B, ... or x0, I1, ..."
    )
    share: Annotated[Annotated[Number, Field(gt=0, le=1)] | None, Hint(default="1")] = Field(
        None, description="The part of the source's load that this wall takes, where several walls carry it."
    )
    duration: LoadDuration = None
    alternative: Alternative = None
    side_by_side: bool = Field(
        False, description="With a share: the walls stand beside each other, not in line, and divide each metre's load."
    )


class WallOpening(Model):
    x_m: Position = Field(description="Its centre, from the left end.")
    y_m: Annotated[Position | None, Hint(default="a door, which starts at the foot")] = Field(
        None, description="Its centre, above the foot."
    )
    size_m: Size = Field(description="Its width and height.")


class Wall(Member):
    """A wall of one storey, held at its top and its foot. Its L layers run vertically."""

    kind = "wall"
    names = KindNames(tr("Wall {id}"), tr("wall {id}"), tr("all walls"))
    is_upright = True
    carries_members = True
    support_length_key = "length_m"

    height_m: Number = Field(ge=0.2, le=30, title="Height", description="The height between the floors that hold it.")
    length_m: Usual[Annotated[Number, Field(ge=0.05, le=99)] | None] = Field(
        None, title="Length", description="The length. It is needed with openings or in-plane shear."
    )
    face_grain: Annotated[
        Annotated[Literal["vertical", "horizontal"], Lower] | None, Hint(default="as the layup says")
    ] = Field(None, description="Turns a layup, such as a maker's, so that its first layer runs this way.")
    eccentricity_mm: Annotated[Usual[Number], Hint(default="0; h/6 is tried, with a warning if it fails")] = Field(
        0.0,
        ge=-1000,
        le=1000,
        title="Eccentricity",
        description="Of the axial load, from mid-thickness; positive towards the first layer.",
    )
    buckling_length_factor: Usual[Number] = Field(
        1.0, ge=0.5, le=4, description="Buckling length over height: 1 for pinned ends, 2 or more for a free top."
    )
    bow_ratio: Annotated[
        Annotated[Number, Field(ge=BOW_RATIO_BOUNDS[0], le=BOW_RATIO_BOUNDS[1])] | None, Hint(default="the annex's")
    ] = Field(None, title="Length / initial bow", description="n in the initial bow l/n.")
    stands_on: Usual[Name | None] = Field(
        None,
        description="The id of the floor or plate under the wall. With it, the wall's bearing on it is checked.",
    )
    storey_reduction: bool = Field(
        False, description="Whether to reduce imposed load of categories A to D from more than two storeys by αn."
    )
    openings: list[WallOpening] = Field(default_factory=list, max_length=MAX_OPENINGS, description="Doors and windows.")
    loads: list[WallLoad] = Field(max_length=MAX_LOADS, description="The characteristic loads.")

    def floor_below(self) -> str | None:
        return self.stands_on

    def pier_ends_mm(self) -> list[tuple[float, float]]:
        """Where each pier starts and ends, from the left. Openings that touch, or stand one above another, are one."""
        if not (self.length_m and self.openings):
            return []
        centres_and_widths = [(M.to_base(each.x_m), M.to_base(each.size_m[0])) for each in self.openings]
        ends, start = [], 0.0
        for left, right in sorted((x - width / 2, x + width / 2) for x, width in centres_and_widths):
            if left > start + _TOUCHING_MM:
                ends.append((start, left))
            start = max(start, right)
        return [*ends, (start, M.to_base(self.length_m))]

    def least_extent_m(self) -> tuple[float, float]:
        pier_widths = (round(M.from_base(end - start), 6) for start, end in self.pier_ends_mm())
        return self.height_m, min([self.length_m or math.inf, *pier_widths])

    def as_laid(self, layup: str) -> Layup:
        return parse_layup(layup).with_face(self.face_grain)

    def keys_for_layup(self, layup: str) -> dict[str, object]:
        """With a maker's cross-faced panel, the job then says how that panel stands."""
        listed = parse_layup(layup)
        if listed.product and listed.is_cross_faced:
            return {"layup": layup, "face_grain": self.face_grain or "vertical"}
        return {"layup": layup}
