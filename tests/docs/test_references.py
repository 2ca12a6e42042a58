"""Every work that the docs, the results or the source cite is in docs/references.md."""

import re

import pytest

from tests.docs.markdown import DOCS, ROOT, pages

PAGE = DOCS / "references.md"
# The last name before a year: "Jaky's (1944)", "Shen et al. (1980)", "(Nelder and Mead, 1965)".
BY_YEAR = re.compile(
    r"\b([A-Z][^\W\d]+)(?:'s)?(?: et al\.)?(?:,\s|\s\()((?:17|18|19|20)\d\d)(?=[a-z]?[),;]|, )"
)
BY_NUMBER = re.compile(r"\b(?:NBR|EN|DIN|GEC|ASTM|BS) \d[\d-]*\d?\b|NHI-\d\d-\d+")


def unlisted(text):
    listing = PAGE.read_text(encoding="utf-8")
    rows = [line.split(" | ") for line in listing.splitlines() if line.startswith("| ")]

    def is_listed(name, year):
        return any(year in head and re.search(rf"\b{name}\b", f"{head} {work}") for head, work, *_ in rows)

    works = {f"{name} ({year})" for name, year in BY_YEAR.findall(text) if not is_listed(name, year)}
    return works | {number for number in BY_NUMBER.findall(text) if number not in listing}


def test_every_citation_is_listed():
    sources = [file for folder in ("geoopt", "studies") for file in (ROOT / folder).rglob("*.*")]
    files = [*pages(), *(file for file in sources if file.suffix in (".py", ".toml"))]
    missing = {file.name: works for file in files if (works := unlisted(file.read_text(encoding="utf-8")))}
    assert not missing


@pytest.mark.parametrize(
    "citation",
    ["Nobody (1955)", "Bishop's (1956)", "(Shen et al., 1981)", "Lima and Nobody (2016)", "NBR 9999"],
)
def test_an_unlisted_citation_is_found(citation):
    assert unlisted(f"After {citation}, and Bishop (1955).") - {"Bishop (1955)"}
    assert not unlisted("Bishop's (1955) circles (Shen et al., 1980), by NBR 11682.")
