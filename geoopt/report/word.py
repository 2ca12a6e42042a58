"""A report's blocks as a DOCX file. Interactive charts stay in the page."""

import datetime
import html
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import docx
from docx.document import Document
from docx.oxml.parser import parse_xml

from geoopt.report.blocks import Block, Cell
from geoopt.report.contents import entries
from geoopt.report.front import Front
from geoopt.report.language import Language
from geoopt.report.plain_text import printable, shortened
from geoopt.report.raster import png_bytes
from geoopt.report.templating import template
from geoopt.report.word_tables import TEXT_WIDTH, laid_out

LOCALES = {"en": "en-GB", "pt": "pt-BR"}
LONGEST_PROPERTY = 255
EMU_PER_TWIP, EMU_PER_DOT = 635, 7200
TALLEST_PICTURE = 12500
EMU_PER_PIXEL = 6096
"""150 to the inch as printed. The time that a picture takes grows with its pixels."""
# What python-docx's blank document brings, and a report does not need.
SPARE_PARTS = ("stylesWithEffects", "customXml", "thumbnail")


@dataclass(frozen=True)
class Image:
    relation: str
    width: int
    height: int
    description: str


def docx_bytes(title: str, blocks: Sequence[Block], language: Language, front: Front) -> bytes:
    def text(cell: Cell) -> str:
        return printable(language(cell))

    document = _blank()
    section = document.sections[0]
    values = {
        "title": title,
        "front": front,
        "blocks": blocks,
        "entries": entries(blocks),
        "locale": LOCALES[language.code],
        "text": text,
        "text_width": TEXT_WIDTH,
        "laid_out": partial(laid_out, text=text),
        "embedded": partial(_embedded, document),
    }
    parts = {
        "styles": document.styles.element,
        "numbering": document.part.numbering_part.element,
        "settings": document.settings.element,
        "header": section.header.part.element,
        "footer": section.footer.part.element,
    }
    for name, element in parts.items():
        element[:] = _rendered(name, values)
    *body, paper = _rendered("body", values)
    paper[:0] = document.element.body.sectPr.xpath("w:headerReference | w:footerReference")
    document.element.body[:] = [*body, paper]
    properties = document.core_properties
    properties.title, properties.subject = (
        shortened(text(t), LONGEST_PROPERTY) for t in (title, front.subject)
    )
    properties.author = properties.comments = ""
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _blank() -> Document:
    document = docx.Document()
    for relations in (document.part.rels, document.part.package.rels):
        for key, relation in list(relations.items()):
            if relation.reltype.endswith(SPARE_PARTS):
                del relations[key]
    return document


def _rendered(name: str, values: dict[str, Any]) -> list[Any]:
    """A template fills a long table many times faster than python-docx's cells do."""
    return list(parse_xml(template(f"word/{name}.xml").render(values)))


def _embedded(document: Document, svg: str) -> Image:
    """At the size of its text on the page's print, or smaller to fit the sheet."""
    box = re.search(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg)
    assert box
    width, height = float(box[1]), float(box[2])
    scale = min(EMU_PER_DOT, EMU_PER_TWIP * TEXT_WIDTH / width, EMU_PER_TWIP * TALLEST_PICTURE / height)
    picture = png_bytes(svg, round(width * scale / EMU_PER_PIXEL))
    relation, _ = document.part.get_or_add_image(io.BytesIO(picture))
    title = re.search("<title>(.*?)</title>", svg)
    return Image(
        relation, round(width * scale), round(height * scale), html.unescape(title[1]) if title else ""
    )
