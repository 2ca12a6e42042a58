"""The search's bounds and proofs against brute force, on seeded studies of every type."""

import time
from collections import Counter
from collections.abc import Iterator

import numpy as np

from benchmarks.measure import print_table
from tests.bounds import comparisons
from tests.bounds.studies import KINDS, spaces

# The seconds of CPU that each comparison gets for each type. The study in hand is always finished.
SECONDS = {
    comparisons.compare_tracing: 2,
    comparisons.compare_idle_sizes: 1,
    comparisons.compare_boxes: 10,
    comparisons.compare_hulls: 5,
    comparisons.compare_proof: 10,
    comparisons.compare_neighbours: 5,
}


def run(seed: int = 100) -> None:
    faults: list[str] = []
    print_table(["Comparison", "Counts", "Studies with a fault"], _rows(seed, faults))
    if faults:
        raise SystemExit("\n".join(faults))


def _rows(seed: int, faults: list[str]) -> Iterator[list[str]]:
    for number, (comparison, seconds) in enumerate(SECONDS.items(), seed):
        counts, before = Counter[str](), len(faults)
        for kind in KINDS:
            end, random = time.process_time() + seconds, np.random.default_rng(number)
            for study, space in spaces(kind, number):
                comparison(space, random, tally := comparisons.Tally())
                counts += Counter(studies=1) + tally.counts
                faults += [f"{fault}, in {study}" for fault in tally.faults[:1]]
                if time.process_time() > end:
                    break
        listed = ", ".join(f"{count:,} {name}" for name, count in counts.items())
        yield [comparison.__name__.removeprefix("compare_"), listed, str(len(faults) - before)]
