"""The tables of forces of a calculation sheet, and how each force follows from the inputs."""

from collections.abc import Iterator

from geoopt.analyses.forces import Forces, ForceTable
from geoopt.analyses.result import Result
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Heading, Paragraph, Picture
from geoopt.report.drawing.free_body import free_body_drawing
from geoopt.report.drawing.svg import svg_text
from geoopt.report.language import Language
from geoopt.report.page_blocks import Facts, Totalled
from geoopt.report.steps import step_rows
from geoopt.text import joined, say

PARTS = ("vertical", "horizontal", "resisting_moment", "overturning_moment")
COLUMNS = ("f", "V (kN/m)", "x (m)", "Mr (kN·m/m)", "Rh (kN/m)", "y (m)", "Mo (kN·m/m)")


def force_blocks(result: Result, language: Language) -> Iterator[Block]:
    if not (forces := result.forces).tables:
        return
    yield Heading(say("Forces"), 3)
    yield Paragraph(
        say(
            "Each row is a force times its factor f: V = f·Fv downwards, at x from the toe, and Rh = f·Fh "
            "outwards, at y above the base. Mr = V·x and Mo = Rh·y, but the uplift's moment counts in Mo. "
            "For a body above or past a cut, x and y count from that cut."
        )
    )
    numbered = list(enumerate(forces.tables, 1))
    on_base = [(number, table) for number, table in numbered if table.pressures]
    if on_base and result.outline:
        number, table = max(on_base, key=lambda pair: pair[1].steps[-1].value)
        yield Picture(svg_text(free_body_drawing(result, result.outline, number, table, language), language))
    for number, table in numbered:
        yield _grid(forces, number, table, tables.has_combinations(result))
        if table.steps:
            yield Facts([say("Name"), say("Value")], list(step_rows(table.steps)))
    yield Heading(say("Each force, before its factor"), 3)
    for number, force in enumerate(forces.forces, 1):
        caption = say("Force {number}: {name}", number=number, name=force.name)
        yield Facts([say("Name"), say("Value")], list(step_rows(force.steps)), caption)


def _grid(forces: Forces, number: int, table: ForceTable, names_combination: bool) -> Totalled:
    largest = max(abs(table.total(part)) for part in PARTS)
    decimals = 2 if largest >= 10 else 3 if largest >= 1 else 5

    def amount(value: float | None, decimals: int = decimals) -> Cell:
        return Amount(value, decimals) if value else None

    rows: list[list[Cell]] = []
    for row in table.rows:
        force = forces.forces[row.number - 1]
        name = say("{number}. {name}", number=row.number, name=force.name)
        weights = amount(row.vertical), amount(force.x, decimals + 1), amount(row.resisting_moment)
        pushes = amount(row.horizontal), amount(force.y, decimals + 1), amount(row.overturning_moment)
        rows.append([name, Amount(row.factor), *weights, *pushes])
    vertical, horizontal, resisting, overturning = (Amount(table.total(part), decimals) for part in PARTS)
    rows.append([say("Sum"), "", vertical, "", resisting, horizontal, "", overturning])
    words = [table.place, table.combination if names_combination else "", table.case]
    caption = say("Table {number}: {title}", number=number, title=joined([*filter(None, words)], "; "))
    kept = [at for at in range(len(COLUMNS) + 1) if not table.place or any(row[at] for row in rows[:-1])]
    columns = [say("Force"), *COLUMNS]
    return Totalled([columns[at] for at in kept], [[row[at] for at in kept] for row in rows], caption)
