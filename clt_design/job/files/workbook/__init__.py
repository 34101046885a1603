"""The job as a workbook of plain tables."""
