"""The validation modules of this folder, each of which is one page of docs/validation/.

A module is found by its `TITLE`. It has `comparisons()`, which yields `Comparison`s, and may have `INTRO`, a
Markdown text that opens its page. With `SLOW = True` only the generator of the page computes it.
"""

import re
from importlib import import_module
from pathlib import Path


def topic_names():
    """Read from the sources, so that collecting the tests imports and computes nothing."""
    files = sorted(Path(__file__).parent.glob("*.py"))
    return [file.stem for file in files if re.search(r"^TITLE\b", file.read_text(encoding="utf-8"), re.M)]


def topic_named(name):
    return import_module(f"tests.validation.{name}")


def is_slow(topic):
    return getattr(topic, "SLOW", False)
