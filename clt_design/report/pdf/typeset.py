"""Formulas as HTML, with stacked fractions, roots and subscripts."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from markupsafe import Markup, escape

from clt_design.calc import Quantity, Step
from clt_design.calc.digits import as_text, printed, substitute
from clt_design.calc.notation import Binding, Notation, Piece
from clt_design.calc.terms import Constant, Operation
from clt_design.report.blocks import ColumnFormulas, Rich

_EQUALS = " =\u00a0"
_SMALLEST_PLAIN = -4
_ONE_ROW = 95
"""Characters that fit on a row of working."""
LONGEST_UNBROKEN = 48
"""Characters: a layup of 12 layers. A longer one would crowd out its row, so it may break between layers."""
_LONG_LAYUP = re.compile(rf"\d[-/\d.LTlt]{{{LONGEST_UNBROKEN},}}")


class _Html(Notation):
    # A line may break before a sign, never after it.
    plus, minus, times = " +\u00a0", " −\u00a0", "\u202f·\u202f"

    def bracket(self, piece: Piece) -> Piece:
        return Piece(f"<big>(</big>{piece.text}<big>)</big>" if piece.tall else f"({piece.text})", tall=piece.tall)

    def fraction(self, top: Piece, bottom: Piece) -> Piece:
        text = f'<span class="frac"><span>{top.text}</span><span>{bottom.text}</span></span>'
        return Piece(text, Binding.POWER, tall=True)

    def power(self, base: Piece, exponent: Piece) -> Piece:
        tag = 'sup class="high"' if base.tall else "sup"
        return Piece(f"{base.text}<{tag}>{exponent.text}</sup>", Binding.POWER, base.tall)

    def function(self, name: str, arguments: Sequence[Piece]) -> Piece:
        inner = self.chain("; ", arguments, Binding.ATOM)
        if name == "sqrt":
            return Piece(f'<span class="root"><span>{inner.text}</span></span>', Binding.POWER, inner.tall)
        if name == "abs":
            return Piece(f"<big>|</big>{inner.text}<big>|</big>" if inner.tall else f"|{inner.text}|", tall=inner.tall)
        return Piece(name + self.bracket(inner).text, Binding.POWER, inner.tall)


def symbol_html(symbol: str) -> Markup:
    letters, _, subscript = symbol.partition("_")
    return Markup("<i>{}</i><sub>{}</sub>" if subscript else "<i>{}</i>").format(letters, subscript)


def text_html(text: str) -> Markup:
    if not isinstance(text, Rich):
        return Markup(_LONG_LAYUP.sub(lambda layup: re.sub("[-/]", r"\g<0><wbr>", layup[0]), escape(text)))
    return Markup().join(symbol_html(run) if is_symbol else run for run, is_symbol in text.runs())


def number_html(number: Decimal, power: int = 0) -> Markup:
    if not number or not number.is_finite():
        return Markup(as_text(number))
    if number.adjusted() < _SMALLEST_PLAIN or number.adjusted() > 8:
        number, power = number.scaleb(-number.adjusted()).normalize(), power + number.adjusted()
    return Markup(as_text(number) + (f"×10<sup>{as_text(Decimal(power))}</sup>" if power else ""))


def _with_unit(number: Decimal, unit: str, power: int = 0) -> str:
    return str(number_html(number, power)) + (f"\u202f{unit}" if unit else "")


def _symbol(quantity: Quantity) -> Piece:
    return _symbol_piece(quantity.symbol)


def _symbol_piece(symbol: str) -> Piece:
    """EI squared gets brackets, or it would read as E times I squared."""
    return Piece(
        str(symbol_html(symbol)), Binding.POWER if len(symbol.partition("_")[0].rstrip("*′″°")) > 1 else Binding.ATOM
    )


def _substituted(in_base_units: bool, extra_digits: int, quantity: Quantity) -> Piece:
    number, unit = printed(quantity, extra_digits), quantity.unit
    text = _with_unit(number, unit.base_label, unit.power) if in_base_units else _with_unit(number, unit.label)
    is_bare = text == as_text(number)
    if "/" in text.replace("</", ""):  # a line could break after it
        text = f'<span class="given">{text}</span>'
    return Piece(text, Binding.NEGATIVE if number.is_signed() else Binding.ATOM if is_bare else Binding.PRODUCT)


def given_html(quantity: Quantity) -> Markup:
    return Markup(f"{symbol_html(quantity.symbol)}\u00a0=\u00a0{_with_unit(printed(quantity), quantity.unit.label)}")


def step_html(line: Step) -> Markup:
    """Symbol = formula = numbers = result."""
    substitution, unit = substitute(line), line.unit
    sides = [str(symbol_html(line.symbol))]
    if not isinstance(line.formula, Constant) and not _is_of_namesakes(line):
        sides.append(_Html().write(line.formula, _symbol).text)
    if isinstance(line.formula, Operation):
        leaf = partial(_substituted, substitution.in_base_units, substitution.extra_digits)
        sides.append(f'<span class="numbers">{_Html().write(line.formula, leaf).text}</span>')
        if substitution.in_base_units and unit.power and substitution.result:
            sides.append(_with_unit(substitution.result, unit.base_label, unit.power))
    sides.append(f'<b class="result">{_with_unit(substitution.result, unit.label)}</b>')
    # A long line then breaks before an equals sign, if it can. That costs WeasyPrint a second measuring of each side.
    side = '<span class="side">=\u00a0{}</span>' if _length(" = ".join(sides)) > _ONE_ROW else "=\u00a0{}"
    return Markup(" ".join([sides[0] + _EQUALS + sides[1], *map(side.format, sides[2:])]))


def _length(html: str) -> int:
    """In characters. A fraction counts with both its halves, so this is on the long side."""
    return len(re.sub("<[^>]*>", "", html))


def _is_of_namesakes(line: Step) -> bool:
    """η = max(η; η) would say nothing."""
    operands = line.formula.operands if isinstance(line.formula, Operation) else ()
    return len(operands) > 1 and all(isinstance(each, Quantity) and each.symbol == line.symbol for each in operands)


def column_formulas_html(block: ColumnFormulas) -> list[Markup]:
    general = block.general_symbols

    def leaf(quantity: Quantity) -> Piece:
        return _symbol_piece(general.get(quantity, quantity.symbol))

    return [Markup(leaf(line).text + _EQUALS + _Html().write(line.formula, leaf).text) for line in block.lines]
