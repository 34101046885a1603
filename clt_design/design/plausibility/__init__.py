"""Warnings of input that is possible, but very unlikely to be meant. They never change a verdict.

`ranges.py` says what is usual for the numbers that all members share, and the other modules compare fields.
Each kind of member adds its own in its `plausibility.py`. None of them marks a standards value as used.
"""
