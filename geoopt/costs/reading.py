"""Price books from files."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from geoopt.costs.book import Price, PriceBook, merged
from geoopt.costs.ways import translatable
from geoopt.errors import Findings, InputError, blaming, refused
from geoopt.files import beside
from geoopt.files.headings import PRICE_HEADERS
from geoopt.files.numbers import one_currency
from geoopt.files.sheets import Record, Sheet, is_total, plain_unit, plain_words
from geoopt.files.tables import read_sheet
from geoopt.text import say, term

BOOKS = Path(__file__).with_name("books")
BUNDLED = "brazil"
BUNDLED_CREDIT = say(
    "Prices: DNIT's SICRO table for Alagoas, January 2024, with ratios from Caixa's SINAPI for items "
    "that it lacks. They are direct costs for one state and one month: no overheads, profit or taxes "
    "(BDI), no mobilisation, and no haul of materials to the site."
)
HEADERS = {
    **PRICE_HEADERS,
    "basis": (),
    "source": ("fonte",),
    "region": ("state", "regiao", "estado", "uf"),
    "date": ("month", "data", "mes", "data base"),
}
MOST_ORIGINS_CREDITED = 4


def read_books(names: Sequence[str], folder: Path) -> PriceBook:
    """The bundled book and the files that a study's `prices` names."""
    books: list[PriceBook] = []
    findings = Findings()
    for name in names:
        with findings.noting():
            books.append(_book(name, folder, [item for book in books for item in book.rows]))
    findings.raise_any()
    return merged(books, names)


@cache
def bundled_sheet() -> Sheet:
    return read_sheet(BOOKS / f"{BUNDLED}.csv", HEADERS)


@cache
def bundled_rows() -> Mapping[str, Price]:
    """Their descriptions can be translated."""
    rows = (_price(bundled_sheet(), record, record.item) for record in bundled_sheet().records)
    return {row.item: replace(row, description=term(row.description), source="SICRO") for row in rows if row}


def bundled_kin(item: str) -> Price | None:
    """The bundled row of that name in any case, or one whose name differs only in its numbers."""
    return bundled_rows().get(item.lower()) or _families().get(_family(item))


@cache
def _families() -> dict[str, Price]:
    return {_family(item): row for item, row in bundled_rows().items()}


def _family(item: str) -> str:
    return re.sub(r"\d+(?:\.\d+)?", "0", item.lower())


def _book(name: str, folder: Path, earlier: Sequence[str]) -> PriceBook:
    if name.strip().lower() == BUNDLED:
        return PriceBook(bundled_rows(), credits=(BUNDLED_CREDIT,))
    if (path := beside(folder, name, "prices")) is None:
        raise refused(
            "unreadable",
            '{path} = "{name}" cannot be read: there is no such file in {folder}. '
            'The bundled book is "{bundled}".',
            path="prices",
            name=name,
            folder=str(folder),
            bundled=BUNDLED,
        )
    with blaming(str(path)):
        return _read_book(path, earlier)


def _read_book(path: Path, earlier: Sequence[str]) -> PriceBook:
    sheet = read_sheet(path, HEADERS, ("unit", "price"))
    spellings = {item.lower(): item for item in earlier}
    rows: dict[str, Price] = {}
    lines: dict[str, int] = {}
    blank, findings = [], Findings()
    for record in sheet.records:
        if is_total(record) and not record.text("unit"):
            continue
        item = record.item.lower() if bundled_kin(record.item) else record.item
        item = spellings.setdefault(item.lower(), item)
        with findings.noting():
            if not (row := _price(sheet, record, item)):
                blank.append(item)
            elif lines.setdefault(item, record.line) != record.line:
                raise refused(
                    "duplicate",
                    "line {line} prices {item} a second time, after line {first}.",
                    path=record.cell("item"),
                    line=record.line,
                    item=item,
                    first=lines[item],
                )
            else:
                rows[item] = _beside_bundled(row, record)
    findings.raise_any()
    if not rows:
        raise refused("no-price", "holds no prices.")
    try:
        currency = one_currency(row.currency for row in rows.values())
    except InputError as error:
        raise refused("conflict", "{cause}.", cause=error.faults[0].message) from None
    rows = {item: replace(row, currency=currency) for item, row in rows.items()}
    return PriceBook(
        rows, credits=(_credit(path.name, rows),), blank=tuple(blank), warnings=tuple(sheet.warnings)
    )


def _price(sheet: Sheet, record: Record, item: str) -> Price | None:
    price, currency = sheet.price(record)
    if price is None:
        return None
    unit = plain_unit(record.text("unit"))
    if not (item and unit):
        raise refused(
            "missing",
            "line {line} has a price, so it needs an item and a unit.",
            path=record.cell("unit" if item else "item"),
            line=record.line,
        )
    for per in sheet.priced_per(record):
        # "Per unit" means whichever unit the row has.
        if per not in (unit, "each"):
            cause = refused("wrong-unit", "is per {per}, but the row's unit is {unit}", per=per, unit=unit)
            raise record.fault("price", cause)
    # A spreadsheet turns 2024-01 into the first day of that month.
    month = re.sub(r"^(\d{4}-\d\d)-\d\d 00:00:00$", r"\1", record.text("date"))
    basis = plain_words(record.text("basis")) or "user"
    origin = f"{record.text('region')} {month}".strip()
    description, source = record.text("description"), record.text("source")
    return Price(item, price, unit, description, basis, currency, origin, source, code=record.text("code"))


def _beside_bundled(row: Price, record: Record) -> Price:
    """A known item must have its unit, and takes its description unless the book has another."""
    known = bundled_rows().get(row.item)
    if not known:
        return row
    if row.unit != known.unit:
        cause = refused(
            "wrong-unit", "does not suit {item}, which is measured in {unit}", item=row.item, unit=known.unit
        )
        raise record.fault("unit", cause)
    is_own = row.description not in ("", known.description)
    return replace(row, description=translatable(row.description) if is_own else known.description)


def _credit(file: str, rows: Mapping[str, Price]) -> str:
    origins = list(dict.fromkeys(row.origin for row in rows.values() if row.origin))
    if 0 < len(origins) <= MOST_ORIGINS_CREDITED:
        return say("Prices: {file} ({origins}).", file=file, origins="; ".join(origins))
    return say("Prices: {file}.", file=file)
