"""The section properties and the self-weight of a strip of a panel, 1 m wide, with their lines of working.

The section is a composite of layers in which plane sections stay plane. Its shear stiffness comes from Jourawski's
integral. Cross layers carry rolling shear, and have no stiffness along the strip unless their edges are glued. Gaps
between the boards (`boards`) and cracks (`cracking`) lower the stiffnesses.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from clt_design.calc import Quantity, Role, Step, Term, maximum, minimum, step, total
from clt_design.calc.units import CM2, CM3, CM4, KG_M3, KN_M2, KN_M3, KNM2, M_S2, MM, MN, MNM, MPA, N_M3, PER_MN, M
from clt_design.design.panel.boards import FRANZONI, BoardLayout
from clt_design.design.panel.cracking import Cracking
from clt_design.design.panel.plies import Ply, timbers_of
from clt_design.job.model import Member
from clt_design.job.values.fields import one_for_each
from clt_design.job.values.layup import Layup
from clt_design.locale import joined, tr
from clt_design.mechanics.section import Layer, Section, analyse_section, plain_section
from clt_design.standards.basis import Basis, Timber
from clt_design.standards.data import OVERRIDE

STRIP_MM = 1000.0

_OF_SECTION = {
    "h": ("h", MM, tr("Thickness")),
    "EA": ("EA", MN, tr("Axial stiffness")),
    "a": ("a_0", MM, tr("Depth of the neutral axis")),
    "EI": ("EI", KNM2, tr("Bending stiffness")),
    "GA": ("GA", MN, tr("Shear stiffness")),
}
_OF_LAYER = {
    "a": (MM, tr("depth of its centre")),
    "EA": (MN, tr("axial stiffness")),
    "z": (MM, tr("distance below the neutral axis")),
    "EI": (KNM2, tr("share of the bending stiffness")),
    "ES": (MNM, tr("first moment above its lower face")),
    "c": (PER_MN, tr("share of the shear compliance")),
}


@dataclass(frozen=True)
class CriticalPly:
    """The most stressed of one timber's layers."""

    ply: Ply
    value: Quantity
    """Its section modulus in bending, or its first moment in shear."""
    subject: str
    """The material's name, if the check has several."""


class Panel:
    def __init__(
        self, member: Member, basis: Basis, across: "Panel | None" = None, remains: Sequence[tuple[Ply, Term]] = ()
    ) -> None:
        """By default the strip runs along the L layers.

        Given that strip as `across`, this strip runs at right angles to it. Given `remains`, it has only those layers
        that a fire leaves, each with the thickness that is left.
        """
        turned = across is not None
        self.layup = layup = member.as_laid(member.layup)
        self.b = Quantity("b", STRIP_MM, MM, tr("Width of the strip"))
        names = one_for_each(member.material, len(layup.thicknesses))
        self.plies = [
            Ply(number, (way == "L") != turned, basis.timber(name), {"t": Quantity(f"t_{number}", t, MM)})
            for number, (t, way, name) in enumerate(zip(layup.thicknesses, layup.directions, names, strict=True), 1)
        ]
        if remains:
            self.plies = [_remnant(number, ply, t) for number, (ply, t) in enumerate(remains, 1)]
            directions = tuple("L" if ply.along_span else "T" for ply in self.plies)
            self.layup = Layup(tuple(float(ply.t) for ply in self.plies), directions)
        self.boards = BoardLayout(member, self.plies, turned)
        self.has_gaps = self.boards.widest_gap > 0
        self.is_solid = member.edge_glued and not self.has_gaps
        """Whether each layer is one sheet, which also carries stress across its grain."""
        self.cracking: Cracking | None = across.cracking if across else None
        if member.crack_spacing_mm and not across:
            spacing = Quantity("l_cr", member.crack_spacing_mm, MM, tr("Crack spacing"))
            self.cracking = Cracking(self.plies, spacing, self.has_gaps)

        self.cracked_E90 = self.cracking.E90() if self.cracking and self.is_solid else None
        self.b_net = self._net_width()
        self.lines: list[Step] = []
        """The section's properties, in the order of the report."""
        self.section = net = analyse_section(list(map(self._layer, self.plies)), self.b_net, self._label)
        self.core_factor: Step | None = None
        """The share of the cores' stiffness that the gaps leave, for the methods that do not use GA."""
        if self.has_gaps:
            self.section = self.boards.with_shear_stiffness(net, self.b)
            self.lines.append(self.section.GA)
            self.core_factor = step("κ_gap", self.section.GA / net.GA, text=tr("Effect of the gaps on the cores"))
        if member.edge_glued and (self.has_gaps or self.cracking):
            self._cap_shear_stiffness(member, basis, turned)
        E_ref = max((ply.columns["E"] for ply in self.plies), key=float)
        self.net_area = step("A_net", net.EA / E_ref, unit=CM2, text=tr("Net area"))
        self.net_inertia = step("I_net", net.EI / E_ref, unit=CM4, text=tr("Net second moment of area"))
        self.lines += [self.net_area, self.net_inertia]

    def _net_width(self) -> Quantity:
        if not float(self.boards.along.s):
            return self.b
        width, clause = self.boards.solid(self.b, self.boards.along), joined(", ", [FRANZONI, tr("eq. 9 to 11")])
        return step("b_net", width, unit=MM, text=tr("Width of the strip's boards"), clause=clause)

    def _cap_shear_stiffness(self, member: Member, basis: Basis, turned: bool) -> None:
        """Cracks and gaps must not stiffen a panel.

        Yet Jourawski's integral can give a greater GA when the cross layers lose their share of the bending.
        """
        intact = member.model_copy(update={"crack_spacing_mm": None, "gap_mm": 0.0, "gap_cross_mm": None})
        GA_intact = float(Panel(intact, basis, across=Panel(intact, basis) if turned else None).section.GA)
        if GA_intact < float(self.section.GA):
            cap = Quantity("GA_whole", GA_intact, MN, tr("The same without cracks or gaps"), Role.ANALYSIS)
            GA = step("GA_ef", minimum(self.section.GA, cap), unit=MN, text=tr("Shear stiffness, at most that"))
            self.section = replace(self.section, GA=GA)
            self.lines.append(GA)

    def _moduli(self, timber: Timber, along_span: bool) -> tuple[Term | None, Term]:
        """A layer's E and G along a strip. A cross layer has an E only in a solid panel."""
        if along_span:
            return timber["E0_mean"], timber["G_mean"]
        return timber["E90_mean"] if self.is_solid and not self.cracking else self.cracked_E90, timber["Gr_mean"]

    def _layer(self, ply: Ply) -> Layer:
        """Puts a ply's moduli along the strip into its row."""
        (E, G), symbol = self._moduli(ply.timber, ply.along_span), f"E_{ply.number}"
        ply.columns["E"] = Quantity(symbol, 0.0, MPA) if E is None else step(symbol, E, unit=MPA)
        ply.columns["G"] = step(f"G_{ply.number}", G, unit=MPA)
        return Layer(**ply.columns)

    def _label(self, name: str, index: int | None, formula: Term) -> Step:
        """Files a result of `analyse_section`: a layer's in that layer's row, and the section's in `lines`."""
        if index is None:
            symbol, unit, text = _OF_SECTION[name]
            if name == "GA" and self.has_gaps:
                symbol, text = "GA_0", tr("Shear stiffness of the net section")
            self.lines.append(line := step(symbol, formula, unit=unit, text=text))
        else:
            unit, text = _OF_LAYER[name]
            self.plies[index].columns[name] = line = step(f"{name}_{index + 1}", formula, unit=unit, text=text)
        return line

    @property
    def timbers(self) -> list[Timber]:
        return timbers_of(self.plies)

    @property
    def along(self) -> list[bool]:
        """For each layer, whether its grain runs along the strip."""
        return [ply.along_span for ply in self.plies]

    @property
    def glued_width(self) -> Term:
        """The mean width over which the layers are glued to each other. Gaps in both directions reduce it."""
        return self.boards.solid(self.b_net, self.boards.across)

    def EI_across(self) -> float:
        """The bending stiffness of the strip at right angles to this one, without its lines. It needs a cross layer."""
        moduli = ((ply.t, *self._moduli(ply.timber, not ply.along_span)) for ply in self.plies)
        layers = tuple(Layer(float(t), float(E or 0.0), float(G)) for t, E, G in moduli)
        return plain_section(layers, float(self.boards.solid(self.b, self.boards.across))).EI

    def by_timber(self, along_span: bool) -> dict[str, list[Ply]]:
        """The layers of one direction, by the name of their timber. If they are all of one timber, the key is empty."""
        plies = [ply for ply in self.plies if ply.along_span == along_span]
        names = [timber.name for timber in timbers_of(plies)]
        return {name if len(names) > 1 else "": [ply for ply in plies if ply.timber.name == name] for name in names}

    def section_modulus(self, ply: Ply, section: Section | None = None) -> Step:
        section = section or self.section
        W = section.EI / (ply.columns["E"] * section.outer_fibre(ply.number - 1))
        return step("W", W, unit=CM3, text=tr("Section modulus, layer {number}", number=ply.number))

    def in_bending(self, section: Section | None = None) -> list[CriticalPly]:
        """For each timber along the strip, the layer with the least section modulus."""
        return [
            _most_stressed([CriticalPly(ply, self.section_modulus(ply, section), subject) for ply in plies], sign=-1)
            for subject, plies in self.by_timber(along_span=True).items()
        ]

    def in_shear(self, rolling: bool, section: Section | None = None) -> list[CriticalPly]:
        """For each timber, the layer with the greatest first moment: a cross layer if `rolling`."""

        def first_moment(ply: Ply) -> Step:
            ES = (section or self.section).greatest_ES(ply.number - 1)
            text = tr("First moment in layer {number}", number=ply.number)
            return step("ES_r" if rolling else "ES_v", ES, unit=MNM, text=text)

        return [
            _most_stressed([CriticalPly(ply, first_moment(ply), subject) for ply in plies], sign=1)
            for subject, plies in self.by_timber(along_span=not rolling).items()
        ]

    def self_weights(self, basis: Basis) -> tuple[Step, Step]:
        """The self-weight per area: its greatest value, and its least, which resists uplift."""
        solid = [self.boards.solid(ply.t, self.boards.of(ply)) for ply in self.plies]
        h = step("h_net", total(solid), unit=MM, text=tr("Thickness of timber")) if self.has_gaps else self.section.h
        density: Term = self.plies[0].timber["rho_mean"]
        if len(self.timbers) > 1:
            mean = total(ply.timber["rho_mean"] * t for ply, t in zip(self.plies, solid, strict=True)) / h
            density = step("ρ_m", mean, unit=KG_M3, text=tr("Mean density of the panel"))
        gravity = Quantity("g", M_S2.to_base(9.81), M_S2, tr("Acceleration of gravity"))
        by_density = step("γ_mean", density * gravity, unit=N_M3, text=tr("Unit weight at mean density")).shown_in(
            KN_M3
        )

        stated = basis.use("unit_weight_kN_m3")
        greatest: Term = stated.quantity
        least: Term = by_density
        if by_density.value > greatest.value:
            # Hardwood outweighs the usual figure, which only the job's own value may then undercut.
            least = minimum(greatest, by_density)
            greatest = greatest if stated.status == OVERRIDE else maximum(greatest, by_density)
        return (
            step("g_k", greatest * h.shown_in(M), unit=KN_M2, text=tr("Self-weight")),
            step("g_k,min", least * h.shown_in(M), unit=KN_M2, text=tr("Self-weight against uplift")),
        )

    def warnings(self) -> Iterator[str]:
        if all(self.along):
            yield tr("The layup has no cross layer, so it is not CLT, and CLT's factors may not apply.")
        yield from self.boards.warnings()
        if self.cracking and self.cracking.note:
            yield self.cracking.note


def _remnant(number: int, unburnt: Ply, thickness: Term) -> Ply:
    """What a fire leaves of a layer, under its number among the layers that are left."""
    t = step(f"t_{number}", thickness, unit=MM, text=tr("Left of layer {number}", number=unburnt.number))
    return Ply(number, unburnt.along_span, unburnt.timber, {"t": t})


def _most_stressed(candidates: list[CriticalPly], sign: int) -> CriticalPly:
    """The layer with the greatest value times `sign`. Among layers that are equal but for round-off, the first."""
    severities = [sign * float(candidate.value) for candidate in candidates]
    threshold = max(severities) - 1e-10 * abs(max(severities))
    return next(ply for ply, severity in zip(candidates, severities, strict=True) if severity >= threshold)
