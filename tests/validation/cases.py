"""Cases from a data file, each worked by a function of its inputs and set beside its figures.

A case has an `id`, an `origin`, a relative `tolerance`, and optionally `absolute`, `note` and `like` (another
case, whose inputs it starts from). `name` heads its table in the docs, and `worked_by` names the function.
Its figures are in these tables:

- `published`: as printed.
- `corrected`: recalculated apart from geoopt. Beside a published figure, `erratum` says what is wrong.
- `inferred`: not printed, but worked from figures that are.
- `recalled`: from a model's memory of the source.
- `differs`: for a published figure that geoopt departs from, the reason.

A list holds one figure for each layer, with nan where there is none. Its worst figure stands for it.
"""

import tomllib
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from tests.validation.comparison import Comparison

FOOT = 0.3048
POUND = 4.4482216152605e-3
STANDINGS = {
    "published": "published",
    "corrected": "recalculated",
    "inferred": "inferred",
    "recalled": "recalled",
}


def compared(name, *functions):
    text = (Path(__file__).parent / "data" / f"{name}.toml").read_text(encoding="utf-8")
    workers, inputs = {function.__name__: function for function in functions}, {}
    for case in tomllib.loads(text)["case"]:
        given = inputs[case["id"]] = (inputs[case["like"]] if "like" in case else {}) | case.get("inputs", {})
        computed = workers[case["worked_by"]](SimpleNamespace(**given))
        for key in dict.fromkeys(key for table in STANDINGS for key in case.get(table, {})):
            yield from _figures(case, key, computed[key])


def _figures(case, key, computed):
    label = key.replace("_", " ").capitalize()
    for table in (table for table in STANDINGS if key in case.get(table, {})):
        figure = replace(_worst(case, label, case[table][key], computed), standing=STANDINGS[table])
        reason = table == "published" and _why_it_differs(case, key)
        yield replace(figure, note=reason, reproduces=False) if reason else figure


def _why_it_differs(case, key):
    return case["erratum"] if key in case.get("corrected", {}) else case.get("differs", {}).get(key)


def _worst(case, label, expected, computed):
    pairs = zip(np.ravel(expected).tolist(), np.ravel(computed).tolist(), strict=True)
    pairs = np.array([pair for pair in pairs if not np.isnan(pair[0])], dtype=float)
    tolerance, absolute = case["tolerance"], case.get("absolute", 0.0)
    allowed = np.maximum(tolerance * np.abs(pairs[:, 0]), max(absolute, 1e-9))
    # Rounded, so that noise does not choose between equals. argmax picks a NaN first.
    reference, ours = pairs[np.argmax(np.round(np.abs(pairs[:, 1] - pairs[:, 0]) / allowed, 5))].tolist()
    if isinstance(expected, bool):
        reference, ours = expected, bool(ours)
    quantity = f"{label}, worst of {len(pairs)}" if len(pairs) > 1 else label
    name = case.get("name", case["id"])
    return Comparison(
        name, case["origin"], quantity, reference, ours, tolerance, absolute, case.get("note", "")
    )
