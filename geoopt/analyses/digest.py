"""A fingerprint that ties a printed report to its inputs."""

import hashlib
import json

from geoopt.analyses.study import LoadedStudy

DIGITS = 16


def input_digest(study: LoadedStudy) -> str:
    """Of the study, its prices and its standard. The title and `[project]` do not enter it."""
    stated = study.inputs.model_dump(mode="json", exclude={"title", "project"})
    prices = {item: (row.price, row.unit) for item, row in study.book.rows.items()}
    read = [stated, study.book.currency, prices, study.structures[0].criteria.standard]
    return hashlib.sha256(json.dumps(read, sort_keys=True, default=repr).encode()).hexdigest()[:DIGITS]
