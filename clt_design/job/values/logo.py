"""An office's logo, as a picture that PDF/A, HTML and Excel all take."""

import io
import warnings
from functools import lru_cache

from clt_design.errors import Mistake

_MAX_PIXELS = 25_000_000
_KEPT_PIXELS = 900, 300
"""Some 400 to the inch, at the size that the cover prints it."""


@lru_cache(maxsize=4)
def logo_png(content: bytes) -> bytes:
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
            fits = image.width * image.height <= _MAX_PIXELS
            upright = ImageOps.exif_transpose(image).convert("RGBA") if fits else None
    except Image.DecompressionBombError:
        upright = None
    except Exception:  # a damaged file can raise anything in Pillow
        raise Mistake("The logo is not a PNG or JPEG picture, or it is damaged.", "Export it as PNG.") from None
    if upright is None:
        raise Mistake(f"The logo has more than {_MAX_PIXELS // 10**6} million pixels.", "Export it smaller.")
    upright.thumbnail(_KEPT_PIXELS)
    on_white, stream = Image.new("RGB", upright.size, "white"), io.BytesIO()
    on_white.paste(upright, mask=upright)
    on_white.save(stream, "PNG")
    return stream.getvalue()
