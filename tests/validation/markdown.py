"""One topic's comparisons as a page, and whether a stored page still says the same."""

import math
from itertools import zip_longest
from textwrap import dedent

from tests.docs.markdown import table_row

COLUMNS = ("Quantity", "Reference", "Which is", "geoopt", "Difference", "Allowed", "Agrees", "Note")
COMPUTED, DIFFERENCE = COLUMNS.index("geoopt"), COLUMNS.index("Difference")
# A search may end a little apart on another processor or numba release.
NOISE = 1e-3
SIGNPOST = "Generated tables. [Validation](../validation.md) has the verdicts, and says how to read these."


def opening(topic):
    return f"# {topic.TITLE}\n\n{SIGNPOST}\n\n{dedent(getattr(topic, 'INTRO', '')).strip()}".strip()


def page(topic, comparisons):
    cases = {}
    for item in comparisons:
        cases.setdefault((item.case, item.source), []).append(item)
    return "\n\n".join([opening(topic), *map(_case, cases.values())]) + "\n"


def rows_of(text):
    """A page's rows, each by column and with its "Case"."""
    for part in text.split("\n## ")[1:]:
        case, *lines = part.splitlines()
        for line in [line for line in lines if line.startswith("| ")][2:]:
            yield {"Case": case} | dict(zip(COLUMNS, line[2:-2].split(" | "), strict=False))


def changed_lines(stored, fresh):
    """The pairs of lines that differ by more than noise in a computed figure."""
    pairs = zip_longest(stored.splitlines(), fresh.splitlines(), fillvalue="")
    return [(old, new) for old, new in pairs if old != new and not _same_but_for_noise(old, new)]


def _case(items):
    notes = list(dict.fromkeys(_one_line(item.note) for item in items))
    shared = notes.pop() if len(notes) == 1 else ""
    notes = [note for note in notes if note]
    width = len(COLUMNS) if notes else len(COLUMNS) - 1
    rows = [
        COLUMNS,
        ("---", "---:", "---", *["---:"] * 3, "---", "---"),
        *(_cells(item, notes) for item in items),
    ]
    parts = [
        f"## {items[0].case}",
        f"{_one_line(items[0].source).rstrip('.')}. {shared}".strip(),
        "\n".join(table_row(row[:width]) for row in rows),
        "\n".join(f"{number}. {note}" for number, note in enumerate(notes, 1)),
    ]
    return "\n\n".join(part for part in parts if part)


def _cells(item, notes):
    note = _one_line(item.note)
    quantity, (reference, *ours) = _one_line(item.quantity), _figures(item)
    verdict, number = "yes" if item.reproduces else "**no**", notes.index(note) + 1 if note in notes else ""
    return quantity, reference, item.standing, *ours, verdict, number


def _figures(item):
    if isinstance(item.reference, bool):
        return *("yes" if verdict else "no" for verdict in (item.reference, item.computed)), "", ""
    relative = item.tolerance * abs(item.reference) >= item.absolute and item.reference != 0
    gap = item.computed - item.reference
    if not math.isfinite(gap):
        difference = "none"
    elif item.reference:
        difference = f"{100 * gap / abs(item.reference):+z.1f} %"
    else:
        difference = f"{gap:+z.3f}"
    return (
        f"{item.reference:.7g}",
        _four_figures(item.computed),
        difference,
        f"{100 * item.tolerance:.3g} %" if relative else f"{item.absolute:.3g}",
    )


def _four_figures(value):
    if not math.isfinite(value):
        return "none"
    value = round(float(value), 9)
    decimals = 3 - math.floor(math.log10(abs(float(f"{value:.4g}")))) if value else 0
    return f"{value:z.{max(decimals, 0)}f}"


def _one_line(text):
    return " ".join(text.split())


def _same_but_for_noise(old, new):
    old_cells, new_cells = old.split(" | "), new.split(" | ")
    if not DIFFERENCE < len(old_cells) == len(new_cells):
        return False
    try:
        was, now = (float(cells[COMPUTED]) for cells in (old_cells, new_cells))
    except ValueError:
        return False
    # The difference follows from the reference and computed figures.
    for cells in (old_cells, new_cells):
        cells[COMPUTED] = cells[DIFFERENCE] = ""
    return old_cells == new_cells and math.isclose(was, now, rel_tol=1.01 * NOISE, abs_tol=1e-8)
