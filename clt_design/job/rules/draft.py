"""A job whose fields are validated one by one as they are read, so that one mistake does not hide the others."""

from functools import cache
from inspect import isfunction
from types import MethodType
from typing import Any

from pydantic import TypeAdapter, ValidationError

from clt_design.job.model import JobBase
from clt_design.job.values.fields import Model, field_adapter, nested_model
from clt_design.standards.annex import Annex, load_annex


class Unusable(Exception):
    """A rule asked for a field that is itself wrong, and has been reported already."""


class Draft:
    def __init__(self, model: type[Model], raw: Any) -> None:
        self._model = model
        self._raw = raw
        self._unusable: set[str] = set()

    def __getattr__(self, key: str) -> Any:
        """Each is kept: many rules ask for it, and an entry must find itself in its list."""
        if key not in self._model.model_fields:
            return self._of_the_class(key)
        if key in self._unusable:
            raise Unusable
        try:
            return vars(self).setdefault(key, self._validated(key))
        except Unusable:
            self._unusable.add(key)
            raise

    def _of_the_class(self, key: str) -> Any:
        """A constant or a method of the model. Such a method reads the draft's fields, one by one."""
        found = getattr(self._model, key)
        return MethodType(found, self) if isfunction(found) else found

    def _validated(self, key: str) -> Any:
        info = self._model.model_fields[key]
        if not isinstance(self._raw, dict):
            try:
                return getattr(self._model.model_validate(self._raw), key)
            except ValidationError:
                raise Unusable from None
        if key not in self._raw:
            if info.is_required():
                raise Unusable
            return info.get_default(call_default_factory=True)

        value = self._raw[key]
        inner, container = nested_model(info)
        if inner is None:
            try:
                return _adapter(self._model, key).validate_python(value)
            except ValidationError:
                raise Unusable from None
        if container is None:
            return None if value is None and info.default is None else Draft(inner, value)
        if container is list and isinstance(value, list):
            if any(len(value) > getattr(each, "max_length", len(value)) for each in info.metadata):
                raise Unusable  # some rules compare every entry with every other
            return [Draft(inner, item) for item in value]
        if container is dict and isinstance(value, dict):
            return {name: Draft(inner, item) for name, item in value.items()}
        raise Unusable


def annex_of(job: JobBase) -> Annex:
    """A valid job has its annex already, and the rules may run on it long after its folder was known."""
    project: Any = job.project
    return load_annex(project.annex) if isinstance(project, Draft) else project.standards


@cache
def _adapter(model: type[Model], key: str) -> TypeAdapter[Any]:
    return field_adapter(model.model_fields[key])
