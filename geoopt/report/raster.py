"""A drawing as a PNG, in a font that is installed with geoopt, so that no machine loses its text."""

import re
from importlib.resources import files

import resvg_py

FONT = "Arimo"
"""It has the widths of Arial, for which the drawings are laid out."""
FONT_FILE = files("fontpkg_arimo") / "files" / "Arimo[wght].ttf"
# Latin, Greek, Cyrillic, punctuation and common signs.
BEYOND_FONT = re.compile("[^\x00-\u052f\u1d00-\u2265]")


def png_bytes(svg: str, width: int) -> bytes:
    """`width` is in pixels. The machine's fonts are slow to load, so only other scripts get them."""
    return resvg_py.svg_to_bytes(
        svg_string=svg,
        width=width,
        background="white",
        font_files=[str(FONT_FILE)],
        skip_system_fonts=not BEYOND_FONT.search(svg),
        font_family=FONT,
        sans_serif_family=FONT,
    )
