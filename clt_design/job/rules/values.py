"""Rules on materials and overrides."""

import re
from itertools import pairwise
from typing import Any

from clt_design.errors import Mistake
from clt_design.job.model import JobBase, Material
from clt_design.job.rules.breach import Breaches
from clt_design.job.rules.draft import annex_of
from clt_design.mechanics.cracks import is_possible
from clt_design.standards.data import parameter_named, strength_classes
from clt_design.standards.parameters import DURATIONS

POISSON = ("nu_LT", "nu_LR", "nu_TR")


def override_is_possible(job: JobBase, key: str) -> Breaches:
    try:
        parameter = parameter_named(key)
    except Mistake as mistake:
        yield "", mistake.message, mistake.cure
        return
    if key == "combination":
        yield "", "The combination rule belongs to the project.", "Set 'combination' there."
        return
    try:
        parameter.validate(job.overrides[key].value)
    except Mistake as mistake:
        yield "value", mistake.message, mistake.cure


def kmod_rises(job: JobBase) -> Breaches:
    """The search for the governing combination relies on it."""
    annex = annex_of(job)
    keys = [f"kmod_{duration}" for duration in DURATIONS]
    if all(each.value != "short_instantaneous" for each in annex.values.values()):
        keys.remove("kmod_short_instantaneous")
    kmod = {key: job.overrides[key].value if key in job.overrides else annex.values[key].value for key in keys}
    for longer, shorter in pairwise(keys):
        a, b = kmod[longer], kmod[shorter]
        if not isinstance(a, str) and not isinstance(b, str) and a > b:
            cure = "kmod must not fall as the duration shortens: override both."
            yield longer if longer in job.overrides else shorter, f"{longer} = {a:g} exceeds {shorter} = {b:g}.", cure


def base_is_not_in_doubt(name: str, material: Material) -> Breaches:
    hinted = re.search(r"(?<![a-z])(?:[CDT]|GL) ?\d+", name, re.IGNORECASE)
    if hinted and material.base is None and name not in strength_classes():
        yield (
            "base",
            f"The name suggests {hinted[0].upper()}, but with no base it would be C24.",
            "Give its base class.",
        )


def elastic_constants_are_possible(job: JobBase, name: str, field: str) -> Breaches:
    material = job.materials.get(name)
    base = strength_classes().get((material and material.base) or name, strength_classes()["C24"])

    def value(key: str) -> Any:
        given = (getattr(material, key, None), job.overrides[key].value if key in job.overrides else None)
        usual = base.numbers.get(key) or getattr(annex_of(job).values.get(key), "value", None)
        return next((each for each in (*given, usual) if isinstance(each, int | float)), None)

    moduli = [value("E0_mean"), value("E90_mean"), value("ER_mean") or value("E90_mean")]
    if not is_possible(*moduli, *map(value, POISSON)):
        listed = ", ".join(f"{key} = {value(key):g}" for key in ("E0_mean", "E90_mean", *POISSON))
        message = f"The elastic constants of '{name}' are impossible ({listed}): some strain would release energy."
        yield field, message, "Lower the Poisson's ratios, or check the moduli."


def stated_ratios_are_possible(job: JobBase, name: str) -> Breaches:
    if stated := [key for key in POISSON if getattr(job.materials[name], key) is not None]:
        yield from elastic_constants_are_possible(job, name, stated[-1])
