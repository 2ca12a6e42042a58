"""The bundled book's items, repriced from official tables."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from geoopt.costs.book import DEFAULT_CURRENCY, SCALED_BY
from geoopt.costs.download import Download, read_download
from geoopt.costs.official import OfficialTable
from geoopt.costs.reading import BUNDLED, bundled_kin, bundled_rows, bundled_sheet
from geoopt.costs.recipes import Recipe, read_recipe, read_users_recipe
from geoopt.costs.ways import BUNDLED_PRICE, NEW_PRICE, Way, other_ways, with_prices_as_codes
from geoopt.errors import Findings, did_you_mean, raise_all, refused
from geoopt.mechanics.values import ROUNDING
from geoopt.text import say

MOST_CODES_NAMED = 4


@dataclass(frozen=True)
class BookRow:
    """In the columns of the bundled book."""

    item: str
    description: str
    unit: str
    price: float
    currency: str
    source: str
    code: str
    region: str
    date: str
    basis: str

    @property
    def has_bundled_ratio(self) -> bool:
        return self.source.endswith(BUNDLED)


@dataclass(frozen=True)
class Unpriced:
    item: str
    code: str
    reason: str


@dataclass(frozen=True)
class Repricing:
    download: Download
    rows: Sequence[BookRow]
    missing: Sequence[Unpriced]
    stand_ins: Sequence[Unpriced]
    """Why each row that has a later way lacks its first."""
    warnings: Sequence[str]


def reprice(paths: Sequence[Path], codes: Mapping[str, str], state: str | None, relief: bool) -> Repricing:
    """`codes` gives items the user's own recipes."""
    own = _own_ways(codes)
    download = read_download(paths, state, relief)
    ways = _usual_ways(download.main_source) | own
    pricer = _Pricer(ways, download.holders)
    rows = {item: row for item in ways if (row := pricer.row(item))}
    missing = [failure for item, failure in pricer.failures.items() if item not in rows]
    raise_all(
        refused("no-price", "{path} {item}={code}: {reason}.", path="--code", **vars(failure))
        for failure in missing
        if failure.item in own
    )
    if not rows:
        raise refused(
            "no-price",
            "these tables price none of the items; add SICRO's synthetic report of services "
            "(Composições de Custos), or point items at their codes with --code.",
        )
    stand_ins = [pricer.failures[item] for item in rows if item in pricer.failures]
    return Repricing(download, [*rows.values()], missing, stand_ins, [*_warnings(download, [*rows.values()])])


def _own_ways(codes: Mapping[str, str]) -> dict[str, list[Way]]:
    ways: dict[str, list[Way]] = {}
    findings = Findings()
    for name, text in codes.items():
        item = str(name).strip().lower()
        with findings.noting():
            if item in ways:
                raise refused("duplicate", "{path} names an item twice.", path="--code")
            ways[item] = [_own_way(item, str(text))]
    findings.raise_any()
    return ways


def _own_way(item: str, text: str) -> Way:
    if not bundled_kin(item):
        template = "{path} {item} is not an item of the price book{hint}"
        raise refused(
            "unknown-key", template, path="--code", item=item, hint=did_you_mean(item, bundled_rows())
        )
    way = Way(read_users_recipe(text, item).text)
    bundled = _bundled_ways().get(item)
    return bundled if bundled and bundled.code == way.code else way


def _usual_ways(source: str) -> dict[str, list[Way]]:
    others = other_ways(source, bundled_rows())
    return {
        item: [way, *others.get(item, ())] if source == "SICRO" else [*others.get(item, ()), way]
        for item, way in _bundled_ways().items()
    }


@cache
def _bundled_ways() -> dict[str, Way]:
    codes = {record.item: with_prices_as_codes(record.text("code")) for record in bundled_sheet().records}
    return {item: Way(codes[item], row.description, row.basis) for item, row in bundled_rows().items()}


class _Pricer:
    """Prices each item by the first of its ways that the tables allow."""

    def __init__(self, ways: Mapping[str, Sequence[Way]], holders: Mapping[str, OfficialTable]) -> None:
        self.ways, self.holders = ways, holders
        self.failures: dict[str, Unpriced] = {}
        """Of each item's first way."""

    def row(self, item: str) -> BookRow | None:
        for way in self.ways[item]:
            outcome = self._attempt(item, way)
            if isinstance(outcome, BookRow):
                return outcome
            self.failures.setdefault(item, Unpriced(item, way.code, outcome))
        return None

    def _attempt(self, item: str, way: Way) -> BookRow | str:
        """The row, or why there is none."""
        parts: dict[str, BookRow] = {}
        for name in NEW_PRICE.findall(way.code):
            if not (part := self.row(name)):
                return say("it rests on {item}, which has no price", item=name)
            parts[name] = part
        text = NEW_PRICE.sub(lambda found: _bracketed(parts[found[1]].code), way.code)
        recipe = read_recipe(BUNDLED_PRICE.sub(lambda found: str(bundled_rows()[found[1]].price), text))
        if any(part.basis == "indicative" for part in parts.values()):
            way = replace(way, basis="indicative")
        borrows = bool(BUNDLED_PRICE.search(text)) or any(part.has_bundled_ratio for part in parts.values())
        return self._evaluated(item, way, recipe, borrows)

    def _evaluated(self, item: str, way: Way, recipe: Recipe, borrows: bool) -> BookRow | str:
        if absent := [code for code in recipe.codes if code not in self.holders]:
            more = ", …" * (len(absent) > MOST_CODES_NAMED)
            return say("the tables lack {codes}", codes=", ".join(absent[:MOST_CODES_NAMED]) + more)
        entries = {code: self.holders[code].entries[code] for code in recipe.codes}
        prices = {code: entry.price for code, entry in entries.items() if entry.price}
        if unpriced := [code for code in entries if code not in prices]:
            return say("the table has no price for {codes}", codes=", ".join(unpriced))
        kin, first = bundled_kin(item), entries[recipe.codes[0]]
        assert kin
        assert kin.unit
        if recipe.is_one_code and first.unit != kin.unit:
            return say(
                "the table prices it per {given}, but it is measured in {unit}",
                given=first.unit,
                unit=kin.unit,
            )
        # Half a cent goes up.
        price = round(recipe.value(prices) + ROUNDING, 4 if recipe.is_one_code else 2)
        if not 0 < price < 1e9:
            return say("its recipe gives no price above 0")
        tables = list(dict.fromkeys(self.holders[code] for code in recipe.codes))
        levels = [table for table in tables if self._sets_the_level(table, recipe, prices)] or tables
        source = " + ".join(dict.fromkeys(table.source for table in levels))
        if ratios := [table.label for table in tables if table not in levels] + [BUNDLED] * borrows:
            source += SCALED_BY + " + ".join(ratios)
        description, basis = (first.description, "published") if recipe.is_one_code else ("", "derived")
        return BookRow(
            *(item, way.description or description, kin.unit, price, DEFAULT_CURRENCY, source, recipe.text),
            region=" + ".join(dict.fromkeys(f"BR-{table.state}" for table in levels)),
            date=" + ".join(dict.fromkeys(table.month for table in levels)),
            basis=way.basis or basis,
        )

    def _sets_the_level(self, table: OfficialTable, recipe: Recipe, prices: Mapping[str, float]) -> bool:
        """A table that gives only a ratio could have all its prices doubled to no effect."""
        doubled = {code: price * (1 + (self.holders[code] is table)) for code, price in prices.items()}
        return not math.isclose(recipe.value(doubled), recipe.value(prices))


def _bracketed(recipe: str) -> str:
    return recipe if recipe.isalnum() else f"({recipe})"


def _warnings(download: Download, rows: Sequence[BookRow]) -> Iterator[str]:
    holders = {download.holders[code] for row in rows for code in read_recipe(row.code).codes}
    used = [table for table in download.tables if table in holders]
    labels = ", ".join(dict.fromkeys(table.label for table in used))
    if len({(row.region, row.date) for row in rows}) > 1 or any("+" in row.region + row.date for row in rows):
        yield say(
            "The book mixes prices of different states or months: {tables}. Each row gives its own.",
            tables=labels,
        )
    elif len({(table.state, table.month) for table in used}) > 1:
        yield say(
            "The tables are of different states or months: {tables}. Every price is at the level of {level}, "
            "as the others give only ratios.",
            tables=labels,
            level=f"{rows[0].region} {rows[0].date}",
        )
    if {True, False} <= {table.payroll_relief for table in used}:
        yield say("Some of the tables have payroll relief (desoneração), and some do not.")
    for file in dict.fromkeys(table.file for table in download.tables):
        if all(table.file != file for table in used):
            yield say("{file} has no effect: no repriced item uses its codes.", file=file)
