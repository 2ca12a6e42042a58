"""The pages of the manual, and tables for them."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"


def pages():
    return [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]


def table_row(cells):
    return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def table(columns, rows, numbers=()):
    """`numbers` are the positions of the columns that align right."""
    rule = ["---:" if index in numbers else "---" for index in range(len(columns))]
    return "\n".join(map(table_row, [columns, rule, *rows]))
