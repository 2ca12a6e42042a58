import re

import pytest

from geoopt.structures.registry import TYPES
from tests.docs.markdown import pages
from tests.docs.sketches import FOLDER, sketches


def test_the_sketches_are_current_and_shown():
    stored = {path: path.read_text(encoding="utf-8") for path in FOLDER.iterdir()}
    assert stored == sketches(), "run python -m tests.docs.sketches"
    text = "".join(page.read_text(encoding="utf-8") for page in pages())
    assert [path.name for path in stored if f"sketches/{path.name})" not in text] == []


@pytest.mark.parametrize("name", TYPES)
def test_a_sketch_names_each_variable_of_its_type(name):
    text = "".join(path.read_text(encoding="utf-8") for path in FOLDER.glob(f"{name}.*"))
    assert set(TYPES[name].meanings) <= set(re.findall(r"(\w+)(?: =|:) ", text))
