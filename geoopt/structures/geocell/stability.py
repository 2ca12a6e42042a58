"""An embankment's factors of safety: through the ground, within the fill, and along its base."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from geoopt.ground.layers import Layer, drainage_cases, drainage_name
from geoopt.mechanics import soft_ground
from geoopt.mechanics.values import Array, Values, as_array, tand
from geoopt.mechanics.working import Working
from geoopt.slip.model import Problem
from geoopt.structures.checks import JUDGEMENT, STATED, STATICS, Factor, Terms
from geoopt.structures.geocell.bank import Bank, Profile
from geoopt.structures.geocell.embankment_steps import low_steps, pinto_steps, slope_steps
from geoopt.structures.geocell.sheets import GRIP, LEVELS, Sheets
from geoopt.structures.geocell.slope_check import SlopeCheck
from geoopt.structures.slip_check import BISHOP, SPENCER
from geoopt.structures.variables import Designs
from geoopt.text import joined, say

SOURCES = {"pinto": "Pinto (1965)", "low": "Low (1989)", "bishop": BISHOP, "block": SPENCER}
SHEET_RULE = say(
    "Tt is the working tension of a flat layer, or of the cells' walls. Tb and Tf gather, metre by metre, "
    "the lesser of its bond and of the fill's thrust plus the ground's drag. Tf loses what a crust or a "
    "lower layer holds already."
)


class ClosedForm(NamedTuple):
    """An unreinforced factor, at the worst of its trials."""

    method: str
    factor: Array
    formula: str
    terms: Terms
    side: str
    working: Working


def closed_forms(bank: Bank, side_slope: Array) -> Iterator[ClosedForm]:
    """None where the surface layer is not clay."""
    if not bank.clays:
        return
    slopes, alike = np.unique(side_slope, return_inverse=True)

    def at_least(values: Array, factor: Array) -> Array:
        rows = np.broadcast_to(values, factor.shape)
        return as_array(rows[np.arange(len(slopes)), factor.argmin(axis=-1)])

    def at_worst(values: Array, factor: Array) -> Array:
        return as_array(at_least(values, factor)[alike].reshape(side_slope.shape))

    for side, strips in bank.sides.items():
        embankment, clay = bank.embankment(strips), bank.clays[0]
        lengths = embankment.crest_lengths
        pinto = soft_ground.pinto(embankment, slopes, clay, lengths)
        worst = partial(at_worst, factor=pinto.factor)
        terms: Terms = {
            "Nco": (worst(pinto.bearing_factor), ""),
            "c0": (clay.strength, "kPa"),
            "qm": (worst(pinto.load), "kPa"),
            "L′": (worst(lengths), "m"),
            "bp": (worst(pinto.half_width), "m"),
        }
        working = partial(pinto_steps, embankment, side_slope, clay, worst(lengths), terms["bp"][0])
        yield ClosedForm("pinto", worst(pinto.factor), "Nco·c0 / qm", terms, side, working)

        # Strip loads reach Low's formula through the mean load of Pinto's worst trial.
        load = np.maximum(at_least(pinto.load, pinto.factor), bank.pressure)
        low = soft_ground.low(embankment, slopes, bank.clays, load)
        worst = partial(at_worst, factor=low.factor)
        terms = {
            "N1": (worst(low.clay_number), ""),
            "N2": (worst(low.fill_number), ""),
            "λL": (worst(low.friction_number), ""),
            "su": (worst(low.strength), "kPa"),
            "qm": (worst(load[:, np.newaxis]), "kPa"),
            "cf": (embankment.cohesion, "kPa"),
            "φf": (embankment.friction_angle, "°"),
            "zL": (worst(low.depth), "m"),
        }
        working = partial(low_steps, embankment, side_slope, bank.clays, worst(low.depth))
        yield ClosedForm("low", worst(low.factor), "N1·su/qm + N2·(cf/qm + λL·tan(φf))", terms, side, working)


def foundation_checks(sheets: Sheets, required: float) -> Iterator[Factor]:
    """The closed forms cannot count a sheet, so they judge only where none is at work."""
    is_idle = sheets.is_idle
    for found in closed_forms(sheets.bank, as_array(sheets.profile.side_slope)):
        yield Factor(
            "global",
            found.factor,
            1.0,
            required,
            formula=found.formula,
            source=SOURCES[found.method],
            terms=found.terms,
            working=found.working,
            case=_case(drainage_name(True), found.side),
            applies=is_idle,
        )


def skin_check(bank: Bank, side_slope: Values, required: float) -> Factor:
    """Without cohesion the worst slide in the fill is a skin, which no circle quite reaches."""
    angle = bank.fill.friction_angle
    return Factor(
        "face",
        side_slope * tand(angle),
        1.0,
        required,
        formula="ms·tan(φf)",
        source=STATICS,
        terms={"ms": (side_slope, ""), "φf": (angle, "°")},
        applies=not bank.fill.cohesion,
    )


def sliding_checks(sheets: Sheets, thrust: Values, required: float) -> Iterator[Factor]:
    """The fill's thrust pushes the slope out along the top of the ground, and the sheets hold it back."""
    bank = sheets.bank
    run = sheets.profile.side_slope * bank.height
    weight = bank.fill.unit_weight * bank.height * run / 2
    working = partial(slope_steps, sheets, bank.height, thrust)
    check = partial(Factor, "sliding", driving=thrust, required=required, source=STATICS, working=working)
    for layer in bank.surface_layers:
        if layer.soil.short_term_strength:
            strength, pull = layer.undrained_strength(0.0), sheets.pull_at_the_crest(True)
            terms = {"su": (strength, "kPa"), "Tr": (pull, "kN/m"), "Pa": (thrust, "kN/m")}
            yield check(
                strength * run + pull, formula="(su·ms·He + Tr) / Pa", terms=terms, case=say("undrained")
            )
        if layer.drains:
            angle, pull = layer.soil.friction_angle, sheets.pull_at_the_crest(False)
            terms = {"W": (weight, "kN/m"), "φ": (angle, "°"), "Tr": (pull, "kN/m"), "Pa": (thrust, "kN/m")}
            held = weight * tand(angle) + pull
            yield check(held, formula="(W·tan(φ) + Tr) / Pa", terms=terms, case=say("drained"))


def spreading_checks(sheets: Sheets, required: float) -> Iterator[Factor]:
    """The same thrust pushes the fill out over each sheet. A mattress's cells are full, and grip it whole."""
    bank, (slope, floor, _) = sheets.bank, sheets.profile
    angle = bank.fill.friction_angle
    for index, level in enumerate(LEVELS[bank.height > LEVELS].tolist()):
        height = bank.height - level
        weight, thrust = bank.fill.unit_weight * slope * height**2 / 2, bank.greatest_thrust(height)
        yield Factor(
            "spreading",
            GRIP * tand(angle) * weight,
            thrust,
            required,
            formula="Cds·W·tan(φf) / Pa",
            source=JUDGEMENT,
            terms={"Cds": (GRIP, ""), "W": (weight, "kN/m"), "Pa": (thrust, "kN/m")},
            working=partial(slope_steps, sheets, height, thrust),
            case=say("upper layer") if index else say("lower layer"),
            applies=sheets.present[..., index] & (floor == 0),
        )


def stated_bearing(bank: Bank, pressure_on: Callable[[Layer], Values], margin: float) -> Iterator[Factor]:
    for layer in bank.layers:
        if allowed := layer.soil.allowable_pressure:
            pressure = pressure_on(layer)
            yield Factor(
                "bearing",
                allowed,
                pressure,
                margin,
                allowable=True,
                formula="σadm / p",
                source=STATED,
                terms={"σadm": (allowed, "kPa"), "p": (pressure, "kPa")},
            )


def slope_checks(bank: Bank, sheets: Callable[[Designs], Sheets], required: float) -> list[SlopeCheck]:
    """Nothing that is laid at the base counts against a slide within the fill."""
    checks = []

    def add_face(case: str, problem: Callable[[Values], Problem]) -> None:
        of_designs = partial(_at_slope, problem)
        checks.append(SlopeCheck("face", case, required, of_designs, ("side_slope",), identity=_slope))

    for side, strips in bank.sides.items():
        for undrained in drainage_cases(bank.layers):
            case = _case(drainage_name(undrained), side)
            for family in bank.families_through_the_ground(strips):
                problem = partial(_reinforced, partial(family, strips, undrained), sheets, undrained)
                checks.append(
                    SlopeCheck(
                        "global",
                        case,
                        required,
                        problem,
                        identity=partial(_identity, sheets),
                        tie_rule=lambda _: [SHEET_RULE],
                    )
                )
        if bank.is_loaded:
            add_face(_case(say("loaded crest"), side), partial(bank.face_problem, strips))
    if bank.fill.cohesion:
        add_face("", partial(bank.face_problem, None))
    return [*checks, *(check.on_polylines() for check in checks)]


def _reinforced(
    family: Callable[[Profile], Problem],
    sheets: Callable[[Designs], Sheets],
    undrained: bool,
    designs: Designs,
) -> Problem:
    laid = sheets(designs)
    problem = family(laid.profile)
    ties = laid.holding_the_ground(undrained) if laid.present.any() else None
    return replace(problem, section=replace(problem.section, ties=ties))


def _identity(sheets: Callable[[Designs], Sheets], designs: Designs) -> list[Values]:
    return sheets(designs).identity


def _at_slope(problem: Callable[[Values], Problem], designs: Designs) -> Problem:
    return problem(designs["side_slope"])


def _slope(designs: Designs) -> list[Values]:
    return [designs["side_slope"]]


def _case(*parts: str) -> str:
    return joined([part for part in parts if part], ", ")
