"""A fingerprint that ties a printed report to its inputs."""

import hashlib
import json

from geoopt.analyses.study import LoadedStudy
from geoopt.study.document import Document

DIGITS = 16


def input_digest(study: LoadedStudy) -> str:
    """Of the study, its prices and its standard. The title and `[project]` do not enter it."""
    stated = study.inputs.model_dump(mode="json", exclude={"title", "project"})
    prices = {item: (row.price, row.unit) for item, row in study.book.rows.items()}
    return _digest([stated, study.book.currency, prices, study.structures[0].criteria.standard])


def section_digest(document: Document) -> str:
    return _digest(document.data["section"])


def _digest(read: object) -> str:
    return hashlib.sha256(json.dumps(read, sort_keys=True, default=repr).encode()).hexdigest()[:DIGITS]
