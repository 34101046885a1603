"""Floors and flat roofs, each checked as a strip 1 m wide on rigid pin supports.

`member.check_floor` is the place to start. It goes through these modules in turn:

1. `geometry` lays out the spans and cantilevers, together called segments, and `loads` puts the load cases on them.
2. `methods` holds the three beam theories. With the chosen theory, `analysis` solves each load case once, unfactored.
3. `search` finds the combination, pattern and place that govern a check. `effects` keeps one search for each of
   moment, shear force, reaction and deflection.
4. The methods check bending and shear. `over_gaps`, `bearing`, `deflection`, `uplift`, `dynamics` (for vibration) and
   `fire` do the rest, and `advice` adds warnings.

`kind` is all that shared code sees of a floor. Through it, `plausibility` questions the input, and `readings` tries the
floor under other assumptions, with `qk_bound` as a shortcut. `reactions` gives the loads for the member below.
"""
