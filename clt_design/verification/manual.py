"""The verification manual, in the blocks of a report."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from string import ascii_lowercase

from clt_design.calc import Status
from clt_design.job.job import Job
from clt_design.job.model import Project
from clt_design.report.blocks import Block, Cell, Chapter, Column, Outcome, Paragraph, Part, Rich, Table
from clt_design.report.chapters.document import Document
from clt_design.report.templates import Templates
from clt_design.verification import wording
from clt_design.verification.installation import installation, libraries
from clt_design.verification.load import FOLDER
from clt_design.verification.model import Case, Kind
from clt_design.verification.results import CaseResult, Compared, Verification
from clt_design.verification.working import Line

TEMPLATES = Templates(FOLDER / "templates")
"""The reports' own, but for the cover and the contents."""

KINDS = {
    Kind.PUBLISHED: (
        "Published",
        "Printed in a paper or a handbook. The case says where it was seen only second-hand.",
    ),
    Kind.EXACT: ("Exact", "An exact solution of the theory, a closed form or a converged series, evaluated by us."),
    Kind.PROGRAM: ("Program", "Another program's result, from a model that we set up."),
    Kind.OWN: (
        "Own",
        "Our own separate calculation, without the program's code. It shows that the program follows its stated "
        "rules, but not that those rules are right.",
    ),
}
_FIRST_GROUP = 4
_CHECK_WIDTH = 2.3
_MOST_PLACES = 3
_HOW_TO_READ = (
    "Each case was run on the installation that the cover names. A value passes if it is a number that differs from "
    "the expected one by no more than the tolerance; an error or a missing result fails. The difference is the "
    "computed value less the expected one, and round-off shows as 0. A tolerance without a per cent "
    "sign is in the value's unit. PASS here means agreement: some cases overload their member on purpose."
)


@dataclass(frozen=True)
class Agreement(Outcome):
    checks: tuple[()] = ()
    agrees: bool = False

    @property
    def status(self) -> Status:
        return Status.PASS if self.agrees else Status.FAIL


@dataclass(frozen=True)
class Manual(Document):
    groups: Sequence[Chapter] = ()
    """Not `members`, which the PDF lays out in batches that the contents cannot point into."""
    tally: str = ""
    installed: Mapping[str, str] = field(default_factory=dict)

    @property
    def chapters(self) -> list[Chapter]:
        return [self.summary, self.limits, self.basis, *self.groups]


def manual(verification: Verification) -> Manual:
    numbers = {
        each.case.id: f"{chapter}.{part}"
        for chapter, group in enumerate(verification.groups, _FIRST_GROUP)
        for part, each in enumerate(group.cases, 1)
    }
    groups = [
        Chapter(
            group.group.title,
            [Part("", [Paragraph(wording.prose(group.group.text))])] * bool(group.group.text)
            + [Part(each.case.title, list(_case(each, numbers))) for each in group.cases],
            outcome=Agreement(agrees=group.agrees),
            runs_on=True,
        )
        for group in verification.groups
    ]
    installed = {key.replace("_", " ").capitalize(): text for key, text in installation().items()}
    installed["Libraries"] = ", ".join(f"{name}\u00a0{version}" for name, version in libraries().items())
    return Manual(
        project=Project(name="Verification manual"),
        date=datetime.date.today(),
        outcome=Agreement(agrees=verification.agrees),
        summary=_summary(verification, numbers),
        limits=_limits(verification, numbers),
        basis=_basis(verification),
        members=[],
        groups=groups,
        tally=verification.tally,
        installed=installed,
    )


def _counts(compared: Sequence[Compared]) -> list[Cell]:
    by_kind = [sum(each.kind is kind for each in compared) or "–" for kind in KINDS]
    failed = sum(not each.agrees for each in compared)
    return [*by_kind, failed, Agreement(agrees=not failed)]


def _summary(verification: Verification, numbers: Mapping[str, str]) -> Chapter:
    heads = ["Cases", *(name for name, _ in KINDS.values()), "Failed", "Verdict"]
    columns = [
        Column("", width=0.5),
        Column("Chapter", width=3.8),
        *(Column(h, numeric=True, width=1.1) for h in heads),
    ]
    rows: list[list[Cell]] = [
        [str(number), group.group.title, len(group.cases), *_counts(group.compared)]
        for number, group in enumerate(verification.groups, _FIRST_GROUP)
    ]
    rows.append(["", "All", len(verification.cases), *_counts(verification.compared)])
    failed = [f"{numbers[each.case.id]} {each.case.title}" for each in verification.cases if not each.agrees]
    warning = f"Do not rely on this installation. These cases fail: {'; '.join(failed)}."
    blocks: list[Block] = [
        *[Paragraph(warning, is_warning=True)] * bool(failed),
        Paragraph(f"{verification.tally} {_HOW_TO_READ}"),
        Table(columns, rows, "The columns from Published to Failed count values."),
        Table([Column("Kind", 2), Column("Where the expected value comes from", 10)], list(KINDS.values())),
    ]
    return Chapter("Summary", [Part("", blocks), Part("Where each check is verified", [_index(verification, numbers)])])


def _index(verification: Verification, numbers: Mapping[str, str]) -> Table:
    places: dict[tuple[str, str], dict[str, None]] = {}
    for result in verification.cases:
        for each in result.compared:
            places.setdefault((each.value.check, each.member_kind), {})[numbers[result.case.id]] = None
    kinds = [(prefix, kind) for prefix in ("", "fire_") for kind in Job.kinds()]
    rows = [
        [check, *(", ".join(list(places.get((prefix + check, kind), ()))[:_MOST_PLACES]) for prefix, kind in kinds)]
        for check in sorted({check.removeprefix("fire_") for check, _ in places if check})
    ]
    heads = [f"{kind.capitalize()}s{', fire' if prefix else ''}" for prefix, kind in kinds]
    longest = [max(map(len, texts)) for texts in zip(heads, *(row[1:] for row in rows), strict=True)]
    widths = [(12 - _CHECK_WIDTH) * length / sum(longest) for length in longest]
    columns = [
        Column("Check", width=_CHECK_WIDTH),
        *(Column(head, width=width) for head, width in zip(heads, widths, strict=True)),
    ]
    return Table(columns, rows, f"The first {_MOST_PLACES} cases of each. In fire, a check's name starts with fire_.")


def _limits(verification: Verification, numbers: Mapping[str, str]) -> Chapter:
    def rich(rows: Sequence[Sequence[str]]) -> list[list[Cell]]:
        return [[wording.prose(text.format_map(numbers)) for text in row] for row in rows]

    suite = verification.suite
    tables = [
        Table([Column(each.source, 3), Column("The program", 4), Column("Reason", 5)], rich(each.rows))
        for each in suite.departure
    ]
    caveat = Paragraph("The papers were read as scans or preprints, so a journal's version may be free of a fault.")
    return Chapter(
        "Limits and departures",
        [
            Part("What this manual does not show", [Table([Column("", 2), Column("", 10)], rich(suite.limits))]),
            Part("Departures from the sources", [caveat, *tables]),
        ],
        runs_on=True,
    )


def _basis(verification: Verification) -> Chapter:
    suite = verification.suite
    return Chapter(
        "Basis",
        [
            Part("Sources", [Table([Column("", 3), Column("", 9)], list(suite.sources.items()))]),
            Part(
                "Defaults and symbols",
                [Paragraph(wording.prose(suite.defaults)), _working(verification.constants, "Quantity")],
            ),
        ],
        runs_on=True,
    )


def _case(result: CaseResult, numbers: Mapping[str, str]) -> Iterator[Block]:
    case = result.case
    rows = [("Source", wording.prose(case.source.format_map(numbers)))]
    if case.input_of:
        rows.append(("Input", Rich(f"That of {numbers[case.input_of]}.")))
    else:
        rows += wording.input_rows(case.input, case.runner == "job")
    rows += [("Note", wording.prose(case.note.format_map(numbers)))] * bool(case.note)
    yield Table([Column("", width=1.7), Column("", width=10.3)], rows)
    if case.varied:
        yield _variants(case)
    if result.working:
        yield _working(result.working, f"Working, after {numbers[case.follows]}" if case.follows else "Working")
    yield _comparisons(result, numbers[case.id])
    yield from (Paragraph(fault, is_warning=True) for fault in result.faults)


def _variants(case: Case) -> Table:
    """Laid across the page, as there are more variants than inputs that vary."""
    count = len(case.variants)
    columns = [
        Column("Variant", width=1.7),
        *(Column(letter, width=10.3 / count) for letter in ascii_lowercase[:count]),
    ]
    rows = [
        [Rich(", ".join(filter(None, wording.name_and_unit(key)))), *map(wording.value_text, values)]
        for key, values in case.varied.items()
    ]
    return Table(columns, rows)


def _working(lines: Sequence[Line], head: str) -> Table:
    columns = [Column(head, width=3.1), Column("Formula", width=6.4), Column("Value", numeric=True, width=1.5)]
    rows = [
        [
            Rich(line.text),
            Rich(wording.formula_text(line.symbol if _is_given(line) else f"{line.symbol} = {line.formula}")),
            wording.rounded_text(line.value),
            line.unit,
        ]
        for line in lines
    ]
    return Table([*columns, Column("Unit")], rows)


def _is_given(line: Line) -> bool:
    return line.formula.replace(".", "").isdigit()


def _comparisons(result: CaseResult, number: str) -> Table:
    """Its head names the case, as it may stand on the next page."""
    widths = {"Expected": 1.4, "Computed": 1.45, "Difference": 1.25, "Tolerance": 1.0, "Verdict": 0.8}
    columns = [
        Column(f"Results of {number}", width=5.1),
        Column("Kind"),
        *(Column(h, numeric=True, width=w) for h, w in widths.items()),
    ]
    rows: list[list[Cell]] = [
        [
            Rich(label(result.case, each)),
            KINDS[each.kind][0],
            *wording.comparison_texts(each),
            Agreement(agrees=each.agrees),
        ]
        for each in result.compared
    ]
    return Table(columns, rows)


def label(case: Case, each: Compared) -> str:
    value = each.value
    name = value.text or (value.check if value.field == "utilisation" else f"{value.check}, {value.field}")
    owner = ascii_lowercase[each.variant] if case.varied else value.member
    text = f"{owner}: " * bool(owner) + name + f" ({value.unit})" * bool(value.unit)
    formula = wording.formula_text(value.expected) if isinstance(value.expected, str) else name
    return text if formula == name else f"{text} = {formula}"
