"""Text that every file format can hold."""

import re

# Control characters, lone surrogates, non-characters, and the marks that reverse the text after them.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """One line, with a space for each character that cannot be shown."""
    return text if text.isprintable() else UNPRINTABLE.sub(" ", text)


def cell_text(text: str) -> str:
    """XlsxWriter would take a string between these tags for XML."""
    plain = printable(text)
    return plain + " " * (plain.startswith("<r>") and plain.endswith("</r>"))


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
