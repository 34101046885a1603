"""What a member must resist in fire, and how it is protected."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from clt_design.job.values.fields import Hint, Model, Number, as_list


def _side(name: Any) -> Any:
    word = str(name).strip().lower()
    return {"top": "first", "bottom": "last", "one": "either"}.get(word, word)


class Fire(Model):
    minutes: Number = Field(
        gt=0, le=360, title="Fire resistance in minutes", description="The required fire resistance in minutes."
    )
    side: Annotated[
        Annotated[Literal["first", "last", "either", "both"], BeforeValidator(_side)] | None,
        Hint(default="last, the underside; for a wall, either, and both is tried"),
    ] = Field(None, title="Face in the fire", description="The face that burns, named after its layer.")
    fall_off: bool = Field(
        True, title="Charred layers fall off", description="No, if the glue is approved to hold in fire."
    )
    d0_mm: Annotated[Annotated[Number, Field(ge=0, le=60)] | None, Hint(default="the CLT handbook's")] = Field(
        None, title="Zero-strength layer", description="The zero-strength layer, as a maker's approval may allow."
    )
    lining: Annotated[Literal["A", "F"], BeforeValidator(lambda name: str(name).strip().upper())] | None = Field(
        None, title="Gypsum type", description="The type of a gypsum lining on each face that burns."
    )
    lining_mm: (
        Annotated[
            list[Annotated[Number, Field(ge=9, le=30)]], BeforeValidator(as_list), Field(min_length=1, max_length=2)
        ]
        | None
    ) = Field(None, title="Gypsum boards", description="The thickness of one board, or of the outer and the inner one.")
    lining_failure_min: Annotated[
        Annotated[Number, Field(ge=1, le=240)] | None, Hint(default="when charring starts")
    ] = Field(None, title="Lining fails after, min", description="For type F: the maker's failure time in minutes.")
    open_joints: bool | None = Field(
        None, title="Open joints in the lining", description="Whether its joints are open by more than 2 mm."
    )
    protected_reveals: bool | None = Field(
        None, title="Reveals are protected", description="For a wall: whether fire is kept off its ends and openings."
    )
