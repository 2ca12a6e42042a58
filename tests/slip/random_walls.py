"""Seeded wall sections of the kinds that the optimiser poses, and a brute force to judge the search.

`python -m tests.slip.random_walls FIRST STOP` judges it on that range of seeds.
"""

import sys
from itertools import product

import numpy as np

from geoopt.slip.circles import Circles
from geoopt.slip.model import Body, Load, Material, Problem, Section, Stratum, Ties
from geoopt.slip.packing import loaded
from geoopt.slip.trials import try_places


def random_wall(seed, compound):
    """A wall with its toe at the origin: layers, slopes, water and loads are all drawn from the seed."""
    rng = np.random.default_rng(seed)

    def sometimes(chance, low, high):
        return rng.uniform(low, high) if rng.random() < chance else 0.0

    height, embedment = rng.uniform(1.5, 20), rng.uniform(0.3, 1.5)
    total = height + embedment
    length = total * rng.uniform(0.5, 1.5)
    lean = height * sometimes(0.3, 0.02, 0.2)
    fall, rise = sometimes(0.4, 0.1, 0.5), sometimes(0.4, 0.1, 0.5)
    left, right, bench = -3 * total, length + lean + 3 * total, sometimes(0.5, 0.5, 1.5)
    ground = [
        (left, fall * (left + bench)),
        (-bench, 0.0),
        (0.0, 0.0),
        (lean, height),
        (right, height + rise * (right - lean)),
    ]

    def soil():
        if rng.random() < 0.3:
            return Material(rng.uniform(15, 18), total * rng.uniform(2, 8), 0.0)
        return Material(rng.uniform(17, 21), sometimes(0.6, 2, 25), rng.uniform(18, 38), 21.0)

    strata, level = [Stratum(Material(19.0, sometimes(0.5, 2, 15), rng.uniform(27, 38)))], 0.0
    for _ in range(rng.integers(1, 5)):
        strata.append(Stratum(soil(), [(left, level), (right, level)]))
        level -= rng.uniform(0.2, 1.0) if rng.random() < 0.4 else total * rng.uniform(0.1, 0.7)

    water = None
    if rng.random() < 0.35:
        behind = rng.uniform(-0.5 * height, 0.7 * height)
        front = min(behind, 0.0)
        water = [(left, ground[0][1] + front), (-bench, front), (0.0, front)]
        water += [(lean * max(behind, 0.0) / height, behind), (right, behind)]
    loads = [Load(lean, right, sometimes(0.8, 5, 30))]
    if rng.random() < 0.4:
        start = lean + rng.uniform(0, 1.5 * length)
        loads.append(Load(start, start + rng.uniform(0.5, 4), rng.uniform(20, 200)))

    toe, heel, back = (0.0, -embedment), (length, -embedment), length + lean
    crest = (back, height + rise * length)
    fill = Material(20.0, 0.0, rng.uniform(30, 40))
    bodies = [Body(fill, [toe, heel, (back, height), (lean, height), (0.0, 0.0)])]
    ties, circles = None, Circles((ground[0], (0.0, 0.0)), (crest, ground[-1]), under=[toe, heel])
    if compound:
        spacing = rng.choice([0.2, 0.4, 0.6, 0.8])
        y = np.arange(0.2 - embedment, height - 0.19, spacing)
        needed = 0.3 * 20 * total * spacing * rng.uniform(0.6, 2.0)
        strength = np.where(y > height * rng.uniform(0.3, 1.2), needed / 2, needed)
        grip = 2 * 20 * (height - y) * rng.uniform(0.3, 0.8)
        stations = np.array([0.0, length])
        head = strength * rng.choice([0.3, 0.85, 1.0])
        x = lean * np.maximum(y, 0) / height
        ties = Ties(x, y, 0.0, strength, head, stations, grip[:, None] * stations, passive=True)
        exits = ((-total, fall * min(bench - total, 0.0)), (0.9 * lean, 0.9 * height))
        circles = Circles(exits, (crest, ground[-1]), over=[heel])
    return Problem(Section(ground, strata, -2.5 * total, bodies, water, loads=loads, ties=ties), circles)


def factors_at(problem):
    """A function that gives the factor at each of some places, and moves them to where their arcs lie."""
    packed = loaded(problem.section, problem.family)

    def tried(places):
        factors = np.empty(len(places))
        try_places(packed.work, places, factors)
        return factors

    return tried


def brute_force(problem, points, starts):
    """The least factor on an even grid of places, after shrinking random clouds round its best points."""
    tried, rng = factors_at(problem), np.random.default_rng(0)
    axis = np.linspace(0, 1, points)
    rows = []
    for along_exits in np.linspace(0, 1, 3 * points):
        places = np.stack(np.meshgrid(along_exits, axis**2, axis), -1).reshape(-1, 3)
        factors = tried(places)
        rows += [(factors[i], places[i]) for i in np.argsort(factors)[:2]]
    least = np.inf
    for factor, place in sorted(rows, key=lambda row: row[0])[:starts]:
        for size, _ in product(2 / points * 0.5 ** np.arange(10), range(3)):
            cloud = np.clip(place + size * rng.normal(size=(60, 3)) * rng.random((60, 3)), 0, 1)
            factors = tried(cloud)
            if factors.min() < factor:
                factor, place = factors.min(), cloud[factors.argmin()]
        least = min(least, factor)
    return least


def search_miss(seed, compound, points=28, starts=16):
    """By what share the search's factor is above brute force's."""
    problem = random_wall(seed, compound)
    return problem.critical().factor / brute_force(problem, points, starts) - 1


if __name__ == "__main__":
    cases = product(range(*map(int, sys.argv[1:])), (False, True))
    misses = sorted((search_miss(*case), case) for case in cases)
    print(f"{len(misses)} searches; {sum(miss > 1e-3 for miss, _ in misses)} miss by over 0.1 %")
    for miss, (seed, compound) in misses[-3:]:
        print(f"seed {seed}, {'compound' if compound else 'global'}: {miss:+.3%}")
