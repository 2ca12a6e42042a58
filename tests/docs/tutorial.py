"""The tutorial's study as a reader makes it, from the starter and the blocks on the page."""

import re
import tomllib

import geoopt
from tests.docs.markdown import DOCS

PAGES = {"en": DOCS / "tutorial.md", "pt": DOCS / "pt" / "tutorial.md"}


def blocks(lang, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", PAGES[lang].read_text(encoding="utf-8"), re.M | re.S)


def study_text(lang, with_design=False):
    rivals, design = blocks(lang, "toml")
    starter = geoopt.new("geosynthetic-wall", lang=lang)
    at = starter.index("\n[structure.") + 1
    return starter[:at] + rivals + starter[at:] + design * with_design


def tutorial_study(lang, changes=None):
    return geoopt.load(tomllib.loads(study_text(lang)), changes)
