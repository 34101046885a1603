"""A member's layup as a section. Floors, walls and plates all start here.

`panel.Panel` is the place to start: it gives the stiffnesses, section values and self-weight of a strip 1 m wide. It is
built from `plies`, the layers with their timbers; `boards`, their widths and gaps; and `cracking`, if there are cracks.

The other modules take a `Panel` further. `faces` sees it as faces joined by cores, `plate_stiffness` gives its
stiffness matrix in both directions, and `movement` its swelling and shrinking.

The formulas themselves are in `mechanics`, which has no words. These modules choose among them, keep them within their
range, and give each result its symbol and text. L layers run along the span, and T layers are the cross layers.
"""
