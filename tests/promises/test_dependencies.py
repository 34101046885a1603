"""pyproject.toml lists each library that we import, in the right extra, and none that the program does not use."""

import ast
import re
import sys
import tomllib
from functools import cache
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
OURS = ("clt_design", "scripts", "benchmarks", "tests")
SERVICE = set((ROOT / "clt_design" / "service").rglob("*.py"))


def normalised(requirement):
    return re.sub(r"[_.]", "-", re.match(r"[\w.-]+", requirement)[0].lower())


def declared(*extras):
    groups = [PROJECT["dependencies"], *(PROJECT["optional-dependencies"][extra] for extra in extras)]
    return {normalised(requirement) for group in groups for requirement in group}


@cache
def library_of_module():
    """Stubs such as types-psutil claim the module too."""
    return {module: min(map(normalised, names), key=len) for module, names in packages_distributions().items()}


@cache
def libraries_in(file):
    modules = set()
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            modules |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            modules.add(node.module)
    foreign = {module.partition(".")[0] for module in modules} - {*OURS, *sys.stdlib_module_names}
    return {library_of_module().get(module, module) for module in foreign}


def imported(files):
    return set().union(*map(libraries_in, files))


def test_the_program_without_its_service_imports_exactly_its_dependencies():
    assert imported(set((ROOT / "clt_design").rglob("*.py")) - SERVICE) == declared()


def test_the_service_imports_exactly_its_extra():
    only_read = {"fastapi-offline"}
    assert imported(SERVICE) - declared() == declared("serve") - declared() - only_read


@pytest.mark.parametrize("folder", ["scripts", "benchmarks", "tests"])
def test_the_test_extra_has_what_the_tools_import(folder):
    assert imported((ROOT / folder).rglob("*.py")) - declared("serve", "test") == set()
