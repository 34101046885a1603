"""The methods that a job uses, and their limits, in words."""

from clt_design.design.results import Results
from clt_design.locale import joined, sentences, tr
from clt_design.report.blocks import Paragraph, Rich
from clt_design.report.kinds import content_of

GAPS = tr(
    "Gaps and unglued edges follow Franzoni, Lebée, Lyon and Forêt (2018), with corrections to their eq. 6, 41, 42 and "
    "47, and extended to unequal layers. Rolling shear is the mean over a crossing; its peak is up to 1.2 times that."
)
CRACKS = tr(
    "Cracks and movement follow Nairn (2017), with corrections to his eq. 26 to 30 and 35. They change stiffness, not "
    "strength, and never make a panel stiffer than it is without them."
)
_VIBRATION = {
    "7.3": tr(
        "Vibration is judged by EN 1995-1-1, 7.3, which holds only above its least frequency. The 1 kN load spreads "
        "over the width $b_F$ of ÖNORM B 1995-1-1."
    ),
    "hamm": tr(
        "Vibration is judged by Hamm and Richter's floor classes: I between units of use, and II within one. Below "
        "the class's frequency, acceleration decides. The deflection under 1 kN is at least that of a simple span."
    ),
    "second_generation": tr(
        "Vibration is judged by the second generation of EN 1995-1-1, taken from a draft of 2023 and from public code "
        "that quotes the text of 2025. The deflection under 1 kN is at least that of a simple span. Free walks of "
        "more than 10 m are covered only where the job states them, as is the full mass of movable partitions."
    ),
}
_FREQUENCIES = tr(
    "Frequencies and the deflection under 1 kN come from the real spans and cantilevers, or from a plate's own model "
    "at its softest place away from free edges, with shear deformation unless the job says otherwise. The mass is "
    "that of the permanent loads, and what the annex or the method adds. The criteria are for walking, not for "
    "rhythmic load."
)
_FIRE = tr(
    "Fire follows the reduced cross-section of EN 1995-1-2, 4.2.2. A remnant of a layer is dropped if it is too thin, "
    "or if the section is stronger without it. A continuous floor takes the worse of the forces with and without shear "
    "deformation. A wall keeps its crept bow and gains the shift of its centroid. A plate is solved again. Unless the "
    "job sets it, $d_0$ depends on the layers, the lining and the stress in the burning face, so a member that both "
    "sags and hogs can have two residual sections."
)
_SECTION = tr(
    "Cross layers carry rolling shear, and no normal stress unless their edges are glued. The shear stiffness $GA$ is "
    "Jourawski's energy integral (Perret, Douthe, Lebée and Sab 2020, eq. 3c), which needs no correction factor. Each "
    "layer is checked against its own strength; for each material, the most stressed layer is shown."
)
_COMBINATIONS = tr(
    "Each variable action leads in turn. All snow is one action, and so is imposed load of categories A to G, unless "
    "the basis of design parts them. A combination takes the $k_mod$ of its shortest action, so it is also tried "
    "without its shorter ones. Permanent load is tried unfavourable and favourable as a whole, and span by span for "
    "uplift (EQU). Imposed load is patterned span by span, cantilevers included, and a variable case that helps is "
    "left out. Wind cases exclude each other, as do cases marked as alternatives. Category H does not act with snow "
    "or wind."
)


def method_paragraphs(results: Results) -> list[Paragraph]:
    texts: list[str] = [_SECTION]
    for kind, members in results.by_kind.items():
        texts += content_of(kind).methods(members)
    texts += _vibration(results)
    texts += [_FIRE] * any(each.fire for each in results.members)
    texts += [GAPS] * any(
        each.panel.has_gaps or (each.rests_on_in_plane_shear and not each.panel.is_solid) for each in results.members
    )
    texts += [CRACKS] * any(each.panel.cracking or each.extras.movements for each in results.members)
    return [Paragraph(Rich(text)) for text in (*texts, _COMBINATIONS)]


def _vibration(results: Results) -> list[str]:
    judged = {each.vibration.method for each in results.members if each.vibration}
    texts = [text for name, text in _VIBRATION.items() if name in judged]
    if len(texts) > 1:
        numbered = (joined(" ", [f"({number})", text]) for number, text in enumerate(texts, 1))
        texts = [tr("Each member takes one of these methods, as its checks' clauses say."), *numbered]
    return [sentences(*texts, _FREQUENCIES)] if texts else []
