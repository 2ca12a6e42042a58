"""How kernels are compiled, cached and given their memory."""

import os
import subprocess
import sys

import numpy as np
import pytest

from geoopt.jit.ahead import is_compiled
from geoopt.slip import ahead
from geoopt.slip.compiled import Work
from tests.slip.sections import BANK, factor
from tests.support import ROOT

TWO_KERNELS = """
import numpy as np
from geoopt.jit.kernels import entry_point, kernel, shared
from geoopt.jit.memory import Memory, fields

class Tally(Memory):
    FIELDS = (*fields("count", np.int64), *fields("squares", float, 4))

@kernel
def square(x):
    return x * x

@shared
def note(tally: Tally, x: float) -> None:
    if x < 0:
        raise ValueError("below 0")
    tally.squares[tally.count] = square(x)
    tally.count += 1

@entry_point
def note_twice(tally, x):
    note(tally, x)
    note(tally, 2 * x)

HERE, ASIDE = {note: (Tally(), 0.0)}, {note_twice: (Tally(), 0.0)}
"""
CALLS = """
import geoopt.jit.ahead, two
geoopt.jit.ahead.LISTS = ("two",)
tally = two.Tally()
tally["count"] = 0
two.note(tally, 3.0)
print(two.note_twice.is_cached())
two.note_twice(tally, 2.0)
print(tally["squares"][:3].tolist())
try:
    two.note_twice(tally, -1.0)
except ValueError as error:
    print(error)
"""


def python(code, **environment):
    return subprocess.check_output(
        [sys.executable, "-c", code], cwd=ROOT, env=os.environ | environment, text=True
    ).strip()


def test_one_search_leaves_every_listed_kernel_on_disk():
    factor(BANK)
    assert is_compiled()


def test_asking_an_empty_cache_compiles_nothing(tmp_path):
    ask = "from geoopt.jit.ahead import is_compiled; print(is_compiled())"
    assert python(ask, NUMBA_CACHE_DIR=str(tmp_path)) == "False"
    assert not list(tmp_path.rglob("*.nb?"))


def test_the_examples_have_the_types_that_searches_pass():
    """Or a first run would compile an entry point twice."""
    factor(BANK)
    for entry, example in (ahead.HERE | ahead.ASIDE).items():
        entry.prepare(example)
        assert len(entry.signatures) == 1, entry


def test_a_first_call_compiles_both_halves_and_links_them(tmp_path):
    (tmp_path / "two.py").write_text(TWO_KERNELS)
    shown = python(f"import sys; sys.path.append({str(tmp_path)!r})\n{CALLS}")
    assert shown.splitlines() == ["True", "[9.0, 4.0, 16.0]", "below 0"]


@pytest.mark.parametrize("name", ["slices", "side", "sin", "tie_pullout"])
def test_no_field_of_the_memory_overlaps_another(name):
    work = Work()
    for field, _, _ in Work.FIELDS:
        work[field] = 0
    work[name] = 1
    assert [field for field, _, _ in Work.FIELDS if np.any(work[field])] == [name]
