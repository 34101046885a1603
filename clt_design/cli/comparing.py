"""The command that compares two revisions."""


def compare() -> None:
    raise NotImplementedError
