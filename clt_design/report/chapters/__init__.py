"""What the reports say, as blocks that the PDF and the workbook each lay out in their own way."""
