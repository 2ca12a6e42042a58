"""An input in words: `soil.retained.friction_angle` reads "friction angle, retained soil"."""

from collections.abc import Sequence

from geoopt.analyses.decisions.parameters import PRICE, STANDARD, Parameter, owner, steps_of
from geoopt.analyses.study import LoadedStudy
from geoopt.report import tables
from geoopt.report.blocks import Amount, Cell
from geoopt.report.page_blocks import keyed
from geoopt.text import Phrase, joined, say, term

SOILS = {"retained": say("retained soil"), "fill": say("fill"), "foundation": say("foundation soil")}


def input_name(study: LoadedStudy, parameter: Parameter) -> Phrase:
    return keyed(_words(study, parameter.path), parameter.path)


def input_title(study: LoadedStudy, parameter: Parameter) -> Phrase:
    """With its unit, for a column or an axis."""
    name, unit = input_name(study, parameter), unit_of(study, parameter)
    return keyed(say("{name} ({unit})", name=name, unit=unit), parameter.path) if unit else name


def item_name(study: LoadedStudy, item: str) -> Phrase:
    rows = (structure.book.rows.get(item) for structure in study.structures)
    return keyed(next((row.description for row in rows if row and row.description), item), item)


def is_price(parameter: Parameter) -> bool:
    return parameter.path.startswith(PRICE)


def unit_of(study: LoadedStudy, parameter: Parameter) -> str:
    if is_price(parameter):
        per, currency = parameter.unit.partition("/")[2], study.book.currency
        return (
            tables.cost_unit(currency, per if per == "each" else tables.shown_unit(per)) if per else currency
        )
    return "" if parameter.unit == "1" else tables.shown_unit(parameter.unit)


def value_of(parameter: Parameter, value: float | str | None, unit: str = "") -> Cell:
    if isinstance(value, str):
        return value if parameter.path == STANDARD else term(value)
    if value is None or parameter.is_switch:
        return tables.value_cell(value if value is None else bool(value))
    if is_price(parameter):
        return Amount(value, 2, unit)
    # Neighbouring values of a sweep must not read alike.
    decimals = next((n for n in range(tables.MOST_DECIMALS) if abs(round(value, n) - value) < 1e-9), None)
    return Amount(value, decimals, unit)


def quantity(study: LoadedStudy, parameter: Parameter, value: float | str | None) -> Cell:
    return value_of(parameter, value, unit_of(study, parameter))


def setting(study: LoadedStudy, parameter: Parameter, value: float | str) -> str:
    return say("{name} {value}", name=input_name(study, parameter), value=quantity(study, parameter, value))


def _words(study: LoadedStudy, path: str) -> Phrase:
    if path.startswith(PRICE):
        return say("price: {item}", item=item_name(study, path.removeprefix(PRICE)))
    if (name := owner(study, path)) is not None:
        steps = steps_of(path.removeprefix(f"structure.{name}."))
        return _of(_nested([step for step in steps if step != "design"]), name)
    match steps_of(path):
        case ["soil", role, *layer, key]:
            return _of(term(key), _soil(study, role, int(layer[0]) if layer else 0))
        case ["rules", "required", check]:
            return say("required factor: {check}", check=term(check))
        case ["site" | "footing" | "rules", *steps]:
            return _nested(steps)
        case steps:
            return _nested(steps)


def _soil(study: LoadedStudy, role: str, index: int) -> str:
    stated = getattr(study.inputs.soil, role)
    layers = stated if isinstance(stated, list) else [stated]
    numbered = joined([SOILS[role], str(index + 1)]) if len(layers) > 1 else SOILS[role]
    return str(layers[index].name) or numbered


def _nested(steps: Sequence[str]) -> Phrase:
    """The last key, then what holds it. Entries of a list count from 1."""
    words = [str(int(step) + 1) if step.isdigit() else term(step) for step in steps]
    key = max(at for at, step in enumerate(steps) if not step.isdigit())
    return _of(joined(words[key:]), joined(words[:key])) if key else joined(words)


def _of(key: str, holder: str) -> Phrase:
    return say("{key}, {holder}", key=key, holder=holder)
