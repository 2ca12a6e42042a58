"""What makes a report one that can be issued: a cover, page heads and a place to sign."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from geoopt.analyses.digest import input_digest, section_digest
from geoopt.analyses.study import LoadedStudy
from geoopt.report.blocks import Block, Cell, Heading, Paragraph
from geoopt.report.page_blocks import Facts, Form
from geoopt.report.plain_text import shortened
from geoopt.study.document import Document
from geoopt.study.leniency import shown
from geoopt.study.project import Project
from geoopt.text import joined, say
from geoopt.version import __version__

MADE_WITH = say("Made with geoopt {version}", version=__version__)
UNSIGNED = say("Not for construction until a qualified engineer has checked and signed it.")
LONGEST_HEAD, LONGEST_MARK = 70, 24
LABELS = {
    "name": say("Project"),
    "client": say("Client"),
    "location": say("Location"),
    "author": say("Author"),
    "registration": say("Registration"),
    "checker": say("Checker"),
    "revision": say("Revision"),
    "date": say("Date"),
}


@dataclass(frozen=True)
class Front:
    subject: str
    """It stands under the title."""
    cover: Sequence[Block]
    head: tuple[str, str]
    """On the left and the right of each page."""
    foot: str
    contents: str = say("Contents")


def front_of(study: LoadedStudy, subject: str, *, about: str = "", alarm: str = "") -> Front:
    """`about` names one structure in the page heads, and `alarm` says what forbids its use."""
    return _front(study.document, study.title, input_digest(study), subject, about, alarm)


def section_front(document: Document, title: str, subject: str) -> Front:
    return _front(document, title, section_digest(document), subject)


def _front(
    document: Document, title: str, digest: str, subject: str, about: str = "", alarm: str = ""
) -> Front:
    project = stated_project(document)
    rows: list[list[Cell]] = [[LABELS[key], project[key]] for key in LABELS if key in project]
    rows.append([say("Digest of the inputs"), digest])
    cover: list[Block] = [Facts(["", ""], rows), Paragraph(alarm, "bad") if alarm else Paragraph(UNSIGNED)]
    cover += changes_made(document)
    names = [
        shortened(project.get("name", title), LONGEST_HEAD),
        shortened(about, LONGEST_MARK),
    ]
    revision, date = (shortened(project.get(key, ""), LONGEST_MARK) for key in ("revision", "date"))
    marks = [revision and say("Rev. {revision}", revision=revision), date]
    foot = [MADE_WITH, say("inputs {digest}", digest=digest)]
    return Front(subject, cover, (_dotted(names), _dotted(marks)), _dotted(foot))


def changes_made(document: Document) -> Iterator[Block]:
    """Since a title may name what the file holds, and not what was run."""
    changes = [
        say("{key} removed", key=path) if value is None else f"{path} = {shown(value)}"
        for path, value in document.changes.items()
        if not path.lower().startswith(("title", "project"))
    ]
    if changes:
        yield Paragraph(say("Changed for this run: {changes}", changes=joined(changes, "; ")), "warning")


def signatures(document: Document) -> Iterator[Block]:
    project = stated_project(document)
    yield Heading(say("Responsibility"))
    yield Paragraph(
        say(
            "A program made this calculation from the inputs stated. It is not a design until a qualified "
            "engineer has checked the inputs, the assumptions and what was not checked, and has signed it."
        )
    )
    yield Form(
        ["", say("Name"), LABELS["registration"], LABELS["date"], say("Signature")],
        [
            [LABELS["author"], project.get("author", ""), project.get("registration", ""), "", ""],
            [LABELS["checker"], project.get("checker", ""), "", "", ""],
        ],
    )


def stated_project(document: Document) -> dict[str, str]:
    """The keys that are stated. A TOML date takes the reader's form, and text stays as typed."""
    table = document.data.get("project", {})
    stated = {key: text for key, text in Project.model_validate(table) if text and text.strip()}
    if isinstance(day := table.get("date"), datetime.date):
        stated["date"] = say("{day}", day=day)
    return stated


def _dotted(parts: Sequence[str]) -> str:
    return joined([part for part in parts if part], " · ")
