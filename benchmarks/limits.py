"""An input just past each limit of docs/files.md, or far past it, and what its refusal costs."""

import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import xlsxwriter

from benchmarks.measure import print_table, verdict

MOST_SECONDS, MOST_MEMORY = 2, 300
REFUSED, REPEATS = 2, 2
SOIL = "{ unit_weight = 18, friction_angle = 30, thickness = 1 }"
SITE = "site.height = 3\nsoil.retained = { unit_weight = 18, friction_angle = 30 }\n"
WALL = SITE + '[structure.it]\ntype = "geosynthetic-wall"\n'
BOOK, CATALOGUE = ("item", "unit", "price"), ("item", "strength", "price")
# A child's peak memory starts at its parent's, so a small process launches each command.
LAUNCHER = """import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.executable, sys.argv[1:], os.environ), 0)
print(os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000)
"""

Arguments = Sequence[str]
Case = Callable[[Path], Arguments]
"""Writes its files in a folder, and gives the command."""


def study(text: Callable[[], str], *arguments: str, command: str = "check") -> Case:
    def write(folder: Path) -> Arguments:
        (folder / "study.toml").write_text(text())
        return [command, "study.toml", *arguments]

    return write


def listed(entries: Iterable[str]) -> str:
    return f"[{', '.join(entries)}]\n"


def section(points: int, layers: int = 1) -> str:
    line = listed(f"[{x}, {x % 2}]" for x in range(points))
    soil = "[[section.layers]]\nunit_weight = 18\nfriction_angle = 30\n"
    return f"[section]\nbase = -5\nground = {line}{soil}" + f"{soil}top = {line}" * (layers - 1)


def table(header: Sequence[str], rows: int, suffix: str, titles: int = 0, padding: int = 0) -> Case:
    def write(folder: Path) -> Arguments:
        path = folder / f"table.{suffix}"
        if suffix == "csv":
            lines = ["title"] * titles + [";".join(header), *(f"item-{row};50;20" for row in range(1, rows))]
            path.write_text("\n".join(lines))
        else:
            with xlsxwriter.Workbook(path) as workbook:
                sheet = workbook.add_worksheet()
                for row in range(rows):
                    sheet.write_row(row, 0, (f"item-{row}", 50, 20) if row else header)
            with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as book, book.open("padding", "w") as part:
                part.writelines(bytes(10**6) for _ in range(padding))
        if not header:
            return ["prices", "import", path.name, "--out", "book.csv"]
        key = "prices" if header == BOOK else "structure.it.products"
        return study(lambda: WALL, "--set", f"{key}={path.name}")(folder)

    return write


def merged(folder: Path) -> Arguments:
    with xlsxwriter.Workbook(folder / "table.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, BOOK)
        for row in range(1, 2600):
            sheet.write_row(row, 0, (f"item-{row}", "m2", 20))
        sheet.merge_range(1, 3, 2599, 199, "")
    return study(lambda: WALL, "--set", "prices=table.xlsx")(folder)


def official(count: int, size: int, *arguments: str) -> Case:
    def write(folder: Path) -> Arguments:
        names = [f"{at}.xlsx" for at in range(count)]
        for name in names:
            with (folder / name).open("wb") as file:
                file.truncate(size)
        return ["prices", "import", *names, "--out", "book.csv", *arguments]

    return write


CASES: dict[str, Case] = {
    "An empty study, which costs the start alone": study(lambda: ""),
    "A study of 6 MB": study(lambda: "#" * 6_000_000),
    "A workbook of 51 MB unzipped": table(BOOK, 2, "xlsx", padding=51),
    "An official workbook of 61 MB": official(1, 61_000_000),
    "An official workbook of 401 MB unzipped": table((), 2, "xlsx", padding=401),
    "21 official workbooks": official(21, 1000),
    "A recipe of 301 characters": official(1, 1000, "--code", "rebar=" + "1+" * 150 + "1"),
    "A book of 100,001 rows, CSV": table(BOOK, 100_001, "csv"),
    "A book of 100,001 rows, XLSX": table(BOOK, 100_001, "xlsx"),
    "512,000 merged cells": merged,
    "A header under 90,000 titles": table(BOOK, 2, "csv", titles=90_000),
    "A catalogue of 51 products": table(CATALOGUE, 52, "csv"),
    "A catalogue of 90,000 rows, XLSX": table(CATALOGUE, 90_000, "xlsx"),
    "A million values": study(lambda: "a = " + listed(["1"] * 10**6)),
    "Lists nested 50,000 deep": study(lambda: "a = " + "[" * 50_000 + "]" * 50_000),
    "A key of a million steps": study(lambda: "a" + ".a" * 10**6 + " = 1"),
    "A number of four million characters": study(lambda: WALL + f'batter = "{"1" * 4_000_000}"'),
    "20,000 structures": study(
        lambda: SITE + "".join(f'structure.s{at}.type = "gravity-wall"\n' for at in range(20_000))
    ),
    "20,000 price books": study(lambda: "prices = " + listed(['"brazil"'] * 20_000) + WALL),
    "20,000 products in a list": study(lambda: WALL + "products = " + listed(['"geogrid-50"'] * 20_000)),
    "10,000 layers": study(lambda: "site.height = 3\nsoil.retained = " + listed([SOIL] * 10_000)),
    "90,000 choices of a variable": study(lambda: WALL + "design.length.choices = " + listed(["4"] * 90_000)),
    "A step of a nanometre": study(lambda: WALL + "design.length.step = 1e-9"),
    "A sweep of a billion points": study(lambda: WALL, "--vary", "site.height=2:3:1e-9", command="sweep"),
    "A line of 30,000 points": study(lambda: section(30_000), command="slope"),
    "A section of 4,000 points": study(lambda: section(200, layers=20), command="slope"),
}


def refusal(case: Case) -> tuple[float, float, str]:
    """The least CPU seconds and the peak MB of fresh processes, and their message."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", LAUNCHER, sys.executable, "-m", "geoopt", *case(Path(folder))]
        runs = [subprocess.run(command, cwd=folder, capture_output=True, text=True) for _ in range(REPEATS)]
    statuses, seconds, memory = zip(*(map(float, run.stdout.split()) for run in runs), strict=True)
    if set(statuses) != {REFUSED}:
        raise RuntimeError(f"{command[5:]} was not refused: {runs[0].stderr}")
    return min(seconds), max(memory), runs[0].stderr.splitlines()[0]


def run() -> None:
    def row(name: str) -> list[str]:
        seconds, memory, message = refusal(CASES[name])
        is_met = seconds <= MOST_SECONDS and memory < MOST_MEMORY
        target = verdict(f"{MOST_SECONDS} s, {MOST_MEMORY} MB", is_met)
        return [name, "…" + message[-50:], f"{seconds:.2f}", f"{memory:.0f}", target]

    print_table(["Input", "Refusal", "CPU seconds", "Peak MB", "Target"], map(row, CASES))
