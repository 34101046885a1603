"""What a report says of walls."""

from clt_design.report.chapters.wall.basis import SYMBOLS, methods
from clt_design.report.chapters.wall.parts import wall_parts
from clt_design.report.kinds import Content

CONTENT = Content(wall_parts, methods, SYMBOLS)
