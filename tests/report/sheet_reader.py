"""A checking engineer with a pocket calculator, who has the printed sheet and nothing else.

Each printed number stands for all that would round to it, and a result must lie within what those can give.
"""

import math
import re
from functools import cache
from itertools import count

from geoopt.report.blocks import Grid
from geoopt.report.page_blocks import TERM_BREAK, Facts, Totalled
from geoopt.text import say

NUMBER = r"−?\d+(?:\.\d+)?"
SYMBOL = re.compile(r"(?<![^\s(·/|^+−,])(?![\dπ√])([^\s()·/|^+−,²³]++)(?!\()")
KEYS = {
    **{f.__name__: lambda x, f=f: f(math.radians(x)) for f in (math.sin, math.cos, math.tan)},
    **{f.__name__: lambda x, f=f: math.degrees(f(x)) for f in (math.atan, math.acos)},
    **{"ln": math.log, "log": math.log10, "exp": math.exp, "ceil": math.ceil, "pi": math.pi},
    "root": lambda x: math.sqrt(max(x, 0)),
}
STROKES = {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "√": "root", "π": "pi"}


@cache
def keyed(text):
    """Only numbers and the calculator's own keys will do."""
    return eval(re.sub(r"\|([^|]+)\|", r"abs(\1)", text).translate(str.maketrans(STROKES)), dict(KEYS))


def put_in(formula, numbers):
    return SYMBOL.sub(
        lambda found: f"({n})" if "−" in str(n := numbers[found[1]]) or str(n)[0] == "-" else str(n), formula
    )


def half_unit(number):
    """Of the last of four significant digits."""
    size = abs(keyed(number))
    return min(0.5 * 10 ** (math.floor(math.log10(size)) - 3), 0.5) if size else 0.0


class Reader:
    def __init__(self, blocks, language):
        self.language, self.grids = language, [block for block in blocks if isinstance(block, Grid)]
        self.sums, self.forces, self.results, self.on_trust, self.symbols = {}, {}, {}, set(), set()

    def text(self, cell):
        """With decimal points, and no marks between thousands."""
        text, (point, thousands) = re.sub(r"\bsen(?![a-z])", "sin", self.language(cell)), self.language.marks
        text = re.sub(rf"(?<=\d)[{thousands}](?=\d{{3}})", "", text)
        return re.sub(rf"(?<=\d)[{point}](?=\d)", ".", text).replace("; ", ", ")

    def redo(self):
        tables = [grid for grid in self.grids if isinstance(grid, Totalled)]
        self.sums = {number: self.cells(table)[-1] for number, table in zip(count(1), tables)}
        for grid in self.grids:
            if isinstance(grid, Facts):
                self.redo_steps(grid)
        for table in tables:
            self.redo_table(table)
        return self

    def cells(self, table):
        heads = [head.split()[0] for head in table.columns[1:]]
        return [
            {"name": self.text(name)}
            | dict.fromkeys(("f", "V", "x", "Mr", "Rh", "y", "Mo"), "0")
            | {h: c if c not in "–" else "0" for h, c in zip(heads, map(self.text, row), strict=True)}
            for name, *row in table.rows
        ]

    def redo_table(self, table):
        *rows, total = self.cells(table)
        unit = 0.5001 * 10 ** -max(len(total[part].partition(".")[2]) for part in ("V", "Rh"))
        for part in ("V", "Rh", "Mr", "Mo"):
            assert abs(sum(float(row[part]) for row in rows) - float(total[part])) <= unit * (
                len(rows) + 1
            ), part
        for row in rows:
            derived = self.forces[int(row.pop("name").partition(".")[0])]
            f, v, x, mr, h, y, mo = map(float, row.values())
            for printed, symbol, factor in ((v, "Fv", f), (h, "Fh", f), (x, "x", 1), (y, "y", 1)):
                if printed:
                    number = derived[symbol]
                    slack = unit + abs(factor) * half_unit(number) + 5e-4 * abs(printed) * (factor != 1)
                    assert abs(factor * keyed(number) - printed) <= slack, (symbol, row)
            couple = f * keyed(derived["Mh"]) if mo and not (v or h) else 0
            slack = unit * (2 + abs(x) + abs(y) + (abs(v) + abs(h)) / 10) + 1e-3 * abs(couple)
            assert abs(v * x - h * y - couple - (mr - mo)) <= slack, row

    def redo_steps(self, grid):
        numbers, caption = {}, self.text(grid.caption)
        for name, cell in grid.rows:
            label, line = self.language(name), self.text(cell)
            table = re.fullmatch(
                self.language(say("Sums of table {number}", number=0))[:-1] + r"(\d+)", label
            )
            if table or label == self.language(say("Numbers put in")):
                given = dict(
                    re.match(rf"(\S+) = ({NUMBER})", part).groups() for part in line.split(TERM_BREAK)
                )
                numbers |= given
                for symbol in given if table else ():
                    self.match_sum(int(table[1]), symbol, given[symbol])
            elif label in map(self.language, (say("Formula"), say("Limit"))):
                self.results.setdefault(caption, []).append(
                    self.redo_step("result", line.split(" = "), numbers)
                )
            elif label == self.language(say("Result")):
                self.match_result(caption, line)
            elif " = " in line:
                symbol, *sides = line.split(" = ")
                assert symbol not in numbers, f"{symbol} has two values in {caption}"
                numbers[symbol] = self.redo_step(symbol, sides, numbers)
        self.symbols |= {symbol.rstrip("₀₁₂₃₄₅₆₇₈₉") for symbol in numbers}
        if force := re.match(
            self.language(say("Force {number}: {name}", number=0, name=""))[:-3] + r"(\d+)", caption
        ):
            self.forces[int(force[1])] = numbers

    def redo_step(self, symbol, sides, numbers):
        printed = re.match(NUMBER, sides[-1])[0]
        if len(sides) == 1:
            self.on_trust.add(symbol.rstrip("₀₁₂₃₄₅₆₇₈₉"))
            return printed
        formula = sides[0]
        assert len(sides) == 2 or sides[1] == put_in(formula, numbers), sides
        value = keyed(put_in(formula, numbers))
        slack = half_unit(printed) + 1e-4 * abs(value) + 1e-9
        for term in set(SYMBOL.findall(formula)):
            nudged = (keyed(numbers[term]) + sign * half_unit(numbers[term]) for sign in (-1, 1))
            slack += (
                max(abs(keyed(put_in(formula, numbers | {term: f"{n:.12f}"})) - value) for n in nudged if n)
                if keyed(numbers[term])
                else 0
            )
        assert abs(value - keyed(printed)) <= slack, (symbol, sides)
        return printed

    def match_sum(self, table, symbol, number):
        """Those that are no column's sum are the sums of some of its rows."""
        column = {"Vw": "V", "Fd": "V", "Rw": "Rh", "Vk": "Rh", "Mk": "Mo", "Mser": "Mo", "Mdn": "Mr"}
        stem = symbol.rstrip("₃")
        if stem not in ("U", "Vt"):
            total = self.sums[table][column.get(stem, stem)]
            slack = half_unit(number) + 0.5001 * 10 ** -len(total.partition(".")[2])
            assert abs(float(total) - keyed(number)) <= slack, (symbol, table)

    def match_result(self, caption, line):
        assert caption in self.results, f"{caption} has no formula"
        for worked, printed in zip(self.results[caption], re.findall(r"-?\d+\.\d+", line), strict=False):
            slack = half_unit(worked) + 0.5001 * 10 ** -len(printed.partition(".")[2])
            assert abs(keyed(worked) - float(printed)) <= slack, caption
