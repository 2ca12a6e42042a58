"""Every structure's optimum against height, with what each gives beside its cost."""

import re
from dataclasses import asdict, dataclass
from typing import Any, get_args

from geoopt.analyses.decisions.parameters import parameter
from geoopt.analyses.decisions.ranges import Span, values_of
from geoopt.analyses.decisions.sweep import Sweep, SweepPlan, plan_sweep
from geoopt.analyses.result import Result, heading
from geoopt.analyses.study import LoadedStudy
from geoopt.costs.bill import BillLine, Group
from geoopt.errors import refused
from geoopt.mechanics.concrete import STEEL_DENSITY
from geoopt.mechanics.nails import section_area

HEIGHT = "site.height"
CONCRETE_ITEMS = re.compile("concrete|shotcrete|grout")
WHOLE_NAIL = re.compile(r"soil-nail-(\d+(?:-\d+)?)")
"""Priced by the metre, and named for its bar's diameter in mm: `soil-nail-12-5`."""


@dataclass(frozen=True)
class Benefits:
    """Per metre of a valid design. Blocks, panels, and the grout and plates of nails are not counted."""

    margin: float
    width: float
    """From the foremost part to the rearmost, reinforcement and drain included."""
    excavation: float
    concrete: float
    steel: float


def plan_comparison(study: LoadedStudy, heights: Span) -> SweepPlan:
    if study.inputs.footing:
        raise refused(
            "no-use",
            "a footing has no height to compare over; try geoopt sweep --vary footing.load=FROM:TO:STEP.",
            "heights",
            study.document.name,
        )
    if not any(structure.needs_setting for structure in study.structures):
        raise refused(
            "no-use",
            "this study has no height to compare over; try geoopt sweep with a load or a soil's strength.",
            "heights",
            study.document.name,
        )
    return plan_sweep(study, {HEIGHT: values_of(heights, "heights", "m", parameter(study, HEIGHT).most)})


def cost_split(result: Result) -> dict[str, float]:
    """The overhead is there only if the study has one."""
    split = {group: 0.0 for group in get_args(Group) if group != "overhead"}
    for line in result.bill:
        split[line.group] = split.get(line.group, 0.0) + line.amount
    return split


def benefits(result: Result) -> Benefits:
    assert result.outline and result.margin is not None
    volumes = [line for line in result.bill if line.unit == "m3"]
    return Benefits(
        result.margin,
        width=result.outline.width,
        excavation=sum((line.quantity for line in volumes if line.item.startswith("excavation")), 0.0),
        concrete=sum((line.quantity for line in volumes if CONCRETE_ITEMS.search(line.item)), 0.0),
        steel=sum(map(_steel, result.bill), 0.0),
    )


def _steel(line: BillLine) -> float:
    if nail := WHOLE_NAIL.fullmatch(line.item):
        diameter = float(nail[1].replace("-", ".")) / 1000
        return line.quantity * float(section_area(diameter)) * STEEL_DENSITY
    return line.quantity if line.unit == "kg" else 0.0


@dataclass(frozen=True)
class Comparison:
    sweep: Sweep

    @property
    def study(self) -> LoadedStudy:
        return self.sweep.study

    @property
    def succeeded(self) -> bool:
        return self.sweep.succeeded

    def to_dict(self) -> dict[str, Any]:
        points = [
            point.to_dict() | {"results": [r.to_dict() | _more(r, point.at[HEIGHT]) for r in point.results]}
            for point in self.sweep.points
        ]
        crossovers = [crossover.to_dict() for crossover in self.sweep.crossovers]
        return heading(self.study) | {"points": points, "crossovers": crossovers}

    def rows(self) -> list[dict[str, Any]]:
        rows = []
        results = (result for point in self.sweep.points for result in point.results)
        for row, result in zip(self.sweep.rows(), results, strict=True):
            more = _more(result, row[HEIGHT])
            split = {f"cost.{group}": amount for group, amount in (more["split"] or {}).items()}
            gains = {f"benefits.{k}": v for k, v in (more["benefits"] or {}).items() if k != "margin"}
            rows.append(row | {"cost_per_m2": more["cost_per_m2"]} | split | gains)
        return rows


def _more(result: Result, height: float) -> dict[str, Any]:
    if result.status != "valid" or result.cost is None:
        return dict.fromkeys(("cost_per_m2", "split", "benefits"))
    return {
        "cost_per_m2": result.cost / height,
        "split": cost_split(result),
        "benefits": asdict(benefits(result)),
    }
