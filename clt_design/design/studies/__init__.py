"""Calculations that vary a layup: sizing, span tables, and the study of one section."""
