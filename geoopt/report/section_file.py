"""`NAME-section.toml`: the section and the surface of a structure's global check."""

import json
import re
from collections.abc import Iterator, Mapping
from textwrap import wrap
from typing import Any

from geoopt.analyses.result import Result
from geoopt.analyses.section_export import section_data
from geoopt.report.language import Language
from geoopt.report.plain_text import printable
from geoopt.study.document import FORMAT
from geoopt.text import joined, say, term

CHECK = "global"
ENDING = "-section.toml"
LONGEST_TITLE = 200
AS_TABLES = ("layers", "bodies")


def section_files(result: Result, stem: str, language: Language) -> dict[str, str]:
    """Nothing for a structure whose global check has no slip surface."""
    slide = result.slides.get(CHECK)
    if not (slide and len(slide.surface.path)):
        return {}
    data = section_data(slide)
    title = joined([part for part in (result.name, term(CHECK), slide.combination, slide.case) if part], "; ")
    remark = say(
        "The section of the global check, with the factored strengths and loads of its worst case. On this "
        "surface geoopt slope gives {factor:.3f}. To search instead, remove {keys}.",
        factor=slide.surface.factor,
        keys=", ".join(key for key in ("circle", "arc", "surface", "searched", "method") if key in data),
    )
    lines = [
        *wrap(language(remark), 108, initial_indent="# ", subsequent_indent="# "),
        *_entries({"format": FORMAT, "title": language(title)[:LONGEST_TITLE]}),
        "\n[section]",
        *_entries({key: value for key, value in data.items() if key not in AS_TABLES}),
    ]
    for key in AS_TABLES:
        for table in data.get(key, ()):
            lines += [f"\n[[section.{key}]]", *_entries(table)]
    return {stem + ENDING: "\n".join(lines) + "\n"}


def _entries(table: Mapping[str, Any]) -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, list) and isinstance(value[0], Mapping):
            yield from (f"{key} = [", *(f"  {_inline(item)}," for item in value), "]")
        else:
            yield f"{key} = {_inline(value)}"


def _inline(value: Any) -> str:
    """On one line, where a TOML library would give each number its own. JSON's values are TOML's too."""
    if isinstance(value, Mapping):
        return f"{{ {', '.join(_entries(value))} }}"
    if isinstance(value, str):
        return json.dumps(printable(value), ensure_ascii=False)
    return re.sub(r"\.0\b", "", json.dumps(value))
