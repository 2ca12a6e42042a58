"""The commented studies that `geoopt new` gives: one file here for each type, in English.

Another language gets the same file, with its title, its structure's name and each line of its comments
from the catalogue.
"""

import re
from collections.abc import Callable
from pathlib import Path

from geoopt.errors import did_you_mean, refused
from geoopt.study.schema import shown
from geoopt.text import say

FOLDER = Path(__file__).parent
TITLE = re.compile(r'(?<=^title = ")[^"]+', re.MULTILINE)
STRUCTURE = re.compile(r"(?<=^\[)structure\.\w+", re.MULTILINE)
# A comment that begins its line with a key or a table is an input to switch on, and stays as it is.
PROSE = re.compile(r"(?:(?<= # )|(?<=^# )(?! *[\[\]{]|[\w.\"-]+ = )).+", re.MULTILINE)


def starter_kinds() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("[!_]*.toml"))


def starter_study(kind: str, translated: Callable[[str], str]) -> str:
    from jinja2 import Environment, FileSystemLoader

    def reworded(found: re.Match[str]) -> str:
        return translated(say(found[0].replace("{", "{{").replace("}", "}}")))

    if kind not in starter_kinds():
        raise refused(
            "unknown-value",
            "{value} is not a type{hint}",
            "type",
            value=shown(kind),
            hint=did_you_mean(str(kind), starter_kinds()),
        )
    templates = Environment(loader=FileSystemLoader(FOLDER), keep_trailing_newline=True, trim_blocks=True)
    text = templates.get_template(f"{kind}.toml").render()
    for words in (TITLE, STRUCTURE, PROSE):
        text = words.sub(reworded, text)
    return text
