"""The plate as a kind of member: the answers to what shared code, such as the run and sizing, asks of every kind."""

from collections.abc import Iterable
from dataclasses import replace

from clt_design.design.assumptions.reading import Reading
from clt_design.design.kinds import Context, Kind
from clt_design.design.plate.analysis import PlateAnalysis
from clt_design.design.plate.member import PlateResult, check_plate
from clt_design.design.plate.plausibility import USUAL_RANGES, cross_faced_warnings, unlikely_sizes_and_loads
from clt_design.design.plate.readings import decisive_readings, plate_readings
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.vibration.advice import vibration_warnings
from clt_design.job.model import Plate
from clt_design.job.studies.catalogue import Offer, without_duplicates
from clt_design.job.values.layup import Layup
from clt_design.standards.basis import Basis

_SCREENING_FINENESS, _SCREENING_LIMIT = 0.25, 1.25
"""Sizing does not solve a plate in full if its utilisation is above this limit on so coarse a mesh."""


class PlateKind(Kind[Plate, PlateResult]):
    usual_ranges = USUAL_RANGES

    def check(self, member: Plate, context: Context) -> PlateResult:
        return check_plate(PlateSetting(member, context.project, context.basis), context.progress)

    def readings(self, result: PlateResult, context: Context) -> Iterable[Reading]:
        return plate_readings(result)

    def decisive_readings(self, result: PlateResult, context: Context) -> Iterable[Reading]:
        return decisive_readings(result)

    def method_warnings(self, member: Plate, basis: Basis) -> Iterable[str]:
        return vibration_warnings(member, basis)

    def cross_faced_warnings(self, member: Plate, product: str, layup: Layup) -> Iterable[str]:
        return cross_faced_warnings(member, product, layup)

    def unlikely_sizes_and_loads(self, member: Plate, basis: Basis) -> Iterable[str]:
        return unlikely_sizes_and_loads(member, basis)

    def refuse_if_too_large(self, member: Plate, context: Context) -> None:
        """Making the setting estimates the memory, and raises `Mistake` before anything is solved."""
        PlateSetting(member, context.project, context.basis)

    def offers_for(self, member: Plate, offers: Iterable[Offer]) -> list[Offer]:
        """A cross-faced panel must reach the plate's side in y. Its limit is then dropped, so equal layups merge."""
        long_enough = (offer for offer in offers if offer.reaches(member.size_m[1]))
        return without_duplicates(replace(offer, max_width_m=None) for offer in long_enough)

    def is_far_over(self, member: Plate, context: Context) -> bool:
        """Whether a check without fire or vibration fails by so much on a coarse mesh that sizing can skip it."""
        coarse_mesh = member.mesh.model_copy(update={"fineness": _SCREENING_FINENESS})
        setting = PlateSetting(
            member.model_copy(update={"mesh": coarse_mesh}), context.project, context.basis.scratch()
        )
        checks = PlateAnalysis(setting, setting.mesher.mesh(), 0, lambda share: None).checks
        return any(check.utilisation > _SCREENING_LIMIT for check in checks)


KIND = PlateKind()
