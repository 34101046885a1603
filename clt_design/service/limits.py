"""How much work the service takes on."""

from dataclasses import dataclass

from clt_design.system.parallel import core_count

_FEWEST_WORKERS, _MOST_WORKERS = 2, 8
"""By default. Even one core gets two, so that one heavy job holds nobody up."""


@dataclass(frozen=True)
class Limits:
    workers: int
    queue: int = 32
    time_s: float = 300
    memory_GB: float = 5
    """Of one worker: room for the largest plate that a job allows by default."""


def usual_workers() -> int:
    return min(max(core_count(), _FEWEST_WORKERS), _MOST_WORKERS)
