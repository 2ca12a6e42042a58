"""The probability that a design fails, and which inputs its least factor owes its scatter to."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy.special import ndtri

from geoopt.analyses.decisions.limit_state import LimitState, Sample
from geoopt.analyses.decisions.parameters import ties
from geoopt.analyses.decisions.probability import (
    Draw,
    Estimate,
    SobolIndex,
    edges,
    sobol_indices,
    sobol_points,
)
from geoopt.analyses.decisions.scatter import RandomInput, random_inputs
from geoopt.analyses.optimise import fixed_design
from geoopt.analyses.result import Result, plain
from geoopt.analyses.runner import Runner
from geoopt.analyses.study import LoadedStudy
from geoopt.mechanics.values import Array
from geoopt.search.evaluation import costs
from geoopt.search.parallel import Task
from geoopt.text import chance_text, say, term

BATCH = 40
LEAST_SOBOL_ROWS = 32
ROUGH = 0.25
"""A standard error above this share of the probability earns a warning."""


@dataclass(frozen=True)
class Reliability:
    name: str
    samples: int
    failures: int
    failure: Estimate | None
    """None if no sample fails."""
    upper_bound: float | None
    """Given in its place."""
    factors: Mapping[str, float]
    """Of each check that counts, with every input at its median."""
    by_check: Mapping[str, Estimate]
    refused: int
    inputs: Sequence[tuple[RandomInput, SobolIndex]]
    left_out: Mapping[str, str]
    """The checks that cannot be put as a factor of 1, and why."""
    warnings: Sequence[str]

    @property
    def index(self) -> float | None:
        is_finite = self.failure and 0 < self.failure.probability < 1
        return -float(ndtri(self.failure.probability)) if self.failure and is_finite else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "probability": self.failure.probability if self.failure else None,
            "error": self.failure.error if self.failure else None,
            "upper_bound": self.upper_bound,
            "index": self.index,
            "samples": self.samples,
            "failures": self.failures,
            "refused": self.refused,
            "checks": [
                {"name": name, "factor": self.factors.get(name)} | asdict(estimate)
                for name, estimate in self.by_check.items()
            ],
            "left_out": [{"name": name, "reason": str(why)} for name, why in self.left_out.items()],
            "inputs": [one.to_dict() | {"sobol": asdict(index)} for one, index in self.inputs],
            "warnings": plain(self.warnings),
        }


def reliability(study: LoadedStudy, chosen: Result, samples: int, runner: Runner) -> Reliability:
    state, random = _limit_state(study, chosen), np.random.default_rng(runner.seed)
    count = len(state.inputs)
    median = state.at(np.zeros(count))
    draw = Draw.about(_centres(state, median, runner), samples, count, random)
    rows = max(2 ** round(math.log2(samples / (count + 2))), LEAST_SOBOL_ROWS)
    every = _samples(state, np.vstack([draw.points, sobol_points(rows, count, random)]), runner)
    drawn = every[:samples]
    indices = sobol_indices(np.array([sample.least for sample in every[samples:]]), count, random)

    failed = [sample.least < 1 for sample in drawn]
    failure = draw.chance(failed) if any(failed) else None
    names = dict.fromkeys(name for sample in (median, *drawn) for name in sample.factors)
    by_check = {name: draw.chance([s.factors.get(name, 1) < 1 for s in drawn]) for name in names}
    return Reliability(
        chosen.name,
        samples,
        sum(failed),
        failure,
        upper_bound=None if failure else draw.bound,
        factors=median.factors,
        by_check=dict(sorted(by_check.items(), key=lambda pair: -pair[1].probability)),
        refused=sum(bool(sample.refusal) for sample in drawn),
        inputs=sorted(zip(state.inputs, indices, strict=True), key=lambda pair: -pair[1].total),
        left_out=dict(_left_out(chosen)),
        warnings=[*_sample_warnings(state, draw, drawn, failure), *_resizing_warnings(state)],
    )


def _limit_state(study: LoadedStudy, chosen: Result) -> LimitState:
    own = study.only(chosen.name)
    held = own.structures[0].changed(design=chosen.design or {})
    return LimitState(own, held, fixed_design(held), random_inputs(own), ties(own))


def _samples(state: LimitState, points: Array, runner: Runner) -> list[Sample]:
    distinct, alike = np.unique(state.effective(points), axis=0, return_inverse=True)
    tasks = [
        Task(
            say("samples {first} and on", first=start + 1),
            partial(state.at_each, distinct[start : start + BATCH]),
        )
        for start in range(0, len(distinct), BATCH)
    ]
    samples = [sample for batch in runner.run(tasks) for sample in batch]
    return [samples[at] for at in alike.ravel()]


def _centres(state: LimitState, median: Sample, runner: Runner) -> list[Array]:
    """A design that fails as it stands needs no steering."""
    if median.least < 1:
        return []
    tasks = [
        Task(say("design point of {check}", check=term(name)), partial(state.design_point, name))
        for name in median.factors
    ]
    found = runner.run(tasks) if tasks else []
    return [*(point for point in found if point is not None), *edges(state.is_refused, len(state.inputs))]


def _left_out(chosen: Result) -> Iterator[tuple[str, str]]:
    for check in chosen.checks:
        if check.allowable:
            yield check.name, say("its allowable value holds a factor of safety that is not known")
        elif check.kind == "limit":
            yield check.name, say("it is a limit, and has no factor of safety")


def _sample_warnings(
    state: LimitState, draw: Draw, drawn: Sequence[Sample], failure: Estimate | None
) -> Iterator[str]:
    if state.held.ground.earthquake:
        yield say(
            "The probability is that of failure if the earthquake comes, by the rules of global factors. A "
            "factor below 1 in an earthquake may mean only some sliding."
        )
    if refusals := [sample.refusal for sample in drawn if sample.refusal]:
        yield say(
            "The model cannot take {count} of the samples. They count as failures, and make up "
            "{probability} of the probability. The first: {reason}",
            count=len(refusals),
            probability=chance_text(draw.chance([bool(sample.refusal) for sample in drawn]).probability),
            reason=refusals[0],
        )
    for one, normals in zip(state.inputs, draw.points.T, strict=True):
        outside = [value != one.parameter.clipped(value) for value in map(one.at, normals.tolist())]
        if any(outside):
            yield say(
                "{path} leaves its range in {count} of the samples, and is held at the end of it there.",
                path=one.parameter.path,
                count=sum(outside),
            )
    if failure and failure.error > ROUGH * failure.probability:
        yield say("The estimate is rough, and so is its error: take more samples.")


def _resizing_warnings(state: LimitState) -> Iterator[str]:
    """A held design whose cost moves with the soil has a detail that the study cannot state."""
    is_soil = np.array([one.parameter.path.startswith("soil.") for one in state.inputs])
    points = [point for point in np.outer((-1.5, 0, 1.5), is_soil) if not state.is_refused(point)]
    prices = [costs(state.structure_at(point), state.design)[0] for point in points]
    if prices and np.ptp(prices) > 1e-4:
        yield say(
            "A derived detail of this design is sized afresh in each sample, so the checks on that detail "
            "fail less often than they would."
        )
