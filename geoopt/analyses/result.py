"""What is known about each structure of a study, and its JSON form."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from geoopt.analyses.forces import Forces
from geoopt.analyses.slides import Slide
from geoopt.analyses.study import LoadedStudy
from geoopt.costs.bill import BillLine
from geoopt.costs.sources import CostSource
from geoopt.mechanics.working import Step
from geoopt.search.trials import Trial
from geoopt.slip.model import Surface
from geoopt.structures.base import Structure
from geoopt.structures.exhibits import Plot
from geoopt.structures.outline import Outline
from geoopt.study.inputs import DEFAULT_STANDARD

RESULT_FORMAT = 1
KIND_ORDER = ("factor", "limit", "detailing")

Status = Literal["valid", "invalid", "no-valid-design", "error", "not-applicable"]
STATUS_ORDER: tuple[Status, ...] = ("valid", "invalid", "no-valid-design", "error", "not-applicable")


@dataclass(frozen=True)
class CheckResult:
    name: str
    value: float
    required: float
    utilisation: float
    ok: bool
    kind: Literal["factor", "limit", "detailing"]
    """Only factors enter the margin."""
    bound: str
    """"at least" or "at most"."""
    unit: str
    case: str
    depth: float | None
    """Of the worst layer or cut."""
    formula: str
    source: str
    terms: Mapping[str, tuple[float, str]]
    allowable: bool = False
    combination: str = ""
    steps: Sequence[Step] = ()
    """From the inputs to its value, once it is explained. A slip check has none."""
    load_case: str = ""
    """The `case` of the whole wall's forces that those steps sum."""

    def to_dict(self) -> dict[str, Any]:
        shown = ("name", "value", "required", "utilisation", "ok", "kind", "bound", "unit", "depth")
        named = {name: str(getattr(self, name)) or None for name in ("case", "combination", "load_case")}
        return {name: getattr(self, name) for name in shown} | named


@dataclass(frozen=True)
class SearchRecord:
    designs: int
    proved: bool
    trials: Sequence[Trial] = ()
    lower_bound: float | None = None
    """No valid design in the space costs less. None where it is proved that none is valid."""
    gap: float | None = None
    """The most by which the optimum can cost less than the design found, as a share of that."""

    def to_dict(self) -> dict[str, Any]:
        counts = {"designs": self.designs, "trials": len(self.trials)}
        return counts | {"proved": self.proved, "lower_bound": self.lower_bound, "gap": self.gap}


@dataclass(frozen=True)
class Result:
    name: str
    type: str
    status: Status
    reason: str | None = None
    design: Mapping[str, Any] | None = None
    cost: float | None = None
    margin: float | None = None
    bill: Sequence[BillLine] = ()
    cost_sources: Sequence[CostSource] = ()
    checks: Sequence[CheckResult] = ()
    details: Mapping[str, Any] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    assumptions: Sequence[str] = ()
    not_checked: Sequence[str] = ()
    advice: Mapping[str, str] = field(default_factory=dict)
    """The way out, by the check that fails."""
    search: SearchRecord | None = None
    outline: Outline | None = None
    surfaces: Mapping[str, Surface] = field(default_factory=dict)
    """The critical surface of each slip check, by the check's name."""
    units: Mapping[str, str] = field(default_factory=dict)
    """Of the keys of `design` and `details`."""
    cost_per: str = "m"
    plots: Sequence[Plot] = ()
    alternatives: Mapping[str, "Result"] = field(default_factory=dict)
    standard: str = DEFAULT_STANDARD
    departures: Sequence[str] = ()
    """Where the study asks less than the standard does."""
    forces: Forces = field(default_factory=Forces)
    idle_options: Collection[str] = ()
    slides: Mapping[str, Slide] = field(default_factory=dict, compare=False)
    """The sums on each of `surfaces`, once it is explained."""

    @property
    def governing(self) -> CheckResult | None:
        """The first failure, or else the most used check that is not a mere rule of size."""
        candidates = self.failed[:1] or [check for check in self.checks if check.kind != "detailing"]
        return max(candidates, key=lambda check: check.utilisation, default=None)

    @property
    def failed(self) -> list[CheckResult]:
        """Safety comes before limits and rules of size, and the worst of each kind first."""
        failed = (check for check in self.checks if not check.ok)
        return sorted(failed, key=lambda check: (KIND_ORDER.index(check.kind), -check.utilisation))

    @property
    def weakest(self) -> CheckResult | None:
        """The check that gives the margin."""
        factors = (check for check in self.checks if check.kind == "factor")
        return max(factors, key=lambda check: check.utilisation, default=None)

    @property
    def is_proved(self) -> bool:
        return bool(self.search and self.search.proved)

    @property
    def is_preliminary(self) -> bool:
        """Its method is too little tested to build on, as its warnings say."""
        return bool(self.details.get("preliminary"))

    def to_row(self) -> dict[str, Any]:
        """One row of a table."""
        result = self.to_dict()
        row = {name: result[name] for name in ("name", "type", "status", "cost", "margin", "governing")}
        proved = self.search.proved if self.search else None
        return row | {"proved": proved, "reason": result["reason"]} | (result["design"] or {})

    def to_dict(self) -> dict[str, Any]:
        surfaces = [
            {
                "check": name,
                "factor": surface.factor,
                "circle": surface.circle,
                "surface": surface.path.round(6).tolist(),
            }
            for name, surface in self.surfaces.items()
        ]
        details = dict(self.details)
        if forces := self.forces.rows_of_the_base():
            details["forces"] = forces
        if surfaces:
            details["surfaces"] = surfaces
        if self.alternatives:
            brief = ("status", "reason", "design", "cost", "margin", "governing")
            details["alternatives"] = {
                name: {key: value for key, value in other.to_dict().items() if key in brief}
                for name, other in self.alternatives.items()
            }
        result = {
            "name": self.name,
            "type": self.type,
            "status": self.status,
            "reason": self.reason,
            "standard": self.standard,
            "departures": self.departures,
            "design": self.design,
            "cost": self.cost,
            "cost_per": self.cost_per,
            "margin": self.margin,
            "governing": self.governing.name if self.governing else None,
            "bill": [asdict(line) for line in self.bill],
            "cost_sources": [asdict(source) for source in self.cost_sources],
            "checks": [check.to_dict() for check in self.checks],
            "details": details,
            "warnings": self.warnings,
            "assumptions": self.assumptions,
            "not_checked": self.not_checked,
            "search": self.search.to_dict() if self.search else None,
        }
        return {key: plain(value) for key, value in result.items()}


@dataclass(frozen=True)
class RankedResults:
    """The answer of `optimise` or of `check`: valid results first, cheapest first."""

    command: Literal["optimise", "check"]
    study: LoadedStudy
    results: Sequence[Result]

    @property
    def succeeded(self) -> bool:
        statuses = {result.status for result in self.results}
        return "valid" in statuses if self.command == "optimise" else "invalid" not in statuses

    def to_dict(self) -> dict[str, Any]:
        return heading(self.study) | {"results": [result.to_dict() for result in self.results]}


def not_applicable(structure: Structure, reason: str | None) -> Result:
    return Result(
        structure.name,
        structure.type_name,
        "not-applicable",
        reason,
        standard=structure.criteria.standard.name,
    )


def unfinished(structure: Structure, reason: str | None) -> Result:
    """Nothing is known of it: it may well have the cheapest design."""
    return Result(
        structure.name, structure.type_name, "error", reason, standard=structure.criteria.standard.name
    )


def ranked(results: Sequence[Result]) -> list[Result]:
    return sorted(results, key=lambda result: (STATUS_ORDER.index(result.status), result.cost or 0.0))


def heading(study: LoadedStudy) -> dict[str, Any]:
    """The fields that every result of a study starts with."""
    return {
        "format": RESULT_FORMAT,
        "title": study.title,
        "currency": study.book.currency,
        "standard": study.structures[0].criteria.standard.name,
        "complete": not study.setbacks.broken,
        "warnings": plain([*study.setbacks.warnings, *study.warnings]),
    }


def plain(value: Any) -> Any:
    """A copy in JSON's own types."""
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, str):
        return str(value)
    return float(value) if isinstance(value, float) else value
