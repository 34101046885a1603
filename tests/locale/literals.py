"""Finds words in the source that are not marked, also in branches that no sample reaches."""

import ast
import re

from clt_design.design.not_checked import NOT_CHECKED
from scripts.extract_messages import MARKERS

_WORDS = re.compile(r"[A-Za-z]{2,}[,;:]? [a-z]{2,}|^[A-Z][a-z]{3,}$")
_MARKUP_OR_STYLE = re.compile(r'<[a-z/]|="|^clt ')
_NOT_IN_A_REPORT = {
    "NoRange",
    *("Mistake", "JobError", "OutputError", "Problem", "of_file", "suggest"),  # input errors
    *("progress", "map_in_order", "map_with_own_share"),  # the terminal's progress line
    *("TypeVar", "Attachment"),
}
_NAMES_NOT_IN_A_REPORT = {"__all__", "cure"}
"""A cure is the second half of an input error."""
EXEMPT = "# not in a report"
"""Ends the first line of any other statement whose words no report holds."""


def _name(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", None)


def _is_words(value):
    """A topic that is not checked is named by its key in the JSON, and the report looks that up."""
    return (
        isinstance(value, str)
        and _WORDS.search(value)
        and not _MARKUP_OR_STYLE.search(value)
        and value not in NOT_CHECKED
    )


def unmarked_literals(path):
    """Each with its line. A marker's message that is no literal counts too, because it cannot be extracted."""
    source = path.read_text(encoding="utf-8")
    exempt = {number for number, line in enumerate(source.splitlines(), 1) if line.endswith(EXEMPT)}

    def visit(node):
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if is_docstring or isinstance(node, ast.Raise | ast.Assert) or getattr(node, "lineno", 0) in exempt:
            return
        if isinstance(node, ast.Call) and _name(node) in _NOT_IN_A_REPORT:
            return
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) in _NAMES_NOT_IN_A_REPORT:
            return
        if isinstance(node, ast.keyword) and node.arg == "choices":  # extracted from the parameters themselves
            return
        children = [child for field, child in _children(node) if field not in ("annotation", "returns")]
        if isinstance(node, ast.Call) and _name(node) in MARKERS:
            messages = node.args[: len(MARKERS[_name(node)])]
            yield from ((each.lineno, ast.unparse(each)) for each in messages if not isinstance(each, ast.Constant))
            children = [each for each in children if each not in messages]
        elif isinstance(node, ast.Constant) and _is_words(node.value):
            yield node.lineno, node.value
        for child in children:
            yield from visit(child)

    return list(visit(ast.parse(source)))


def _children(node):
    for field, value in ast.iter_fields(node):
        yield from (
            (field, each) for each in (value if isinstance(value, list) else [value]) if isinstance(each, ast.AST)
        )
