"""The command that checks a job at each save."""


def watch() -> None:
    raise NotImplementedError
