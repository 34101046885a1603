"""Turns pydantic's errors into messages that say what is wrong and how to cure it."""

import re
from collections.abc import Mapping
from typing import Any

from pydantic_core import ErrorDetails

from clt_design.errors import Mistake, nearest, suggest
from clt_design.job.job import Job
from clt_design.job.rules import Finding, KeyPath
from clt_design.job.values.fields import UNION_TAGS, FieldSpec, Model, nested_model

_BOUNDS = {
    "greater_than": ("small", "more than", "gt"),
    "greater_than_equal": ("small", "at least", "ge"),
    "less_than_equal": ("large", "at most", "le"),
}


def explain(error: ErrorDetails) -> Finding:
    path = tuple(part for part in error["loc"] if part not in (*UNION_TAGS, "[key]"))
    return Finding(path, _mistake(error, *_field_at(path)))


def _field_at(path: KeyPath) -> tuple[type[Model], str]:
    """The model that a path ends in, and the last key within it."""
    owner: type[Model] = Job
    inner: type[Model] | None = Job
    key, skip_item = "", False
    for part in path:
        if skip_item or inner is None:
            skip_item = False
            continue
        owner, key = inner, str(part)
        inner, container = nested_model(owner.model_fields[key]) if key in owner.model_fields else (None, None)
        skip_item = container is not None
    return owner, key


def _shown(value: Any) -> str:
    text = f"{value:g}" if isinstance(value, float) else "null" if value is None else str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return repr(text) if isinstance(value, str) else text


def _mistake(error: ErrorDetails, model: type[Model], key: str) -> Mistake:
    kind, value, context = error["type"], error["input"], error.get("ctx", {})
    if isinstance(context.get("error"), Mistake):
        return Mistake(context["error"].message, context["error"].cure)
    if key not in model.model_fields:
        if kind != "extra_forbidden":
            return Mistake("The file does not hold a job.", "Start from the file that 'clt-design new' writes.")
        return _unknown_key(model, key)

    spec = FieldSpec((key,), model.model_fields[key])
    about = spec.info.description or ""
    in_unit = f" in {spec.unit}" if spec.unit else ""
    if kind in _BOUNDS:
        return _out_of_range(kind, value, context, spec.unit)
    match kind:
        case "missing":
            return Mistake("This is missing.", f"Give it{in_unit}. {about}".strip())
        case "finite_number":
            return Mistake(f"{_shown(value)} is not a finite number.", f"Give a number{in_unit}.")
        case "float_parsing" | "float_type":
            has_comma = isinstance(value, str) and re.search(r"\d,\d", value)
            how = "with a decimal point" if has_comma else "without text or unit"
            several = " Separate several as in 1.2; 0.8, or in TOML [1.2, 0.8]." * spec.holds(list)
            return Mistake(f"{_shown(value)} is not a number.", f"Give a number{in_unit}, {how}.{several}")
        case "literal_error":
            choices = [str(choice) for choice in spec.choices]
            guess = nearest(str(value), choices, cutoff=0.7)
            cure = f"Did you mean '{guess}'? " if guess else ""
            return Mistake(f"{_shown(value)} is not a choice here.", f"{cure}Use one of: {', '.join(choices)}.")
        case "bool_parsing" | "bool_type":
            return Mistake(
                f"{_shown(value)} is neither yes nor no.", "Write yes or no; in TOML and JSON, true or false."
            )
        case "too_short" | "string_too_short":
            return Mistake("This is empty.", f"Give at least one value{in_unit}. {about}".strip())
        case "too_long" | "string_too_long":
            counted = "entries" if kind == "too_long" else "characters"
            return Mistake("This is too long.", f"Use at most {context['max_length']} {counted}.")
        case "list_type":
            return Mistake("This must be a list.", f"In TOML write [[{key}]], or put the entries in square brackets.")
        case "model_type" | "dict_type":
            inner = nested_model(spec.info)[0]
            keys = f" such as {', '.join(list(inner.model_fields)[:3])}" if inner else ""
            return Mistake(f"{_shown(value)} is not a table.", f"Give a table with keys{keys}.")
        case "string_type" | "string_unicode":
            return Mistake(f"{_shown(value)} is not text.", "Retype it; in TOML and JSON, in quotation marks.")
    return Mistake(f"{_shown(value)} is not accepted: {error['msg'].lower()}.", about)


def _unknown_key(model: type[Model], key: str) -> Mistake:
    """The kinds of member share the workbook's sheets of loads and openings, so a key may belong to another kind."""
    families: list[Mapping[str, type[Model]]] = [Job.kinds(), *Job.entry_models().values()]
    siblings = next((family for family in families if model in family.values()), {})
    own = next((kind for kind, each in siblings.items() if each is model), "")
    if others := [kind for kind, each in siblings.items() if key in each.model_fields]:
        cure = suggest(key, model.model_fields, "Remove it, or check which member it is meant for.")
        return Mistake(f"The key '{key}' is for a {' or a '.join(others)}, not for a {own}.", cure)
    return Mistake(f"Unknown key '{key}'.", suggest(key, model.model_fields))


def _out_of_range(kind: str, value: Any, context: dict[str, Any], unit: str) -> Mistake:
    size, relation, bound_key = _BOUNDS[kind]
    bound, in_unit = context[bound_key], f" {unit}" if unit else ""
    try:
        number = float(value)
    except (ValueError, OverflowError):
        number = float("inf")
    if unit == "m" and size == "large" and 100 <= number <= 1000 * bound:
        return Mistake(f"{number:g} m looks like a length in mm.", f"Give it in metres: {number / 1000:g}.")
    if unit == "mm" and size == "small" and bound <= 1000 * number < 1000:
        return Mistake(f"{number:g} mm looks like a length in metres.", f"Give it in mm: {number * 1000:g}.")
    what = "is negative" if number < 0 <= bound else f"is too {size}"
    return Mistake(f"{number:g}{in_unit} {what}.", f"Give {relation} {bound:g}{in_unit}.")
