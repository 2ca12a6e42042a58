"""The arrays that the kernels share."""

from typing import NamedTuple

import numpy as np

from geoopt.mechanics.values import Array

MOST_VARIABLES = 10
POSITION = np.int16
# An enclosure is a row. Over a box the value is within its range, and is its centre plus, for each
# variable, a slope times that variable's place from -1 to 1, give or take a doubt.
CENTRE, LOW, HIGH, SPREAD, SLOPES = range(5)
DOUBTS = SLOPES + MOST_VARIABLES
ROW = DOUBTS + MOST_VARIABLES
# A row of `Program.tables`: where its entries start, and how far apart they lie along each variable.
START, FIRST_NUMBER, MOST_SCANNED, COLUMNS, STRIDES = range(5)
UNASKED, ASKED, KNOWN = range(3)
# What became of a box.
ENCLOSED, FAILED, AWAITS_TABLE = range(3)


class Program(NamedTuple):
    nodes: Array
    """Those of a tape that some outputs need, each after the ones that it reads. Each row is a
    `Node`, then a bit for each variable that it depends on."""
    factors: Array
    """Of a sum: one for each of its three nodes, and its constant."""
    outputs: Array
    ends: Array
    """For each output, how many nodes must have been enclosed."""
    numbers: Array
    samples: Array
    """Where each column of each sampled function starts, then those columns."""
    grids: Array
    tables: Array
    entries: Array
    states: Array
    """Whether each entry is known."""
    asked: Array
    """How many entries are wanted, then the place of each."""
    rows: Array
    stale: Array
    """For each output, a bit for each variable whose range has changed since its nodes were enclosed."""
