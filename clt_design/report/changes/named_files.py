"""The files that a job names. Their content counts, since a copy of the job finds them by another path."""

import hashlib
from collections.abc import Iterator
from typing import Any

from clt_design.job.model import Office
from clt_design.job.values.fields import plain_text
from clt_design.report.changes.records import Change, InputChange
from clt_design.report.changes.values import NOT_STATED, with_unit
from clt_design.standards.annex import Annex, annex_names, load_annex
from clt_design.standards.parameters import PARAMETERS

FIELDS = {("project", "annex"), ("office", "logo")}


def logo_changes(old: Office, new: Office) -> Iterator[InputChange]:
    if old.logo_content != new.logo_content:
        paths = old.logo or None, new.logo or None
        yield InputChange(Change.CHANGED, "office", "", "logo", "Office", "Logo", "", *paths, _logo(old), _logo(new))


def _logo(office: Office) -> str:
    content = office.logo_content
    return f"{office.logo} (SHA-256 {hashlib.sha256(content).hexdigest()[:8]})" if content else NOT_STATED


def annex_changes(old: Annex, new: Annex) -> Iterator[InputChange]:
    if old.name != new.name:
        names = old.name, new.name
        yield InputChange(Change.CHANGED, "project", "", "annex", "Project", "Annex", "", *names, *names)
    if old.content != new.content:
        yield from _content_changes(old, new)


def _content_changes(old: Annex, new: Annex) -> Iterator[InputChange]:
    yield from _differing("", "title", "Title", "", str(old.title), str(new.title))
    for name, parameter in PARAMETERS.items():
        was, now = old.values.get(name), new.values.get(name)
        values = (None if each is None else each.value for each in (was, now))
        yield from _differing(name, "value", name, parameter.unit.label, *values)
        if was and now and (_has_own(old, name) or _has_own(new, name)):
            for key in ("reference", "status", "sources"):
                yield from _differing(
                    name, key, f"{name}: {key}", "", _text(getattr(was, key)), _text(getattr(now, key))
                )
    for name in sorted({*old.checked_classes, *new.checked_classes}):
        references = old.checked_classes.get(name), new.checked_classes.get(name)
        yield from _differing(name, "reference", f"{name}: checked in", "", *references)


def _has_own(annex: Annex, name: str) -> bool:
    """Whether the office's file has an entry for it. The others' references follow from the annex that it extends."""
    return not any(annex.values[name] is load_annex(shipped).values.get(name) for shipped in annex_names())


def _text(value: str | tuple[str, ...]) -> str | None:
    return plain_text(list(value) if isinstance(value, tuple) else value) or None


def _differing(name: str, key: str, title: str, unit: str, *values: Any) -> Iterator[InputChange]:
    old, new = values
    if old != new:
        texts = (NOT_STATED if each is None else with_unit(each, unit) for each in values)
        yield InputChange(Change.CHANGED, "annex", name, key, "Annex", title, unit, old, new, *texts)
