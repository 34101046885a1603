"""The stiffness of a panel whose layers have cracks along the grain (Nairn 2017).

The theory covers one timber without gaps, in two kinds of layup. For three symmetric layers it gives the panel's moduli
in its plane. For an odd number of equal layers it gives an effective layer, which serves in bending too. Any other
panel takes the safe limit of dense cracks, where no layer has stiffness across its grain. The formulas are in
`mechanics.cracks`.
"""

from collections.abc import Sequence

from clt_design.calc import Step, Term, minimum, step, total
from clt_design.calc.labels import Labels, Line
from clt_design.calc.units import MM, MPA, PER_GPA
from clt_design.design.panel.plies import Ply, timbers_of
from clt_design.locale import tr
from clt_design.mechanics.cracks import (
    EffectiveLayer,
    Wood,
    cracked_shear_modulus,
    cracked_three_layers,
    effective_layer,
)
from clt_design.mechanics.faces import runs
from clt_design.mechanics.laminate import Moduli

NAIRN = tr("Nairn")
LINES = {
    "a": Line("a", tr("Half the crack spacing"), MM),
    "t1": Line("t_c", tr("Half the core's thickness"), MM),
    "lambda": Line("λ", tr("Face over half the core")),
    "V": Line("V_f", tr("Share of the faces")),
    "R": Line("R_E", tr("Ratio of the moduli")),
    "Q": Line("Q", tr("Plane-stress modulus"), MPA),
    "nu_0": Line("ν_0,{i}", tr("Uncracked, direction {number}"), equation=tr("eq. 1")),
    "E_0": Line("E_0,{i}", tr("Uncracked, direction {number}"), MPA, tr("eq. 1")),
    "k_x": Line("k_x{i}", tr("Stress across the grain"), equation=tr("eq. 7")),
    "k_y": Line("k_y{i}", tr("Stress along the grain"), equation=tr("eq. 7")),
    **{
        name: Line(f"{name[0]}_N{name[1]}", tr("Energy constant"), PER_GPA, tr("eq. 15"))
        for name in ("A0", "B0", "C0", "A1", "B1", "A2", "B2", "C2")
    },
    "rho": Line("ρ_{i}", tr("Spacing ratio, crack set {number}")),
    "p": Line("p_{i}", tr("Coefficient of its equation")),
    "q": Line("q_{i}", tr("Coefficient of its equation")),
    "u": Line("u_{i}", tr("Decay between its cracks")),
    "v": Line("v_{i}", tr("Wave between its cracks")),
    "X": Line("X_{i}", None),
    "Y": Line("Y_{i}", None),
    "Omega": Line("Ω_{i}", tr("Mean relief of stress"), equation=tr("eq. 59, 63")),  # not in a report
    "g_x": Line("g_x{i}", tr("Coupling of the crack sets")),
    "g_y": Line("g_y{i}", tr("Coupling of the crack sets")),
    "F": Line("F_{i}", tr("Relief across the grain"), equation=tr("eq. 64 to 69")),
    "P": Line("P_{i}", tr("Relief along the grain"), equation=tr("eq. 64 to 69")),
    "S": Line("S_{i}", tr("Compliance of the cracks"), PER_GPA, tr("eq. 17 to 19")),
    "E": Line("E_{i}{i}", tr("Three cracked layers"), MPA, tr("eq. 17, 18")),
    "nu": Line("ν_{i}", tr("Their Poisson's ratio"), equation=tr("eq. 25")),
    "kappa": Line("κ_{i}", tr("Their share of the expansion"), equation=tr("eq. 32, 33")),
    "mu": Line("μ_{i}", tr("Decay of shear, crack set {number}"), equation=tr("eq. 26, 27, corrected")),
    "T": Line("T_{i}", tr("Mean relief of shear")),
    "G12": Line("G_12", tr("Cracked shear modulus"), MPA, tr("eq. 30")),
    "r": Line("r", tr("Ratio of the cracked moduli")),
    "E_L": Line("E*_L", tr("Effective layer, along"), MPA, tr("eq. 35")),
    "E_t": Line("E*_t", tr("Effective layer, across"), MPA, tr("eq. 35, corrected")),
    "nu_Lt": Line("ν*_Lt", tr("Effective layer, Poisson"), equation=tr("eq. 35")),
    "d": Line("d_{i}", tr("Effective layer's response")),
    "kappa_L": Line("κ*_L", tr("Its expansion, along"), equation=tr("eq. 37")),
    "kappa_t": Line("κ*_t", tr("Its expansion, across"), equation=tr("eq. 38")),
}


class Cracking:
    layer: EffectiveLayer | None = None
    """The uncracked layer that stands for a cracked one, if all layers are equal."""
    three_layers: Moduli | None = None
    """The moduli of a symmetric panel of three layers. Direction 1 is the grain of its faces."""
    note: str
    """A warning where the theory does not cover the layup, or not in bending."""

    def __init__(self, plies: Sequence[Ply], spacing: Term, has_gaps: bool) -> None:
        self._plies, self.spacing = plies, spacing
        self._t = t = [total(plies[i].t for i in group) for group in runs([ply.along_span for ply in plies])]
        timber, *other_timbers = timbers_of(plies)
        self.note = tr(
            "Nairn's theory covers one timber with E90 above zero, without gaps, in three symmetric layers or an odd "
            "number of equal ones. This panel takes its safe limit: cracked layers have no stiffness or expansion "
            "across the grain. Its shear modulus is that of a panel with all layers as thick as the thickest."
        )
        has_equal_layers = len({float(thickness) for thickness in t}) == 1 and len(t) % 2
        has_three_layers = len(t) == 3 and float(t[0]) == float(t[2])
        if other_timbers or has_gaps or not float(timber["E90_mean"]) or not (has_equal_layers or has_three_layers):
            return
        G, label = timber["G_mean"], Labels(LINES, NAIRN)
        moduli = (timber["E0_mean"], timber["E90_mean"], timber.through_thickness, G, G, timber["Gr_mean"])
        wood = Wood(*moduli, timber["nu_LT"], timber["nu_LR"], timber["nu_TR"])
        if has_equal_layers:
            self.layer, self.note = effective_layer(wood, t[0], spacing, label), ""
            self.three_layers = self.layer.three_layers if len(t) == 3 else None
        else:
            half = label("a", None, spacing / 2)
            self.three_layers = cracked_three_layers(wood, label("t1", None, t[1] / 2), t[0], half, half, label)
            self.note = tr(
                "Nairn's effective layer needs equal layers. In bending, this panel takes its safe limit: cracked "
                "layers have no stiffness across the grain."
            )

    @property
    def density_thickness(self) -> float:
        """The thickness that, divided by the crack spacing, gives the paper's crack density."""
        return float(self._t[1] if self.three_layers else max(self._t, key=float))

    def E90(self) -> Step | None:
        """The modulus across the grain, never above the uncracked one. None at the safe limit."""
        if not self.layer or self.layer.is_ply_discount:
            return None
        lesser = minimum(self.layer.lamina.E_t, self._plies[0].timber["E90_mean"])
        return step("E_90,ef", lesser, unit=MPA, text=tr("Cracked cross layers"))

    def G12(self) -> Term:
        """The shear modulus in the plane. Outside the theory, that of layers all as thick as the thickest."""
        if moduli := self.layer.three_layers if self.layer else self.three_layers:
            return moduli.G12
        t, by_timber = max(self._t, key=float), []
        # With an even number of layers, one outer layer is a core that is held on one side only: half of a thicker one.
        outer = min(self._t[0], self._t[-1], key=float)
        core = t / 2 if len(self._t) % 2 else max(t / 2, outer, key=float)
        for timber in timbers_of(self._plies):
            G, label = timber["G_mean"], Labels(LINES, NAIRN)
            t1, half = label("t1", None, core), label("a", None, self.spacing / 2)
            by_timber.append(cracked_shear_modulus(G, G, timber["Gr_mean"], t1, t, half, half, label))
        return minimum(*by_timber)
