"""The entry points that a first run compiles beside those of the slip engine."""

import numpy as np

from geoopt.bounds.kernels.branching import branch
from geoopt.bounds.kernels.enclosure import enclose_boxes
from geoopt.bounds.kernels.layout import POSITION, Program
from geoopt.bounds.kernels.ordering import order_nodes
from geoopt.jit.ahead import Examples

ROW, TABLE, STACK, FLAGS = np.empty(1), np.empty((1, 1)), np.empty((1, 1, 1)), np.empty(1, bool)
NODES, PLACES, STATES = np.empty((1, 1), np.int32), np.empty(1, np.int32), np.empty(1, np.int8)
BOXES, TABLES, ASKED = np.empty((1, 1, 1), POSITION), np.empty((1, 1), np.int64), np.empty(1, np.int64)
PROGRAM = Program(NODES, TABLE, PLACES, PLACES, ROW, ROW, TABLE, TABLES, ROW, STATES, ASKED, TABLE, PLACES)

HERE: Examples = {
    order_nodes: (NODES, PLACES, PLACES, PLACES, PLACES),
    branch: (TABLE, STACK, STATES, BOXES, ROW, FLAGS, 0.0, TABLE, ROW, BOXES, ROW, FLAGS),
}
ASIDE: Examples = {enclose_boxes: (PROGRAM, BOXES, 0, STACK, STATES)}
