"""The basis of design: standards, values, methods and symbols."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from clt_design.calc import Quantity, Role
from clt_design.design.results import Results
from clt_design.job.values.fields import plain_text
from clt_design.locale import joined, sentences, tr
from clt_design.report.blocks import (
    Cell,
    Chapter,
    Column,
    Marked,
    Narrator,
    Paragraph,
    Part,
    Provenance,
    Rich,
    Table,
    Verbatim,
    symbol,
)
from clt_design.report.chapters.member import paired, with_default_note
from clt_design.report.chapters.methods import method_paragraphs
from clt_design.report.chapters.values import BasisRow, basis_rows, product_rows, status_text, value_cell, value_columns
from clt_design.report.kinds import content_of
from clt_design.standards.basis import Basis, Timber
from clt_design.standards.data import OVERRIDE, sources
from clt_design.standards.parameters import choice_text

_STANDARDS = (
    ("EN 1990:2002", tr("Basis of structural design")),
    ("EN 1991-1-1:2002", tr("Densities, self-weight and imposed loads")),
    (
        "EN 1995-1-1:2004",
        tr("Design of timber structures. It has no clauses for CLT; handbook practice fills the gaps."),
    ),
    ("EN 338:2016", tr("Strength classes of structural timber")),
)

_SYMBOLS = {
    "": (
        ("L, T", tr("layer along, and across, the span or height")),
        ("$b$, $h$", tr("width of the strip; thickness")),
        ("$t_i$, $E_i$, $G_i$", tr("thickness and moduli of layer i")),
        ("$a_i$, $z_i$", tr("its centre: depth; below the neutral axis")),
        ("$ES_i$", tr("first moment above its lower face, times E")),
        ("$c_i$", tr("its share of the shear compliance")),
        ("$w_b$, $s$, $l_cr$", tr("width of the boards; gap; crack spacing")),
        ("G, Gmin", tr("permanent load; with least self-weight")),
        ("G1, Q1, S1, W1", tr("permanent, imposed, snow, wind case")),
        ("$g$, $η$", tr("gravity; utilisation")),
    ),
    "vibration": (
        ("$f_1$, $m$, $ζ$", tr("first frequency; mass; damping")),
        ("$L$, $B$", tr("span and width, in vibration")),
        ("$D_L$, $D_B$", tr("bending stiffness along and across")),
        ("$S_L$, $F$", tr("shear stiffness along; the load of 1 kN")),
        ("$t_s$, $E_s$", tr("a screed's thickness and modulus")),
    ),
    "fire": (
        ("$t$, $h_p$", tr("time in fire; thickness of gypsum")),
        ("$t_p$, $d_p$, $β_p$", tr("start, depth and rate of a phase")),
    ),
}


def basis_chapter(results: Results, narrator: Narrator) -> Chapter:
    """That of the full report."""
    parts = [
        _standards(results),
        _methods(results),
        factors_part(results.basis, narrator),
        materials_part(results.basis, narrator),
        Part(tr("Symbols"), [_symbols_table(results)]),
    ]
    return Chapter(tr("Basis of design"), parts)


def values_chapter(results: Results, narrator: Narrator) -> Chapter:
    """The usual report's basis of design. It holds only what the working rests on, and marks the values to confirm."""
    rows = basis_rows(results.basis)

    def table(head: str, material: str | None) -> Table:
        return Table(
            _with_room_for_marks(head), [_marked_row(row, narrator) for row in rows if row.material == material]
        )

    materials = [table(_timber_name(timber), name) for name, timber in results.basis.timbers.items()]
    if products := product_rows([each.panel for each in results.members], _to_confirm):
        materials.append(Table(_with_room_for_marks(tr("Product")), products))
    parts = [
        _standards(results),
        Part(tr("Combinations"), [Paragraph(Rich(_combination_names(results)))]),
        Part(tr("Factors"), [table(tr("Value"), None)]),
        Part(tr("Materials"), materials),
    ]
    return Chapter(tr("Basis of design"), parts)


def background_chapter(results: Results) -> Chapter:
    """What the usual report keeps behind the members."""
    legend = _legend(basis_rows(results.basis))
    parts = [_methods(results), Part(tr("Symbols and sources"), [replace(_symbols_table(results), note=legend)])]
    return Chapter(tr("Methods, symbols and sources"), parts, runs_on=True, is_background=True)


def _combination_names(results: Results) -> str:
    ids = {check.id for member in results.members for check in member.checks}
    return sentences(
        tr(
            "Each check names its governing combination, with its number in the full report and the workbook, which "
            "list them all. ULS is an ultimate combination, and takes the $k_mod$ of its shortest action."
        ),
        tr("SLS is the characteristic combination, and FIN the same with creep, whose factors include $k_def$.")
        if "deflection_fin" in ids
        else "",
        tr("NET is the quasi-permanent one with creep.") if "deflection_net_fin" in ids else "",
        tr("FIRE is a combination in fire, by EN 1990 eq. 6.11b.")
        if any(each.fire for each in results.members)
        else "",
    )


def _with_room_for_marks(head: str) -> list[Column]:
    widths = (3.6, 0.65, 0.9, 0.75, 3.4, 2.7)
    return [replace(column, width=width) for column, width in zip(value_columns(head), widths, strict=True)]


def _marked_row(row: BasisRow, narrator: Narrator) -> list[Cell]:
    *cells, status = _value_row(row, narrator, live=True)
    return [*cells, _to_confirm(status_text(row.value)) if row.is_to_confirm else status]


def _to_confirm(status: str) -> Marked:
    return Marked(tr("To confirm: {status}", status=status))


def _methods(results: Results) -> Part:
    return Part(tr("Methods and their limits"), method_paragraphs(results))


def _symbols_table(results: Results) -> Table:
    symbols = paired([(Rich(names), meaning) for names, meaning in _symbols(results)])
    return Table([Column("", 2), Column("", 4)] * 2, symbols)


def _standards(results: Results) -> Part:
    project, annex = results.job.project, results.basis.annex

    def stated(key: str, value: str) -> str:
        return with_default_note(value, key not in project.model_fields_set)

    standards: list[Sequence[Cell]] = [
        *_STANDARDS,
        *[("EN 1995-1-2:2004", tr("Structural fire design of timber structures"))]
        * any(each.member.fire for each in results.members),
        (tr("Annex"), stated("annex", joined(": ", [annex.name, annex.title]))),
        (tr("Consequence class"), stated("consequence_class", f"CC{project.consequence_class}")),
    ]
    return Part(tr("Standards"), [Table([Column("", 3), Column("", 9)], standards)], in_brief=True)


def _symbols(results: Results) -> Iterator[tuple[str, str]]:
    yield from _SYMBOLS[""]
    for kind in results.by_kind:
        yield from content_of(kind).symbols
    if any(each.vibration for each in results.members):
        yield from _SYMBOLS["vibration"]
    if any(each.fire for each in results.members):
        yield from _SYMBOLS["fire"]


def factors_part(basis: Basis, narrator: Narrator, live: bool = True) -> Part:
    """`live` is false where no formula of the workbook follows the values."""
    return Part(tr("Factors"), [_values(tr("Value"), None, basis_rows(basis), narrator, live)], in_brief=True)


def materials_part(basis: Basis, narrator: Narrator, live: bool = True) -> Part:
    rows = basis_rows(basis)
    *tables, last = (
        _values(_timber_name(timber), name, rows, narrator, live) for name, timber in basis.timbers.items()
    )
    return Part(tr("Materials"), [*tables, replace(last, note=_legend(rows))], in_brief=True)


def _legend(rows: Sequence[BasisRow]) -> Verbatim:
    cited = {key for row in rows for key in row.value.sources}
    meanings = [joined(" = ", [key, description]) for key, description in sources().items() if key in cited]
    return Verbatim(tr("Sources: {sources}.", sources=joined("; ", meanings)))


def _timber_name(timber: Timber) -> str:
    if timber.name == timber.base:
        return timber.name
    return tr("{material}, based on {strength_class}", material=timber.name, strength_class=timber.base)


def _values(head: str, material: str | None, rows: Sequence[BasisRow], narrator: Narrator, live: bool) -> Table:
    return Table(value_columns(head), [_value_row(row, narrator, live) for row in rows if row.material == material])


def _value_row(row: BasisRow, narrator: Narrator, live: bool) -> list[Cell]:
    value, parameter = row.value, row.value.parameter
    is_override = value.status == OVERRIDE
    text = _override_text(row) if is_override else status_text(value)
    cell = value_cell(value)
    shown: Cell = cell
    if isinstance(cell, Quantity):
        shown = narrator.home(cell) if live else cell.shown
    status: Cell = Marked(text) if is_override else text
    if live and parameter.role is Role.LIVE:
        status = Provenance(text, value.quantity, is_override)
    return [parameter.text, symbol(parameter.symbol), shown, parameter.unit.label, Verbatim(value.reference), status]


def _override_text(row: BasisRow) -> str:
    replaced = row.value.replaces
    if replaced is None:
        return tr("Override") if row.used else tr("Override, not used")
    old = replaced.value
    old = choice_text(old, replaced.parameter.choices) if isinstance(old, str) else plain_text(old)
    return tr("Override of {value}", value=old) if row.used else tr("Override of {value}, not used", value=old)
