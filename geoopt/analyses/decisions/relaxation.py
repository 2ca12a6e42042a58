"""What each check of the cheapest design costs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from geoopt.analyses.decisions.asking import eased, easing
from geoopt.analyses.decisions.tornado import SHARE
from geoopt.analyses.result import CheckResult, Result, plain
from geoopt.analyses.runner import Runner
from geoopt.structures.base import Structure
from geoopt.text import joined, say, term


@dataclass(frozen=True)
class Relaxation:
    checks: Sequence[CheckResult]
    """One, or all those that govern together."""
    optimum: Result
    """Valid only under the relaxed checks."""
    saving: float | None

    @property
    def relaxed(self) -> float:
        """What the first check then asks of the present design."""
        return round(self.checks[0].required * easing(self.checks[0], SHARE), 9)

    def to_dict(self) -> dict[str, Any]:
        first, is_one = self.checks[0], len(self.checks) == 1
        figures = {"utilisation": first.utilisation, "required": first.required, "relaxed": self.relaxed}
        return {
            "check": "+".join(check.name for check in self.checks),
            **(figures if is_one else dict.fromkeys(figures)),
            "cost": None if self.saving is None else self.optimum.cost,
            "saving": self.saving,
            "reason": plain(self.optimum.reason),
        }


def relaxations(structure: Structure, winner: Result, runner: Runner) -> list[Relaxation]:
    """Of every check but the rules of size: one with room to spare may still bar the next size down.

    Where several govern, none alone may save anything, so those are also relaxed together.
    """
    checks = [check for check in winner.checks if check.kind != "detailing"]
    governing = [check for check in checks if check.utilisation > 1 - SHARE]
    slack = [check for check in checks if check not in governing]
    found: list[Relaxation] = []
    due = [*([check] for check in governing), *[governing] * (len(governing) > 1)]
    # If checks with room to spare save nothing together, none saves anything alone.
    while due or slack:
        groups = [*due, *[slack] * bool(slack)]
        outcomes = _relaxed(structure, winner, groups, runner)
        found += outcomes[: len(due)]
        if not slack:
            break
        together = outcomes[-1]
        if len(slack) == 1 or (together.saving == 0 and together.optimum.is_proved):
            found += [replace(together, checks=[check]) for check in slack]
            break
        used = {check.name for check in together.optimum.checks if check.utilisation > 1 - SHARE}
        suspects = [check for check in slack if check.name in used] or slack
        due, slack = [[check] for check in suspects], [check for check in slack if check not in suspects]
    return sorted(found, key=lambda one: (len(one.checks), -(one.saving or 0), -one.checks[0].utilisation))


def _relaxed(
    structure: Structure, winner: Result, groups: Sequence[Sequence[CheckResult]], runner: Runner
) -> list[Relaxation]:
    labels = [
        say(
            "{name} with {checks} relaxed",
            name=structure.name,
            checks=joined([term(c.name) for c in group], ", "),
        )
        for group in groups
    ]
    optima = runner.judged([eased(structure, group, SHARE) for group in groups], labels)
    return [
        Relaxation(group, best, _saving(winner, best)) for group, best in zip(groups, optima, strict=True)
    ]


def _saving(winner: Result, relaxed: Result) -> float | None:
    if relaxed.status != "valid":
        return None
    # The winner passes the relaxed check too, even if a search cut short does not find it again.
    return max(round((winner.cost or 0) - (relaxed.cost or 0), 6), 0.0)
