"""Names for files and sheets, from names that a user chose."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, count

LONGEST_STEM, LONGEST_SHEET_NAME = 60, 31
SHEET_SUFFIXES = (".svg", ".detail.svg")
"""Of a structure's drawings. No stem has a full stop, so none can take another's."""
WINDOWS_DEVICES = ("con", "prn", "aux", "nul", *(f"{port}{n}" for port in ("com", "lpt") for n in range(10)))


def file_stems(names: Sequence[str]) -> dict[str, str]:
    """Only ASCII letters, digits, - and _, which mean the same on every file system."""

    def cleaned(name: str) -> str:
        letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        return re.sub(r"[^\w-]+", "-", letters).strip("-")

    return _distinct(names, cleaned, LONGEST_STEM, WINDOWS_DEVICES)


def sheet_names(names: Sequence[str], taken: str) -> dict[str, str]:
    """With nothing that a formula would have to escape."""

    def cleaned(name: str) -> str:
        # Excel counts a character beyond the basic plane as two.
        return re.sub("[^\\w .-]+|[\U00010000-\U0010ffff]", "-", name).strip("- ")

    return _distinct(names, cleaned, LONGEST_SHEET_NAME, (taken, "history"))


def _distinct(
    names: Sequence[str], cleaned: Callable[[str], str], longest: int, reserved: Iterable[str]
) -> dict[str, str]:
    """Distinct whatever the letter case. A name that needs no change has the first claim to itself."""
    used, chosen = {name.casefold() for name in reserved}, {}
    for name in sorted(names, key=lambda name: cleaned(name)[:longest] != name):
        stem = cleaned(name) or "structure"
        endings = chain([""], (f"-{number}" for number in count(2)))
        candidates = (stem[: longest - len(ending)] + ending for ending in endings)
        chosen[name] = next(candidate for candidate in candidates if candidate.casefold() not in used)
        used.add(chosen[name].casefold())
    return chosen
