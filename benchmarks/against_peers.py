"""geoopt beside pyslope and xslope, warm and in one run."""

import json
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import numpy as np

import geoopt
from benchmarks.measure import STUDIES, geoopt_command, median_seconds, print_table, verdict, watched
from geoopt.slip.circles import Circles
from geoopt.slip.model import Material, Problem, Section, Stratum
from geoopt.slip.packing import loaded
from geoopt.slip.trials import try_places

PEERS = ("pyslope==1.4.0", "xslope==1.1.1")
ENVIRONMENT = Path(__file__).with_name(".peers")
ACADS, PUBLISHED = STUDIES / "sections/acads-1a.toml", 0.987


def run() -> None:
    python = _installed()
    search, circle, xslope = (
        _peer(python, job) for job in ("pyslope_search", "pyslope_circle", "xslope_search")
    )
    section = geoopt.load(ACADS)
    factor = geoopt.slope(section).to_dict()["factor"]
    searching = median_seconds(lambda: geoopt.slope(section), 50)
    one_circle, slices = _one_circle()
    is_right = abs(factor / PUBLISHED - 1) <= 0.005
    rows = [
        _row(f"ACADS 1(a), F = {factor:.3f}", searching, "pyslope", search, 100, is_right),
        _row(f"One circle, {slices} slices", one_circle, "pyslope", circle, 100),
    ]
    any_factor = geoopt.slope(section, shape="any").to_dict()["factor"]
    any_shape = median_seconds(lambda: geoopt.slope(section, shape="any"), 20)
    is_right = abs(any_factor / PUBLISHED - 1) <= 0.01
    rows.append(_row(f"Any shape, F = {any_factor:.3f}", any_shape, "xslope", xslope, 50, is_right))
    for name in ("viaduct-approach", "hospital-cut"):
        path = STUDIES / f"{name}.toml"
        is_proved = all(r["search"]["proved"] for r in geoopt.optimise(path).to_dict()["results"])
        whole = median_seconds(lambda path=path: geoopt.optimise(path), 5)
        rows.append(_row(f"`{name}`, proved", whole, "xslope", xslope, 1, is_proved))
    print_table(["Work", "geoopt", "Peer", "Its time", "Its factor", "Ratio", "Target"], rows)
    memory = geoopt_command(["slope", ACADS], 1)[1]
    print(
        f"Peak MB on ACADS 1(a): geoopt {memory:.0f}, pyslope {search['MB']:.0f}, xslope {xslope['MB']:.0f}"
    )


@cache
def xslope_seconds() -> float:
    """The unit X: one search of ACADS 1(a)."""
    return _peer(_installed(), "xslope_search")["seconds"]


def _installed() -> Path:
    python = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin") / "python"
    if not ENVIRONMENT.exists():
        subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", *PEERS], check=True)
    return python


def _peer(python: Path, job: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder) / "result.json"
        _, memory = watched([python, "-P", Path(__file__).with_name("peer_jobs.py"), job, result])
        return {**json.loads(result.read_text()), "MB": memory}


def _one_circle() -> tuple[float, int]:
    """Placing, slicing and solving a circle near the critical one, as the search's own loop does."""
    ground = [(0.0, 25.0), (30.0, 25.0), (50.0, 35.0), (90.0, 35.0)]
    section = Section(ground, [Stratum(Material(20, 3, 19.6))], 20.0)
    problem = Problem(section, Circles((ground[0], ground[1]), (ground[2], ground[3])))
    packed, count = loaded(problem.section, problem.family), 100_000
    places, factors = np.tile(problem.critical().place, (count, 1)), np.empty(count)
    total = median_seconds(lambda: try_places(packed.work, places, factors), 5)
    return total / count, int(packed.work["slices"])


def _row(
    work: str, own: float, name: str, peer: dict[str, float], times: int, is_right: bool = True
) -> list[str]:
    ratio = peer["seconds"] / own
    target = verdict(f"{times} ×", is_right and ratio >= times)
    return [work, _time(own), name, _time(peer["seconds"]), f"{peer['factor']:.3f}", f"{ratio:.3g} ×", target]


def _time(seconds: float) -> str:
    scale, unit = next(
        pair for pair in ((1, "s"), (1e3, "ms"), (1e6, "µs")) if seconds * pair[0] >= 1 or pair[0] > 1e3
    )
    return f"{seconds * scale:.3g} {unit}"
