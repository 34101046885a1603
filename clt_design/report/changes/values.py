"""One field's value: when two spellings mean the same, and how it is named and shown."""

from collections.abc import Hashable
from typing import Any, get_args

from pydantic import BaseModel, Tag

from clt_design.job.values.fields import UNIT_SUFFIXES, FieldSpec, plain_text
from clt_design.job.values.layup import parse_layup
from clt_design.standards.parameters import MATERIAL_PROPERTIES

NOT_STATED = "not stated"


def stated(spec: FieldSpec, model: BaseModel | None) -> Any:
    """None if the field is left out. `model` is the table that holds it directly."""
    key = spec.path[-1]
    if model is None or (key not in model.model_fields_set and not spec.info.is_required()):
        return None
    return getattr(model, key)


def meaning(spec: FieldSpec, value: Any) -> Hashable:
    """Equal for two spellings of one value.

    A field that is left out means its default, unless a hint says that more follows, such as a trial.
    """
    if value is None and not (spec.hint.default or spec.info.is_required()):
        value = spec.info.get_default(call_default_factory=True)
    if value is None:
        return None
    if spec.hint.suggestions == "layups":
        layup = parse_layup(value)
        return layup.thicknesses, layup.directions, layup.product and layup.product.full_name
    if spec.path[-1] == "support" and isinstance(value, str):
        return value.casefold()
    if isinstance(value, list):
        return value[0] if len(set(value)) == 1 and _takes_one_for_all(spec.info.annotation) else tuple(value)
    return value


def _takes_one_for_all(annotation: Any) -> bool:
    """Whether it is a `OneOrMany`."""
    return isinstance(annotation, Tag) or any(map(_takes_one_for_all, get_args(annotation)))


def title_of(spec: FieldSpec) -> str:
    """Without a title of its own, it is the key without its unit. A symbol keeps its letter case."""
    if spec.info.title:
        return spec.info.title
    stem = next((spec.key.removesuffix(end) for end in UNIT_SUFFIXES if spec.key.endswith(end)), spec.key)
    is_symbol = len(stem) == 1 or not stem.islower() or stem in MATERIAL_PROPERTIES
    return stem if is_symbol else stem.replace("_", " ").capitalize()


def with_unit(value: Any, unit: str) -> str:
    return f"{plain_text(value)} {unit}".strip()


def text_of(spec: FieldSpec, value: Any, unit: str) -> str:
    if value is not None and value != "":
        return with_unit(value, unit)
    if spec.hint.default:
        return f"{NOT_STATED} ({spec.hint.default})"
    return f"{spec.default_text} {unit}".strip() + " (default)" if spec.default_text and value is None else NOT_STATED
