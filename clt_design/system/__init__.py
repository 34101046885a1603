"""What the program needs of the machine: whole-file writes, named files, worker processes, and workbook files."""
