"""Shared code asks a member's kind for what it needs, and never tests which kind that is."""

import ast
from pathlib import Path

import pytest

import clt_design
from clt_design import Job
from clt_design.design import kinds as design_kinds
from clt_design.report import kinds as report_kinds

PACKAGE = Path(clt_design.__file__).parent
KINDS = set(Job.kinds())
CLASSES = {kind.capitalize() + suffix for kind in KINDS for suffix in ("", "Result", "Load")} | {"Deck", "Load"}
OF_ONE_KIND = (*KINDS, "span_table", "span_cases", "section")
"""How the names of a kind's own files and folders start. A span table and a section study are of floors."""


def is_shared(path):
    return not any(part.startswith(OF_ONE_KIND) for part in path.relative_to(PACKAGE).parts)


def names_in(node):
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}


def is_a_test_for_a_kind(node):
    match node:
        case ast.Call(func=ast.Name("isinstance" | "issubclass"), args=[_, classes]) | ast.MatchClass(cls=classes):
            return bool(names_in(classes) & CLASSES)
        case ast.Call(func=ast.Name("hasattr"), args=[ast.Name("member" | "deck" | "source" | "result"), _]):
            return True
        case ast.Compare() if ast.unparse(node.left).endswith("kind"):
            return any(
                getattr(each, "value", None) in KINDS for each in ast.walk(node) if isinstance(each, ast.Constant)
            )
        case ast.Attribute(value=owner, attr=key):
            return key in KINDS and ast.unparse(owner).endswith("job")
    return False


def kind_tests_in(source):
    return [ast.unparse(node) for node in ast.walk(ast.parse(source)) if is_a_test_for_a_kind(node)]


def test_no_shared_file_tests_for_a_kind():
    found = {str(path): kind_tests_in(path.read_text("utf-8")) for path in filter(is_shared, PACKAGE.rglob("*.py"))}
    assert len(found) > 100
    assert {name: tests for name, tests in found.items() if tests} == {}


@pytest.mark.parametrize(
    "source",
    [
        "isinstance(member, Floor | Plate)",
        "match result:\n  case WallResult(): pass",
        "hasattr(member, 'height_m')",
        "result.kind in ('plate', 'post')",
        "kind != 'wall'",
        "bool(results.job.plate)",
    ],
)
def test_each_way_to_test_for_a_kind_is_noticed(source):
    assert kind_tests_in(source)


def test_the_three_tables_list_the_same_kinds():
    assert design_kinds.KINDS.keys() == report_kinds.KINDS.keys() == KINDS
    assert all(model.kind == kind for kind, model in Job.kinds().items())
