"""Writes each topic's page of tables: `python -m tests.validation.document [NAME ...]`."""

import argparse
import sys

from tests.docs.markdown import DOCS
from tests.validation.markdown import page
from tests.validation.topics import is_slow, topic_named, topic_names

FOLDER = DOCS / "validation"


def path_of(name):
    return FOLDER / f"{name.replace('_', '-')}.md"


def stored(name):
    return path_of(name).read_text(encoding="utf-8") if path_of(name).exists() else ""


def write(names=()):
    """Refresh the named topics, or else all but the slow ones that have a page. Returns the faults found.

    A topic with a fault keeps its old page, which so never claims an agreement that is not there.
    """
    faults = []
    for name in names or [
        name for name in topic_names() if not (stored(name) and is_slow(topic_named(name)))
    ]:
        topic = topic_named(name)
        comparisons = list(topic.comparisons())
        found = [f"{name}: {item.fault}" for item in comparisons if item.fault]
        faults += found
        if not found:
            path_of(name).write_text(page(topic, comparisons), encoding="utf-8")
    return faults


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.validation.document")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(topic_names()))
    names = parser.parse_args().names
    if unknown := sorted(set(names) - set(topic_names())):
        parser.error(f"no topic {', '.join(unknown)}; choose from {', '.join(topic_names())}")
    if faults := write(names):
        sys.exit("\n".join(["These topics keep their old pages:", *faults]))


if __name__ == "__main__":
    main()
