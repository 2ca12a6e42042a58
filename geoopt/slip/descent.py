"""The simplex descent of Nelder & Mead (1965) over places. It needs no gradient, so kinks do not stop it."""

from math import inf

from geoopt.jit.kernels import entry_point
from geoopt.mechanics.values import Array
from geoopt.slip.arcs import locate
from geoopt.slip.compiled import Work
from geoopt.slip.trials import arc_factor

FACTOR = 3
TRIAL = 4
FILL, REFLECT, EXPAND, CONTRACT = range(4)


@entry_point
def descend(work: Work, simplex: Array, corners: int, budget: int, tolerance: float) -> int:
    """Improve the first `corners` rows of `simplex`, each a place and its factor; return the best row.

    Row `TRIAL` is scratch. It stops when the factors agree within the tolerance or the budget is spent.
    """
    move, filled, worst = FILL, 0, 0
    for _ in range(budget):
        row = filled if move == FILL else TRIAL
        for axis in range(3):
            simplex[row, axis] = min(max(simplex[row, axis], 0.0), 1.0)
        factor = inf
        if locate(work, simplex[row, 0], simplex[row, 1], simplex[row, 2]):
            factor = arc_factor(work)
            for axis in range(3):
                simplex[row, axis] = work.place[axis]
        simplex[row, FACTOR] = factor

        best = rank = 0
        if move == FILL:
            filled += 1
            if filled < corners:
                continue
        else:
            for corner in range(corners):
                rank += simplex[corner, FACTOR] <= factor
            if factor < simplex[worst, FACTOR]:
                for column in range(4):
                    simplex[worst, column] = simplex[TRIAL, column]
        for corner in range(corners):
            if simplex[corner, FACTOR] < simplex[best, FACTOR]:
                best = corner

        if move == CONTRACT and simplex[worst, FACTOR] != factor:
            for column in range(4):
                simplex[0, column], simplex[best, column] = simplex[best, column], simplex[0, column]
                for corner in range(1, corners if column < FACTOR else 0):
                    simplex[corner, column] = (simplex[corner, column] + simplex[0, column]) / 2
            move, filled = FILL, 1
            continue
        if move == REFLECT and rank == 0:
            move, reach = EXPAND, 2.0
        elif move == REFLECT and rank >= corners - 1:
            move, reach = CONTRACT, 0.5
        else:
            for corner in range(corners):
                if simplex[corner, FACTOR] > simplex[worst, FACTOR]:
                    worst = corner
            if not simplex[worst, FACTOR] > simplex[best, FACTOR] * (1 + tolerance):
                break
            move, reach = REFLECT, -1.0
        for axis in range(3):
            centre = 0.0
            for corner in range(corners):
                if corner != worst:
                    centre += simplex[corner, axis] / (corners - 1)
            simplex[TRIAL, axis] = centre + reach * (simplex[worst, axis] - centre)

    best = 0
    for corner in range(filled):
        if simplex[corner, FACTOR] < simplex[best, FACTOR]:
            best = corner
    return best
