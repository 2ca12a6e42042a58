"""The factor of one arc, and the loops that try many places."""

from math import inf

from geoopt.jit.kernels import entry_point, shared
from geoopt.mechanics.values import Array
from geoopt.slip.arcs import locate
from geoopt.slip.columns import load_design
from geoopt.slip.compiled import SPENCER, TieArrays, Work
from geoopt.slip.correia import correia_factor
from geoopt.slip.equilibrium import (
    LARGEST_FACTOR,
    gather_terms,
    soil_resistance,
    solve_factor,
    tie_resistance,
)
from geoopt.slip.slices import cut_slices
from geoopt.slip.spencer import spencer_factor
from geoopt.slip.ties import load_ties, pull_ties

# What `mark_failures` remembers of each place while the section stays the same.
SECTION, SURPLUS, CENTRE_X, CENTRE_Y, RADIUS, EXIT_X, ENTRY_X, MEMORY_SIZE = range(8)


@shared
def arc_factor(work: Work) -> float:
    work.tried += 1
    work.balanced = 1
    cut_slices(work)
    gather_terms(work)
    pull_ties(work)
    factor = solve_factor(work)
    if work.method != SPENCER or not 0 < factor < LARGEST_FACTOR:
        return factor
    # An arc with no solution keeps Bishop's factor, since to drop it could hide the worst one.
    balanced = spencer_factor(work, 0.0, True)
    if not 0 <= balanced < LARGEST_FACTOR:
        balanced = correia_factor(work, factor)
    work.balanced = 0 <= balanced < LARGEST_FACTOR
    return balanced if work.balanced else factor


@entry_point
def try_places(work: Work, places: Array, factors: Array) -> None:
    """Fill in the factors, infinite where there is no arc, and move each place to where its arc lies.

    A row may go on with a guide of its own.
    """
    for i in range(len(places)):
        for part in range(places.shape[1] - 3):
            work.guided, work.guide[part] = 1, places[i, 3 + part]
        factors[i] = inf
        if locate(work, places[i, 0], places[i, 1], places[i, 2]):
            factors[i] = arc_factor(work)
            for axis in range(3):
                places[i, axis] = work.place[axis]


@entry_point
def mark_failures(
    work: Work, points: Array, ties: TieArrays, places: Array, factor: float, memory: Array, failed: Array
) -> None:
    section, culprit, share = 0, 0, 1 / factor
    for design in range(len(failed)):
        section += load_design(work, points, design)
        failed[design], has_ties = not work.sound, False
        for turn in range(len(places) if work.sound else 0):
            # The last culprit first, then the newest places, which come from the most alike designs.
            i = culprit if turn == 0 else len(places) - turn - (len(places) - turn <= culprit)
            if memory[i, SECTION] != section or work.method == SPENCER:
                memory[i, SECTION], memory[i, SURPLUS] = section, inf
                if not locate(work, places[i, 0], places[i, 1], places[i, 2]):
                    continue
                if work.method == SPENCER or factor > LARGEST_FACTOR:
                    memory[i, SECTION] = 0
                    load_ties(work, ties, design)
                    if arc_factor(work) < factor:
                        failed[design], culprit = True, i
                        break
                    continue
                cut_slices(work)
                gather_terms(work)
                memory[i, SURPLUS] = soil_resistance(work, share) - work.driving
                memory[i, CENTRE_X], memory[i, CENTRE_Y] = work.centre_x, work.centre_y
                memory[i, RADIUS], memory[i, EXIT_X], memory[i, ENTRY_X] = (
                    work.radius,
                    work.exit_x,
                    work.entry_x,
                )
            if memory[i, SURPLUS] >= 0:
                continue
            work.centre_x, work.centre_y = memory[i, CENTRE_X], memory[i, CENTRE_Y]
            work.radius, work.exit_x, work.entry_x = memory[i, RADIUS], memory[i, EXIT_X], memory[i, ENTRY_X]
            if not has_ties:
                load_ties(work, ties, design)
                has_ties = True
            pull_ties(work)
            if not memory[i, SURPLUS] + tie_resistance(work, share) >= 0:
                failed[design], culprit = True, i
                break
