"""The tables that the commands print."""

import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from clt_design.calc import Quantity, Status
from clt_design.calc.digits import as_text, significant, utilisation_digits
from clt_design.job.values.fields import plain_text
from clt_design.report.blocks import STATUS_WORDS
from clt_design.standards import data
from clt_design.standards.annex import INHERITED, annex_names, load_annex

if TYPE_CHECKING:
    from clt_design.design.studies.section import SectionStudy
    from clt_design.design.studies.sizing import Sized
    from clt_design.report.digest import Digest

STYLES = {Status.PASS: "green", Status.FAIL: "bold red", Status.NOT_EVALUATED: "bold yellow"}
PIPE_WIDTH = 200


def _print(*items: Table | str) -> None:
    """Users' text goes in as `Text`, never as markup. In a pipe a row stays on one line."""
    console = Console(width=None if sys.stdout.isatty() else PIPE_WIDTH, highlight=False)
    for item in items:
        console.print(Text(item) if isinstance(item, str) else item)


def plain_table(heads: Sequence[str], rows: Iterable[Sequence[str | Text]], numeric: Iterable[str] = ()) -> Table:
    # PowerShell reads a pipe in the console's code page, which would garble a rule of box characters.
    rules = box.ASCII if sys.platform == "win32" and not sys.stdout.isatty() else box.SIMPLE_HEAD
    table = Table(box=rules, show_edge=False, pad_edge=False, collapse_padding=True)
    for head in heads:
        table.add_column(Text(head), justify="right" if head in numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(cell) if isinstance(cell, str) else cell for cell in row))
    return table


def print_results(results: "Digest", source: str, every_check: bool) -> None:
    rows: list[list[str | Text]] = []
    for member in results.members:
        checks = member.checks if every_check or not member.governing else [member.governing]
        for index, check in enumerate(checks):
            status = check.status if every_check else member.status
            amounts = [
                f"{as_text(significant(value, 3))} {check.unit}".strip() for value in (check.effect, check.limit)
            ]
            utilisation = as_text(utilisation_digits(check.utilisation))
            verdict = Text(STATUS_WORDS[status], STYLES[status])
            rows.append(["" if index else member.id, check.id, *amounts, utilisation, verdict])
    heads = ["Member", "Check" if every_check else "Governing check", "Effect", "Limit", "Utilisation", "Result"]
    passed, held = sum(member.status is Status.PASS for member in results.members), results.readings_that_hold
    _print(
        f"{results.name} ({source})\n",
        plain_table(heads, rows, heads[2:5]),
        f"\n{STATUS_WORDS[results.status]}: {passed} of {len(results.members)} members pass.",
        *(
            f"{member.id}, not evaluated: {note}"
            for member in results.members
            for note in dict.fromkeys(each.note for each in member.checks if each.status is Status.NOT_EVALUATED)
        ),
        *[f"Also tried, and holds, with: {'; '.join(held)}."] * bool(held),
        f"Not checked: {', '.join(results.not_checked)}.",
    )


def print_sizes(members: Sequence["Sized"]) -> None:
    rows: list[list[str | Text]] = []
    for each in members:
        labels = ["lightest", *["runner-up"] * len(each.passing)] if each.passing else ["none passes; nearest"]
        for index, trial in enumerate(each.passing or filter(None, [each.nearest])):
            result, names = trial.result, trial.offer.names
            choice = Text(labels[index], "" if index else STYLES[result.status])
            product = names[0] + f" and {len(names) - 1} more" * (len(names) > 1)
            governing = result.governing.id if result.governing else ""
            numbers = [f"{trial.weight_kN_m2:.2f}", as_text(utilisation_digits(result.utilisation))]
            rows.append(["" if index else result.id, choice, str(trial.offer.layup), product, *numbers, governing])
    heads = ["Member", "", "Layup", "Product", "kN/m²", "Utilisation", "Governing check"]
    topics = dict.fromkeys(
        topic for each in members for trial in each.passing[:1] for topic in trial.result.not_checked
    )
    _print(
        plain_table(heads, rows, heads[4:6]),
        f"\n{sum(bool(each.passing) for each in members)} of {len(members)} members have a layup that passes.",
        *(
            f"{each.member.id}: {each.unsuited} layups do not suit its other fields."
            for each in members
            if each.unsuited
        ),
        *[f"Not checked: {', '.join(topics)}."] * bool(topics),
        "A layup sets the layers only, and the timber is the job's. Confirm both with the maker.",
    )


def print_section(study: "SectionStudy") -> None:
    from clt_design.design.panel.plate_stiffness import FORCES, STRAINS
    from clt_design.report.chapters.section import CONVENTIONS, MATRIX_UNITS, strip_properties

    def digits(quantity: Quantity | None) -> str:
        return f"{significant(quantity.shown):f}" if quantity else "0"

    strips = [[x.text, x.symbol, digits(x), digits(y), x.unit.label] for x, y in strip_properties(study)]
    matrix = [[force, *map(digits, row)] for force, row in zip(FORCES, study.plate.matrix(), strict=True)]
    _print(
        f"{study.x.layup}, {plain_text(study.member.material)}, per metre of width\n",
        plain_table(["", "", "Along x", "Along y", ""], strips, ["Along x", "Along y"]),
        f"\nPlate stiffness matrix. {MATRIX_UNITS}\n",
        plain_table(["", *STRAINS], matrix, STRAINS),
        f"\n{CONVENTIONS}",
    )
    if study.movements:
        rows = [[each.cause, each.direction, digits(each.cracked), digits(each.uncracked)] for each in study.movements]
        _print(
            "\nMovement in mm/m. Size joints for the uncracked value.\n",
            plain_table(["Cause", "Direction", "Cracked", "Uncracked"], rows, ["Cracked", "Uncracked"]),
        )


def print_materials() -> None:
    keys = ["fm_k", "ft0_k", "fc0_k", "fc90_k", "fv_k", "E0_mean", "E0_05", "E90_mean", "G_mean", "rho_mean"]
    classes = data.strength_classes().values()
    rows = [
        [row.name, *(plain_text(row.numbers[key]) for key in keys), row.status, ", ".join(row.sources)]
        for row in classes
    ]
    _print(
        f"{data.CLASS_STANDARD}, in MPa and kg/m³. The annex gives Gr_mean and fr_k.\n",
        plain_table(["Class", *keys, "Status", "Sources"], rows, keys),
        _legend(key for row in classes for key in row.sources),
    )


def print_layups() -> None:
    rows = [[row.full_name, row.layers, row.status] for row in data.catalogue()]
    _print(
        "Makers' layups in mm, mostly as of 2021. Confirm them with the maker, and the timber grades too.\n",
        plain_table(["Name", "Layers", "Status"], rows),
    )


def print_annexes(name: str | None = None) -> None:
    """One in full; or all, each national one with only what it has of its own."""
    base = load_annex(annex_names()[0])
    for annex in map(load_annex, [name] if name else annex_names()):
        is_whole = bool(name) or annex is base
        values = [
            each
            for key, each in annex.values.items()
            if is_whole or (each.status != INHERITED and each is not base.values.get(key))
        ]
        rest = (
            ""
            if is_whole
            else f" Its other values are those of {base.name}, and unconfirmed where a country may choose."
        )
        rows = [
            [each.parameter.key, plain_text(each.value), each.reference, each.status, ", ".join(each.sources)]
            for each in values
        ]
        _print(
            f"{annex.name}: {annex.title}. A job can override each value by its key.{rest}\n",
            plain_table(["Key", "Value", "Reference", "Status", "Sources"], rows, ["Value"]),
            _legend(key for each in values for key in each.sources),
        )


def _legend(keys: Iterable[str]) -> str:
    return "".join(f"\n{key}: {data.sources()[key]}" for key in dict.fromkeys(keys) if key in data.sources())
