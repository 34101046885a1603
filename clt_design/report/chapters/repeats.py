"""Keeps a printed report from saying anything twice. In the workbook each sheet needs all of its own cells."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from clt_design.calc import Quantity, Role, Step, Term
from clt_design.calc.check import UTILISATION
from clt_design.calc.digits import as_text, printed
from clt_design.calc.terms import Alias, Operation
from clt_design.locale import ENGLISH, tr
from clt_design.report.blocks import (
    Block,
    Chapter,
    Column,
    ColumnFormulas,
    Common,
    Figure,
    Home,
    Paragraph,
    Part,
    Rich,
    Table,
    Verbatim,
    Working,
)


class _Place(NamedTuple):
    """Where a passage is printed."""

    member: str
    section: str
    """Its number, such as 4.2."""


def in_full(chapter: Chapter) -> Chapter:
    return replace(chapter, parts=[replace(part, blocks=list(_opened(part.blocks))) for part in chapter.parts])


def without_repeats(chapters: Sequence[Chapter], first_number: int) -> list[Chapter]:
    places: dict[Hashable, _Place] = {}
    return [
        _without_repeated_lines(_with_references(chapter, number, places))
        for number, chapter in enumerate(chapters, first_number)
    ]


def with_formulas_once(chapters: Sequence[Chapter], first_number: int) -> list[Chapter]:
    """The formulas of a table's columns stand under the first such table, and later ones refer to them."""
    sections: dict[Hashable, str] = {}

    def once(block: Block, section: str) -> Block:
        if not isinstance(block, ColumnFormulas):
            return block
        symbols = block.general_symbols
        formulas = tuple(_in_symbols(line, symbols) for line in block.lines)
        if (first := sections.setdefault(formulas, section)) == section:
            return block
        return Paragraph(Verbatim(tr("The columns follow the formulas in {section}.", section=first)), is_note=True)

    def parts(chapter: Chapter, number: int) -> Iterator[Part]:
        count = 0
        for part in chapter.parts:
            count += bool(part.title)
            yield replace(part, blocks=[once(block, f"{number}.{count}") for block in part.blocks])

    return [replace(each, parts=list(parts(each, number))) for number, each in enumerate(chapters, first_number)]


def _in_symbols(line: Step, symbols: Mapping[Quantity, str]) -> Hashable:
    def written(term: Term) -> Hashable:
        if isinstance(term, Operation):
            return term.name, *map(written, term.operands)
        return symbols.get(term, term.symbol) if isinstance(term, Quantity) else float(term)

    return written(line), written(line.formula)


def _with_references(chapter: Chapter, number: int, places: dict[Hashable, _Place]) -> Chapter:
    """`places` says where each common passage stands, and gains this chapter's new ones."""
    earlier: dict[Common, _Place] = {}
    for count, part in enumerate((part for part in chapter.parts if part.title), 1):
        for common in (block for block in part.blocks if isinstance(block, Common)):
            if (content := tuple(map(_content, common.blocks))) in places:
                earlier[common] = places[content]
            elif any(_quantities(common.blocks)):
                places[content] = _Place(chapter.mention, f"{number}.{count}")
    kept = (
        block for part in chapter.parts for block in part.blocks if not (isinstance(block, Common) and block in earlier)
    )
    used = {each for line in _quantities(_opened(kept)) if isinstance(line, Step) for each in _operands(line.formula)}

    def blocks(part: Part) -> Iterator[Block]:
        for block in part.blocks:
            if isinstance(block, Common) and block in earlier:
                yield _reference(block, earlier[block], used)
            else:
                yield from _opened([block])

    return replace(chapter, parts=[replace(part, blocks=list(blocks(part))) for part in chapter.parts])


def _reference(common: Common, place: _Place, used: set[Quantity]) -> Table:
    """It repeats the results, and every value of the passage that this chapter's own lines take."""
    member, section = place
    if common.subject:
        where = tr("{subject}: as for {member}, in {section}", subject=common.subject, member=member, section=section)
    else:
        where = tr("As for {member}, in {section}", member=member, section=section)
    values = [
        f"${each.symbol}$\u00a0=\u00a0{as_text(printed(each))}\u202f{each.unit.label}".rstrip()
        for each in _quantities(common.blocks)
        if each in used or each in common.results
    ]
    return Table([Column("", 3), Column("", 9)], [[Verbatim(where), Rich("; ".join(values))]])


def _without_repeated_lines(chapter: Chapter) -> Chapter:
    """A line is left out only if the last one with its symbol says the same, so looking back always finds it."""
    last: dict[str, Hashable] = {}

    def is_new(line: Quantity) -> bool:
        if not isinstance(line, Step) or line.symbol == UTILISATION:
            return True
        before, last[line.symbol] = last.get(line.symbol), _content(line)
        return before != last[line.symbol]

    def shortened(block: Block) -> Block:
        return replace(block, lines=list(filter(is_new, block.lines))) if isinstance(block, Working) else block

    return replace(chapter, parts=[replace(part, blocks=list(map(shortened, part.blocks))) for part in chapter.parts])


def _opened(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield from block.blocks if isinstance(block, Common) else [block]


def _quantities(blocks: Iterable[Block]) -> Iterator[Quantity]:
    """Those whose value the blocks state."""
    for block in blocks:
        if isinstance(block, Working):
            yield from (line for line in block.lines if isinstance(line, Step))
        elif isinstance(block, Table):
            yield from (cell.quantity for row in block.rows for cell in row if isinstance(cell, Home))


def _operands(term: Term) -> Iterator[Quantity]:
    if isinstance(term, Operation):
        for operand in term.operands:
            yield from _operands(operand)
    elif isinstance(term, Quantity):
        yield term.original if isinstance(term, Alias) else term


def _content(thing: object) -> Hashable:
    """Equal for two things only if they print the same. Plots and column formulas follow from the rest."""
    match thing:
        case Working():
            return tuple(_content(line) for line in thing.lines if line.role in (Role.FORMULA, Role.ANALYSIS))
        case Table():
            return tuple(thing.columns), tuple(tuple(map(_content, row)) for row in thing.rows), thing.note
        case Figure():
            return thing.draw(ENGLISH), thing.caption
        case Home():
            return _content(thing.quantity)
        case Step():
            return _formula(thing), thing.text, thing.clause, _formula(thing.formula)
        case Quantity():
            return _formula(thing)
        case Paragraph() | str() | float() | int() | None:
            return thing
    return type(thing).__name__


def _formula(term: Term) -> Hashable:
    if isinstance(term, Operation):
        return term.name, *map(_formula, term.operands)
    return (term.symbol, float(term), term.unit.label) if isinstance(term, Quantity) else float(term)
