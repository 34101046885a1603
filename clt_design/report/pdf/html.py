"""The report as HTML, from which the PDF is laid out."""

import base64
import math
import re
import string
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from typing import Any

import jinja2
from markupsafe import Markup, escape

from clt_design.calc import Quantity, Role, Step
from clt_design.calc.digits import as_text, fixed, printed, significant, utilisation_digits
from clt_design.errors import JobError
from clt_design.job.values.logo import logo_png
from clt_design.locale import Language, tr_data
from clt_design.report.blocks import (
    STATUS_WORDS,
    Cell,
    Chapter,
    Column,
    Figure,
    Gauge,
    GoverningCheck,
    Home,
    Marked,
    Outcome,
    Provenance,
    Utilisation,
    Verbatim,
)
from clt_design.report.chapters.document import Document
from clt_design.report.colour import legible
from clt_design.report.figures.plot import draw_plot
from clt_design.report.pdf import typeset
from clt_design.report.pdf.columns import fitted
from clt_design.report.pdf.decimal_comma import DecimalComma
from clt_design.report.pdf.endings import Ending, ending_of
from clt_design.report.templates import Templates

MAIN_TEMPLATE = "report.html.j2"


@contextmanager
def _blaming_the_template(message: str) -> Iterator[None]:
    try:
        yield
    except (LookupError, AttributeError, TypeError, ValueError):
        raise jinja2.TemplateRuntimeError(f"the values given do not fit the places of '{message}'") from None


class _Translating(jinja2.Environment):
    """Translates each marked text as a template reads or prints it, so an office's own templates need do nothing."""

    def __init__(self, language: Language, **options: Any) -> None:
        super().__init__(finalize=language, **options)
        self.language = language
        self.globals["tr"] = self._translated

    def _translated(self, message: str, /, **places: object) -> str:
        """A template's `tr` translates at once, so that a filter such as `truncate` works on the translation."""
        with _blaming_the_template(message):
            return self.language(tr_data(message).fill(**places) if places else tr_data(message))

    def getitem(self, obj: Any, argument: Any) -> Any:
        return self.language(super().getitem(obj, argument))

    def getattr(self, obj: Any, attribute: str) -> Any:
        value = super().getattr(obj, attribute)
        return (
            partial(value, self.language) if isinstance(obj, Figure) and attribute == "draw" else self.language(value)
        )


def render_html(document: Document, templates: Templates, self_contained: bool = False) -> str:
    return HtmlWriter(document, templates, self_contained).whole()


class HtmlWriter:
    def __init__(
        self, document: Document, templates: Templates, self_contained: bool = False, fonts_at: str | None = None
    ) -> None:
        """`self_contained` embeds the fonts, so that the file can be sent on alone. `fonts_at` is their address."""
        self._document, self._templates = document, templates
        self._self_contained, self._fonts_at = self_contained, fonts_at
        self._environment = _environment(document, templates)

    def whole(self, reserved: Mapping[int, Sequence[Sequence[str]]] | None = None) -> str:
        """`reserved` puts empty pages in place of all chapters from a number on. It gives each page's anchors."""
        return self._render(batch=(), reserved=reserved or {})

    def chapters(self, numbers: Sequence[int]) -> str:
        return self._render(batch=numbers, reserved={})

    def _font_url(self, name: str) -> Markup:
        if self._fonts_at is not None:
            return Markup(self._fonts_at + name)
        path = self._templates.find(f"fonts/{name}")
        embedded = self._self_contained and f"data:font/ttf;base64,{base64.b64encode(path.read_bytes()).decode()}"
        return Markup(embedded or path.as_uri())

    def _render(self, **choice: object) -> str:
        try:
            template = self._environment.get_template(MAIN_TEMPLATE)
            return template.render(document=self._document, font_url=self._font_url, **choice)
        except jinja2.TemplateError as error:
            if (folder := self._templates.own_folder) is None:
                raise
            where = f" in {error.name}, line {error.lineno}" if isinstance(error, jinja2.TemplateSyntaxError) else ""
            cure = "Mend it, or delete it to use the shipped one."
            raise JobError.of_file(folder, f"A template is wrong{where}: {error.message}.", cure) from None


def _environment(document: Document, templates: Templates) -> jinja2.Environment:
    language = document.language
    environment = _Translating(
        language,
        loader=jinja2.FileSystemLoader(templates.folders),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        text=lambda words: typeset.text_html(language(words)),
        step=typeset.step_html,
        given=typeset.given_html,
        column_formulas=typeset.column_formulas_html,
        draw_plot=partial(draw_plot, language=language),
        cell=partial(_cell_html, language),
        verdict=partial(_verdict_html, language),
        working_rows=_working_rows,
        fitted=partial(fitted, cell_html=partial(_cell_html, language)),
        width=lambda column: column.width or column.span,
        ending=partial(_ending, document.chapters),
        kind=lambda block: type(block).__name__,
        drawing=Markup,
        legible=legible,
        css_content=_css_content,
        picture_url=lambda content: f"data:image/png;base64,{base64.b64encode(logo_png(content)).decode()}",
    )
    if document.office.decimal_comma:
        environment.filters.update(_with_commas(DecimalComma(document.users_texts, language), language))
    return environment


def _ending(chapters: Sequence[Chapter], chapter: Chapter) -> Ending | None:
    """None if the next chapter fills its last page."""
    runs_into_the_next = any(each is chapter and after.runs_on for each, after in pairwise(chapters))
    return None if runs_into_the_next else ending_of(chapter)


def _with_commas(comma: DecimalComma, language: Language) -> dict[str, Callable[..., object]]:
    def text(words: str) -> Markup:
        words = language(words)
        return escape(words) if isinstance(words, Verbatim) else comma.in_words(typeset.text_html(words))

    def cell(content: Cell, column: Column) -> Markup:
        if isinstance(content, str):
            return text(content)
        is_words = isinstance(content, Marked | Provenance | GoverningCheck)
        return (comma.in_words if is_words else comma.in_numbers)(_cell_html(language, content, column))

    return {
        "text": text,
        "cell": cell,
        "drawing": comma.in_words,
        "step": lambda line: comma.in_numbers(typeset.step_html(line)),
        "given": lambda quantity: comma.in_numbers(typeset.given_html(quantity)),
        "column_formulas": lambda block: list(map(comma.in_numbers, typeset.column_formulas_html(block))),
    }


def _css_content(message: str, **places: str) -> Markup:
    """A message with open places as a value of CSS's `content`. Each place is CSS, such as 'counter(page)'."""
    pieces = []
    with _blaming_the_template(message):
        for words, place, _, _ in string.Formatter().parse(message):
            if words:
                pieces.append(_css_string(words))
            if place:
                pieces.append(places[place])
    return Markup(" ".join(pieces))


def _css_string(text: str) -> str:
    escaped = re.sub(r'["\\<\n]', lambda match: f"\\{ord(match[0]):x} ", text)
    return f'"{escaped}"'


def _working_rows(lines: Sequence[Quantity]) -> list[Step | list[Quantity]]:
    """The steps, with the results of the analysis gathered in a row before the step that uses them."""
    rows: list[Step | list[Quantity]] = []
    for line in lines:
        if isinstance(line, Step):
            rows.append(line)
        elif line.role is Role.ANALYSIS:
            if not rows or not isinstance(given := rows[-1], list):
                rows.append(given := [])
            given.append(line)
    return rows


def _verdict_html(language: Language, outcome: Outcome) -> Markup:
    return Markup('<b class="verdict {}">{}</b>').format(outcome.status.value, language(STATUS_WORDS[outcome.status]))


def _cell_html(language: Language, cell: Cell, column: Column) -> Markup:
    match cell:
        case None:
            return Markup()
        case str():
            return typeset.text_html(language(cell))
        case Marked():
            return Markup('<b class="marked">{}</b>').format(language(cell.text))
        case Provenance():
            return _cell_html(language, cell.plain, column)
        case Home():
            return _cell_html(language, cell.quantity, column)
        case Utilisation():
            return escape(as_text(utilisation_digits(cell.governing.utilisation if cell.governing else math.nan)))
        case Gauge():
            filled = min(1.0, cell.governing.utilisation) if cell.governing else 0.0
            return Markup('<div class="gauge"><div style="width: {:.0%}"></div></div>').format(filled)
        case GoverningCheck():
            return escape(language(cell.governing.title) if cell.governing else "–")
        case Outcome():
            return _verdict_html(language, cell)
        case Quantity():
            return typeset.number_html(printed(cell) if column.decimals is None else fixed(cell.shown, column.decimals))
    return typeset.number_html(significant(cell) if column.decimals is None else fixed(cell, column.decimals))
