"""Unit prices by item."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath

from geoopt.errors import did_you_mean, refused
from geoopt.files.numbers import one_currency
from geoopt.text import quoted

DEFAULT_CURRENCY = "BRL"
# In a book's `source` column, between the table that sets a price's level and those that give a ratio.
SCALED_BY = ", scaled by ratios from "
SINAPI_CODE = re.compile(r"\b[SI]\d")


@dataclass(frozen=True)
class Price:
    item: str
    price: float
    unit: str | None = None
    """None where only an override names the item: it takes the unit that it is measured in."""
    description: str = ""
    basis: str = "user"
    currency: str | None = None
    origin: str = ""
    """The place and the month of the price, where the book gives them."""
    source: str = ""
    """The table or the supplier, where the book gives it."""
    book: str = ""
    """Its name, or the key of the study that gives the price."""
    code: str = ""
    """In that table, or a recipe of its codes."""
    parts: tuple[str, ...] = ()
    """The items that it is put together from, where no book lists it."""

    @property
    def tables(self) -> str:
        """Those that its code is found in."""
        table = self.source.partition(SCALED_BY)[0]
        return "SICRO + SINAPI" if table == "SICRO" and SINAPI_CODE.search(self.code) else table


@dataclass(frozen=True)
class PriceBook:
    rows: Mapping[str, Price]
    currency: str = quoted(DEFAULT_CURRENCY)
    credits: tuple[str, ...] = ()
    overhead: float = 0.0
    """A share of the direct cost."""
    blank: tuple[str, ...] = ()
    """Items that a later book lists with no price, and that keep an earlier book's."""
    warnings: tuple[str, ...] = ()
    """About how its files were read."""

    def overridden(self, prices: Mapping[str, float], key: str = "prices_override") -> "PriceBook":
        changed = {
            item: replace(
                self.rows.get(item, Price(item, price)),
                price=price,
                basis="user",
                origin="",
                source="",
                book=key,
                code="",
            )
            for item, price in prices.items()
        }
        return replace(self, rows={**self.rows, **changed})

    def row(self, item: str, unit: str) -> Price:
        if item not in self.rows:
            raise refused(
                "no-price",
                "the price book has no price for {item} (per {unit}). Add it to a book or to "
                "[prices_override]{hint}",
                path="prices",
                item=item,
                unit=unit,
                hint=did_you_mean(item, self.rows),
            )
        row = self.rows[item]
        if row.unit not in (None, unit):
            raise refused(
                "wrong-unit",
                "the price book gives {item} per {given}, but it is measured in {unit}.",
                path="prices",
                item=item,
                given=row.unit,
                unit=unit,
            )
        return row

    def composed(self, item: str, base: tuple[str, str], more: tuple[str, str], amount: float) -> Price:
        """One of `base` with an `amount` of `more`. Each is an item and its unit."""
        first, second = self.row(*base), self.row(*more)
        return replace(
            first,
            item=item,
            price=first.price + amount * second.price,
            description="",
            basis="indicative" if "indicative" in (first.basis, second.basis) else "derived",
            code=f"{first.code or first.item}+{amount:.4g}*({second.code or second.item})",
            parts=(first.item, second.item),
        )

    def series(self, prefix: str, suffix: str = "") -> dict[str, float]:
        """The items named by a number between `prefix` and `suffix`, each with its number, rising."""
        pattern = re.compile(rf"{re.escape(prefix)}(\d+(?:\.\d+)?){re.escape(suffix)}")
        found = {item: float(match[1]) for item in self.rows if (match := pattern.fullmatch(item))}
        return dict(sorted(found.items(), key=lambda pair: pair[1]))

    def band(self, family: str, height: float) -> tuple[str, bool]:
        """The row of a family priced by wall height, and whether the wall is taller than it covers."""
        bands = self.series(f"{family}-", "m")
        if not bands:
            return family, False
        item = next((item for item, top in bands.items() if height <= top), list(bands)[-1])
        return item, height > bands[item]


def merged(books: Sequence[PriceBook], paths: Sequence[str]) -> PriceBook:
    """One book from several, of which the later override the earlier."""
    rows: dict[str, Price] = {}
    credits: list[str] = []
    blank: list[str] = []
    warnings: list[str] = []
    currencies: set[str | None] = set()
    for book, name in zip(books, _short_names(paths), strict=True):
        blank = [item for item in (*blank, *book.blank) if item in rows and item not in book.rows]
        rows |= {item: replace(row, book=name) for item, row in book.rows.items()}
        credits += book.credits
        warnings += book.warnings
        currencies |= {row.currency for row in book.rows.values()}
    try:
        currency = one_currency(currencies) or DEFAULT_CURRENCY
    except ValueError as error:
        raise refused("conflict", "{path} {cause}.", path="prices", cause=error.args[0]) from None
    return PriceBook(rows, quoted(currency), tuple(credits), blank=tuple(blank), warnings=tuple(warnings))


def _short_names(paths: Sequence[str]) -> list[str]:
    """Without their folders, unless only those tell them apart. Either kind of slash parts a path."""
    names = [PureWindowsPath(path.strip()).name for path in paths]
    return [name if names.count(name) == 1 else path for name, path in zip(names, paths, strict=True)]
