"""A panel as faces joined by cores (Heinisuo and Pajunen 2021).

A face is a run of adjacent L layers, and a core is the run of cross layers between two faces. The layered theory and
the gamma method use this model. So do the checks over a gap in the cores, where each face bends about its own axis.
"""

from clt_design.calc import Step, Term, step
from clt_design.calc.labels import Labels, Line
from clt_design.calc.units import CM3, KNM2, MM, MN, MNM, MPA
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plies import Ply
from clt_design.locale import tr
from clt_design.mechanics.layered import LayeredSection, analyse_layered

HEINISUO = tr("Heinisuo and Pajunen")
_TOP, _BOTTOM = -0.5, 0.5
"""Places in a layer, as `LayeredSection` takes them."""
FACE_LINES = {
    "EA_f": Line("EA_f,{i}", tr("Joined face from layer {number}"), MN),
    "y": Line("y_{i}", tr("Its centroid"), MM),
    "B": Line("B_{i}", tr("Own stiffness of face {number}"), KNM2),
    "k_i": Line("k_{i}", tr("Slip stiffness of core {number}"), MPA),
}
_LINES = FACE_LINES | {
    "B_0": Line("B_0", tr("Own stiffness of the faces"), KNM2, tr("eq. 15")),
    "B_s": Line("B_s", tr("Stiffness of their joint action"), KNM2, tr("eq. 15")),
    "k": Line("k", tr("Shear factor"), MN, tr("eq. 11, 13")),
}


def layered_section(panel: Panel) -> LayeredSection:
    return analyse_layered(panel.section, panel.along, Labels(_LINES, HEINISUO), panel.core_factor)


def own_modulus(faces: LayeredSection, ply: Ply) -> Step:
    """The section modulus at a layer's outer fibre, where each face bends about its own axis."""
    offsets = (faces.fibre(ply.number - 1, place)[0] for place in (_BOTTOM, _TOP))
    zeta = max(offsets, key=lambda offset: abs(float(offset)))
    return step("W_0", faces.B_0 / (ply.columns["E"] * abs(zeta)), unit=CM3, text=tr("The same, of the faces alone"))


def own_first_moment(faces: LayeredSection, plies: list[Ply]) -> Step:
    """The greatest first moment in these layers, where each face bends about its own axis."""

    def greatest_in(ply: Ply) -> Term:
        """It lies at the face's centroid, or as near to it as the layer reaches."""
        centroid_below_top = -float(faces.fibre(ply.number - 1, _TOP)[0])
        share_of_thickness = min(1.0, max(0.0, centroid_below_top / float(ply.t)))
        return faces.first_moments(ply.number - 1, _TOP + round(share_of_thickness, 4))[0]

    ply, ES = max(((ply, greatest_in(ply)) for ply in plies), key=lambda pair: float(pair[1]))
    return step("ES_0", ES, unit=MNM, text=tr("Own first moment in layer {number}", number=ply.number))
