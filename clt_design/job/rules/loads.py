"""Rules on a member's loads."""

from collections.abc import Generator
from typing import Any

from clt_design.job.model import JobBase, Member
from clt_design.job.rules.breach import SELF_WEIGHT, Breaches
from clt_design.job.rules.draft import annex_of
from clt_design.job.values.limits import MAX_CASES_TIMES_SPANS, MAX_LOAD_CASES
from clt_design.standards.parameters import CATEGORIES, Qk_key, qk_key


def case_is_consistent(load: Any, first_of_case: dict[str, Any]) -> Breaches:
    if load.name is None:
        return
    first = first_of_case.setdefault(load.name, load)
    for key in ("action", "category", "duration", "alternative"):
        if getattr(load, key) != getattr(first, key):
            message = f"The loads named '{load.name}' are one load case, but differ in {key}."
            yield key, message, f"Give them the same {key}, or different names."
            return


def cases_are_few_enough(job: JobBase, member: Any) -> Breaches:
    cases, spans = len({load.name for load in member.loads} - {None}), member.span_count()
    if cases > (most := min(MAX_LOAD_CASES, MAX_CASES_TIMES_SPANS // spans)):
        on_spans = f" on {spans} spans" * (most < MAX_LOAD_CASES)
        cure = f"Use at most {most}: loads that act together can share a name."
        yield "loads", f"The member has {cases} load cases{on_spans}.", cure


def name_is_free(job: JobBase, member: Member, load: Any) -> Breaches:
    if (load.name or "").casefold() == SELF_WEIGHT and member.self_weight:
        yield "name", "The panel's self-weight is added already.", "Rename this load, or turn self_weight off."


def suits_its_action(job: JobBase, member: Member, load: Any) -> Breaches:
    if load.action is None:
        return
    if load.action != "snow" and getattr(load, "patterned", None) is not None:
        yield "patterned", "This is for snow only. Imposed load is always patterned.", "Remove it."
    if load.action == "imposed":
        if load.category is None:
            yield "category", "An imposed load needs a category.", "Give a letter A to H, or a subclass such as C3."
        return
    unwanted = ["category", "concentrated", *(["alternative"] if load.action == "permanent" else [])]
    if load.action == "permanent" and load.duration != "permanent":
        unwanted.append("duration")
    for key in unwanted:
        if getattr(load, key, None):
            yield key, f"A {load.action} load takes no '{key}'.", "Remove it, or change the action."


def value_key(load: Any) -> Generator[tuple[str, str, str], None, str | None]:
    """Returns the key that holds the load's value, unless it has none or several."""
    given = [key for key in ("q_kN_m2", "line_kN_m", "point_kN") if getattr(load, key) is not None]
    if len(given) > 1:
        yield given[1], f"The load has both {given[0]} and {given[1]}.", "Make it two loads; they may share a name."
        return None
    if not given and load.action != "imposed":
        yield "q_kN_m2", "The load has no value.", "Give q_kN_m2, line_kN_m or point_kN."
        return None
    return given[0] if given else "q_kN_m2"


def Qk_replaces_an_area_load(job: JobBase, member: Member, load: Any) -> Breaches:
    if load.concentrated and load.action == "imposed" and (load.line_kN_m is not None or load.point_kN is not None):
        yield "concentrated", "Qk is an alternative to an area load only.", "Set it on the area load instead."


def annex_has_its_values(job: JobBase, member: Member, load: Any) -> Breaches:
    if load.action != "imposed" or load.category is None:
        return
    has_value = any(value is not None for value in (load.q_kN_m2, load.line_kN_m, load.point_kN))
    if has_value and not getattr(load, "concentrated", False):
        return
    known = {*annex_of(job).values, *job.overrides}
    subclasses = [name for name in CATEGORIES if name[0] == load.category[0] and qk_key(name) in known]
    choose = f", or a subclass: {', '.join(subclasses)}" if subclasses else ""
    if not has_value and qk_key(load.category) not in known:
        yield "q_kN_m2", f"The annex has no qk for category {load.category}.", f"Give q_kN_m2{choose}."
    if getattr(load, "concentrated", False) and Qk_key(load.category) not in known:
        cure = f"Give the override {Qk_key(load.category)}{choose}."
        yield "concentrated", f"The annex has no Qk for category {load.category}.", cure
