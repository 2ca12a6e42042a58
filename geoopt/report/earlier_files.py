"""What an earlier run wrote in an output folder."""

import json
from pathlib import Path
from typing import Any

from geoopt.report.names import SHEET_SUFFIXES, file_stems

DECISION_FIELDS = {"points", "fronts", "tornado"}


def earlier_files(folder: Path) -> list[str]:
    """The files that came with the folder's `result.json` and `report.html`. All others are the user's."""
    try:
        result = json.loads((folder / "result.json").read_bytes())
        if "format" not in result:
            return []
        if DECISION_FIELDS & set(result):
            return ["result.csv", "result.xlsx"]
        if "surface" in result:
            return ["slope.svg", "slope.dxf"]
        entries = result["results"]
        if not all("bill" in entry and "methods" not in entry for entry in entries):
            return []
        stems = file_stems([entry["name"] for entry in entries])
        drawn = [stems[entry["name"]] for entry in entries if entry["design"]]
        sections = [stems[entry["name"]] + "-section.toml" for entry in entries if _has_section(entry)]
    except (OSError, ValueError, LookupError, TypeError):
        return []
    return [
        "bill.xlsx",
        *sections,
        *(stem + suffix for stem in drawn for suffix in (".docx", *SHEET_SUFFIXES, ".dxf")),
    ]


def _has_section(entry: Any) -> bool:
    return any(surface["check"] == "global" for surface in entry["details"].get("surfaces", ()))
