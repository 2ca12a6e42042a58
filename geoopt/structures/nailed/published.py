"""The methods that Camargo (2005) compares, each with its own factor of safety."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from geoopt.mechanics.nails import section_area
from geoopt.mechanics.values import number
from geoopt.slip.model import Problem, Surface
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import Factor
from geoopt.structures.exhibits import MethodOutcome
from geoopt.structures.nailed.arcs import Davis, Fellenius, Homogenisation, Multicriteria
from geoopt.structures.nailed.crossing import Crossing
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.families import GREATEST_FACTOR, Mechanisms
from geoopt.structures.nailed.juran import MOMENT_SHARE, Juran
from geoopt.structures.nailed.layout import GEC7
from geoopt.structures.nailed.nails import NO_LIMIT, Nails
from geoopt.structures.nailed.options import NailedOptions
from geoopt.structures.nailed.stability import DEFINITION, NailsOf
from geoopt.structures.nailed.toe_wedges import Coulomb, German, Jewell, Stocker
from geoopt.structures.slip_check import SlipCheck, worst_surface
from geoopt.structures.variables import Designs
from geoopt.text import all_of, joined, say

CHECK, QUANTITY = "global_by_method", "factor_of_safety"
STEEL_FACTOR = 1.15
PRESSURE_FACTOR = 2.0


@dataclass(frozen=True)
class Method:
    authors: str
    definition: str
    bond_factor: float
    bar_factor: float | None
    """None where the bar never yields."""

    @property
    def source(self) -> str:
        return say("{authors}, in Camargo (2005)", authors=self.authors)


METHODS = {
    "coulomb": Method(
        all_of(["Silva", "Vidal (1999)"]),
        say("planes through the toe; F divides c and tan φ; the bond is whole and the bar takes 1.15"),
        1.0,
        STEEL_FACTOR,
    ),
    "german": Method(
        say("Stocker et al. (1979); Cardoso and Fernandes (1986)"),
        say(
            "two rough wedges that part at the nails' tips; F divides c, tan φ and the nails' ultimate forces"
        ),
        1.0,
        1.0,
    ),
    "jewell": Method(
        "Jewell et al. (1984)",
        say(
            "two smooth wedges, whose force the rows share equally; F divides c and tan φ; the bond is whole "
            "and the bar takes 1.15"
        ),
        1.0,
        STEEL_FACTOR,
    ),
    "davis": Method(
        "Shen et al. (1980)",
        say("parabolas through the toe, in two blocks; F divides c, tan φ and the bond; the bar takes 1.15"),
        1.0,
        STEEL_FACTOR,
    ),
    "fellenius": Method(
        say("Falconi and Alonso (1996)"),
        say(
            "toe circles by ordinary slices; F divides c, tan φ and the nails' forces, after 1.5 on the bond "
            "and 1.15 on the bar"
        ),
        1.5,
        STEEL_FACTOR,
    ),
    "homogenisation": Method(
        "ENPC (1991)",
        say(
            "toe circles with the nails smeared into the cohesion; F divides c, tan φ and the nails' "
            "ultimate pullout; the bar never yields"
        ),
        1.0,
        None,
    ),
    "juran": Method(
        "Juran et al. (1988)",
        say(
            "no F on the soil; the least capacity of a nail over the force read from the charts, after 2 on "
            "the bond and 1.15 on the bar"
        ),
        2.0,
        STEEL_FACTOR,
    ),
    "multicriteria": Method(
        "Schlosser (1982)",
        say(
            "toe circles by ordinary slices, with shear in the nails; F divides c, tan φ and the nails' "
            "forces, after 1.5 on the bond, 1.15 on the bar and 2 on the limit pressure"
        ),
        1.5,
        STEEL_FACTOR,
    ),
}
FAMILIES: Mapping[str, Callable[[Cut], Mechanisms]] = {
    "coulomb": Coulomb,
    "german": German,
    "jewell": Jewell,
    "davis": Davis,
    "fellenius": Fellenius,
    "homogenisation": Homogenisation,
}


@dataclass(frozen=True)
class PublishedMethods:
    """Of the finished wall. In all of them a head holds whatever its nail asks of it."""

    cuts: Mapping[str, Cut]
    """By drainage."""
    headless: NailsOf
    options: NailedOptions
    criteria: Criteria

    def unsuitable(self, method: str) -> str | None:
        if method in METHODS and any(cut.ground.top_load.acts for cut in self.cuts.values()):
            return say("Only the default method takes site.top_load.")
        if method == "juran" and not self.options.juran:
            return say(
                "Juran's method needs three readings of its charts, which geoopt does not hold: give "
                "juran.tension, juran.shear and juran.active_length."
            )
        if method == "multicriteria" and not self.options.limit_pressure:
            return say(
                "The multicriteria method needs limit_pressure and reaction_modulus, from a pressuremeter "
                "test."
            )
        if method == "davis" and not all(map(_is_plain, self.cuts.values())):
            return say(
                "Davis's method takes only a plumb face in one dry soil, level and with no strip load."
            )
        return None

    def nails(self, method: str, designs: Designs) -> Nails:
        nails, factors = self.headless(designs), METHODS[method]
        strength = unlimited = np.full_like(nails.strength, NO_LIMIT)
        if factors.bar_factor:
            stress = self.options.fy / self.criteria.partial(factors.bar_factor)
            strength = np.asarray(section_area(nails.bar) * stress / 1000)
        return replace(
            nails, strength=strength, head=unlimited, bond_factor=self.criteria.partial(factors.bond_factor)
        )

    def slip_checks(self, method: str) -> Iterator[SlipCheck]:
        if method not in METHODS or method == "juran":
            return
        nails, entry, required = (
            partial(self.nails, method),
            METHODS[method],
            self.criteria.required("global"),
        )
        for case, cut in self.cuts.items():
            problem = partial(_problem, self._family(method, cut), nails)
            yield SlipCheck(
                CHECK,
                case,
                required,
                problem,
                formula=entry.definition,
                source=entry.source,
                tie_rule=lambda designs: nails(designs).rule(),
            )

    def closed_checks(self, method: str, designs: Designs) -> Iterator[Factor]:
        if method != "juran" or not self.options.juran:
            return
        nails, entry = self.nails(method, designs), METHODS[method]
        juran = Juran(next(iter(self.cuts.values())), nails, self.options.juran)
        modes = {
            say("pullout"): (juran.anchorage, juran.tension, "Pj / Tj"),
            say("tension with shear"): (nails.strength[:, 0], juran.combined, "Ta / √(Tj² + 4·Vj²)"),
        }
        if modulus := self.options.reaction_modulus:
            modes[say("bending")] = (
                juran.bending_shear(modulus, self._stress),
                juran.shear,
                f"Mpl / ({MOMENT_SHARE}·l0·Vj)",
            )
        for case, (capacity, force, formula) in modes.items():
            yield Factor(
                CHECK,
                capacity,
                force,
                self.criteria.margin,
                formula=formula,
                source=entry.source,
                working=partial(juran.steps, modulus, self._stress),
                case=case,
            )

    def outcomes(self, design: Designs, by_default: Surface) -> Iterator[MethodOutcome]:
        required = self.criteria.required("global")
        surfaces = say("the default: circles and polylines, from in front, the toe or the face")
        definition = joined([surfaces, DEFINITION], "; ")
        yield MethodOutcome(
            "fhwa", GEC7, QUANTITY, definition, by_default.factor, "", required, surface=by_default
        )
        for method, entry in METHODS.items():
            blank = MethodOutcome(method, entry.source, QUANTITY, entry.definition, None)
            if reason := self.unsuitable(method):
                yield replace(blank, note=reason)
            elif method == "juran":
                yield self._by_juran(blank, design)
            else:
                surface, note = worst_surface(self.slip_checks(method), design), self._note(method, design)
                yield replace(blank, value=surface.factor, required=required, note=note, surface=surface)

    def warnings(self) -> Iterator[str]:
        options = self.options
        users = {
            "juran": ("juran",),
            "limit_pressure": ("multicriteria",),
            "reaction_modulus": ("juran", "multicriteria"),
        }
        idle = [
            key for key, methods in users.items() if getattr(options, key) and options.method not in methods
        ]
        if idle:
            yield say("Only geoopt methods uses {keys}; the checks do not.", keys=", ".join(idle))

    def _by_juran(self, blank: MethodOutcome, design: Designs) -> MethodOutcome:
        worst = min(self.closed_checks("juran", design), key=lambda check: number(check.value))
        remarks = [say("The least is for {mode}.", mode=worst.case)]
        if not self.options.reaction_modulus:
            remarks.append(say("Bending is not checked without reaction_modulus."))
        return replace(blank, value=number(worst.value), required=self.criteria.margin, note=joined(remarks))

    def _note(self, method: str, design: Designs) -> str:
        if method == "homogenisation":
            return say("It gives 8 to 22 % more than the four runs that Camargo (2005) prints.")
        if method == "jewell":
            return say("It tries the nails only on the wedges that need most force; others can be worse.")
        if method != "german":
            return ""
        nails = self.nails(method, design)
        ratio = min(Stocker(cut).critical(nails).factor for cut in self.cuts.values())
        if ratio >= GREATEST_FACTOR:
            return say("With the soil at full strength, these wedges need next to nothing from the nails.")
        return say(
            "Stocker's own factor, which divides the nails' forces alone, is {ratio:.2f}. It is on another "
            "scale than the required factor.",
            ratio=ratio,
        )

    def _family(self, method: str, cut: Cut) -> Mechanisms:
        pressure, modulus = self.options.limit_pressure, self.options.reaction_modulus
        if method == "multicriteria" and pressure and modulus:
            return Multicriteria(
                cut, pressure / self.criteria.partial(PRESSURE_FACTOR), modulus, self._stress
            )
        return FAMILIES[method](cut)

    @property
    def _stress(self) -> float:
        return self.options.fy / self.criteria.partial(STEEL_FACTOR)


def _is_plain(cut: Cut) -> bool:
    soils = {soil for top, soil in cut.strata if top > 0}
    is_uniform = len(soils) == 1 and not any(soil.ru or soil.strength_gain for soil in soils)
    ground = cut.ground
    return is_uniform and not (cut.batter or ground.behind.angle or ground.strips or ground.water_level > 0)


def _problem(mechanisms: Mechanisms, nails: NailsOf, designs: Designs) -> Problem:
    return Problem(mechanisms.cut.section, Crossing(mechanisms, nails(designs)))
