"""What a node of a tape can do."""

# A program has none of the first two, which `SUM` replaces. The next four read no other node.
ADD, SUBTRACT, CONSTANT, UNKNOWN, VARIABLE, TABLE = range(6)
SUM, MULTIPLY, GREATER, LESSER, SELECT, ANGLE, SAMPLED, SURER, PROMISE = range(6, 15)
INVERSE, SQUARE, ROOT, EXP, LOG, SINE, MAGNITUDE, FLOOR, ROUND, ABOVE_ZERO, STAIRS = range(15, 26)

# Stands for infinity, so that no product or difference is NaN.
HUGE = 1e100
TINY = 1 / HUGE
MOST_TABLES = 1024
