"""Published finite-element results, at the default mesh."""

import csv
from pathlib import Path

import numpy as np

import geoopt
from geoopt.analyses.simulation.reading import Run
from geoopt.fem.construction import solved
from tests.fem import sections
from tests.support import only_result
from tests.validation.comparison import Comparison

TITLE = "Finite elements"
SLOW = True
INTRO = """
Every run has the default mesh and no dilation. The slopes' figures are second-hand, from the xslope project.

Costa's walls go through the same model as `geoopt simulate`, with her first course pinned. Her blocks' width,
the lifts and the model's extent are lost, so they are geoopt's own. Avesani Neto modelled each cell in three
dimensions; here the mattress is one layer. His crest's width is assumed to be 20 m, and his factors are
recovered from percentages that he states.
"""

# Height, length and stiffness.
COSTA = {"M5G1": (5, 4.2, 1200), "M5G2": (5, 4.2, 1600), "M10G1": (10, 9.5, 1200), "M10G2": (10, 9.5, 1600)}
COSTA_TALL = {"M20G1": (20, 16.5, 1200), "M20G2": (20, 16.5, 1600)}
FIGURES = {"force": ("force", 1, "kN/m"), "movement": ("displacement", 100, "cm")}
COSTA_LOST = (
    "Her blocks' width and her roller's tracks are lost, and both bear on this figure. "
    "[One change at a time](../simulate.md#costas-walls) has what stays unexplained."
)
COSTA_COLLAPSE = (
    "Hers fail at 14.4 m and 16.2 m, and she does not say by what mechanism. Here a layer moves "
    "{movement:.0f} cm, and the most strained layer has {strain:.1f} % where her limit is 10 %."
)
# By height, without and with the mattress.
AVESANI = {0.0: (5.14, 2.80, 2.00, 1.56, 1.38), 0.8: (5.31, 3.21, 2.64, 2.30, 1.96)}
AVESANI_MOVEMENT = {0.0: 0.16, 0.8: 0.10}
WHOLE_WALLS = (
    "His cell walls are elastic, so they never break and the reduction leaves them whole. Here they "
    "hold their design strength at most, and lose it with the soil's."
)
DIFFERS = {
    (
        0.8,
        "factor at 1 m",
    ): "The mattress and its apron make up nearly the whole bank, so their shape decides.",
    **{(0.8, f"factor at {height} m"): WHOLE_WALLS for height in (3, 4, 5)},
    (0.8, "movement at 5 m (m)"): WHOLE_WALLS,
}


def comparisons():
    yield from _benchmarks()
    yield from _costa()
    yield from _avesani()


def _benchmarks():
    cases = [
        ("Strip load on undrained clay", "Prandtl (1921)", sections.prandtl(), 2 + np.pi, 0.03),
        ("Griffiths and Lane's slope", "Griffiths and Lane (1999)", sections.griffiths_lane(), 1.4, 0.05),
        (
            "A simple slope",
            "Giam and Donald (1989), ACADS 1(a); Slide2's Bishop factor",
            sections.acads(),
            0.987,
            0.05,
        ),
    ]
    for case, source, section, published, tolerance in cases:
        is_footing = "loads" in section["section"]
        scale = sections.PRANDTL_PRESSURE / sections.PRANDTL_STRENGTH if is_footing else 1
        usual, finer = (
            scale * geoopt.simulate(section, refinement=refinement).to_dict()["factor"]
            for refinement in (1, 2)
        )
        yield Comparison(case, source, "Nc" if is_footing else "factor", published, usual, tolerance)
        yield Comparison(case, source, "with the elements halved", usual, finer, 0.03, standing="own")


def _costa():
    text = (Path(__file__).parent / "data" / "costa_layers.csv").read_text(encoding="utf-8")
    table = list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))
    greatest = {}
    for name, wall in COSTA.items():
        hers, about = [row for row in table if row["wall"] == name], (_wall_named(name), "Costa (2021)")
        layers = _as_costa_ran(*wall, [float(row["level"]) for row in hers]).layers
        ours = {key: [scale * layer[field] for layer in layers] for key, (field, scale, _) in FIGURES.items()}
        peak = max(float(row["force"]) for row in hers)
        yield Comparison(*about, "peak force (kN/m)", peak, max(ours["force"]), 0.25)
        for key, (_, _, unit) in FIGURES.items():
            for row, value in zip(hers, ours[key], strict=True):
                if row[key]:
                    quantity, note = (
                        f"{key} at {row['level']} m ({unit})",
                        COSTA_LOST * (key in row["differs"]),
                    )
                    yield Comparison(*about, quantity, float(row[key]), value, 0.25, 0, note, not note)
        greatest[name] = max(ours["movement"])
        if name.endswith("G2"):
            moves_less = greatest[name] < greatest[name.replace("G2", "G1")]
            yield Comparison(*about, "moves less than with the softer grid", True, moves_less, 0)
    for name, wall in COSTA_TALL.items():
        run = _as_costa_ran(*wall, [round(0.6 * row, 1) for row in range(33, 0, -1)])
        movement, strain = (
            100 * max(layer[key] for layer in run.layers) for key in ("displacement", "strain")
        )
        note, falls = COSTA_COLLAPSE.format(movement=movement, strain=strain), run.failed_stage is not None
        yield Comparison(_wall_named(name), "Costa (2021)", "collapses", True, falls, 0, 0, note, False)


def _wall_named(name):
    height, grid = name.removeprefix("M").split("G")
    return f"Costa's {height} m wall with the {'softer' if grid == '1' else 'stiffer'} grid ({name})"


def _as_costa_ran(*wall):
    scene = sections.as_costa_built(sections.scene_of(sections.costa_study(*wall)))
    return Run(scene, solved(scene.model, reduce=False))


def _avesani():
    for cell, factors in AVESANI.items():
        case = f"Embankment 1, {'with' if cell else 'without'} the mattress"
        for height, factor in enumerate(factors, start=1):
            result = only_result(geoopt.simulate(sections.avesani_study(height, cell), compaction=0))
            yield _of_avesani(case, f"factor at {height} m", factor, result["factor"], 0.1, cell)
        yield _of_avesani(
            case, "movement at 5 m (m)", AVESANI_MOVEMENT[cell], result["max_displacement"], 0.25, cell
        )


def _of_avesani(case, quantity, published, computed, tolerance, cell):
    note = DIFFERS.get((cell, quantity), "")
    standing = "inferred" if quantity.startswith("factor") else "published"
    return Comparison(
        case, "Avesani Neto (2013)", quantity, published, computed, tolerance, 0, note, not note, standing
    )
