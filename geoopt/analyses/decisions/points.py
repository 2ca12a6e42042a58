"""A study with some of its numbers changed, and the results there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

from geoopt.analyses.decisions.parameters import PRICE, STANDARD, owner
from geoopt.analyses.result import Result, not_applicable, ranked
from geoopt.analyses.runner import Runner
from geoopt.analyses.study import LoadedStudy, billable_items, priced_book
from geoopt.errors import InputError, raise_all
from geoopt.standards.reading import read_standard
from geoopt.structures.base import Brief, Structure
from geoopt.structures.standing import standard_faults
from geoopt.study.inputs import Inputs
from geoopt.study.schema import validated

Changes = Mapping[str, Any]
"""A number at each path, or a word for a choice."""
Key = tuple[str, tuple[tuple[str, Any], ...]]


@dataclass(frozen=True)
class Point:
    at: Changes
    results: Sequence[Result]
    """Valid ones first, cheapest first."""

    @property
    def winner(self) -> Result | None:
        return self.results[0] if self.results[0].status == "valid" else None

    @property
    def is_complete(self) -> bool:
        return all(result.status != "error" for result in self.results)

    def of(self, name: str) -> Result:
        return next(result for result in self.results if result.name == name)

    def cost_of(self, name: str) -> float | None:
        """A design that fails is no offer, so it has none."""
        result = self.of(name)
        return result.cost if result.status == "valid" else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "at": dict(self.at),
            "winner": self.winner.name if self.winner else None,
            "results": [result.to_dict() for result in self.results],
        }


@dataclass(frozen=True)
class Variant:
    """One structure at one point."""

    key: Key
    """Its name, and the changes that can reach it. Variants with one key share one search."""
    subject: Structure | Result
    """The structure, or the gap that stands for it where the changed study is refused."""

    @property
    def label(self) -> str:
        name, changes = self.key
        return " ".join(
            [
                name,
                *(f"{path}={value if isinstance(value, str) else f'{value:g}'}" for path, value in changes),
            ]
        )


def changed(study: LoadedStudy, structure: Structure, changes: Changes) -> Structure:
    """Alone, so that what one structure refuses does not cost the others their results."""
    tables = {"structure": {structure.name: structure.table}}
    # A key that counts things takes no decimal point.
    values = {path: v if isinstance(v, str) or v != int(v) else int(v) for path, v in changes.items()}
    tables_of = {structure.key: structure.options, "rules": study.inputs.rules}
    strips = study.inputs.site.strip_loads if study.inputs.site else []
    tables_of |= {f"site.strip_loads[{index}]": load for index, load in enumerate(strips)}
    switches = {f"{at}.{key}" for at, table in tables_of.items() for key, v in table if isinstance(v, bool)}
    values |= {path: bool(values[path]) for path in switches & values.keys()}
    inputs = validated(Inputs, study.document.changed(tables | _reaching(study, structure, values)).data)
    book = priced_book(study.book, inputs)
    name, standard = structure.name, structure.criteria.standard
    if STANDARD in values:
        standard = read_standard(inputs.rules.standard, study.document.folder)
    twin = structure.changed(**vars(Brief.of(name, inputs.structure[name], inputs, book, standard)))
    raise_all(standard_faults(twin))
    return twin


def variant(study: LoadedStudy, structure: Structure, changes: Changes) -> Variant:
    changes = _reaching(study, structure, changes)
    try:
        subject = changed(study, structure, changes)
        subject.grids  # noqa: B018 (reading them is what validates the design table)
        items = billable_items(subject)
    except InputError as error:
        return Variant((structure.name, tuple(changes.items())), not_applicable(structure, error.message))
    kept = [
        (path, value)
        for path, value in changes.items()
        if (path[len(PRICE) :] in items if path.startswith(PRICE) else reads(structure, path))
    ]
    return Variant((structure.name, tuple(kept)), subject)


def reads(structure: Structure, path: str) -> bool:
    return not any(fnmatchcase(path, pattern) for pattern in structure.unread_inputs)


@dataclass
class Optima:
    """Searches through a runner, each made once."""

    runner: Runner
    known: dict[Key, Result] = field(default_factory=dict)

    def at(self, cases: Sequence[tuple[Changes, Sequence[Variant]]], in_full: bool = True) -> list[Point]:
        """Unless they are wanted `in_full`, new optima are only judged."""
        due: dict[Key, tuple[Structure, str]] = {}
        for one in (one for _, variants in cases for one in variants if one.key not in self.known):
            if isinstance(one.subject, Result):
                self.known[one.key] = one.subject
            else:
                due.setdefault(one.key, (one.subject, one.label))
        if due:
            structures, labels = zip(*due.values(), strict=True)
            search = self.runner.optimised if in_full else self.runner.judged
            self.known.update(zip(due, search(structures, labels), strict=True))
        return [Point(at, ranked([self.known[one.key] for one in variants])) for at, variants in cases]


def _reaching(study: LoadedStudy, structure: Structure, changes: Changes) -> dict[str, Any]:
    return {path: value for path, value in changes.items() if owner(study, path) in (None, structure.name)}
