"""What `compare` prints."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from clt_design.calc import Status
from clt_design.cli.terminal import PIPE_WIDTH, STYLES, plain_table
from clt_design.report.blocks import STATUS_WORDS
from clt_design.report.changes.data import summary_of
from clt_design.report.changes.records import Change, Changes, CheckChange, InputChange, MemberChange, Outcome, Remark

_SIGNS = {Change.ADDED: "+", Change.REMOVED: "-", Change.CHANGED: "*"}
_Row = list[str | Text]


def print_changes(changes: Changes, old: str, new: str) -> None:
    verdicts = [row for member in changes.members for row in _verdict_rows(member)]
    results = [row for member in changes.members for row in _result_rows(member)]
    same = len(changes.unchanged_members)
    _print(
        Text.assemble("Old: ", _verdict(changes.old_status), f"  {old}"),
        Text.assemble("New: ", _verdict(changes.new_status), f"  {new}"),
        *(f"Note: {note}" for note in changes.notes),
        f"\n{summary_of(changes)}",
        *_outcomes("Changed verdicts", verdicts),
        *_section("Why not evaluated", _reason_lines(changes.members)),
        *_section("Input", _input_lines(changes.input)),
        *_outcomes("Utilisations", results),
        *[f"\n{same} other {'member is' if same == 1 else 'members are'} unchanged."] * bool(same and results),
        *_section("Warnings", _remark_lines(changes.warnings)),
        *_section("Not checked", _remark_lines(changes.not_checked)),
    )


def _print(*items: RenderableType) -> None:
    """Users' text stays text."""
    console = Console(width=None if sys.stdout.isatty() else PIPE_WIDTH, highlight=False, markup=False, emoji=False)
    for item in items:
        console.print(item)


def _verdict(status: Status) -> Text:
    return Text(STATUS_WORDS[status], STYLES[status])


def _outcomes(title: str, rows: Sequence[_Row]) -> list[RenderableType]:
    if not rows:
        return []
    table = plain_table([title, "Old", "New"], rows)
    for column in table.columns[1:]:
        column.no_wrap = True
    return ["", table]


def _row(title: str | Text, of: MemberChange | CheckChange) -> _Row:
    return [title, _outcome(of.old), _outcome(of.new)]


def _outcome(outcome: Outcome | None) -> Text:
    if outcome is None:
        return Text("none")
    is_a_number = outcome.utilisation is not None or outcome.status is Status.FAIL
    return Text.assemble(f"{outcome.utilisation_text} " * is_a_number, _verdict(outcome.status))


def _verdict_rows(member: MemberChange) -> Iterator[_Row]:
    checks = [check for check in member.checks if check.verdict_changed]
    if checks or member.verdict_changed:
        yield _row(Text(member.title, "bold"), member)
        yield from map(_check_row, checks)


def _result_rows(member: MemberChange) -> Iterator[_Row]:
    remark = {Change.CHANGED: member.cause_text, Change.UNCHANGED: "same results"}.get(member.change, member.change)
    yield _row(Text.assemble((member.title, "bold"), f" ({remark})" * bool(remark)), member)
    if member.change is Change.CHANGED:
        yield from map(_check_row, member.checks)


def _check_row(check: CheckChange) -> _Row:
    return _row(f"  {check.title}", check)


def _reason_lines(members: Iterable[MemberChange]) -> Iterator[RenderableType]:
    for member in members:
        if notes := dict.fromkeys(check.new.note for check in member.checks if check.new and check.new.note):
            yield f"  {member.title}"
            yield _signed((Change.CHANGED, note) for note in notes)


def _section(title: str, lines: Iterable[RenderableType]) -> list[RenderableType]:
    return [Text(f"\n{title}", "bold"), *lines] if (lines := list(lines)) else []


def _signed(lines: Iterable[tuple[Change, str]]) -> Table:
    """A long line wraps beside its sign."""
    grid = Table.grid()
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for change, text in lines:
        grid.add_row(f"    {_SIGNS[change]} ", Text(text))
    return grid


def _input_lines(changes: Iterable[InputChange]) -> Iterator[RenderableType]:
    for subject, of_subject in groupby(changes, lambda each: each.subject):
        yield f"  {subject}"
        yield _signed((each.change, _input_text(each)) for each in of_subject)


def _input_text(each: InputChange) -> str:
    if each.change is Change.CHANGED:
        return f"{each.title}: {each.old_text} -> {each.new_text}"
    return f"{f'{each.title} {each.change}'.strip()}: {each.old_text or each.new_text}".removesuffix(": ")


def _remark_lines(remarks: Iterable[Remark]) -> Iterator[RenderableType]:
    for subject, of_subject in groupby(remarks, lambda each: each.subject):
        yield f"  {subject}"
        yield _signed(
            (each.change, f"{'new' if each.change is Change.ADDED else 'gone'}: {each.text}") for each in of_subject
        )
