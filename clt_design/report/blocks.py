"""The building blocks of a report."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from clt_design.calc import Check, Quantity, Status, Term, governing_check, walk, worst_status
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


@dataclass
class Narrator:
    """Works each quantity out once, where it is first needed."""

    shown: set[Quantity] = field(default_factory=set)

    def home(self, quantity: Quantity) -> Home:
        self.shown.add(quantity)
        return Home(quantity)

    def work_out(self, *terms: Term) -> Working:
        return Working([line for term in terms for line in walk(term, self.shown)])

    def work_check(self, check: Check) -> Working:
        return Working(self.work_out(*check.asides, check.ratio).lines if check.ratio else [], check)
