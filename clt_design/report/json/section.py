"""The results of `clt-design section` as JSON."""

from typing import Any

from clt_design.design.panel.plate_stiffness import FORCES, STRAINS
from clt_design.design.studies.section import SectionStudy
from clt_design.report.chapters.section import CONVENTIONS, MATRIX_UNITS
from clt_design.report.json.results import FORMAT, movement_data, standards_values, strip_data
from clt_design.version import __version__

_UNITS = {"A": "kN_m", "B": "kN", "D": "kNm", "S": "kN_m"}
_NAMES = [*(kind + name for kind in "ABD" for name in ("11", "22", "12", "66")), "S44", "S55"]


def section_data(study: SectionStudy) -> dict[str, Any]:
    entries = {name: line.shown for name, line in study.plate.entries.items()}
    return {
        "format": FORMAT,
        "version": __version__,
        "layup": str(study.x.layup),
        "thickness_mm": float(study.x.section.h),
        "x": strip_data(study.x),
        "y": strip_data(study.y),
        "plate": {
            **{f"{name}_{_UNITS[name[0]]}": entries.get(name, 0.0) for name in _NAMES},
            "matrix": [[entry.shown if entry else 0.0 for entry in row] for row in study.plate.matrix()],
            "rows": FORCES,
            "columns": STRAINS,
            "units": MATRIX_UNITS,
            "conventions": CONVENTIONS,
        },
        "movement": movement_data(study.movements),
        "against_gap": study.against_gap,
        "against_cracks": study.against_cracks,
        "warnings": study.warnings,
        "standards_values": standards_values(study.basis),
    }
