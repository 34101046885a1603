"""What a report says of plates."""

from clt_design.report.chapters.plate.basis import SYMBOLS, methods
from clt_design.report.chapters.plate.parts import plate_parts
from clt_design.report.kinds import Content

CONTENT = Content(plate_parts, methods, SYMBOLS)
