"""The media types of jobs and reports."""

from typing import Literal

ReportFormat = Literal["pdf", "xlsx", "html", "json"]

MEDIA_TYPES = {
    "json": "application/json",
    "toml": "application/toml",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "xlsm": "application/vnd.ms-excel.sheet.macroenabled.12",
    "xls": "application/vnd.ms-excel",
    "xlsb": "application/vnd.ms-excel.sheet.binary.macroenabled.12",
    "ods": "application/vnd.oasis.opendocument.spreadsheet",
    "pdf": "application/pdf",
    "html": "text/html",
}
JOB_FORMATS = ("json", "toml", "xlsx", "xlsm", "xls", "xlsb", "ods", "pdf")
