"""Finds the report templates: the user's where there is one, else the shipped one."""

from dataclasses import dataclass
from pathlib import Path

from clt_design.errors import JobError
from clt_design.system.files import shipped_folder, write_atomically


@dataclass(frozen=True)
class Templates:
    own_folder: Path | None = None

    def __post_init__(self) -> None:
        if self.own_folder and not self.own_folder.is_dir():
            raise JobError.of_file(self.own_folder, "There is no such templates folder.", "Check its name.")

    @property
    def folders(self) -> list[Path]:
        return [folder.resolve() for folder in (self.own_folder, shipped_folder("report_templates")) if folder]

    def find(self, name: str) -> Path:
        return next((folder / name for folder in self.folders if (folder / name).is_file()), self.folders[-1] / name)

    def is_replaced(self, name: str) -> bool:
        return self.own_folder is not None and (self.own_folder / name).is_file()


def copy_shipped(folder: Path) -> list[Path]:
    """Without the fonts, which a template still finds among the shipped files."""
    copies = {folder / path.name: path for path in sorted(Templates().folders[0].iterdir()) if path.is_file()}
    if taken := next((path for path in copies if path.exists()), None):
        raise JobError.of_file(taken, "This file exists already.", "Choose an empty folder.")
    for copy, path in copies.items():
        write_atomically(copy, path.read_bytes())
    return list(copies)
