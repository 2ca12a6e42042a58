"""What an example's figures rest on, as a digest that takes no search.

It holds the studies' inputs, grids, prices and factors. For the engine it holds one design of each structure,
and the regression pins of their types, which the suite searches anyway.
"""

import hashlib
import json
import tomllib

import numpy as np

from geoopt.costs.bill import total_cost
from tests.docs.markdown import ROOT
from tests.pins.pins import pinned


def stamp(studies):
    text = json.dumps([_basis(study._loaded) for study in studies], sort_keys=True, default=list)
    rounded = json.loads(text, parse_float=lambda number: f"{float(number):.6g}")
    return hashlib.sha256(json.dumps(rounded).encode()).hexdigest()[:12]


def _basis(study):
    inputs = study.inputs.model_dump(mode="json", exclude_defaults=True)
    standard = ROOT / "geoopt/standards/files" / f"{study.inputs.rules.standard}.toml"
    return [
        inputs,
        tomllib.loads(standard.read_text(encoding="utf-8")),
        {item: row.price for item, row in study.book.rows.items()},
        [{name: grid.tolist() for name, grid in structure.grids.items()} for structure in study.structures],
        [_middle_design(structure) for structure in study.structures],
        [_engine(pinned(table["type"])) for table in inputs["structure"].values()],
    ]


def _middle_design(structure):
    """Its cost and its closed-form checks."""
    design = {name: grid[[len(grid) // 2]] for name, grid in structure.grids.items()}
    checks = [check.value for stage in structure.stages() for check in stage(design)]
    cost = total_cost(structure.quantities(design), structure.book)
    return sorted(np.nan_to_num(np.concatenate([cost, *checks], axis=None)).tolist())


def _engine(pin):
    return [pin["design"], pin["cost"], [check["value"] for check in pin["checks"]]]
