"""What the criteria need to know of a floor or a plate."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from clt_design.calc import Quantity, Role, Step, Term, step, total
from clt_design.calc.units import KG_M2, KN_M, KNM, MM, MPA
from clt_design.design.panel.panel import Panel
from clt_design.job.model import Member, Vibration
from clt_design.locale import tr
from clt_design.mechanics.rectangle import Rectangle
from clt_design.standards.basis import Basis

GRAVITY = 9810.0
_SLIVER_MM = 1e-6
"""Two edges that are closer differ only by round-off."""

Patch = tuple[Rectangle, float]
"""An area, and the weight per area on it."""


def own_weight(member: Member, weight: float, outline: Rectangle, loads: Sequence[Patch]) -> tuple[float, list[Patch]]:
    """What vibrates beside the permanent loads: an even weight, and patches on top of that.

    Without self_weight the permanent area `loads` are taken to hold the panel's weight, as far as they can and only
    where they lie. A line or a point load holds none of it, so no part of the panel is without its mass.
    """
    if member.self_weight:
        return weight, []
    areas = [outline, *(area.within(outline) for area, _ in loads)]
    in_x, in_y = (pairwise(sorted({edge for area in areas for edge in area.extent(axis)})) for axis in (0, 1))
    cells = (Rectangle(*x, *y) for x, y in product(in_x, in_y))
    lacking = {
        cell: max(0.0, weight - sum(load for area, load in loads if area.holds(cell)))
        for cell in cells
        if min(cell.sides) > _SLIVER_MM
    }
    even = min(lacking.values())
    return even, [(cell, each - even) for cell, each in lacking.items() if each > even]


def mass_quantity(mean: float, moving: float, added: str = "") -> Quantity:
    """The criteria take more mass as better, so a load near a support counts only as far as the first mode moves it."""
    text = tr("Permanent mass + {added}", added=added) if added else tr("Mass of the permanent loads")
    return Quantity("m", mean if moving > mean * (1 - 1e-9) else moving, KG_M2, text, Role.ANALYSIS)


@dataclass(frozen=True)
class Screed:
    t: Quantity
    E: Quantity
    EI: Step
    """Per width."""

    @classmethod
    def of(cls, options: Vibration, basis: Basis) -> "Screed | None":
        if not options.screed_mm:
            return None
        t = Quantity("t_s", options.screed_mm, MM, tr("Thickness of the screed"))
        E = (
            Quantity("E_s", options.screed_E_MPa, MPA, tr("Its modulus"))
            if options.screed_E_MPa
            else basis["screed_E_MPa"]
        )
        return cls(t, E, step("D_s", E * t**3 / 12, unit=KNM, text=tr("Stiffness of the screed")))


def plate_stiffnesses(
    along: Panel, across: Panel | None, screed: Screed | None, both_shown: bool = False, mark: str = ""
) -> tuple[Step, Step | None]:
    """Per width, along the span and across it. None where nothing is stiff across. `mark` tells a second pair apart."""
    return bending_stiffnesses(along, float(across.section.EI) if across else None, screed, both_shown, mark)


def bending_stiffnesses(
    along: Panel, EI_across: float | None, screed: Screed | None, both_shown: bool = False, mark: str = ""
) -> tuple[Step, Step | None]:
    """The same, given only the stiffness of the strip across."""
    added = [screed.EI] if screed else []

    def own(EI: float, symbol: str, text: str) -> Quantity:
        return Quantity(symbol, EI / float(along.b), KNM, text, Role.ANALYSIS)

    EI = along.section.EI
    first: Term = own(float(EI), f"D_L{mark},0", tr("The panel along the span")) if both_shown else EI / along.b
    parts = [*([own(EI_across, f"D_B{mark},0", tr("The panel across the span"))] if EI_across else []), *added]
    return (
        step(f"D_L{mark}", total([first, *added]), unit=KNM, text=tr("Bending stiffness along")),
        step(f"D_B{mark}", total(parts), unit=KNM, text=tr("Bending stiffness across")) if parts else None,
    )


def shear_stiffness(panel: Panel, D_L: Step) -> Quantity:
    """Per width. A screed has no shear deformation, and relieves the panel of its share: this holds to first order."""
    b = float(panel.b)
    S = float(panel.section.GA) / b * (float(D_L) * b / float(panel.section.EI)) ** 2
    return Quantity("S_L", S, KN_M, tr("Shear stiffness along"), Role.ANALYSIS)


@dataclass(frozen=True)
class SimpleSpan:
    """A continuous or clamped span, taken alone and free to rotate at both ends."""

    L: Quantity
    B: Quantity
    D_L: Step
    D_B: Step
    S_L: Quantity | None
    """None without shear deformation."""
    name: str


@dataclass(frozen=True)
class Dynamics:
    frequencies: Sequence[float]
    f_1: Quantity
    m: Quantity
    L: Quantity
    B: Quantity
    D_L: Step
    D_B: Step | None
    deflection: Callable[[Callable[[Quantity], Step]], tuple[Step, str]]
    """Under 1 kN, with its place. It takes the method's rule for the width that shares the load on a span."""
    is_two_way: bool = False
    modal_mass: Quantity | None = None
    """A plate's own, which no formula may exceed."""
    modal_length: Quantity | None = None
    """The single span that has a strip's modal mass, where that is less than L, as in a cantilever's mode."""
    simple_spans: Sequence[SimpleSpan] = ()
    """For the methods that take no gain from continuity in the deflection under 1 kN."""
    as_simple_spans: Callable[[], Iterable[tuple[Step, str]]] = tuple
    """The same from a jointed plate's own model, with its place. That takes an analysis."""
    added_mass: str = ""
    """What `m` holds beside the permanent loads, in words."""
    frequency_remark: str = ""
    """Stands with the frequency check, where the model is not the one that a reader expects."""
