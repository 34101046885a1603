"""Reads .xls, .xlsb and .ods workbooks.

python-calamine decodes their values, and shows little else: an error such as #DIV/0! comes out as an empty cell, and
2 % as 0.02. So each format is first surveyed for which cells are filled and how they look.
"""
