"""A reference figure beside the one that geoopt computes."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    """The two agree within the greater of `tolerance`, which is relative, and `absolute`.

    A figure that is known not to agree has `reproduces=False`, and its reason in `note`.
    A verdict is a pair of bools.
    """

    case: str
    source: str
    quantity: str
    reference: float
    computed: float
    tolerance: float
    absolute: float = 0.0
    note: str = ""
    reproduces: bool = True
    standing: str = "published"
    """Or else "recalculated", "inferred", "recalled" or "own", which docs/validation.md explains."""

    @property
    def agrees(self):
        return abs(self.computed - self.reference) <= max(self.tolerance * abs(self.reference), self.absolute)

    @property
    def fault(self):
        """What is wrong with the comparison; empty when it is as its module claims."""
        if self.reproduces and not self.agrees:
            cause = "should reproduce and does not"
        elif not self.reproduces and self.agrees:
            cause = "is marked as not reproducing, but agrees"
        elif not self.reproduces and not self.note.strip():
            cause = "is marked as not reproducing, with no reason in its note"
        else:
            return ""
        figures = f"{self.standing} {self.reference:.6g}, computed {self.computed:.6g}"
        return f"{self.case}, {self.quantity}: {cause} ({figures})"
