"""Which nodes of a tape a program needs."""

from geoopt.jit.kernels import entry_point
from geoopt.mechanics.values import Array


@entry_point
def order_nodes(nodes: Array, outputs: Array, places: Array, order: Array, ends: Array) -> None:
    """For each output in turn, the nodes that it needs and no earlier one did. `places` starts at -1."""
    count = 0
    for output in range(len(outputs)):
        top, order[len(order) - 1] = len(order) - 1, outputs[output]
        while top < len(order):
            node, waits = order[top], False
            for part in range(1, 4):
                if node and places[nodes[node, part]] < 0 and not waits:
                    top, waits = top - 1, True
                    order[top] = nodes[node, part]
            if not waits:
                top += 1
                if places[node] < 0:
                    places[node], order[count] = count, node
                    count += 1
        ends[output] = count
