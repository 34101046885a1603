"""Describes, as plain data, what users of the imported clt_design can call and read.

The same code describes a release (see freeze.py) and today's package, so it must run on both.
"""

import dis
import inspect
import json
import tempfile
from collections import defaultdict
from enum import Enum, EnumType
from importlib import import_module
from pathlib import Path
from typing import get_type_hints
from unittest import mock

from pydantic import BaseModel
from typer.main import get_command
from typer.testing import CliRunner

from clt_design.cli import app

MODULES = (
    "clt_design",
    "clt_design.mechanics",
    "clt_design.mechanics.layerwise",
    "clt_design.calc",
    "clt_design.job.model",
    "clt_design.job.rules",
)
_QUICK_CASES = ("net-sections", "five-layers", "gamma-three-faces")
_OPERATORS = {f"__{side}{name}__" for name in ("add", "sub", "mul", "truediv", "pow") for side in ("", "r")}
_OPERATORS |= {"__neg__", "__abs__", "__float__", "__call__", "__iter__", "__len__", "__getitem__"}


def _parameter(kind, required):
    return f"{kind}, {'required' if required else 'optional'}"


def describe_api(module_name):
    """Each name in `__all__`, its public attributes, and those of what a function returns.

    The value of a name is None if it is only read. If it is called, the value holds its parameters, in order.
    """
    module = import_module(module_name)
    exported = {name: getattr(module, name) for name in module.__all__}
    names = {}
    for name, value in exported.items():
        if inspect.isclass(value):
            if issubclass(value, BaseModel):
                value.model_rebuild()  # until a model is first used, its signature hides its fields
            names[name] = None if issubclass(value, Enum) else _parameters(value)
            names |= _attributes(name, value)
        elif inspect.isroutine(inspect.unwrap(value)):
            names[name] = _parameters(value)
            returned = inspect.signature(value).return_annotation
            if _is_ours(returned) and returned not in exported.values():
                names |= _attributes(f"{name}()", returned)
        else:
            names[name] = None
    return names


def describe_results(results):
    """What `check` returns, in the form of `describe_api`. What only some kinds of member have is internal."""
    members = [_attributes("member", type(member)) for member in results.members]
    shared = {name: value for name, value in members[0].items() if all(name in member for member in members)}
    return _attributes("results", type(results)) | shared | _attributes("check", type(results.members[0].checks[0]))


def _is_ours(cls):
    return inspect.isclass(cls) and cls.__module__.startswith("clt_design")


def _parameters(function, without_self=False):
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except ValueError:  # an exception with the built-in constructor
        return None
    return {each.name: _parameter(each.kind.description, _is_required(each)) for each in parameters[without_self:]}


def _is_required(parameter):
    is_variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    return parameter.default is parameter.empty and not is_variadic


def _attributes(prefix, cls):
    """Fields, properties and methods, but not those that come from pydantic or another library."""
    names = set()
    for base in filter(_is_ours, cls.__mro__):
        names |= {*vars(base), *inspect.get_annotations(base)}
        if inspect.isfunction(constructor := vars(base).get("__init__")):
            names |= {each.argval for each in dis.get_instructions(constructor) if each.opname == "STORE_ATTR"}
    public = sorted(name for name in names if name in _OPERATORS or not name.startswith(("_", "model_")))
    return {f"{prefix}.{name}": _method_parameters(cls, name) for name in public}


def _method_parameters(cls, name):
    attribute = inspect.getattr_static(cls, name, None)
    if isinstance(attribute, classmethod | staticmethod):
        return _parameters(getattr(cls, name))
    is_method = inspect.isfunction(inspect.unwrap(attribute))
    return _parameters(attribute, without_self=True) if is_method else None


def describe_commands():
    """Each command with its arguments and every spelling of its options, in the form of `describe_api`."""
    program = get_command(app)
    names = {}
    for name, command in {"clt-design": program, **program.commands}.items():
        names[name] = parameters = dict.fromkeys(
            program.context_settings["help_option_names"], _parameter("flag", False)
        )
        for position, each in enumerate(command.params, 1):
            if each.param_type_name == "argument":
                spellings, kind = [f"argument {position}"], "positional list" if each.nargs == -1 else "positional"
            else:
                spellings = [*each.opts, *each.secondary_opts]
                kind = "flag" if each.is_flag else "repeatable option" if each.multiple else "option"
            parameters |= dict.fromkeys(spellings, _parameter(kind, each.required))
            if isinstance(choices := get_type_hints(command.callback).get(each.name), EnumType):
                names |= {f"{name} {spellings[0]} = {choice.value}": None for choice in choices}
            if each.envvar:
                names[f"{name} {spellings[0]} = ${each.envvar}"] = None
    return names


def describe_routes():
    """Each route with its query parameters, in the form of `describe_api`. The pages' own files are internal."""
    from clt_design.service.app import create_app
    from clt_design.service.limits import Limits
    from clt_design.service.pool import Pool
    from clt_design.service.work import HouseStyle

    service = create_app(Pool(Limits(workers=1)), HouseStyle())
    routes = [route for route in service.routes if not route.path.startswith("/static/")]
    names = {f"{method} {route.path}": {} for route in routes for method in sorted(route.methods)}
    for path, operations in service.openapi()["paths"].items():
        for method, operation in operations.items():
            name = f"{method.upper()} {path}"
            for each in operation.get("parameters", ()):
                names[name][each["name"]] = _parameter(each["in"], each["required"])
                names |= {f"{name} {each['name']} = {choice}": None for choice in each["schema"].get("enum", ())}
    return names


def run(*arguments):
    """What the command prints. Status 1 only says that a check fails."""
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code in (0, 1), result.stderr
    return result.stdout


def _written_json(*arguments):
    with tempfile.TemporaryDirectory() as folder:
        run(*arguments, "--format", "json", "--workers", "1", "--output", folder)
        (file,) = Path(folder).iterdir()
        return file.read_bytes()


def _quick_verification():
    from clt_design.verification import load

    suite = load.load_suite()
    groups = [
        group.model_copy(update={"case": [c for c in group.case if c.id in _QUICK_CASES]}) for group in suite.groups
    ]
    with mock.patch.object(load, "load_suite", return_value=suite.model_copy(update={"groups": groups})):
        return _written_json("verify")


_CRACKED_WITH_GAPS = ("--gap-mm", 4, "--crack-spacing-mm", 300, "--moisture-change-pct", 3)
JSON_COMMANDS = {
    "check": lambda office: run("check", office / "every-kind.toml", "--json", "--workers", 1),
    "report": lambda office: _written_json("report", office / "floor.toml"),
    "size": lambda office: run("size", office / "to-size.toml", "--catalogue", office / "catalogue.csv", "--json"),
    "section": lambda office: run("section", "40-20-40", *_CRACKED_WITH_GAPS, "--json"),
    "span-table": lambda office: _written_json("span-table", "--layup", "40-20-40", "--permanent-kN-m2", 1),
    "verify": lambda office: _quick_verification(),
}
"""Each takes the folder of the frozen jobs. `report` shares its members' keys with `check`, and `list` has no JSON."""

_JSON_TYPES = {dict: "object", list: "array", str: "string", bool: "boolean", int: "number", float: "number"}
_FREE_KEYS = (".cases[].inputs", ".installation.libraries")
"""The keys below these are those of a verification case and of the libraries in use, not of the format."""


def describe_json(text):
    """The path of each key, with the types of its values other than null. Members are told apart by their kind."""
    types = defaultdict(set)

    def visit(path, value):
        types[path] |= set() if value is None else {_JSON_TYPES[type(value)]}
        if path in _FREE_KEYS:
            return
        if isinstance(value, dict):
            for key, child in value.items():
                visit(f"{path}.{key}", child)
        elif isinstance(value, list):
            for child in value:
                visit(f"{path}[{child.get('kind', '') if path == '.members' else ''}]", child)
        elif path.endswith(".checks[].id"):
            types[f"{path} = {value}"] = {"string"}

    visit("", json.loads(text))
    return {path or ".": sorted(found) for path, found in sorted(types.items())}
