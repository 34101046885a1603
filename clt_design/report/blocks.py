"""The building blocks of a report."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from clt_design.calc import Check, Quantity, Status, Step, Term, governing_check, walk, worst_status
from clt_design.locale import Language, Translatable, after_translation, tr

STATUS_WORDS = {Status.PASS: tr("PASS"), Status.FAIL: tr("FAIL"), Status.NOT_EVALUATED: tr("NOT EVALUATED")}


class Rich(Translatable):
    """The program's own text, in which $f_m,k$ is a symbol. Users' text is always a plain str."""

    def runs(self) -> Iterator[tuple[str, bool]]:
        """Each stretch of the text, and whether it is a symbol."""
        return ((part, bool(index % 2)) for index, part in enumerate(re.split(r"\$", self)) if part)


class Verbatim(Translatable):
    """A clause or a name, whose points are no decimal points."""


def symbol(name: str) -> Rich:
    return Rich(f"${name}$" if name else "")


def shortened(text: str, length: int = 70) -> str:
    return after_translation(partial(_cut_to, length), text)


def _cut_to(length: int, text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else text[: length - 1] + "…"


@dataclass(frozen=True)
class Home:
    """A quantity in the cell that Excel formulas refer to. A bare quantity in a table is a link to that cell."""

    quantity: Quantity


@dataclass(frozen=True)
class Outcome:
    """What a set of checks comes to. In Excel it follows their live utilisations."""

    checks: Sequence[Check]

    @property
    def status(self) -> Status:
        return worst_status(check.status for check in self.checks)

    @property
    def governing(self) -> Check | None:
        return governing_check(self.checks)


class Verdict(Outcome):
    pass


class Utilisation(Outcome):
    pass


class Gauge(Outcome):
    """The utilisation as a bar."""


class GoverningCheck(Outcome):
    pass


@dataclass(frozen=True)
class Marked:
    """Text that must catch the eye, such as an override."""

    text: str


@dataclass(frozen=True)
class Provenance:
    """The program's words on where a live value comes from. They hold only until it is changed in Excel."""

    text: str
    of: Quantity
    is_marked: bool = False

    @property
    def plain(self) -> str | Marked:
        return Marked(self.text) if self.is_marked else self.text


Cell = str | float | Quantity | Home | Outcome | Marked | Provenance | None


@dataclass(frozen=True)
class Column:
    head: str
    span: int = 1
    """Its width, in twelfths of the page. Excel leaves out a column of none."""
    unit: str = ""
    numeric: bool = False
    decimals: int | None = None
    """None gives each number its own significant digits."""
    width: float | None = None
    """A finer width than `span`, for the PDF."""


def numbers(head: str, unit: str = "", decimals: int | None = None, span: int = 1) -> Column:
    return Column(head, span, unit, True, decimals)


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: str
    is_warning: bool = False
    is_note: bool = False


@dataclass(frozen=True)
class Figure:
    draw: Callable[[Language], str]
    """Gives the SVG, whose labels are placed by their length in that language. Only a PDF pays for that."""
    caption: str


@dataclass(frozen=True)
class Working:
    lines: Sequence[Quantity]
    """The steps, and the given quantities that they are the first to use."""
    check: Check | None = None


@dataclass(frozen=True)
class ColumnFormulas:
    """The formulas of a table's row `index`, written for any row i."""

    rows: Sequence[dict[str, Quantity]]
    index: int
    names: Sequence[str]
    numbered: bool = True
    """Whether the symbols take the subscript i."""

    @property
    def lines(self) -> list[Step]:
        return [line for name in self.names if isinstance(line := self.rows[self.index][name], Step)]

    @property
    def general_symbols(self) -> dict[Quantity, str]:
        """Those of that row and of the one before it."""
        return {
            quantity: f"{name}_{subscript}" if self.numbered else name
            for index, subscript in ((self.index - 1, "i−1"), (self.index, "i"))
            if index >= 0
            for name, quantity in self.rows[index].items()
        }


@dataclass(frozen=True)
class Plot:
    """Curves over one variable. The workbook gets their numbers and a chart."""

    x_title: str
    x: Sequence[float]
    y_title: str
    curves: Mapping[str, Sequence[float]]
    caption: str
    marks: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """Points to single out, by name."""


@dataclass(frozen=True, eq=False)
class Common:
    """A passage that other members may have too. It is opened, or replaced by a reference, before any layout."""

    blocks: Sequence["Block"]
    results: Sequence[Term] = ()
    """What the reference repeats."""
    subject: str = ""
    """Needed where it is not the whole of its part."""


Block = Table | Paragraph | Figure | Plot | Working | ColumnFormulas | Common


@dataclass(frozen=True)
class Part:
    title: str
    blocks: Sequence[Block]
    in_brief: bool = False
    """Whether a brief report keeps its tables, figures and warnings."""


@dataclass(frozen=True)
class Chapter:
    title: str
    parts: Sequence[Part]
    subtitle: str = ""
    outcome: Outcome | None = None
    runs_on: bool = False
    """Whether it may start on the page where the chapter before it ends."""
    mention: str = ""
    """How a sentence of another chapter names it."""
    is_background: bool = False
    """Whether it is set in smaller type."""


@dataclass
class Narrator:
    """Works each quantity out once, where it is first needed."""

    shown: set[Quantity] = field(default_factory=set)
    focus: Sequence[Check] | None = None
    """The only checks to work out. What is left out is not `shown`, so a later line that needs it brings it."""

    @property
    def tells_all(self) -> bool:
        return self.focus is None

    def needs(self, quantities: Iterable[Quantity]) -> bool:
        """Whether a check that is to be worked out rests on one of them."""
        return self.focus is None or not self._grounds.isdisjoint(quantities)

    @cached_property
    def _grounds(self) -> set[Quantity]:
        seen: set[Quantity] = set()
        return {line for check in self.focus or () for term in _terms_of(check) for line in walk(term, seen)}

    def home(self, quantity: Quantity) -> Home:
        self.shown.add(quantity)
        return Home(quantity)

    def work_out(self, *terms: Term) -> Working:
        return Working([line for term in terms for line in walk(term, self.shown)])

    def work_checks(self, checks: Iterable[Check]) -> list[Working]:
        wanted = (check for check in checks if self.focus is None or any(check is each for each in self.focus))
        return [self.work_check(check) for check in wanted]

    def work_check(self, check: Check) -> Working:
        return Working(self.work_out(*_terms_of(check)).lines, check)


def _terms_of(check: Check) -> Sequence[Term]:
    return (*check.asides, check.ratio) if check.ratio else ()
