"""Reads and writes jobs: TOML, JSON, the workbook, and the job that a report carries."""
