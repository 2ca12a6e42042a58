"""The factors of one held design, with no partial factor, for any values of its uncertain inputs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from geoopt.analyses.decisions.parameters import Tie, with_followers
from geoopt.analyses.decisions.points import changed, reads
from geoopt.analyses.decisions.probability import design_point
from geoopt.analyses.decisions.scatter import RandomInput
from geoopt.analyses.study import LoadedStudy
from geoopt.errors import InputError, described, refused
from geoopt.mechanics.values import Array
from geoopt.search.evaluation import closed_form_checks
from geoopt.structures.base import Structure
from geoopt.structures.checks import UNBOUNDED, Factor
from geoopt.structures.variables import Designs
from geoopt.text import say


@dataclass(frozen=True)
class Sample:
    factors: dict[str, float]
    """The least of each check. Empty if the sample is refused."""
    refusal: str | None = None
    """Why the model cannot take it. It then counts as a failure."""

    @property
    def least(self) -> float:
        return 0.0 if self.refusal else min(self.factors.values(), default=UNBOUNDED)


@dataclass(frozen=True)
class LimitState:
    """A point is one standard normal number for each input."""

    study: LoadedStudy
    held: Structure
    design: Designs
    inputs: Sequence[RandomInput]
    ties: Sequence[Tie]

    def effective(self, points: Array) -> Array:
        """With each input that the structure never reads at its median, so that equal samples look it."""
        return np.where([reads(self.held, one.parameter.path) for one in self.inputs], points, 0.0)

    def structure_at(self, point: Array) -> Structure:
        """An InputError if the study or the type refuses those values."""
        values = {
            one.parameter.path: one.parameter.clipped(one.at(normal))
            for one, normal in zip(self.inputs, point.tolist(), strict=True)
        }
        structure = changed(self.study, self.held, with_followers(values, self.ties))
        structure = structure.changed(
            criteria=replace(structure.brief.criteria.unfactored(), partial_factors=False)
        )
        if reason := structure.unsuitable():
            raise refused("not-applicable", "{reason}", structure.key, reason=reason)
        return structure

    def is_refused(self, point: Array) -> bool:
        try:
            self.structure_at(point)
        except InputError:
            return True
        return False

    def at(self, point: Array, only: str | None = None) -> Sample:
        """`only` spares the slip searches of every other check."""
        factors: dict[str, float] = {}
        try:
            for check in self._factors(self.structure_at(point), only):
                value = float(np.where(check.applies, check.value, np.inf).min())
                if value < factors.get(check.name, np.inf):
                    factors[check.name] = value
        except InputError as error:
            return Sample({}, error.message)
        except (ValueError, ArithmeticError) as error:
            # Any other error is the machine's, and says nothing about the design.
            return Sample({}, say("The checks stopped on an error: {error}", error=described(error)))
        return Sample(factors)

    def at_each(self, points: Array) -> list[Sample]:
        return [self.at(point) for point in points]

    def design_point(self, check: str) -> Array | None:
        @cache
        def factor(*point: float) -> float | None:
            sample = self.at(np.array(point), check)
            return None if sample.refusal else sample.factors.get(check, UNBOUNDED)

        return design_point(lambda point: factor(*self.effective(point)), len(self.inputs))

    def _factors(self, structure: Structure, only: str | None) -> Iterator[Factor]:
        for check in closed_form_checks(structure, self.design):
            if isinstance(check, Factor) and not check.allowable:
                yield check
        for slip_check in structure.slip_checks():
            if only in (None, slip_check.name) and (surface := slip_check.critical(self.design)):
                yield slip_check.outcome(surface)
