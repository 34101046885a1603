"""The layup notation: '40-20-40', '40L-40L-20T-40L-40L', or a catalogue name.

A catalogue lists a panel as it is pressed, with L along its length. A floor spans along that length. A cross-faced
panel (KLH's TT, the C types) is pressed with its face grain across it, to stand on its long edge as a wall. So a wall
has the face grain of any product vertical, unless it says otherwise.
"""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from clt_design.errors import Mistake
from clt_design.job.values.product_names import find_product, suggest_products
from clt_design.standards.data import CatalogueLayup

MAX_LAYERS = 25
THICKNESS_MM = (1.0, 500.0)
AS_LISTED = "as listed"
"""The face grain of a member that never turns its layup."""

_SEPARATOR = re.compile(r"\s*[-–—−/]\s*")
_LAYER = re.compile(r"(\d+(?:\.\d+)?)\s*([LT]?)", re.IGNORECASE | re.ASCII)
_CURE = "Give the layers in mm from the top, such as 40-20-40 or 40L-40L-20T-40L-40L, or a name from 'list layups'."


@dataclass(frozen=True)
class Layup:
    thicknesses: tuple[float, ...]
    directions: tuple[str, ...]
    """'L' along the span, 'T' across it."""
    product: CatalogueLayup | None = None

    @property
    def is_cross_faced(self) -> bool:
        return self.directions[0] == self.directions[-1] == "T"

    def with_face(self, face_grain: str | None) -> "Layup":
        """Turned, if need be, so that a wall's first layer is 'vertical' or 'horizontal'. None is a wall's default."""
        face_grain = face_grain or ("vertical" if self.product else AS_LISTED)
        if face_grain == AS_LISTED or (self.directions[0] == "L") == (face_grain == "vertical"):
            return self
        return replace(self, directions=tuple("T" if way == "L" else "L" for way in self.directions))

    def __str__(self) -> str:
        return "-".join(f"{t:g}{way}" for t, way in zip(self.thicknesses, self.directions, strict=True))


def plainly_typed(text: str) -> str:
    """Without the non-breaking spaces and hyphens that come with a layup copied from a data sheet."""
    return " ".join(re.sub("[\u2010\u2011]", "-", text).split())


@lru_cache(maxsize=1024)
def parse_layup(text: str) -> Layup:
    matches = [_LAYER.fullmatch(part) for part in _SEPARATOR.split(plainly_typed(text))]
    layers = [(float(match[1]), match[2].upper()) for match in matches if match]
    if len(layers) < len(matches):
        product = find_product(text)
        if product is None:
            message = f"'{text}' is neither a list of layers nor a catalogue name."
            raise Mistake(message, suggest_products(text, otherwise=_CURE))
        layup = parse_layup(product.layers)
        return Layup(layup.thicknesses, layup.directions, product)

    thicknesses, directions = zip(*layers, strict=True)
    if len(layers) > MAX_LAYERS:
        raise Mistake(f"The layup has {len(layers)} layers.", f"Use at most {MAX_LAYERS}.")
    for number, t in enumerate(thicknesses, 1):
        if not THICKNESS_MM[0] <= t <= THICKNESS_MM[1]:
            cure = "Give each layer's thickness in mm, from {:g} to {:g}, or leave the layer out.".format(*THICKNESS_MM)
            raise Mistake(f"Layer {number} of '{text}' is {t:g} mm thick.", cure)
    if not any(directions):
        if len(layers) == 1:
            raise Mistake(f"'{text}' is one thickness, not a layup.", _CURE)
        directions = tuple("LT"[index % 2] for index in range(len(layers)))
    if not all(directions):
        raise Mistake(f"Only some layers of '{text}' have a direction.", "Put L or T after every layer, or after none.")
    if "L" not in directions:
        raise Mistake(
            f"No layer of '{text}' runs along the span or, in a wall, vertically.",
            "Mark the layers that do with L, as in 40L-20T-40L.",
        )
    return Layup(thicknesses, directions)
