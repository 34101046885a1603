"""What every kind of member has, and what shared code may ask of it in place of testing for its kind."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, NamedTuple, Protocol, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field

from clt_design.errors import Mistake
from clt_design.job.model.fire import Fire
from clt_design.job.model.types import (
    SpanRatio,
    accepted_by,
    whole,
)
from clt_design.job.model.vibration import Vibration
from clt_design.job.values.fields import Hint, LongText, Model, Name, Number, OneOrMany, Text, Usual
from clt_design.job.values.layup import AS_LISTED, Layup, parse_layup, plainly_typed
from clt_design.locale import Translatable

MAX_LOADS = 500

_Gap = Annotated[Number, Field(ge=0, le=3000)]


def _service_class(value: Any) -> Any:
    if whole(value) == 3:
        raise Mistake("CLT is not allowed in service class 3.", "Protect it from the weather, and use class 1 or 2.")
    return whole(value)


class KindNames(NamedTuple):
    """How a report names a member of one kind."""

    title: Translatable
    """Such as 'Floor {id}'."""
    mention: Translatable
    """The same within a sentence."""
    all: Translatable
    """Such as 'all floors'."""


class SourceLoad(Protocol):
    """A load that is the reaction of another member, at one of that member's supports."""

    @property
    def source(self) -> str | None: ...

    @property
    def support(self) -> str | None: ...

    @property
    def share(self) -> float | None: ...


class Member(Model):
    kind: ClassVar[str]
    """The key of its list in the job, such as 'floor'."""
    names: ClassVar[KindNames]
    is_upright: ClassVar[bool] = False
    """Whether it stands, so that both faces are in compression and fire may come from either side."""
    is_a_floor: ClassVar[bool] = False
    """Whether another member may name it in `stands_on`."""
    is_costly: ClassVar[bool] = False
    """Whether checking one takes all cores and much memory. Such a member reports its own progress."""
    carries_members: ClassVar[bool] = False
    """Whether its loads may be a `SourceLoad`."""
    support_length_key: ClassVar[str] = ""
    """The optional key that gives the length of its supports in plan, unless that length is always known."""

    id: Name = Field(title="Member", description="A short name of its own, such as F1.")
    description: Usual[LongText] = Field("", description="What and where the member is.")
    layup: Annotated[Text, AfterValidator(plainly_typed), accepted_by(parse_layup), Hint(suggestions="layups")] = Field(
        description="Layers in mm from the top, alternating from L: 40-20-40. Or with directions, L along the span or "
        "up the wall, T across: 40L-40L-20T-40L-40L. Or a catalogue name."
    )
    material: Usual[Annotated[OneOrMany[Name], Hint(suggestions="materials")]] = Field(
        "C24", description="A strength class or one of the job's materials; or a list with one for each layer."
    )
    service_class: Usual[Annotated[Literal[1, 2], BeforeValidator(_service_class)]] = Field(
        1, description="1 for heated rooms, 2 for unheated or sheltered places."
    )
    self_weight: bool = Field(True, title="Add self-weight", description="Whether to add the panel's own weight.")
    edge_glued: bool = Field(
        False, description="Whether boards are glued at their edges, so that cross layers have E90."
    )
    board_width_mm: Number = Field(150.0, ge=20, le=3000, title="Board width", description="The width of the boards.")
    gap_mm: _Gap = Field(0.0, title="Gap between boards", description="The clear gap between the boards of each layer.")
    gap_cross_mm: Annotated[_Gap | None, Hint(default="gap_mm")] = Field(
        None, title="Gap in cross layers", description="The clear gap in the T layers, where it differs."
    )
    crack_spacing_mm: Annotated[Number, Field(ge=1, le=1e6)] | None = Field(
        None, title="Crack spacing", description="The distance between drying cracks. Leave it out for no cracks."
    )
    moisture_change_pct: Annotated[Number, Field(ge=-30, le=30)] | None = Field(
        None, title="Change of moisture content", description="Gives the panel's movement; negative for drying."
    )
    temperature_change_K: Annotated[Number, Field(ge=-150, le=150)] | None = Field(
        None, title="Change of temperature", description="Gives the panel's movement; negative for cooling."
    )
    fire: Fire | None = None

    if TYPE_CHECKING:  # each kind declares it as its last field, with a class of its own

        @property
        def loads(self) -> Sequence[Any]: ...

    @property
    def title(self) -> Translatable:
        return self.names.title.fill(id=self.id)

    @property
    def mention(self) -> Translatable:
        return self.names.mention.fill(id=self.id)

    def support_names(self) -> list[str]:
        """The names by which the members below refer to its supports. None if it has only one support."""
        return []

    def source_loads(self) -> list[SourceLoad]:
        """Those of its loads that other members pass down to it."""
        return [load for load in self.loads if load.source is not None] if self.carries_members else []

    def source_ids(self) -> list[str]:
        return [load.source for load in self.source_loads() if load.source]

    def floor_below(self) -> str | None:
        """The id of the floor that it presses on, under the key `stands_on`."""
        return None

    def depends_on(self) -> list[str]:
        """The ids of the members whose results its own check needs."""
        below = self.floor_below()
        return self.source_ids() + ([below] if below else [])

    def span_count(self) -> int:
        return 1

    def least_extent_m(self) -> tuple[float, float]:
        """The shortest span along the L layers, and the least width across them."""
        return math.inf, math.inf

    def Qk_categories(self) -> list[str]:
        """The categories of imposed load whose concentrated load Qk it is designed for."""
        return []

    def as_laid(self, layup: str) -> Layup:
        """A layup with its layers running as they would in this member."""
        return parse_layup(layup).with_face(AS_LISTED)

    def keys_for_layup(self, layup: str) -> dict[str, object]:
        """The keys to set in a copy of the member that has another layup."""
        return {"layup": layup}


class Deck(Member):
    """A member that lies flat, and has deflection limits."""

    is_a_floor = True

    w_inst_ratio: SpanRatio = Field(
        None, title="Span / instantaneous deflection", description="n in the limit L/n on instantaneous deflection."
    )
    w_net_fin_ratio: SpanRatio = Field(
        None, title="Span / net final deflection", description="n in the limit L/n on net final deflection."
    )
    w_fin_ratio: SpanRatio = Field(
        None, title="Span / final deflection", description="n in the limit L/n on final deflection."
    )

    if TYPE_CHECKING:

        @property
        def vibration(self) -> Vibration | None: ...

    def Qk_categories(self) -> list[str]:
        return [load.category for load in self.loads if load.concentrated]

    def longer_side_m(self) -> float:
        raise NotImplementedError


AnyMember = TypeVar("AnyMember", bound=Member)
AnyDeck = TypeVar("AnyDeck", bound=Deck)
