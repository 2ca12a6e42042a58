"""Each type's default space, and one ten times as large, on one core."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

import geoopt
from benchmarks.measure import STUDIES, geoopt_command, median_seconds, print_table, verdict
from geoopt.structures.base import Structure
from geoopt.structures.variables import Number

# The study, the structure, and its limit in seconds if it has one.
CASES = [
    ("viaduct-approach", "gravity", None),
    ("viaduct-approach", "geogrid", None),
    ("viaduct-approach", "strips", None),
    ("viaduct-approach", "concrete", 5),
    ("boundary-wall", "masonry", 5),
    ("hospital-cut", "optimised", 10),
    ("soft-ground-footing", "footing", 2),
    ("soft-clay-embankment", "embankment", 2),
    ("haul-road", "geocell", 2),
]
MOST_MB = 500


def structure_of(study: str, name: str) -> Structure:
    return geoopt.load(STUDIES / f"{study}.toml")._loaded.only(name).structures[0]


def run() -> None:
    columns = ["Type", "Designs", "Seconds", "Peak MB", "Target", "Tenfold: designs", "Seconds", "Peak MB"]
    print_table([*columns, "Target"], _rows())


def _rows() -> Iterator[list[Any]]:
    for study, name, limit in CASES:
        structure = structure_of(study, name)
        designs, seconds, memory = _measured(study, name, {})
        more, longer, larger = _measured(study, name, _tenfold(structure))
        target = verdict(f"{limit} s", seconds <= limit and memory < MOST_MB) if limit else ""
        growth = verdict("3 ×, 500 MB", longer <= 3 * seconds and larger < MOST_MB)
        figures = [f"{designs:,}", f"{seconds:.2f}", f"{memory:.0f}"]
        yield [
            f"`{structure.type_name}`",
            *figures,
            target,
            f"{more:,}",
            f"{longer:.2f}",
            f"{larger:.0f}",
            growth,
        ]


def _tenfold(structure: Structure) -> dict[str, list[float]]:
    """The longest grid of sizes, with nine more values in each gap."""
    sizes = [v for v in structure.variables() if isinstance(v, Number) and not (v.derived or v.whole)]
    name = max((variable.name for variable in sizes), key=lambda name: len(structure.grids[name]))
    grid = structure.grids[name]
    finer = np.interp(np.linspace(0, len(grid) - 1, 10 * len(grid) + 1), np.arange(len(grid)), grid)
    return {f"{structure.key}.design.{name}.choices": finer.round(6).tolist()}


def _measured(study: str, name: str, changes: dict[str, list[float]]) -> tuple[int, float, float]:
    path = STUDIES / f"{study}.toml"

    def optimum() -> Any:
        # Loaded anew, since a study remembers its slip searches.
        return geoopt.optimise(geoopt.load(path, changes), only=name, jobs=1)

    (result,) = optimum().to_dict()["results"]
    if not (result["status"] == "valid" and result["search"]["proved"]):
        raise RuntimeError(f"{name} of {study} is not a proved, valid design")
    seconds = median_seconds(optimum, 2)
    settings = [part for key, value in changes.items() for part in ("--set", f"{key}={json.dumps(value)}")]
    _, memory = geoopt_command(["optimise", path, "--only", name, "--jobs", 1, *settings], 1)
    return result["search"]["designs"], seconds, memory
