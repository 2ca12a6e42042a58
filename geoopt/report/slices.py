"""The slip checks of a calculation sheet: each case's factor, and the sums on the critical surface."""

from collections.abc import Collection, Iterator, Sequence
from math import floor, isclose, isnan, log10

import numpy as np

from geoopt.analyses.result import Result
from geoopt.analyses.slides import Slide, SlipCase
from geoopt.ground.shaken_section import without_film
from geoopt.mechanics.values import Array, number
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Formula, Grid, Heading, Notes, Paragraph, Tone
from geoopt.report.page_blocks import Totalled
from geoopt.slip.model import Section
from geoopt.slip.working.model import Symbol, Tally, Term, Working
from geoopt.slip.working.symbols import SLOPE
from geoopt.structures.slip_check import Lift
from geoopt.text import joined, say, term

DIGITS, MOST_DECIMALS = 4, 9
"""Of a column's largest number: enough for the sums to give the factor to its third decimal or so."""
IN_BALANCE = 2e-3


def slip_blocks(result: Result) -> Iterator[Block]:
    names_combination = tables.has_combinations(result)
    for name, slide in result.slides.items():
        yield Heading(say("Slip surfaces: {check}", check=term(name)), 3)
        yield _cases_grid(slide.cases, names_combination)
        yield Paragraph(_critical(slide, names_combination))
        check = next(check for check in result.checks if check.name == name)
        if not isclose(check.value, slide.surface.factor) and check.value < slide.surface.factor:
            text = say(
                "The check takes the lower factor of its closed formula, {factor:.3f}, which has no slices.",
                factor=check.value,
            )
            yield Paragraph(text)
        if (bare := slide.unreinforced) is not None and bare < slide.surface.factor:
            yield Paragraph(say("Without the reinforcement, this surface has F = {factor:.3f}.", factor=bare))
        yield Notes(say("Loads on the ground in this case, with their factors"), list(_loads(slide.section)))
        yield from working_blocks(slide.working)


def surface_caption(result: Result, name: str) -> str:
    """For a drawing. What a preliminary method credits to the reinforcement is shown apart."""
    factor, slide = result.surfaces[name].factor, result.slides.get(name)
    if result.is_preliminary and slide and (bare := slide.unreinforced) and bare < factor - 0.005:
        return say(
            "critical surface, {check}: F = {bare:.2f} + {gain:.2f} from the reinforcement",
            check=term(name),
            bare=bare,
            gain=round(factor, 2) - round(bare, 2),
        )
    return say("critical surface, {check}: F = {factor:.2f}", check=term(name), factor=factor)


def working_blocks(working: Working | None) -> Iterator[Block]:
    if working is None:
        yield Paragraph(say("There is no table of slices: nothing drives this mass, or nothing holds it."))
        return
    yield Notes(working.method, [*map(Formula, working.formulas), *working.notes])
    zeros, digits = _zeros(working.tallies), _digits(working)
    yield _symbols_grid(working, zeros, digits)
    yield from (_tally_grid(tally, zeros, digits) for tally in working.tallies)
    yield Paragraph(_equation(working, digits))
    if not isclose(working.ratio, working.factor, rel_tol=IN_BALANCE):
        text = say(
            "The sums do not return {factor:.3f}, because the balance jumps there from holding to failing.",
            factor=working.factor,
        )
        yield Paragraph(text, "warning")


def _critical(slide: Slide, names_combination: bool) -> str:
    where = [part for part in (names_combination and slide.combination, slide.case) if part]
    surface, factor = slide.surface, slide.surface.factor
    if surface.circle:
        shape: str = say("a circle")
    elif slide.method:
        corners = [say("({x:.2f}; {y:.2f})", x=x, y=y) for x, y in surface.path.tolist()]
        shape = say("the line through {corners}", corners=joined(corners))
    else:
        shape = say("that of the method")
    sentence = say("The critical surface, with F = {factor:.3f}, is {shape}.", factor=factor, shape=shape)
    return joined([sentence, say("Case: {case}.", case=joined(where, "; "))]) if where else sentence


def _loads(section: Section) -> Iterator[str]:
    for load in (*section.loads, *without_film(section)[1]):
        pressure, start, stop = map(number, (load.pressure, load.x_from, load.x_to))
        if pressure and stop >= number(section.ground[-1][0]):
            yield say("{pressure:.4g} kPa beyond x = {start:.2f} m", pressure=pressure, start=start)
        elif pressure:
            yield say(
                "{pressure:.4g} kPa from x = {start:.2f} to {stop:.2f} m",
                pressure=pressure,
                start=start,
                stop=stop,
            )
    for line in section.line_loads:
        yield say(
            "{down:.4g} kN/m down at x = {x:.2f} m, and {out:.4g} kN/m outwards at {height:.2f} m over "
            "the ground",
            down=number(line.vertical),
            x=number(line.x),
            out=0.0 - number(line.horizontal),
            height=number(line.height),
        )


def _cases_grid(cases: Sequence[SlipCase], names_combination: bool) -> Grid:
    """Without the columns that no case fills."""
    lifts: list[Lift | None] = [case.lift for case in cases]
    columns: dict[str, list[Cell]] = {
        say("Lift"): [lift and Amount(lift.number, 0) for lift in lifts],
        say("Dug to (m)"): [lift and Amount(lift.depth, 2) for lift in lifts],
        say("Rows in place"): [lift and Amount(lift.rows, 0) for lift in lifts],
        say("Combination"): [case.combination if names_combination else None for case in cases],
        say("Case"): [case.case or None for case in cases],
        say("Circles"): [_factor(case.on_circles) for case in cases],
        say("Other surfaces"): [_factor(case.on_others) for case in cases],
        say("Bare face"): [lift and _factor(lift.bare_face) for lift in lifts],
        say("Required"): [Amount(case.required, 2) for case in cases],
    }
    filled = {name: cells for name, cells in columns.items() if any(cells)}
    tones: list[Tone] = ["bad" if case.factor < case.required else "plain" for case in cases]
    caption = (
        say("The least factor at each stage of digging")
        if any(lifts)
        else say("The least factor in each case")
    )
    return Grid(list(filled), list(zip(*filled.values(), strict=True)), caption, tones)


def _factor(value: float | None) -> Amount | None:
    return None if value is None else Amount(value, 3)


def _digits(working: Working) -> int:
    """More where nails leave the denominator a small difference, and where a base is nearly vertical."""
    net = abs(sum(each.value for each in working.resisting) / working.ratio)
    gross = sum(abs(each.value) for each in working.driving)
    steepest = np.abs(working.tallies[0].columns[SLOPE]).max()
    return DIGITS + sum(bool(gross > share * net or steepest > angle) for share, angle in ((3, 82), (30, 87)))


def _symbols_grid(working: Working, zeros: Collection[Symbol], digits: int) -> Grid:
    values: dict[Symbol, Cell] = {symbol: _amount(value, digits) for symbol, value in working.given.items()}
    for symbol in (symbol for tally in working.tallies for symbol in tally.columns):
        values[symbol] = Amount(0, 0) if symbol in zeros else ""
    rows: list[list[Cell]] = [
        [symbol.sign, symbol.meaning, value, symbol.unit] for symbol, value in values.items()
    ]
    return Grid(
        [say("Symbol"), say("Meaning"), say("Value"), say("Unit")], rows, say("Symbols of these formulas")
    )


def _zeros(tallies: Sequence[Tally]) -> set[Symbol]:
    """A column of zeros is given once, among the symbols."""
    used = {symbol for tally in tallies for symbol, values in tally.columns.items() if np.any(values)}
    return {symbol for tally in tallies for symbol in tally.columns if symbol not in {*used, *tally.summed}}


def _tally_grid(tally: Tally, zeros: Collection[Symbol], digits: int) -> Grid:
    count = len(next(iter(tally.columns.values())))
    heads: list[str] = [say("No.")]
    columns: list[list[Cell]] = [[*(Amount(row + 1, 0) for row in range(count)), "Σ"]]
    for symbol in (symbol for symbol in tally.columns if symbol not in zeros):
        values = tally.columns[symbol]
        decimals = _decimals(values, digits)
        cells = [None if isnan(value) else Amount(value, decimals) for value in values.tolist()]
        heads.append(f"{symbol.sign} ({symbol.unit})" if symbol.unit else symbol.sign)
        columns.append(
            [*cells, Amount(tally.total(symbol).value, decimals) if symbol in tally.summed else ""]
        )
    if tally.limits:
        heads.append(say("Limited by"))
        columns.append([*tally.limits, ""])
    rows = list(zip(*columns, strict=True))
    return Totalled(heads, rows, tally.caption) if tally.summed else Grid(heads, rows[:-1], tally.caption)


def _decimals(values: Array, digits: int) -> int:
    """Fewer where they would all be zeros."""
    known = values[~np.isnan(values)]
    largest = np.abs(known).max(initial=0.0)
    most = min(max(digits - 1 - floor(log10(largest)), 1), MOST_DECIMALS) if largest else 0
    return next(n for n in range(most + 1) if np.array_equal(known.round(n), known.round(most)))


def _amount(value: float, digits: int) -> Amount:
    return Amount(float(value), _decimals(np.array([value]), digits + 1))


def _equation(working: Working, digits: int) -> str:
    sides = (working.resisting, working.driving)
    above, below = (_summed(terms, [each.text for each in terms]) for terms in sides)
    top, bottom = (_summed(terms, [_number(each, digits) for each in terms]) for terms in sides)
    return say(
        "F = {above} / {below} = {top} / {bottom} = {ratio:.3f}",
        above=above,
        below=below,
        top=top,
        bottom=bottom,
        ratio=working.ratio,
    )


def _number(each: Term, digits: int) -> str:
    value = Amount(each.value, max(_decimals(np.array([each.value]), digits + 1), 2))
    return say("({value})", value=value) if each.value < 0 else say("{value}", value=value)


def _summed(terms: Sequence[Term], texts: Sequence[str]) -> str:
    parts = [texts[0]]
    for each, text in zip(terms[1:], texts[1:], strict=True):
        parts += ["−" if each.is_taken_off else "+", text]
    return say("({value})", value=joined(parts)) if len(terms) > 1 else texts[0]
