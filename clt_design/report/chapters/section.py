"""The report of `clt-design section`."""

import datetime
from collections.abc import Mapping

from clt_design.calc import Quantity
from clt_design.design.panel.plate_stiffness import FORCES, STRAINS
from clt_design.design.studies.section import Curves, SectionStudy
from clt_design.job.model import Floor, Member
from clt_design.locale import sentences, tr
from clt_design.report.blocks import (
    Block,
    Cell,
    Chapter,
    Column,
    Narrator,
    Paragraph,
    Part,
    Plot,
    Table,
    numbers,
    symbol,
)
from clt_design.report.chapters.basis import materials_part
from clt_design.report.chapters.document import Document
from clt_design.report.chapters.member import (
    input_table,
    layup_figure,
    movement_table,
    movement_working,
    section_blocks,
)
from clt_design.report.chapters.methods import CRACKS, GAPS
from clt_design.report.chapters.summary import confirm_part

MATRIX_UNITS = tr("Moments from curvatures in kNm²/m, forces from strains in kN/m, and their coupling in kNm/m.")
_OF_NO_SECTION = ("service_class", "self_weight", *(Floor.model_fields.keys() - Member.model_fields.keys()))
CONVENTIONS = tr(
    "x runs along the L layers, and z down from mid-depth. Strain is ε + z·κ, and a moment is the integral of stress "
    "times z. Shear strains and the twist are engineering values, twice the tensor's. The transverse shear terms need "
    "no further factor. All are mean, short-term values."
)


def section_document(study: SectionStudy) -> Document:
    narrator = Narrator()
    basis = Chapter(
        tr("Basis"),
        [Part(tr("Methods"), [Paragraph(GAPS), Paragraph(CRACKS)]), materials_part(study.basis, narrator)],
        runs_on=True,
    )
    working = [
        Part(tr("Strip along x"), section_blocks(study.x, narrator)),
        Part(tr("Strip along y"), section_blocks(study.y, narrator)),
        Part(tr("Plate"), [narrator.work_out(*study.plate.entries.values())]),
    ]
    parts = [
        Part(
            "",
            [
                layup_figure(study.x),
                input_table(study.member, _OF_NO_SECTION),
                *(Paragraph(text, True) for text in study.warnings),
            ],
        ),
        Part(tr("Both directions, per metre of width"), [_directions(study)]),
        Part(tr("Plate stiffness matrix"), [_matrix(study)]),
    ]
    if study.movements:
        parts.append(Part(tr("Movement"), [movement_table(study.movements)]))
        working.append(Part(tr("Movement"), [movement_working(study.movements, narrator)]))
    return Document(
        project=study.job.project,
        date=datetime.date.today(),
        outcome=None,
        summary=Chapter(study.job.project.name, [*parts, Part(tr("Gaps and cracks"), _plots(study))]),
        limits=Chapter(tr("Left to the engineer"), [confirm_part(study.basis, [study.x])], runs_on=True),
        basis=basis,
        members=[Chapter(tr("Working"), working, runs_on=True)],
    )


def strip_properties(study: SectionStudy) -> list[tuple[Quantity, Quantity]]:
    x, y = (
        [
            panel.section.EA,
            panel.section.EI,
            panel.section.GA,
            panel.section.neutral_axis,
            panel.net_area,
            panel.net_inertia,
        ]
        for panel in (study.x, study.y)
    )
    return list(zip(x, y, strict=True))


def _directions(study: SectionStudy) -> Table:
    rows: list[list[Cell]] = [[x.text, symbol(x.symbol), x, y, x.unit.label] for x, y in strip_properties(study)]
    return Table(
        [Column("", 4), Column(""), numbers(tr("Along x"), span=2), numbers(tr("Along y"), span=2), Column("", 2)], rows
    )


def _matrix(study: SectionStudy) -> Table:
    columns = [Column("", width=0.8), *(Column(symbol(strain), numeric=True, width=1.4) for strain in STRAINS)]
    rows: list[list[Cell]] = [[symbol(force), *row] for force, row in zip(FORCES, study.plate.matrix(), strict=True)]
    return Table(columns, rows, sentences(MATRIX_UNITS, tr("Empty places are zero."), CONVENTIONS))


def _relative(curves: Curves, names: Mapping[str, str]) -> dict[str, list[float]]:
    return {name: [value / curves[key][0] for value in curves[key]] for key, name in names.items() if curves[key][0]}


def _plots(study: SectionStudy) -> list[Block]:
    gap, cracks = study.against_gap, study.against_cracks
    of_gap = {
        "D11_kNm": tr("Bending, x"),
        "S44_kN_m": tr("Transverse shear, x"),
        "D66_kNm": tr("Twisting"),
        "A66_kN_m": tr("In-plane shear"),
    }
    of_cracks = {
        "Ex_MPa": tr("Modulus, x"),
        "Ey_MPa": tr("Modulus, y"),
        "Gxy_MPa": tr("Shear modulus"),
        "nu_xy": tr("Poisson's ratio"),
        "beta_y": tr("Swelling, y"),
    }
    about_gaps = tr(
        "The same gap in all layers, and no cracks. Beyond one board's width, in-plane shear comes out too stiff. "
        "Transverse shear holds up to a gap of {gap} mm.",
        gap=int(study.x.boards.gap_limit),
    )
    about_cracks = tr("In plane, with glued edges and no gaps. Crack density is a layer's thickness over the spacing.")
    return [
        Plot(
            tr("Gap in mm"),
            gap["gap_mm"],
            tr("Share of the stiffness with touching, unglued edges"),
            _relative(gap, of_gap),
            about_gaps,
        ),
        Plot(
            tr("Crack density"),
            cracks["crack_density"],
            tr("Share of the uncracked value"),
            _relative(cracks, of_cracks),
            sentences(about_cracks, study.cracks_note),
        ),
    ]
