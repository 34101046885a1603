"""The topics that a check may leave to the engineer."""

from collections.abc import Iterator

from clt_design.design.vibration.criteria import is_judged
from clt_design.job.model import Deck, Member
from clt_design.locale import tr

NOT_CHECKED: dict[str, str] = {
    tr("vibration"): tr("Vibration, because no imposed load is of categories A to D, or the job turns it off."),
    tr("fire"): tr("Resistance, integrity and insulation in fire, because the job asks for no fire resistance."),
    tr("integrity and insulation"): tr(
        "The separating function in fire (E and I), the joints, and the fixing of linings."
    ),
    tr("bearing"): tr("Compression across the grain at the supports, because no support length is given."),
    tr("concentrated Qk"): tr(
        "The imposed point load at its worst place: the job turns it off, the annex has none, or the member fails "
        "without it."
    ),
    tr("local effects of point loads"): tr("Bending across the span, punching and crushing under point loads."),
    tr("crushing under point loads"): tr("Compression across the grain directly under point and line loads."),
    tr("stress across the grain"): tr("Tension across the grain in edge-glued layers, and at the corners of openings."),
    tr("anchorage"): tr("The fixings that hold lifting supports down. Their design forces stand with the reactions."),
    tr("bearing at the edges"): tr("Compression across the grain at a plate's edges and walls of no stated width."),
    tr("bearing of walls"): tr("Compression across the grain in the floor under a wall, because stands_on names none."),
    tr("walls on floors"): tr("A wall is taken to stand over a support, so its load does not bend the floor under it."),
    tr("lintels"): tr("The lintels and spandrels of openings, and the local stresses at their corners."),
    tr("reveals"): tr("The protection that keeps fire off a wall's ends and openings, which the job takes as given."),
    tr("wall ends in fire"): tr("A wall's ends are taken to meet other walls, which keep the fire off them."),
    tr("wall deflection"): tr("How far a wall bends under the load on its face."),
    tr("hold-downs"): tr("Hold-downs and shear connectors. Their design forces stand with each wall."),
    tr("building stability"): tr("The building's sway and overall stability, and how its walls share horizontal load."),
    tr("connections"): tr("Joints between panels, fixings to the supports, and the supports themselves."),
    tr("openings"): tr("Openings, notches and holes."),
    tr("diaphragm action"): tr("Forces in the plane of the panel, and the stability of the building."),
}
"""In the order of the report. The keys stand in the JSON, so they never change."""
_NAMES = {topic: topic for topic in NOT_CHECKED}


def topic_name(key: str) -> str:
    """The same words, marked for translation."""
    return _NAMES[key]


def fire_not_checked(member: Member) -> str:
    return "integrity and insulation" if member.fire else "fire"


def not_checked_of_deck(deck: Deck) -> Iterator[str]:
    if not is_judged(deck):
        yield "vibration"
    yield fire_not_checked(deck)
    if any(load.action == "imposed" for load in deck.loads) and not deck.Qk_categories():
        yield "concentrated Qk"
