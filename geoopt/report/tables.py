"""The blocks and cells that show a result, for any analysis."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from geoopt.analyses.result import CheckResult, Result, Status
from geoopt.analyses.setbacks import Setbacks
from geoopt.analyses.study import LoadedStudy
from geoopt.report.blocks import Amount, Block, Cell, Grid, Notes, Paragraph, Tone
from geoopt.report.page_blocks import Bar
from geoopt.study.inputs import DEFAULT_STANDARD
from geoopt.text import joined, quoted, say, term

STATUS_LABELS: Mapping[Status, str] = {
    "valid": say("valid"),
    "invalid": say("invalid"),
    "no-valid-design": say("no valid design"),
    "error": say("did not finish"),
    "not-applicable": say("not applicable"),
}
STATUS_TONES: Mapping[Status, Tone] = {
    "valid": "plain",
    "invalid": "bad",
    "no-valid-design": "bad",
    "error": "bad",
    "not-applicable": "warning",
}
SIGNS = {("at least", True): "≥", ("at least", False): "<", ("at most", True): "≤", ("at most", False): ">"}
MOST_DECIMALS = 6
# Of any other variable, zero means that the part is not there.
TRUE_ZEROS = ("embedment", "dip", "cover")
# The variables that describe a part, by the one whose zero removes it.
DEPENDANTS = {"upper_depth": ("upper_spacing", "upper_product"), "layers": ("cover",)}


def status_label(result: Result) -> str:
    """The status; for a searched design, also whether it is proved the cheapest."""
    if result.status == "valid" and result.search and result.search.designs > 1:
        return _qualified(say("valid, proved") if result.search.proved else say("valid, best found"), result)
    return plain_status(result)


def plain_status(result: Result) -> str:
    return _qualified(STATUS_LABELS[result.status], result)


def _qualified(status: str, result: Result) -> str:
    return (
        joined([status, say("preliminary")], ", ")
        if result.status == "valid" and result.is_preliminary
        else status
    )


def result_title(result: Result) -> str:
    if result.name == result.type:
        return say("{name}: {status}", name=term(result.type), status=status_label(result))
    return say(
        "{name} ({type}): {status}", name=result.name, type=term(result.type), status=status_label(result)
    )


def money(value: float | None, unit: str = "") -> Amount | None:
    return None if value is None else Amount(value, 2, unit)


def cost_unit(currency: str, cost_per: str = "m") -> str:
    if cost_per == "each":
        return say("{currency} each", currency=currency)
    return say("{currency}/{unit}", currency=currency, unit=cost_per)


def cost_title(currency: str, cost_per: str = "m") -> str:
    """For a column or an axis."""
    return say("Cost ({unit})", unit=cost_unit(currency, cost_per))


def shared_cost_title(results: Sequence[Result], currency: str) -> str:
    """For the costs of several results, which may not all be counted in the same way."""
    counted = dict.fromkeys(result.cost_per for result in results if result.design) or ["m"]
    return say("Cost ({unit})", unit=joined([cost_unit(currency, per) for per in counted], "; "))


def shown_unit(unit: str) -> str:
    """A unit as it is printed: m³ for m3. One in words can be translated."""
    shown = "°" if unit == "degrees" else unit.replace("m2", "m²").replace("m3", "m³")
    return term(shown) if re.search("[a-z]{4}", shown) else shown


def margin_cell(result: Result) -> Cell:
    """It names its check unless that one governs. A failure shows no margin that reads as a pass."""
    if result.margin is None or (result.status != "valid" and result.margin >= 1):
        return None
    margin = Amount(result.margin, _decimals_apart(result.margin, 1) if result.margin < 1 else 2)
    weakest, governing = result.weakest, result.governing
    if weakest and governing and weakest.name != governing.name:
        return say("{check} ({where})", check=margin, where=term(weakest.name))
    return margin


def governing_label(result: Result) -> str | None:
    """The check, beside its own figure and limit."""
    if not (check := result.governing):
        return None
    value, _ = check_numbers(check)
    return say(
        "{check}: {value} {sign} {limit}",
        check=term(check.name),
        value=replace(value, unit=""),
        sign=SIGNS[check.bound, check.ok],
        limit=replace(value, value=check.required),
    )


def value_cell(value: Any, unit: str = "") -> Cell:
    """Any value of a design or of its details."""
    if isinstance(value, bool):
        return say("yes") if value else say("no")
    if isinstance(value, int | float):
        return Amount(value, unit=shown_unit(unit))
    if isinstance(value, Mapping):
        return joined([_named(key, item) for key, item in value.items()], ", ")
    if isinstance(value, list | tuple):
        # Semicolons, since a comma may be the decimal mark.
        return joined([say("{value}", value=value_cell(item, unit)) for item in value], "; ")
    return None if value is None else value if isinstance(value, str) else str(value)


def key_cell(key: str, value: Any, unit: str = "") -> Cell:
    """A key's value as the trade calls it: in Brazil a mesh of 159 mm²/m is Q159."""
    match key, value:
        case "mesh", int() | float():
            return say("{area:g} mm²/m", area=value)
        case ("head_bars", 0) | (_, "none"):
            return say("none")
    return value_cell(value, unit)


def is_table(value: Any) -> bool:
    return isinstance(value, list | tuple) and bool(value) and all(isinstance(row, Mapping) for row in value)


def present(result: Result) -> dict[str, Any]:
    """The design, without the parts that it does not have."""
    design = result.design or {}
    zeros = [key for key, value in design.items() if value == 0 and key not in TRUE_ZEROS]
    absent = {*zeros, *(key for zero in zeros for key in DEPENDANTS.get(zero, ()))}
    return {key: value for key, value in design.items() if key not in absent}


def design_cells(result: Result) -> dict[str, Cell]:
    """By key, without its tables of layers."""
    values = present(result).items()
    return {key: key_cell(key, v, result.units.get(key, "")) for key, v in values if not is_table(v)}


def design_text(result: Result, *, lists: bool = False) -> str:
    """On one line, where no table fits. For a hover, wrap `label(language(...))` around it."""
    design = result.design or {}
    return joined(
        [
            say("{name} {value}", name=term(key), value=cell)
            for key, cell in design_cells(result).items()
            if lists or not isinstance(design[key], list | tuple | Mapping)
        ],
        "; ",
    )


def not_checked(result: Result) -> Iterator[Block]:
    if result.not_checked:
        yield Paragraph(say("Not checked: {items}.", items=joined(list(result.not_checked), "; ")))


def rows_grid(caption: str, rows: Sequence[Mapping[str, Any]], units: Mapping[str, str]) -> Grid:
    """A list of dictionaries as a table, with the units in its header."""
    keys = list(dict.fromkeys(key for row in rows for key in row))
    columns = [
        say("{name} ({unit})", name=term(key), unit=shown_unit(units[key])) if units.get(key) else term(key)
        for key in keys
    ]
    cells = [column([row.get(key) for row in rows]) for key in keys]
    return Grid(columns, list(zip(*cells, strict=True)), caption)


def check_numbers(check: CheckResult) -> tuple[Amount, str]:
    """The value and the requirement, with enough decimals that a failure never reads as a pass."""
    decimals = 2 if check.ok else _decimals_apart(check.value, check.required)
    if check.kind != "factor":
        largest = max(abs(check.value), abs(check.required))
        decimals = max(decimals, 4 if 0 < largest < 0.1 else 3 if largest < 1 else 2)
    unit = shown_unit(check.unit)
    limit = Amount(check.required, decimals, unit)
    required = say("≥ {limit}", limit=limit) if check.bound == "at least" else say("≤ {limit}", limit=limit)
    return Amount(check.value, decimals, unit), required


def utilisation_bar(check: CheckResult) -> Bar:
    return Bar(check.utilisation, 2 if check.ok else _decimals_apart(check.utilisation, 1))


def checks_grid(result: Result, checks: Sequence[CheckResult] | None = None, caption: str = "") -> Grid:
    """All its checks, or those given, with the governing one marked."""
    rows: list[list[Cell]] = []
    tones: list[Tone] = []
    is_combined = has_combinations(result)
    for check in result.checks if checks is None else checks:
        governs = check is result.governing
        if check.ok:
            verdict = say("ok, governs") if governs else say("ok")
        else:
            verdict = say("FAILS, governs") if governs else say("FAILS")
        rows.append([term(check.name), *check_numbers(check), utilisation_bar(check), verdict])
        rows[-1][1:1] = [check.combination or None] * is_combined
        tones.append("bad" if not check.ok else "warning" if governs else "plain")
    columns = [say("Check"), say("Value"), say("Required"), say("Utilisation"), say("Verdict")]
    columns[1:1] = [say("Combination")] * is_combined
    return Grid(columns, rows, caption, tones)


def has_combinations(result: Result) -> bool:
    """Under global factors on a quiet site there is just one, which needs no name."""
    return result.standard != DEFAULT_STANDARD or len({c.combination for c in result.checks} - {""}) > 1


def standard_line(study: LoadedStudy) -> Iterator[Block]:
    if (standard := study.structures[0].criteria.standard).is_named:
        yield Paragraph(say("Checked with the factors of {standard}.", standard=quoted(standard.title)))


def main_checks(result: Result, caption: str = "") -> Iterator[Block]:
    """The checks, with the rules of size that are met only named."""
    met = [check for check in result.checks if check.kind == "detailing" and check.ok]
    yield checks_grid(result, [check for check in result.checks if check not in met], caption)
    if met:
        names = joined([term(check.name) for check in met], ", ")
        yield Paragraph(say("Rules of size and layout that are met: {names}.", names=names))


def alarms(setbacks: Setbacks) -> list[Block]:
    """They head a page, and end what a terminal shows."""
    return [Paragraph(warning, "bad") for warning in setbacks.warnings]


def reason(result: Result) -> Iterator[Block]:
    if result.reason:
        yield Paragraph(result.reason, STATUS_TONES[result.status])


def notes(result: Result) -> Iterator[Block]:
    """Why it is not valid, its warnings, and what was not checked."""
    yield from reason(result)
    yield Notes(say("Warnings"), result.warnings, "warning")
    yield Notes(say("Not checked"), result.not_checked)


def ranking_grid(results: Sequence[Result], currency: str, *, typed: bool = True) -> Grid:
    """A row for each result. A design that fails shows no cost, so that it cannot pass for an offer."""
    shared = len({result.cost_per for result in results if result.design}) <= 1
    columns: list[str] = [say("Structure"), say("Type"), say("Status")]
    columns += [shared_cost_title(results, currency), say("Margin"), say("Governed by")]
    rows: list[list[Cell]] = []
    for result in results:
        cost = result.cost if result.status == "valid" else None
        rows.append(
            [
                *(result.name, term(result.type), status_label(result)),
                money(cost, "" if shared or result.cost_per == "each" else f"/{result.cost_per}"),
                *(margin_cell(result), governing_label(result)),
            ]
        )
    if not typed:
        columns, rows = [columns[0], *columns[2:]], [[row[0], *row[2:]] for row in rows]
    return Grid(columns, rows, tones=[STATUS_TONES[result.status] for result in results])


def _named(key: str, value: Any, unit: str = "") -> str:
    return say("{name} {value}", name=term(key), value=value_cell(value, unit))


def _decimals_apart(one: float, other: float) -> int:
    return next((n for n in range(2, MOST_DECIMALS) if round(one, n) != round(other, n)), MOST_DECIMALS)


def column(values: Sequence[Any]) -> list[Cell]:
    """Numbers share their decimals: four digits of the middle one, or fewer if those say it all."""
    sizes = sorted(abs(value) for value in values if isinstance(value, float) and value)
    middle = sizes[len(sizes) // 2] if sizes else 0.0
    most = next((n for n in range(MOST_DECIMALS) if middle * 10**n >= 1000), MOST_DECIMALS)
    decimals = next((n for n in range(most) if all(abs(round(s, n) - s) < 1e-9 for s in sizes)), most)
    return [Amount(value, decimals) if isinstance(value, float) else value_cell(value) for value in values]
