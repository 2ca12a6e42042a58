"""A reader with a pocket calculator, who has only the printed text of a slip check's blocks."""

import math
import re

import pytest

from geoopt.report.blocks import Formula, Grid, Notes, Paragraph
from geoopt.report.language import language_of

ENGLISH = language_of("en")
FUNCTIONS = {
    name: lambda x, name=name: getattr(math, name)(math.radians(x)) for name in ("sin", "cos", "tan")
}
FUNCTIONS |= {"min": min, "max": max, "sqrt": math.sqrt}
SIGNS = {"·": "*", "−": "-", "√": "sqrt", "²": "**2"}


def worked(formula, values, is_first=True):
    upper, lower = "+-" if is_first else "-+"
    text = formula.translate(str.maketrans(SIGNS | {"±": upper, "∓": lower}))
    return eval(re.sub(r"(sin|cos|tan) (\w+)", r"\1(\2)", text), FUNCTIONS, values)


def numbers(signs, cells):
    texts = (ENGLISH(cell).replace(",", "") for cell in cells)
    return {
        sign: float(text) for sign, text in zip(signs, texts, strict=True) if re.fullmatch(r"-?[\d.]+", text)
    }


class Sheet:
    """The working of one surface."""

    def __init__(self, blocks):
        blocks = list(blocks)
        notes = next(block for block in blocks if isinstance(block, Notes))
        self.method = notes.caption
        self.formulas = [ENGLISH(item).split(" = ") for item in notes.items if isinstance(item, Formula)]
        symbols, *grids = (block for block in blocks[blocks.index(notes) :] if isinstance(block, Grid))
        self.symbols = {row[0] for row in symbols.rows}
        self.given = numbers([row[0] for row in symbols.rows], [row[2] for row in symbols.rows])
        self.tables = [
            [numbers([head.split()[0] for head in grid.columns], row) for row in grid.rows if row[0] != "Σ"]
            for grid in grids
        ]
        if "tb" in self.symbols:
            self.tables[1:] = [[held | row for held, row in zip(*self.tables[1:], strict=True)]]
        self.limits = [row[-1] for row in grids[-1].rows[:-1]] if len(grids) > 1 else []
        texts = [ENGLISH(block.text) for block in blocks if isinstance(block, Paragraph)]
        self.equation = next(text for text in texts if text.startswith("F = ")).split(" = ")

    def factor(self):
        """Each formula is worked from the printed figures, and the result put in place of the printed one."""
        known, table = dict(self.given), 0
        for number, row in enumerate(self.tables[0][:2], 1):
            known |= {f"{sign}{number}": value for sign, value in (self.given | row).items()}
        for sign, formula in (pair for pair in self.formulas if len(pair) == 2 and pair[0] != "ΣMq"):
            table = 1 if sign in ("Tb", "T", "V") else table
            if sign in self.given and sign not in self.tables[table][0]:
                sums = self._sums()
                assert worked(formula, known | sums) == pytest.approx(self.given[sign], rel=5e-3, abs=0.1), (
                    sign
                )
            else:
                self._work_column(table, sign, formula, known)
        return worked(self.equation[1], known | self._sums())

    def unbalanced_moment(self):
        """As a share of the driving forces times the size of the mass."""
        moments = [row.get("Mq", 0.0) for table in self.tables for row in table]
        return abs(sum(moments) - self.given["M"]) / self._scale("Mq")

    def _work_column(self, table, sign, formula, known):
        rows = self.tables[table]
        tolerance = 0.01 * max(abs(row.get(sign, 0.0)) for row in rows) + 1e-4 * self._scale(sign)
        for row in rows:
            if table and "s" not in row:  # it is not pulled
                continue
            values = known | {"Tt": math.inf} | row
            if table and "m" in dict(self.formulas[:1]):
                values["m"] = worked(self.formulas[0][1], values)
            result = worked(formula, values, row is rows[0])
            result = max(result, 0.0) if sign == "P" else result
            assert result == pytest.approx(row.get(sign, 0.0), abs=tolerance), (sign, row)
            row[sign] = result

    def _scale(self, sign):
        rows = self.tables[0]
        size = math.dist(*((row["x"], row["y"]) for row in (rows[0], rows[-1]))) if sign == "Mq" else 0.0
        return size * sum(abs(row["D"]) for row in rows)

    def _sums(self):
        signs = {sign for table in self.tables for row in table for sign in row}
        return {
            f"Σ{sign}": sum(row.get(sign, 0.0) for table in self.tables for row in table) for sign in signs
        }
