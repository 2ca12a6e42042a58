"""A study that is ready to run: valid inputs, prices, and a structure for each alternative."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

from geoopt.analyses.price_warnings import gaps_filled, price_warnings, unpriced_products, unpriced_type
from geoopt.analyses.setbacks import Setbacks
from geoopt.analyses.tidying import tidy_design, tidy_document, without_idle_site
from geoopt.costs.bill import total_cost
from geoopt.costs.book import PriceBook
from geoopt.costs.reading import read_books
from geoopt.errors import InputError, Refusals, blaming, did_you_mean, raise_all, refused
from geoopt.search.space import Space
from geoopt.standards.reading import Standard, read_standard
from geoopt.structures.base import Brief, Structure
from geoopt.structures.registry import TYPES, default_types
from geoopt.structures.standing import makes, standard_faults
from geoopt.study.document import Document
from geoopt.study.inputs import Inputs
from geoopt.study.leniency import respelled
from geoopt.study.schema import shown, validated
from geoopt.study.thousands import thousands_warnings
from geoopt.text import say, term


@dataclass(frozen=True)
class LoadedStudy:
    document: Document
    inputs: Inputs
    book: PriceBook
    """As read, before the study's overrides."""
    structures: Sequence[Structure]
    warnings: Sequence[str]
    setbacks: Setbacks = field(default_factory=Setbacks)
    """Of the run whose answer holds this study."""

    @property
    def title(self) -> str:
        return self.inputs.title or PurePath(self.document.name).stem

    def changed(self, changes: Mapping[str, Any]) -> "LoadedStudy":
        """The same study with a new value at each path. It reads only the files that `changes` names."""
        return load_study(*self.changed_sources(changes))

    def changed_sources(self, changes: Mapping[str, Any]) -> tuple[Document, PriceBook | None]:
        """The document with a new value at each path, and the book unless `changes` names another."""
        document = self.document.changed(changes)
        is_repriced = any(re.match(r"prices\b", document.spelled(str(path))) for path in changes)
        return document, None if is_repriced else self.book

    def only(self, names: str | Sequence[str] | None) -> "LoadedStudy":
        known = [structure.name for structure in self.structures]
        names = [respelled(name, known) for name in ([names] if isinstance(names, str) else names or ())]
        for name in names:
            if name not in known:
                raise refused(
                    "unknown-value",
                    "no structure is named {name}{hint}",
                    "only",
                    self.document.name,
                    name=name,
                    hint=did_you_mean(name, known),
                )
        return replace(self, structures=[s for s in self.structures if s.name in (names or known)])


def load_study(document: Document, book: PriceBook | None = None) -> LoadedStudy:
    """Everything that can be wrong with a study is found here, before any search."""
    with blaming(document.name):
        if "section" in document.data:
            raise refused(
                "wrong-file", "is a section file, not a study; run it with geoopt slope.", "section"
            )
        document = without_idle_site(document)
        # The book comes first, as it tells how items are spelt and what the currency is.
        sources = validated(Inputs, document.data | {"prices_override": {}}).prices
        book = book or read_books(sources, document.folder)
        document = tidy_document(document, book)
        inputs = validated(Inputs, document.data)
        tables = inputs.structure or {term(name): {"type": name} for name in default_types(inputs)}
        priced = priced_book(book, inputs)
        standard = read_standard(inputs.rules.standard, document.folder)
        left_out = {} if inputs.structure else _unpriced_types(tables, inputs, priced, standard)
        structures = [
            built(name, tables[name], inputs, priced, standard) for name in tables if name not in left_out
        ]
        billable = set().union(*map(billable_items, structures))
        warnings = [
            *_thousands(document, structures),
            *book.warnings,
            *document.warnings,
            *price_warnings(inputs, book, billable),
            *left_out.values(),
            *unpriced_products(structures, book),
            *_rule_warnings(structures, inputs),
        ]
    if inputs.structure:
        stated = {"structure": {structure.name: dict(structure.table) for structure in structures}}
        document = replace(document, data=document.data | stated)
        inputs = inputs.model_copy(update=stated)
    return LoadedStudy(document, inputs, replace(book, overhead=priced.overhead), structures, warnings)


def priced_book(book: PriceBook, inputs: Inputs) -> PriceBook:
    """With the study's overrides and its overhead."""
    return replace(book.overridden(inputs.prices_override), overhead=inputs.overhead / 100)


def type_of(name: str, table: Mapping[str, Any]) -> type[Structure]:
    kind = table.get("type")
    if kind is None:
        raise refused(
            "missing", "{path} is missing{hint}", f"structure.{name}.type", hint=did_you_mean("", TYPES)
        )
    if not isinstance(kind, str) or kind not in TYPES:
        raise refused(
            "unknown-value",
            "{path} = {value} is unknown{hint}",
            f"structure.{name}.type",
            value=shown(kind),
            hint=did_you_mean(str(kind), TYPES),
        )
    return TYPES[kind]


def built(
    name: str, table: Mapping[str, Any], inputs: Inputs, book: PriceBook, standard: Standard
) -> Structure:
    structure = tidy_design(type_of(name, table)(Brief.of(name, table, inputs, book, standard)))
    raise_all(standard_faults(structure))
    structure.grids  # noqa: B018 (reading them is what validates the design table)
    return structure


def _unpriced_types(
    tables: Mapping[str, Any], inputs: Inputs, book: PriceBook, standard: Standard
) -> dict[str, str]:
    """A warning for each default type that only the book's gaps hold back, so long as another can run."""
    filled, warnings = gaps_filled(book), {}
    if not filled:
        return {}
    for name, table in tables.items():
        try:
            billable_items(built(name, table, inputs, book, standard))
        except InputError:
            twin = built(name, table, inputs, filled, standard)
            warnings[name] = unpriced_type(twin, billable_items(twin) - book.rows.keys())
    return warnings if len(warnings) < len(tables) else {}


def billable_items(structure: Structure) -> set[str]:
    """Raises if one of them has no price."""
    if structure.unsuitable():
        return set()
    quantities = list(structure.quantities(Space(structure, structure.grids).at([0])))
    try:
        total_cost(quantities, structure.book)
    except InputError as error:
        raise_all(refused(f.code, "{path}: {cause}", structure.key, cause=f.message) for f in error.faults)
    rows = structure.book.rows
    return {part for one in quantities for item in one.items for part in rows[item].parts or [item]}


def unknown_checks(names: Iterable[str]) -> Refusals:
    for name in names:
        if not any(name in kind.default_factors for kind in TYPES.values()):
            known = list(dict.fromkeys(check for kind in TYPES.values() for check in kind.default_factors))
            path = f"rules.required.{name}"
            yield refused("unknown-key", "unknown key {path}{hint}", path, hint=did_you_mean(name, known))


def _thousands(document: Document, structures: Sequence[Structure]) -> Iterator[str]:
    """No design variable reaches 1000, so none is in doubt."""
    yield from thousands_warnings(Inputs, document.data)
    for structure in structures:
        yield from thousands_warnings(structure.Options, structure.table, structure.key)
        yield from thousands_warnings(
            structure.Stated, structure.table.get("design", {}), f"{structure.key}.design"
        )


def _rule_warnings(structures: Sequence[Structure], inputs: Inputs) -> Iterator[str]:
    raise_all(unknown_checks(inputs.rules.required))
    for name in inputs.rules.required:
        if not any(makes(structure, name) for structure in structures):
            yield say(
                "rules.required.{check} has no effect: no structure of this study has that check.", check=name
            )
