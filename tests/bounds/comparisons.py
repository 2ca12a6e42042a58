"""Each kind of bound, set against the designs that it speaks for. Faults come back as sentences."""

from collections import Counter
from dataclasses import dataclass, field
from unittest.mock import patch

import numpy as np

from geoopt.bounds.kernels.layout import MOST_VARIABLES, POSITION
from geoopt.bounds.tape import Tape
from geoopt.bounds.traced import traced
from geoopt.search import proof
from geoopt.search.bounding import SLACK, UNTRACEABLE, Bounding
from geoopt.search.evaluation import Surfaces, costs, scored
from geoopt.search.memory import CLEAR_FAILURE
from geoopt.search.space import Space, chosen, count_of


@dataclass
class Tally:
    counts: Counter = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)


def sound_designs(space: Space, random, count=200, rounds=6):
    """The positions and costs of designs that pass the closed-form checks, bred towards the cheapest.

    So many of them only just pass, which is where a false bound shows.
    """
    shape = np.array(space.shape)
    tried, found = random.integers(shape, size=(count, len(shape))), np.empty((0, len(shape) + 2))
    for turn in range(rounds):
        designs = space.at_positions(tried.T)
        rows = np.column_stack([scored(space.structure, designs).shortfall, costs(space.structure, designs)])
        found = np.unique(np.concatenate([found, np.column_stack([rows, tried])]), axis=0)
        parents = found[random.integers(min(len(found), count // 10), size=count), 2:]
        moves = random.normal(size=tried.shape) * (1 + shape / (3 + 3 * turn))
        moves *= random.random(tried.shape) < 0.5
        tried = np.clip(np.round(parents + moves), 0, shape - 1).astype(int)
    sound = found[found[:, 0] == 0]
    return sound[:, 2:].astype(int), sound[:, 1]


def boxes_round(space: Space, positions, random, reach):
    """One for each design, up to `reach` steps each way, and with some variables fixed."""
    boxes = np.zeros((len(positions), 2, MOST_VARIABLES), dtype=POSITION)
    is_open = random.random(positions.shape) < random.uniform(0.2, 1.2, (len(positions), 1))
    for side, sign in enumerate((-1, 1)):
        away = random.integers(reach + 1, size=positions.shape) * is_open
        boxes[:, side, : len(space.shape)] = np.clip(positions + sign * away, 0, np.array(space.shape) - 1)
    return boxes


def compare_tracing(space: Space, random, tally: Tally) -> None:
    """A screen or a cost that cannot be traced bounds nothing, and a large proof may then never close."""
    if space.structure.type_name == "geocell-embankment":
        # Its last stage is not traced, but its space is small enough for that.
        return
    structure, tape = space.structure, Tape(list(space.grids.values()))
    designs = {
        name: traced(tape, [tape.variable(axis)]) if len(grid) > 1 else grid
        for axis, (name, grid) in enumerate(space.grids.items())
    }
    for step in filter(
        None, [*structure.screens(), structure.last_screen, lambda at: [structure.least_cost(at)]]
    ):
        try:
            list(step(designs))
        except UNTRACEABLE as error:
            tally.faults.append(f"{step} raises {error!r}")
        tally.counts["traced stages"] += 1


def compare_boxes(space: Space, random, tally: Tally, count=200, most=120) -> None:
    """No screen fails a box that holds a sound design, and no floor is above that design's cost."""
    positions, prices = sound_designs(space, random, count)
    if not len(positions):
        return
    some = np.unique(np.geomspace(1, len(prices), most).astype(int) - 1)
    positions, prices, bounding = positions[some], prices[some], Bounding(space)
    bounding.trace_last_screen()
    names = np.array(["the cost", *bounding.checks.values()])
    for _ in range(3):
        bounding.learn(boxes_round(space, positions, random, 12)[:, random.integers(2)])
    for reach in (0, 1, 3, 10, 60):
        boxes = boxes_round(space, positions, random, reach)
        excesses = bounding.ranges(boxes)[0]
        excesses[:, 0] -= prices + SLACK
        for at, output in np.argwhere(excesses > 0)[:1]:
            fault = f"{names[output]} is {excesses[at, output]:g} too high"
            tally.faults.append(f"{fault} within {reach} steps of {space.at_positions(positions[at])}")
        for box, position, price in list(zip(boxes, positions, prices, strict=True))[::3]:
            parts = bounding.branch(box[np.newaxis], np.zeros(1), price * random.uniform(0.8, 1.2))
            first, last = parts.boxes[:, :, : len(position)].swapaxes(0, 1)
            floors = parts.floors[((first <= position) & (position <= last)).all(axis=1)]
            if len(floors) != 1 or floors[0] > price:
                tally.faults.append(f"splitting {box.tolist()} gives {position} at {price} floors {floors}")
            tally.counts["splits"] += 1
        tally.counts["boxes"] += len(boxes)
        tally.counts["bounds"] += excesses.size


def compare_idle_sizes(space: Space, random, tally: Tally) -> None:
    """Without an optional part, its other sizes change neither the cost nor any verdict."""
    structure, names = space.structure, list(space.grids)
    for variable in structure.variables():
        if variable.part_of and space.grids[variable.part_of][0] == 0:
            positions = random.integers(space.shape, size=(40, len(names)))
            positions[:, names.index(variable.part_of)] = 0
            first = positions * (np.array(names) != variable.name)
            (cost, short), (first_cost, first_short) = (
                (costs(structure, designs), scored(structure, designs).shortfall)
                for designs in (space.at_positions(positions.T), space.at_positions(first.T))
            )
            if not (np.allclose(cost, first_cost, 0, 1e-6) and np.allclose(short, first_short)):
                tally.faults.append(f"{variable.name} matters without {variable.part_of}")
            tally.counts["idle sizes"] += len(positions)


def compare_hulls(space: Space, random, tally: Tally, tries=4) -> None:
    """At the least factor at which a remembered surface fails a box, `check` fails the designs in it."""
    checks = [check for check in space.structure.slip_checks() if check.hull]
    positions = sound_designs(space, random)[0] if checks else ()
    if not len(positions):
        return
    bounding, names = Bounding(space, [check.hull for check in checks]), list(space.grids)
    for at in np.geomspace(1, len(positions), tries).astype(int) - 1:
        check, position = checks[random.integers(len(checks))], positions[at : at + 1]
        if not (surface := check.critical(space.at_positions(position.T))):
            continue
        for reach in (1, 2, 5):
            box = boxes_round(space, position, random, reach)
            fixed = [names.index(name) for name in check.hull.fixed]
            box[0][:, fixed] = position[0, fixed]
            ends, places = bounding.measured(check.hull, box), surface.place[np.newaxis]
            factors = surface.factor * (1 + np.geomspace(1e-4, 0.5, 40))
            factor = next((one for one in factors if check.hull.fails(*ends, places, one)), None)
            if factor is None:
                continue
            corners = box[0][random.integers(2, size=(24, len(names))), np.arange(len(names))]
            designs = space.at_positions(corners.T)
            # A place may mean another surface on a design than on the hull, so a search has the last word.
            for spared in np.flatnonzero(~check.fails(designs, len(corners), places, factor))[:3]:
                own = check.critical(design := chosen(designs, [spared]))
                if scored(space.structure, design).shortfall == 0 and (
                    not own or own.factor * CLEAR_FAILURE > factor
                ):
                    tally.faults.append(
                        f"{check.case}, {check.source}: {factor:g}, but {own and own.factor} for {design}"
                    )
                tally.counts["searches in hulls"] += 1
            tally.counts["hulls"] += 1
            tally.counts["designs in hulls"] += len(corners)


def first_valid(space: Space, most_searches=np.inf):
    """The cost of the cheapest design that `check` passes, and how many fail before it on slips alone."""
    structure, designs = space.structure, space.at(np.arange(space.size))
    sound = chosen(designs, scored(structure, designs).shortfall == 0)
    if not (count := count_of(sound)):
        return np.inf, 0
    prices, surfaces = costs(structure, sound), Surfaces(structure)
    for misses, at in enumerate(np.argsort(prices, kind="stable")):
        if misses > most_searches:
            return None, misses
        if _stands(surfaces, chosen(sound, [at])):
            return prices[at], misses
    return np.inf, count


def cost_of(space: Space, design) -> float:
    return costs(space.structure, design)[0] if design else np.inf


def small_space(space: Space, random, size) -> Space:
    """Round one of the cheapest sound designs, with uneven steps."""
    positions = sound_designs(space, random)[0]
    centre = (
        positions[random.integers(min(len(positions), 30))] if len(positions) else np.array(space.shape) // 2
    )
    kept = [{at} for at in centre.tolist()]
    for axis in random.integers(len(kept), size=200):
        if np.prod([len(some) for some in kept]) < size:
            away = round(random.normal() * (1 + space.shape[axis] / 12))
            kept[axis].add(int(np.clip(centre[axis] + away, 0, space.shape[axis] - 1)))
    return Space(space.structure, space.at_positions([sorted(some) for some in kept]))


def compare_proof(space: Space, random, tally: Tally, size=2000, most_searches=150) -> None:
    """Branch and bound against listing, with and without a ceiling, and cut short."""
    space = small_space(space, random, size)
    least, misses = first_valid(space, most_searches)
    if least is None:
        tally.counts["spaces too slow to list"] += 1
        return
    bounds = []
    with patch.object(proof, "MOST_LISTED", 0):
        whole = proof.prove(space, watch=lambda best, bound: bounds.append(bound))
        capped = proof.prove(space, least * random.choice([0.9, 1.0, 1.1]))
        with patch.object(proof, "MOST_WORK", 0):
            bounds.append(proof.prove(space).lower_bound)
    if not whole.closed or cost_of(space, whole.best) != least:
        tally.faults.append(f"the proof gives {cost_of(space, whole.best)}, but listing {least}")
    if repr(capped.best) != repr(whole.best):
        tally.faults.append(f"a ceiling turns {whole.best} into {capped.best}")
    if max(bounds) > least:
        tally.faults.append(f"a lower bound of {max(bounds)} is above the optimum, {least}")
    tally.counts += {"proofs": 1, "designs listed": space.size, "proofs that slips decide": misses > 0}
    tally.counts["proofs of no valid design"] += least == np.inf


def compare_neighbours(space: Space, random, tally: Tally, most_searches=40) -> None:
    """No design within a step of the whole space's optimum, along any variables, is valid and cheaper."""
    whole = proof.prove(space)
    tally.counts["whole spaces"] += 1
    tally.counts["whole spaces left open"] += not whole.closed
    if not (whole.closed and whole.best):
        return
    near, cost = space.around(whole.best, 1), cost_of(space, whole.best)
    designs = near.at(np.arange(near.size))
    prices = costs(space.structure, designs)
    cheaper = chosen(designs, (prices < cost) & (scored(space.structure, designs).shortfall == 0))
    surfaces = Surfaces(space.structure)
    for at in random.permutation(count_of(cheaper))[:most_searches]:
        if _stands(surfaces, design := chosen(cheaper, [at])):
            tally.faults.append(f"{design} is valid at {cost_of(space, design)}, below the proved {cost}")
        tally.counts["neighbours searched"] += 1
    tally.counts["neighbours"] += near.size


def _stands(surfaces: Surfaces, design) -> bool:
    return all(check.outcome(found).passes() for check, found in surfaces.until_failure(design))
