"""The working of a surface that the engine balances by slices."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array
from geoopt.slip.columns import ground_at
from geoopt.slip.compiled import Work
from geoopt.slip.equilibrium import LARGEST_FACTOR
from geoopt.slip.spencer import ROUGH_TILT
from geoopt.slip.working import balances, symbols
from geoopt.slip.working.balances import Balance, Mass, Pulls, Slices
from geoopt.slip.working.laid import Laid, Pull
from geoopt.slip.working.model import Symbol, Tally, Term, Working
from geoopt.text import say

SLIVER = 2e-5
"""A slice whose forces are below this share of all the slices' gets no row."""


def slice_working(laid: Laid, side: int = 1) -> Working | None:
    """None where nothing drives the mass or nothing holds it. `side` is -1 for a section that is mirrored."""
    factor, work = laid.solved()
    if not 0 < factor < LARGEST_FACTOR:
        return None
    ties = list(laid.pulls())
    mass = _mass(laid, work, factor, [tie for tie in ties if tie.behind])
    balance = _balance(laid, work, mass, "(x − xm)" if side == 1 else "(xm − x)")
    slices = _slice_tally(work, mass.slices, balance, side)
    tallies, formulas = [slices], list(balance.formulas)
    resisting, driving = [slices.total(symbols.RESISTING)], [slices.total(symbols.DRIVING)]
    given = {symbols.FACTOR: factor} | balance.given
    if laid.circle:
        x, y, radius = laid.circle
        given |= {symbols.CENTRE_X: side * x, symbols.CENTRE_Y: y, symbols.RADIUS: radius}
    if symbols.MOMENT in balance.of_slices:
        x, y = mass.pivot
        given |= {symbols.PIVOT_X: side * x, symbols.PIVOT_Y: y, symbols.COUPLE: mass.couple}
        formulas.append("ΣMq = M")
    elif laid.circle and laid.method != "janbu" and work["couple"]:
        given[symbols.COUPLE] = work["couple"]
        driving.append(Term("M / r", work["couple"] / laid.circle[2]))
    if len(mass.pulls.force):
        tallies += [_grip_tally(ties), _tie_tally(ties, mass.pulls, balance, side)]
        formulas += ["Tb = tb·Le", "Tf = Th + tf·s", "T = min(Tt, Tb, Tf)", *balance.tie_formulas]
        (resisting if mass.passive else driving).append(tallies[-1].total(symbols.HOLD, not mass.passive))
    return Working(
        balance.method, factor, formulas, tallies, resisting, driving, given, [*_notes(laid, work, mass)]
    )


def limits_of(capacities: Mapping[Symbol, Array]) -> list[str]:
    """In words, the least of each tie's capacities."""
    kinds, table = list(capacities), np.array(list(capacities.values()))
    return [symbols.LIMITS[kinds[row.argmin()]] if row.min() > 0 else symbols.NOT_PULLED for row in table.T]


def _mass(laid: Laid, work: Work, factor: float, pulled: Sequence[Pull]) -> Mass:
    x, y, sin, cos, *forces = (
        work[name][: work["slices"]].copy()
        for name in ("base_x", "base_y", "sin", "cos", "length", "weight", "push", "pore", "bond", "tan")
    )
    rows = [
        (p.x, p.y, p.slope, p.tan, np.radians(p.dip), min(p.strength, p.behind, p.in_front)) for p in pulled
    ]
    pulls, couple = Pulls(*np.reshape(rows, (-1, len(Pulls._fields))).T), float(work["couple"])
    if laid.method == "spencer":
        # Balanced as wedges, a tie bears on the mean of the slices that it holds.
        pull_sin, pull_cos, tan, moments = (
            work[name][: work["pulls"]] for name in ("pull_sin", "pull_cos", "pull_tan", "pull_couple")
        )
        pulls = pulls._replace(slope=np.arctan2(pull_sin, pull_cos), tan=tan.copy())
        couple += moments.sum() / (factor if work["passive"] else 1.0)
    slices, pivot = Slices(x, y, np.arctan2(sin, cos), *forces), laid.corners[[0, -1]].mean(axis=0)
    return Mass(slices, pulls, factor, bool(work["passive"]), couple, pivot)


def _balance(laid: Laid, work: Work, mass: Mass, run: str) -> Balance:
    if laid.method != "spencer":
        return {"bishop": balances.bishop, "janbu": balances.janbu, "fellenius": balances.fellenius}[
            laid.method
        ](mass)
    if not work["balanced"]:
        return balances.bishop(mass) if laid.circle else balances.as_wedges(mass, ROUGH_TILT)
    # Only Correia's method leaves the steps of its bell in `lean`.
    bell, runs = work["lean"][: work["slices"]].copy(), np.cumsum(mass.slices.width)
    if np.allclose(np.cumsum(bell), np.sin(np.pi * runs / (work["entry_x"] - work["exit_x"])) ** 2):
        return balances.correia(mass, bell, run)
    return balances.spencer(mass, run)


def _slice_tally(work: Work, each: Slices, balance: Balance, side: int) -> Tally:
    terms = dict(balance.of_slices)
    size = {symbol: terms.pop(symbol) for symbol in (symbols.WIDTH, symbols.LENGTH) if symbol in terms}
    columns = {
        symbols.X: side * each.x,
        symbols.Y: each.y,
        symbols.HEIGHT: np.array([ground_at(work, x) for x in each.x]) - each.y,
        **size,
        symbols.SLOPE: np.degrees(each.slope),
        symbols.WEIGHT: each.weight,
        symbols.PUSH: each.push,
        symbols.PORE: each.pore,
        symbols.COHESION: each.cohesion,
        symbols.FRICTION: np.degrees(np.arctan(each.tan)),
        **terms,
    }
    forces = np.abs(terms[symbols.RESISTING]) + np.abs(terms[symbols.DRIVING])
    shown = forces > SLIVER * forces.sum()
    summed = [symbols.WEIGHT, *(symbol for symbol in terms if symbol != symbols.DIVISOR)]
    return Tally(symbols.SLICES, {symbol: values[shown] for symbol, values in columns.items()}, summed)


def _grip_tally(ties: Sequence[Pull]) -> Tally:
    _, _, length, _, head, behind, in_front, reach, *_ = np.array(ties).T
    columns = {
        symbols.TIE_LENGTH: length,
        symbols.REACH: reach,
        symbols.ANCHORED: length - reach,
        symbols.HEAD: head,
        symbols.GRIP_BEHIND: behind / np.maximum(length - reach, ROUNDING),
        symbols.GRIP_IN_FRONT: (in_front - head) / np.maximum(reach, ROUNDING),
    }
    return Tally(symbols.GRIPS, columns)


def _tie_tally(ties: Sequence[Pull], pulls: Pulls, balance: Balance, side: int) -> Tally:
    level, dip, _, strength, _, behind, in_front, *_ = np.array(ties).T
    is_pulled = behind > 0

    def spread(values: Array, absent: float = np.nan) -> Array:
        column = np.full(len(ties), absent)
        column[is_pulled] = values
        return column

    has_moments = symbols.MOMENT in balance.of_pulls
    columns = {
        symbols.HEAD_LEVEL: level,
        symbols.DIP: dip,
        **({symbols.X: spread(side * pulls.x), symbols.Y: spread(pulls.y)} if has_moments else {}),
        symbols.SLOPE: spread(np.degrees(pulls.slope)),
        symbols.FRICTION: spread(np.degrees(np.arctan(pulls.tan))),
        symbols.STRENGTH: strength,
        symbols.BEHIND: spread(behind[is_pulled]),
        symbols.IN_FRONT: spread(in_front[is_pulled]),
        symbols.TENSION: spread(pulls.force, 0.0),
        **{symbol: spread(values, 0.0) for symbol, values in balance.of_pulls.items()},
    }
    limits = limits_of({symbols.STRENGTH: strength, symbols.BEHIND: behind, symbols.IN_FRONT: in_front})
    return Tally(symbols.TIES, columns, [symbols.TENSION, *balance.of_pulls], limits)


def _notes(laid: Laid, work: Work, mass: Mass) -> Iterator[str]:
    yield say(
        "The surface is cut wherever a line bends or the soil changes, and each piece into pairs of slices "
        "that are measured at its Gauss points. W is the weight of the column over the point x, y, with the "
        "pressure on it, times the slice's width in plan."
    )
    if seismic := laid.section.seismic:
        yield say(
            "H holds {seismic:.4g} times the weight that is shaken, which acts at that weight's centre of "
            "gravity. M takes off H times the height of that centre over the base. W holds any vertical "
            "acceleration.",
            seismic=seismic,
        )
    if not work["length"][: work["slices"]].all():
        yield say("A row of no width, at the end, is a line load.")
    if work["flooded"]:
        yield say(
            "W, H and u are net of a still pool at y = {level:.2f} m, which is in balance by itself.",
            level=work["still_level"],
        )
    if laid.section.ties and not len(mass.pulls.force):
        yield say("This surface pulls no nail or layer.")
    elif laid.section.ties and laid.method != "fellenius":
        yield say("For a nail or layer, m is worked out from its own α and φ.")
    if not (work["balanced"] or laid.circle):
        yield say("For a nail or layer, α and φ are the means of the slices under its front half.")
