"""Rules on a member's own fields."""

from clt_design.errors import suggest
from clt_design.job.model import JobBase, Member
from clt_design.job.rules.breach import Breaches
from clt_design.job.rules.values import POISSON, elastic_constants_are_possible
from clt_design.job.values.fields import as_list
from clt_design.job.values.layup import parse_layup
from clt_design.standards.data import strength_classes

_NEED_TWO_DIRECTIONS = ("gap_mm", "gap_cross_mm", "crack_spacing_mm", "moisture_change_pct", "temperature_change_K")


def id_is_new(member: Member, ids: set[str]) -> Breaches:
    if member.id in ids:
        yield "id", f"The id '{member.id}' is a duplicate.", "Give each member an id of its own."
    ids.add(member.id)


def _materials_are_known(job: JobBase, member: Member) -> Breaches:
    for name in dict.fromkeys(as_list(member.material)):
        if name not in job.materials and name not in strength_classes():
            known = [*job.materials, *strength_classes()]
            cure = suggest(name, known, "Define it under materials, or pick a class from 'clt-design list materials'.")
            yield "material", f"There is no strength class or material '{name}'.", cure


def _one_material_per_layer(job: JobBase, member: Member) -> Breaches:
    layers = len(parse_layup(member.layup).thicknesses)
    if isinstance(member.material, list) and len(member.material) != layers:
        message = f"The list has {len(member.material)} materials for {layers} layers."
        yield "material", message, "Give one name for the whole panel, or one for each layer."


def _default_ratios_are_possible(job: JobBase, member: Member) -> Breaches:
    if member.edge_glued or any(getattr(member, key) is not None for key in _NEED_TWO_DIRECTIONS[2:]):
        for name in dict.fromkeys(as_list(member.material)):
            if all(getattr(job.materials.get(name), key, None) is None for key in POISSON):
                yield from elastic_constants_are_possible(job, name, "material")


def _boards_make_a_panel(job: JobBase, member: Member) -> Breaches:
    if "T" not in parse_layup(member.layup).directions:
        for key in _NEED_TWO_DIRECTIONS:
            if getattr(member, key):
                yield key, "The layup has no cross layer to hold its boards together.", f"Add one, or remove {key}."
    if member.edge_glued and member.gap_mm and member.gap_cross_mm != 0:
        yield "edge_glued", "Boards with gaps between them cannot be glued at their edges.", "Remove one or the other."


MEMBER_RULES = (_materials_are_known, _one_material_per_layer, _default_ratios_are_possible, _boards_make_a_panel)
