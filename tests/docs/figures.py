"""Rewrites every generated figure, table and chart of the docs: `python -m tests.docs.figures [NAME ...]`.

A page quotes a figure as `<!--=hospital.as-built-->69.2<!--/-->`: an example of examples.py, and one of the
figures that it returns. figures.json records them, with a stamp of what each example rested on.
"""

import argparse
import json
import re
import sys
from pathlib import Path

from tests.docs import glossary
from tests.docs.examples import EXAMPLES
from tests.docs.markdown import pages
from tests.docs.stamps import stamp
from tests.study import reference
from tests.validation import document, verdicts

RECORD = Path(__file__).with_name("figures.json")
QUOTE = re.compile(r"<!--=([\w.-]+)-->(.*?)<!--/-->", re.S)
REMEDY = "run python -m tests.docs.figures {}"


def recorded():
    return json.loads(RECORD.read_text(encoding="utf-8"))


def known():
    """Every figure, by the name under which a page quotes it."""
    sources = {name: entry["figures"] for name, entry in recorded().items()}
    sources["validation"] = verdicts.figures()
    return {f"{source}.{name}": text for source in sources for name, text in sources[source].items()}


def filled(text, figures):
    def quote(found):
        figure = figures[found[1]]
        return f"<!--={found[1]}-->" + (f"\n{figure}\n" if "\n" in figure else figure) + "<!--/-->"

    return QUOTE.sub(quote, text)


def assert_current(name):
    """For a test that has just made the example's search, which is then not made again."""
    assert EXAMPLES[name].figures() == recorded()[name]["figures"], REMEDY.format(name)


def rerun(name):
    entry = {"stamp": stamp(EXAMPLES[name].studies()), "figures": EXAMPLES[name].figures()}
    record = recorded() | {name: entry}
    text = json.dumps(
        {name: record[name] for name in EXAMPLES if name in record}, indent=1, ensure_ascii=False
    )
    RECORD.write_text(text + "\n", encoding="utf-8")


def rewrite_pages():
    for generator in (reference, glossary):
        generator.PAGE.write_text(generator.page(), encoding="utf-8")
    figures = known()
    for page in pages():
        page.write_text(filled(page.read_text(encoding="utf-8"), figures), encoding="utf-8")


def main():
    everything = ["validation", *EXAMPLES]
    parser = argparse.ArgumentParser(prog="python -m tests.docs.figures")
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"{', '.join(everything)}; or pages, to run none"
    )
    names, faults = parser.parse_args().names or everything, []
    if unknown := sorted(set(names) - {"pages", *everything}):
        parser.error(f"no example {', '.join(unknown)}")
    if "validation" in names:
        faults += document.write()
    for name in (name for name in EXAMPLES if name in names):
        print(name, flush=True)
        try:
            rerun(name)
        except AssertionError as claim:
            faults.append(f"{name}: the docs say that {claim}, which is no longer so")
    rewrite_pages()
    if faults:
        sys.exit("\n".join(["These keep their old figures:", *faults]))


if __name__ == "__main__":
    main()
