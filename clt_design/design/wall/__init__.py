"""Walls, checked as strips 1 m wide, pier by pier. docs/walls.md states the rules, and member.py leads through them.

A load "harms" if it adds to the force that is sought, which is compression or uplift, and "helps" if it lessens that
force. "Cold" means not in fire.

The loads
    geometry            openings, piers and tributary lengths
    sources             the take-down: what comes from the members above, and what the wall passes on
    load_cases          those loads, the wall's own loads and its weight, as load cases
    piers               how the piers share axial load, in-plane shear and overturning
    wall_above          where the load of a wall above lands on the piers
    load_sets           which load cases, acting together, can govern
    forces              the design forces of one such set, on the wall and in a pier
    setting             one wall's panel, load cases, combinations and piers, from which all checks start

The checks
    stability           critical loads, and the bow after creep
    strengths           design strengths
    buckling            axial and lateral load, by EN 1995-1-1 and in second order
    in_plane_shear      gross shear, net shear and torsion of the crossings
    bearing             the floors that the wall presses on
    envelope            every check under every set of forces, and the set that governs
    fire                the same checks on the charred section

Beside the checks
    hold_downs          design forces of the anchors
    reduction_factors   the second-order checks as buckling curves, for the report
    advice              warnings about the results and the load path
    plausibility        warnings about unlikely input
    readings            other values to try for keys that the job leaves out
    eccentricity_bound  a bound that often makes the trial with an eccentricity needless
    kind                what shared code may ask of a wall
"""
