"""The formats of a report, apart from the writers, which take long to import."""

FORMATS = ("pdf", "xlsx", "html", "json", "vtu")
