"""Resistance in a standard fire, by the reduced cross-section method of EN 1995-1-2, 4.2.2.

A burning face loses its char and a zero-strength layer behind the char. What is left is checked at full strength.

`charring` gives the depth of char, `zero_strength` the layer behind it, and `face` their sum, the effective depth.
`exposure` cuts that depth off the layup. Each kind of member checks the residual section, and `result` gathers
those checks.
"""
