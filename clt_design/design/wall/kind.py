"""What shared code may ask of a wall."""

from collections.abc import Iterable

from clt_design.design.assumptions.reading import Reading
from clt_design.design.kinds import Context, Kind
from clt_design.design.wall.advice import load_path_warnings
from clt_design.design.wall.member import WallResult, check_wall
from clt_design.design.wall.plausibility import USUAL_RANGES, cross_faced_warnings, unlikely_sizes_and_loads
from clt_design.design.wall.readings import decisive_readings, wall_readings
from clt_design.job.job import Job
from clt_design.job.model import Wall
from clt_design.job.studies.catalogue import Offer, without_duplicates
from clt_design.job.values.layup import AS_LISTED, Layup
from clt_design.locale import tr
from clt_design.standards.basis import Basis


class WallKind(Kind[Wall, WallResult]):
    usual_ranges = USUAL_RANGES
    load_is_lost = tr("The walls under {source} take only {share:.0%} of its load.")

    def check(self, member: Wall, context: Context) -> WallResult:
        return check_wall(member, context.project, context.basis, context.done)

    def readings(self, result: WallResult, context: Context) -> Iterable[Reading]:
        return wall_readings(result, context.done)

    def decisive_readings(self, result: WallResult, context: Context) -> Iterable[Reading]:
        return decisive_readings(result)

    def cross_faced_warnings(self, member: Wall, product: str, layup: Layup) -> Iterable[str]:
        return cross_faced_warnings(member, product, layup)

    def unlikely_sizes_and_loads(self, member: Wall, basis: Basis) -> Iterable[str]:
        return unlikely_sizes_and_loads(member)

    def job_warnings(self, job: Job) -> Iterable[str]:
        return load_path_warnings(job)

    def offers_for(self, member: Wall, offers: Iterable[Offer]) -> list[Offer]:
        height_m = 0.0 if member.face_grain == "horizontal" else member.height_m
        return without_duplicates(_standing(offer, member.face_grain) for offer in offers if offer.reaches(height_m))


def _standing(offer: Offer, face_grain: str | None) -> Offer:
    """A catalogue's layup as a wall's job would state it, turned the way in which the panel will stand."""
    listed = offer.layup
    face_grain = face_grain or ("vertical" if listed.product or offer.max_width_m else AS_LISTED)
    turned = listed.with_face(face_grain)
    if listed.product:
        return Offer(offer.names, offer.text, face_grain=face_grain)
    # Layers written with L and T are not turned by default, so a turned layup is written out anew.
    return Offer(offer.names, str(turned) if turned != listed and "L" in turned.directions else offer.text)


KIND = WallKind()
