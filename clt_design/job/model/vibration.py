"""How a floor's or a plate's vibration is judged."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from clt_design.job.model.types import Lower
from clt_design.job.values.fields import Hint, Model, Name, Number, Usual


def _method(name: Any) -> Any:
    return re.sub(r"[\s-]+", "_", str(name).strip().lower()).replace(",", ".")


def _floor_class(name: Any) -> Any:
    text = str(name).strip().upper().removesuffix(".0")
    return {"1": "I", "2": "II"}.get(text, text)


class Vibration(Model):
    method: Annotated[
        Usual[Annotated[Literal["7.3", "hamm", "second_generation", "none"], BeforeValidator(_method)] | None],
        Hint(default="the annex's, under imposed load of categories A to D"),
    ] = Field(
        None,
        title="Vibration method",
        description="EN 1995-1-1 7.3, Hamm's classes, or a draft of the second generation.",
    )
    floor_class: Annotated[Annotated[Literal["I", "II"], BeforeValidator(_floor_class)] | None, Hint(default="I")] = (
        Field(None, title="Floor class", description="For hamm: I between units of use, II within one.")
    )
    damping_pct: Annotated[Annotated[Number, Field(ge=0.3, le=10)] | None, Hint(default="the method's")] = Field(
        None, title="Damping", description="The modal damping ratio in %."
    )
    screed_mm: Annotated[Number, Field(ge=10, le=200)] | None = Field(
        None, title="Screed", description="A floating screed, which adds its own stiffness. Enter its weight as a load."
    )
    screed_E_MPa: Annotated[Annotated[Number, Field(ge=100, le=100_000)] | None, Hint(default="that of cement")] = (
        Field(None, title="Modulus of the screed, MPa", description="The screed's modulus.")
    )
    R: Annotated[Number, Field(ge=1, le=200)] | None = Field(
        None,
        title="Response factor R",
        description="For second_generation: the response factor of the performance level.",
    )
    w_lim_mm: Annotated[Number, Field(ge=0.05, le=10)] | None = Field(
        None,
        title="Limit under 1 kN",
        description="For second_generation: that level's limit on deflection under 1 kN.",
    )
    modal_mass: Annotated[Annotated[Literal["quarter", "half"], Lower] | None, Hint(default="quarter")] = Field(
        None,
        title="Modal mass",
        description="For second_generation: m·L·B/4, or m·L·B/2, which some take for a floor on two edges.",
    )
    partitions: Name | None = Field(
        None,
        title="Movable partitions",
        description="For second_generation: the name of the imposed load that stands for them. All of it is mass.",
    )
    long_walk: Annotated[bool | None, Hint(default="no")] = Field(
        None,
        title="Long walk",
        description="For second_generation: whether one can walk more than 10 m without an obstacle.",
    )


class StripVibration(Vibration):
    four_edges: bool | None = Field(
        None,
        title="On four edges",
        description="Whether the sides are supported too, for vibration only. Needs width_m.",
    )
    shear: bool | None = Field(
        None,
        title="Shear in vibration",
        description="No leaves shear deformation out, as some handbooks do. Default: yes.",
    )
