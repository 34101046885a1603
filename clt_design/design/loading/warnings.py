"""Warnings on loads that several kinds of member share."""

from clt_design.locale import tr

NO_LOADS = tr("The job gives this member no loads.")
_ACTS_UPWARDS = {
    "permanent": tr("The permanent load '{name}' acts upwards. Loads are positive downwards."),
    "imposed": tr("The imposed load '{name}' acts upwards. Loads are positive downwards."),
    "snow": tr("The snow load '{name}' acts upwards. Loads are positive downwards."),
}


def upward_load_warning(kind: str, name: str) -> str:
    """For a negative load of the kind 'permanent', 'imposed' or 'snow'. Wind may act either way, and has no warning."""
    return _ACTS_UPWARDS[kind].fill(name=name)
