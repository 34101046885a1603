"""A two-way plate, its supports and its loads. x and y run from one corner, and give the centre of each thing."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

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
    Size,
    two_sides,
    whole,
)
from clt_design.job.model.vibration import Vibration
from clt_design.job.values.fields import Hint, Model, Name, Number, Usual, as_list
from clt_design.locale import tr

MAX_ENTRIES = 60

_Edge = Usual[Annotated[Literal["simple", "diaphragm", "clamped", "free"], Lower]]
_SizeOrLine = Annotated[
    list[Annotated[Number, Field(ge=0, le=60)]], BeforeValidator(as_list), AfterValidator(two_sides)
]
_X = Annotated[Position, Field(description="Its centre, in x.")]
_Y = Annotated[Position, Field(description="Its centre, in y.")]
_EDGE = "A simple edge holds deflection only; a diaphragm also holds movement along the edge."


class Edges(Model):
    x0: _Edge = Field("simple", title="Edge x0", description=f"The edge at x = 0. {_EDGE}")
    x1: _Edge = Field("simple", title="Edge x1", description="The edge at the greatest x.")
    y0: _Edge = Field("free", title="Edge y0", description="The edge at y = 0.")
    y1: _Edge = Field("free", title="Edge y1", description="The edge at the greatest y.")


class Patch(Model):
    """An opening, or the bearing area of a column."""

    x_m: _X
    y_m: _Y
    size_m: Size = Field(description="Its sides in x and in y.")


class InnerWall(Model):
    x_m: _X
    y_m: _Y
    size_m: _SizeOrLine = Field(description="Its sides in x and in y. It supports the plate along its centre line.")


class Joint(Model):
    """A joint between panels, right across the plate."""

    x_m: Position | None = Field(None, description="For a joint along y: its place in x. Give this or y_m.")
    y_m: Position | None = Field(None, description="For a joint along x: its place in y. Give this or x_m.")
    rigid: bool = Field(False, description="Whether it passes moments too. A hinged joint passes only shear.")


class Probe(Model):
    x_m: Position = Field(description="Where to report deflection and stresses, in x.")
    y_m: Position = Field(description="Where to report them, in y.")
    depth_mm: Number = Field(0.0, ge=0, description="From the top face. A glue line counts to the layer above it.")


class MeshOptions(Model):
    size_mm: Annotated[Annotated[Number, Field(ge=1, le=60_000)] | None, Hint(default="automatic")] = Field(
        None, title="Largest element", description="The side of the largest element."
    )
    graded: bool = Field(
        True, title="Graded mesh", description="Whether elements shrink towards supports, openings and loads."
    )
    fineness: Number = Field(1.0, ge=0.25, le=8, title="Mesh fineness", description="2 halves every element.")
    element: Annotated[Literal["Q4", "Q8"], BeforeValidator(lambda name: str(name).strip().upper())] = Field(
        "Q8", description="The element in the plane: linear Q4, or quadratic Q8."
    )
    thickness_order: Annotated[Literal[1, 2], BeforeValidator(whole)] = Field(
        2, description="1 for linear displacements through each layer, which are too stiff; 2 for quadratic."
    )
    integration: Annotated[Literal["selective", "reduced", "full"], Lower] = Field(
        "selective", description="Gauss integration in the plane. Reduced is the paper's."
    )
    memory_limit_GB: Number = Field(4.0, gt=0, le=1000, title="Memory limit", description="A larger model is refused.")


class PlateLoad(Model):
    name: Name = Field(description="Loads of one member that share a name are one load case.")
    action: Action = Field(description="The kind of action.")
    category: LoadCategory = None
    q_kN_m2: Magnitude | None = Field(
        None, description="Area load, positive downwards. An imposed load with no value takes the annex's qk."
    )
    line_kN_m: Magnitude | None = Field(None, description="Line load, along the longer side of size_m.")
    point_kN: Magnitude | None = Field(None, description="Point load, positive downwards. Needs x_m and y_m.")
    x_m: Usual[Position | None] = Field(
        None, description="The load's centre, in x. Without it, an area load covers the plate."
    )
    y_m: Usual[Position | None] = Field(None, description="The load's centre, in y.")
    size_m: Annotated[Usual[_SizeOrLine | None], Hint(default="0.05; 0.05 for a point load")] = Field(
        None, description="The sides of the loaded area, in x and in y. A line load may have a side of 0."
    )
    duration: LoadDuration = None
    alternative: Alternative = None
    concentrated: Concentrated = False
    patterned: Patterned = None


class Plate(Deck):
    """A rectangular floor or roof that spans two ways. Its L layers run along x."""

    kind = "plate"
    names = KindNames(tr("Plate {id}"), tr("plate {id}"), tr("all plates"))
    is_costly = True

    size_m: Annotated[
        list[Annotated[Number, Field(ge=0.1, le=60)]], BeforeValidator(as_list), AfterValidator(two_sides)
    ] = Field(title="Size", description="The sides in x, along the L layers, and in y.")
    edges: Edges = Field(default_factory=Edges)
    support_length_mm: Usual[Annotated[Number, Field(ge=10, le=2000)] | None] = Field(
        None,
        title="Support length",
        description="The bearing length at the edges. Without it, their bearing is not checked.",
    )
    panel_width_m: Usual[Annotated[Number, Field(ge=0.1, le=60)] | None] = Field(
        None,
        title="Greatest panel width",
        description="Divides the plate into equal panels no wider than this, with hinged joints along x, unless joints "
        "lists some along x. The plate's side in y, or more, states that it is one piece.",
    )
    vibration: Vibration | None = None
    mesh: MeshOptions = Field(default_factory=MeshOptions)
    openings: list[Patch] = Field(default_factory=list, max_length=MAX_ENTRIES)
    columns: list[Patch] = Field(default_factory=list, max_length=MAX_ENTRIES)
    walls: list[InnerWall] = Field(default_factory=list, max_length=MAX_ENTRIES, title="Inner walls")
    probes: list[Probe] = Field(default_factory=list, max_length=MAX_LOADS)
    joints: list[Joint] = Field(default_factory=list, max_length=MAX_ENTRIES)
    loads: list[PlateLoad] = Field(max_length=MAX_LOADS, description="The characteristic loads.")

    def least_extent_m(self) -> tuple[float, float]:
        return self.size_m[0], self.size_m[1]

    def longer_side_m(self) -> float:
        return max(self.size_m)

    def support_names(self) -> list[str]:
        edges = [name for name in Edges.model_fields if getattr(self.edges, name) != "free"]
        inner_walls = [f"I{number}" for number in range(1, len(self.walls) + 1)]
        columns = [f"C{number}" for number in range(1, len(self.columns) + 1)]
        return [*edges, *inner_walls, *columns]
