"""The second opinion on a section, or on each structure of a study."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from typing import Any

from geoopt.analyses.assessment import judge
from geoopt.analyses.optimise import check_structure, fixed_design, open_variables
from geoopt.analyses.result import RESULT_FORMAT, Result, heading, not_applicable, plain
from geoopt.analyses.runner import Runner
from geoopt.analyses.setbacks import UnfinishedError
from geoopt.analyses.simulation.equilibrium import strength_factors
from geoopt.analyses.simulation.reading import FACTOR_GAP, NO_OPINION, Opinion, Run
from geoopt.analyses.simulation.section import close_up, refuse_limits, section_scene, unused_by_elements
from geoopt.analyses.slope import section_factors, section_file
from geoopt.analyses.study import LoadedStudy
from geoopt.errors import blaming, refused
from geoopt.fem.construction import solved
from geoopt.fem.mesh import MOST_ELEMENTS, MeshError
from geoopt.ground.layers import drainage_cases, drainage_name
from geoopt.ground.model import Ground
from geoopt.search.parallel import Broken, Task
from geoopt.search.space import Space
from geoopt.structures.base import NoSceneError, Structure
from geoopt.structures.combined import UNFACTORED, unfactored
from geoopt.structures.scenes.scene import Scene
from geoopt.structures.scenes.slides import Slides, critical_slides
from geoopt.structures.shaken import STATIC_ONLY
from geoopt.structures.variables import Designs
from geoopt.study.document import Document
from geoopt.study.inputs import DEFAULT_STANDARD
from geoopt.study.section import SectionFile
from geoopt.study.thousands import thousands_warnings
from geoopt.text import joined, say

REFINEMENTS = (0.25, 4.0)
GREATEST_COMPACTION, GREATEST_SETBACK = 500.0, 10.0
NO_FILL = say("The compaction stress has no effect: no fill is placed in lifts.")
NO_ROLLER = say("The compaction setback has no effect: no fill is compacted behind a wall.")


@dataclass(frozen=True)
class Settings:
    refinement: float = 1.0
    compaction: float | None = None
    compaction_setback: float = 0.0

    def __post_init__(self) -> None:
        for name, value, (least, most) in (
            ("refinement", self.refinement, REFINEMENTS),
            ("compaction", self.compaction or 0.0, (0.0, GREATEST_COMPACTION)),
            ("compaction_setback", self.compaction_setback, (0.0, GREATEST_SETBACK)),
        ):
            if not (isinstance(value, int | float) and least <= value <= most):
                raise refused(
                    "out-of-range",
                    "{path} = {value!r} must be a number from {least:g} to {most:g}.",
                    name,
                    value=value,
                    least=least,
                    most=most,
                )

    @property
    def warnings(self) -> list[str]:
        coarse = say(
            "The mesh is coarse, at a refinement of {refinement:g}, so the factor errs high and the "
            "movements low. Repeat it at 1 and at 2 before you rely on it.",
            refinement=self.refinement,
        )
        return [coarse] * (self.refinement < 1)


@dataclass(frozen=True)
class Entry:
    """A section has no design, and a structure that was not simulated has no opinion."""

    result: Result | None
    opinion: Opinion | None

    def to_dict(self) -> dict[str, Any]:
        design = self.result.to_dict() if self.result else {}
        kept = ("name", "type", "status", "reason", "design", "cost", "cost_per", "margin")
        opinion = plain(self.opinion.to_dict() if self.opinion else NO_OPINION)
        return {key: design[key] for key in kept if key in design} | dict(opinion)


@dataclass(frozen=True)
class SecondOpinions:
    title: str
    entries: Sequence[Entry]
    settings: Settings
    document: Document
    study: LoadedStudy | None = None

    @property
    def succeeded(self) -> bool:
        """Something was simulated, and every run found a factor."""
        opinions = [entry.opinion for entry in self.entries if entry.opinion]
        return bool(opinions) and all(opinion.factor for opinion in opinions)

    def to_dict(self) -> dict[str, Any]:
        if self.study is None:
            return {"format": RESULT_FORMAT, "title": self.title} | self.entries[0].to_dict()
        return heading(self.study) | {"results": [entry.to_dict() for entry in self.entries]}


def simulate_section(document: Document, runner: Runner, settings: Settings) -> SecondOpinions:
    with blaming(document.name):
        table = section_file(document).section
        refuse_limits(table)
        critical, factors = section_factors(document)
        runs = [_solved_alone(critical.title, section_scene(table, critical.surface), runner, settings)]
        is_doubtful = (runs[0].solution.factor or inf) > (1 + FACTOR_GAP) * critical.factor
        if is_doubtful and (part := close_up(table, critical.surface)):
            scene = replace(section_scene(part, critical.surface), case=say("round the critical surface"))
            whole = replace(runs[0], scene=replace(runs[0].scene, case=say("whole section")))
            runs = [whole, _solved_alone(critical.title, scene, runner, settings)]
    notes = [
        *thousands_warnings(SectionFile, document.data),
        *unused_by_elements(table),
        *[NO_FILL] * (settings.compaction is not None),
        *[NO_ROLLER] * bool(settings.compaction_setback),
        *settings.warnings,
    ]
    return SecondOpinions(critical.title, [Entry(None, Opinion(runs, factors, notes))], settings, document)


def simulate_study(study: LoadedStudy, runner: Runner, settings: Settings) -> SecondOpinions:
    """A fixed design is simulated even if it fails its checks; a nearest miss is not."""
    with blaming(study.document.name):
        found = {s.name: gap for s in study.structures if (gap := _obstacle(s, settings))}
        searches = [s for s in study.structures if s.name not in found and open_variables(s)]
        found |= {result.name: result for result in runner.optimised(searches)}
        results = [found.get(structure.name) or check_structure(structure) for structure in study.structures]
        fixed = {
            result.name: unfactored(structure.changed(design=result.design))
            for structure, result in zip(study.structures, results, strict=True)
            if result.design and result.status in ("valid", "invalid")
        }
        scenes = [
            (name, scene) for name, s in fixed.items() for scene in scenes_of(s, fixed_design(s), settings)
        ]
        runs = list(zip(scenes, _solved(scenes, runner, settings), strict=True))
    entries = []
    for result in results:
        own = [run for (name, _), run in runs if name == result.name]
        if broken := next((run for run in own if isinstance(run, Broken)), None):
            entries.append(Entry(replace(result, status="error", reason=broken.reason), None))
        elif finished := [run for run in own if isinstance(run, Run)]:
            entries.append(Entry(result, _opinion(fixed[result.name], result, finished, settings)))
        else:
            entries.append(Entry(result, None))
    return SecondOpinions(study.title, entries, settings, study.document, study)


def scenes_of(structure: Structure, design: Designs, settings: Settings) -> list[Scene]:
    """One for each state of drainage."""
    return _scenes(structure, design, settings, critical_slides(structure.slip_checks(), design))


def _scenes(structure: Structure, design: Designs, settings: Settings, slides: Slides) -> list[Scene]:
    ground, setback = structure.ground, settings.compaction_setback * structure.is_wall
    return [
        replace(
            structure.scene(design, undrained, settings.compaction, slides).set_back(setback),
            case=drainage_name(undrained),
        )
        for undrained in drainage_cases(ground.layers if structure.is_wall else ground.foundation)
    ]


def _opinion(structure: Structure, result: Result, runs: Sequence[Run], settings: Settings) -> Opinion:
    is_unfilled = settings.compaction is not None and not runs[0].scene.is_filled
    is_unrolled = settings.compaction_setback > 0 and not (structure.is_wall and runs[0].scene.is_compacted)
    required = structure.criteria.required("global") if "global" in structure.default_factors else 1.0
    design, notes = fixed_design(structure), [NO_FILL] * is_unfilled + [NO_ROLLER] * is_unrolled
    is_shaken = Ground.of(structure.inputs).earthquake is not None
    if set_aside := [UNFACTORED] * (result.standard != DEFAULT_STANDARD) + [STATIC_ONLY] * is_shaken:
        result = judge(structure, design)
        notes += set_aside
    if structure.inputs.site and structure.inputs.site.overdig:
        notes.append(say("The finite elements leave the ground in front whole, in spite of site.overdig."))
    return Opinion(runs, strength_factors(structure, design, result), notes + settings.warnings, required)


def _obstacle(structure: Structure, settings: Settings) -> Result | None:
    """Any design shows it, and a missing modulus too, before the search."""
    if not (reason := structure.unsuitable()):
        try:
            _scenes(structure, Space(structure, structure.grids).at([0]), settings, ())
        except NoSceneError as error:
            (reason,) = error.args
    return not_applicable(structure, reason) if reason else None


def _solved(scenes: Sequence[tuple[str, Scene]], runner: Runner, settings: Settings) -> list[Run | Broken]:
    tasks = [
        Task(joined([name, scene.case]) if scene.case else name, partial(_run, scene, settings.refinement))
        for name, scene in scenes
    ]
    runs = [run for run in runner.attempted(tasks) if run]
    if len(runs) < len(tasks):
        raise refused(
            "past-limit",
            "the mesh would pass the limit of {limit} elements; lower the {path}, or give the ground "
            "fewer and thicker layers.",
            "refinement",
            limit=MOST_ELEMENTS,
        )
    return runs


def _solved_alone(name: str, scene: Scene, runner: Runner, settings: Settings) -> Run:
    (run,) = _solved([(name, scene)], runner, settings)
    if isinstance(run, Broken):
        raise UnfinishedError(run.reason)
    return run


def _run(scene: Scene, refinement: float) -> Run | None:
    """None if its mesh is too large."""
    try:
        return Run(scene, solved(scene.model, refinement))
    except MeshError:
        return None
