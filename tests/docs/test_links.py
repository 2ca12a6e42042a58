"""Every link within the manual leads to a file, and to a heading of it."""

import re

from tests.docs.markdown import DOCS, ROOT, pages

LINK = re.compile(r'\]\((?!https?:)([^)\s]+)\)|src="([^"]+)"')


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for written in map("".join, LINK.findall(prose(page))):
        path, _, anchor = written.partition("#")
        yield written, (page.parent / path).resolve() if path else page, anchor


def test_every_link_leads_somewhere():
    broken = [
        f"{page.name}: {written}"
        for page in pages()
        for written, target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert not broken


def test_every_page_and_picture_is_linked_from_another():
    linked = {target for page in pages() for _, target, _ in links(page) if target != page}
    assert not {file for file in DOCS.rglob("*.*") if file not in linked}


def test_every_study_or_page_that_is_named_by_its_path_exists():
    texts = [file.read_text(encoding="utf-8") for file in (*pages(), *ROOT.glob("studies/**/*.toml"))]
    named = set(re.findall(r"studies/[\w/-]+\.toml|docs/[\w/-]+\.md", "\n".join(texts)))
    assert named
    assert not {name for name in named if not (ROOT / name).exists()}
