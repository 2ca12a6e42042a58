"""Fingerprints that tell whether two searches are the same one."""

import hashlib
import json
from functools import cache
from pathlib import Path

from geoopt.structures.base import Structure

PACKAGE = Path(__file__).parents[1]


@cache
def build_fingerprint() -> str:
    """Of the source itself, so that a mended check never meets an answer from before it."""
    sources = sorted(PACKAGE.rglob("*.py"), key=lambda path: path.relative_to(PACKAGE).parts)
    return _digest(b"".join(path.read_bytes().replace(b"\r\n", b"\n") for path in sources))


def search_fingerprint(structure: Structure, manner: int | str) -> str:
    """Of everything that a search reads. Other structures of the study do not enter it.

    `manner` is the seed of its trials, or for one that has none, how it settles ties.
    """
    brief = structure.brief
    inputs = brief.inputs.model_dump(mode="json", include={"site", "footing", "prices_override"})
    read = [brief.table, inputs, brief.ground, brief.criteria, brief.book]
    parts = [build_fingerprint(), type(structure).__qualname__, *read, manner]
    return _digest(json.dumps(parts, sort_keys=True, default=repr).encode())


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:24]
