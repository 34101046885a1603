"""What shared code may ask of a floor."""

from collections.abc import Iterable

from clt_design.design.assumptions.reading import Reading
from clt_design.design.floor.member import FloorResult, check_floor
from clt_design.design.floor.plausibility import USUAL_RANGES, cross_faced_warnings, unlikely_sizes_and_loads
from clt_design.design.floor.readings import decisive_readings, floor_readings
from clt_design.design.kinds import Context, Kind
from clt_design.design.vibration.advice import vibration_warnings
from clt_design.job.model import Floor
from clt_design.job.values.layup import Layup
from clt_design.standards.basis import Basis


class FloorKind(Kind[Floor, FloorResult]):
    usual_ranges = USUAL_RANGES

    def check(self, member: Floor, context: Context) -> FloorResult:
        return check_floor(member, context.project, context.basis)

    def readings(self, result: FloorResult, context: Context) -> Iterable[Reading]:
        return floor_readings(result)

    def decisive_readings(self, result: FloorResult, context: Context) -> Iterable[Reading]:
        return decisive_readings(result)

    def method_warnings(self, member: Floor, basis: Basis) -> Iterable[str]:
        return vibration_warnings(member, basis)

    def cross_faced_warnings(self, member: Floor, product: str, layup: Layup) -> Iterable[str]:
        return cross_faced_warnings(member, product, layup)

    def unlikely_sizes_and_loads(self, member: Floor, basis: Basis) -> Iterable[str]:
        return unlikely_sizes_and_loads(member, basis)


KIND = FloorKind()
