"""Rules on a member's fire and vibration tables. A field is named by its table and its key, with a dot."""

from typing import Any

from clt_design.job.model import JobBase, Member
from clt_design.job.rules.breach import Breaches
from clt_design.job.rules.draft import annex_of

_REQUIRED = ("R", "w_lim_mm")
_OF_ONE_METHOD = {
    "floor_class": "hamm",
    **dict.fromkeys((*_REQUIRED, "modal_mass", "partitions", "long_walk"), "second_generation"),
}


def lining_is_whole(job: JobBase, member: Member) -> Breaches:
    if not (fire := member.fire):
        return
    if fire.protected_reveals and not member.is_upright:
        yield "fire.protected_reveals", "This is for the ends and openings of a wall.", "Remove it."
    if fire.lining is None:
        for key in ("lining_mm", "lining_failure_min", "open_joints"):
            if getattr(fire, key):
                yield "fire.lining", f"There is {key}, but no lining.", "Give the gypsum's type: A or F."
                return
    elif fire.lining_mm is None:
        yield "fire.lining_mm", "This is missing.", "Give the thickness of the lining's boards in mm."
    elif fire.lining == "A" and fire.lining_failure_min:
        yield "fire.lining_failure_min", "Type A fails when charring starts.", "Remove this, or use type F."


def vibration_suits_its_method(job: JobBase, deck: Any) -> Breaches:
    options, override = deck.vibration, job.overrides.get("vibration_method")
    usual = str(override.value if override else annex_of(job).values["vibration_method"].value)
    if not options and not is_walked_on(deck):
        return
    method = (options and options.method) or usual
    for key, of in _OF_ONE_METHOD.items():
        given = getattr(options, key, None) is not None
        if given and method != of:
            yield (
                f"vibration.{key}",
                f"This is for the method {of}, not {method}.",
                f"Set that method, or remove {key}.",
            )
        elif not given and method == of and key in _REQUIRED:
            yield (
                f"vibration.{key}",
                "This is missing.",
                "The drafts' tables differ, so give the level's value yourself.",
            )
    if options and options.screed_E_MPa and not options.screed_mm:
        yield "vibration.screed_mm", "There is a modulus, but no screed.", "Give its thickness."
    if options and options.partitions is not None:
        names = dict.fromkeys(load.name for load in deck.loads if load.action == "imposed" and load.category != "H")
        if options.partitions not in names:
            cure = f"Name one of: {', '.join(names)}." if names else "Remove it: a permanent load is mass already."
            yield "vibration.partitions", f"No imposed load of categories A to G is named '{options.partitions}'.", cure


def is_walked_on(deck: Any) -> bool:
    return any(load.category and load.category[0] in "ABCD" for load in deck.loads)
