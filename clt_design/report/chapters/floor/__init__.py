"""What a report says of floors."""

from clt_design.report.chapters.floor.basis import SYMBOLS, methods
from clt_design.report.chapters.floor.parts import floor_parts
from clt_design.report.kinds import Content

CONTENT = Content(floor_parts, methods, SYMBOLS)
