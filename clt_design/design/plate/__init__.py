"""Floors and roofs that span two ways, by layerwise finite elements. `member.check_plate` takes these steps:

1. `setting` gathers the input: the `loads` and their bays, the `layers` as 3D solids, the `spans` that the deflection
   limits refer to, and the points at which the checks are made. `meshing` grades a mesh to the plan and the loads.
2. `qk_search` tries the concentrated load Qk at the `qk_places` on a coarse mesh, and keeps the places that govern.
3. `analysis` solves the plate once for a unit pressure on each loaded area. From that follow the `stresses` in the
   `fibres`, the `deflection`, the `reactions`, the `bearing` and the forces in the `joints`. For each of them,
   `governing` finds the worst combination and pattern of loads. Along a line, forces are averaged over `windows`.
4. `accuracy` repeats the checks on a second mesh, to estimate their error.
5. `dynamics` prepares the vibration checks. The three `footfall` modules serve its deflection under 1 kN.
6. `fire` solves the plate again with the `fire_layers` that are left.
7. `warnings` tells of doubtful input and results, and `takedown` hands the reactions to the walls below.

Shared code comes in through `kind`, which also gives it the `plausibility` of the input and the `readings` of what the
job leaves unstated. One reading adds Qk, and `qk_bound` spares most plates its full analysis. Units are N and mm.
"""
