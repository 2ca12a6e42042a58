"""Proofs and checks on varied sites, in units of one xslope search that is timed in the same run."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import tomli_w

import geoopt
from benchmarks.against_peers import xslope_seconds
from benchmarks.measure import geoopt_command, median_seconds, print_table, seconds, verdict, watched
from benchmarks.sites import SITES, WALLS, document_at, study_at
from geoopt.analyses.assessment import judge
from geoopt.analyses.optimise import fixed_design

MOST_MB = 500
# Masonry stands only so high, so it is timed on each site at this height.
LOW_WALL = {"site.height": 1.6, "site.surcharge": 5}


def run() -> None:
    unit = xslope_seconds()
    print(f"X = {unit:.2f} s\n")
    designs: dict[tuple[str, str], dict[str, object]] = {}
    columns = ["Sites", "Median, X", "Worst, X", "Worst site", "Target"]
    print_table(["`optimise`, one core", *columns], (_optimised(name, unit, designs) for name in WALLS))
    print_table(["`check`, unexplained", *columns], (_checked(name, unit, designs) for name in WALLS))
    print_table(["Whole process", "Measured", "Target"], _processes(designs))


def _changes(site: str, name: str) -> dict[str, object]:
    is_wet = "site.water_depth" in SITES[site]
    return LOW_WALL | ({"site.water_depth": 1.2} if is_wet else {}) if name == "masonry" else {}


def _optimised(name: str, unit: float, designs: dict[tuple[str, str], dict[str, object]]) -> list[str]:
    times = {}

    def optimum(site: str) -> None:
        (result,) = geoopt.optimise(study, only=name, jobs=1).to_dict()["results"]
        if result["status"] != "not-applicable" and not result["search"]["proved"]:
            raise RuntimeError(f"{name} is not proved on the {site}")
        if result["status"] == "valid":
            designs[site, name] = result["design"]

    for number, site in enumerate([next(iter(SITES)), *SITES]):
        study = study_at(site, _changes(site, name))
        taken = seconds(partial(optimum, site))
        if number and (site, name) in designs:
            times[site] = taken / unit
    return _row(name, times, 0.2 if name == "nails" else 0.1)


def _checked(name: str, unit: float, designs: dict[tuple[str, str], dict[str, object]]) -> list[str]:
    def taken(site: str) -> float:
        changes = _changes(site, name) | {f"structure.{name}.design": designs[site, name]}
        structure = study_at(site, changes)._loaded.only(name).structures[0]
        return seconds(lambda: judge(structure, fixed_design(structure)))

    times = {site: min(taken(site), taken(site)) / unit for site in SITES if (site, name) in designs}
    return _row(name, times, 0.06 if name == "nails" else 0.03)


def _row(name: str, times: dict[str, float], most: float) -> list[str]:
    median, worst = statistics.median(times.values()), max(times, key=times.__getitem__)
    met = sum(time <= most for time in times.values())
    target = f"{most:g}: met on {met}"
    return [f"`{WALLS[name]}`", str(len(times)), f"{median:.3f}", f"{times[worst]:.3f}", worst, target]


def _processes(designs: dict[tuple[str, str], dict[str, object]]) -> Iterator[Sequence[str]]:
    site = next(iter(SITES))
    bare = median_seconds(lambda: subprocess.run([sys.executable, "-c", "import numba, pydantic"]), 7)
    with tempfile.TemporaryDirectory() as folder:
        # As after an install, which leaves bytecode.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        path, document = Path(folder, "study.toml"), document_at(site)
        for names in (["gravity"], ["nails"], [name for name in WALLS if name != "masonry"]):
            tables = {name: {"type": WALLS[name], "design": designs[site, name]} for name in names}
            path.write_text(tomli_w.dumps(document | {"structure": tables}), encoding="utf-8")
            command = [sys.executable, "-m", "geoopt", "check", path]
            ratio = median_seconds(partial(subprocess.run, command, capture_output=True), 7) / bare
            yield f"`check`, {', '.join(names)}", f"{ratio:.1f} ×", verdict("2.5 × the imports", ratio <= 2.5)
        path.write_text(tomli_w.dumps(document_at("high cut, 10 m")), encoding="utf-8")
        for name in ("concrete", "nails"):
            _, memory = geoopt_command(["optimise", path, "--only", name, "--jobs", 1], 1)
            yield f"`optimise`, {name}, 10 m", f"{memory:.0f} MB", verdict(f"{MOST_MB} MB", memory < MOST_MB)
        compiling = _compiling(Path(folder))
        yield "The first run's compiling", f"{compiling:.1f} s", verdict("12 s", compiling <= 12)


def _compiling(cache: Path) -> float:
    """What a search takes with an empty cache, less what it takes the next time."""
    code = (
        f"import os; os.environ['NUMBA_CACHE_DIR'] = {str(cache)!r}; import geoopt; "
        "from benchmarks.sites import study_at; geoopt.optimise(study_at('low cut, 3 m'), only='geogrid')"
    )
    first, second = (watched([sys.executable, "-c", code])[0] for _ in range(2))
    return first - second
