"""The thrusts on a plane, as a sheet derives them. Where a trial wedge pushes harder, the sheet says so."""

from dataclasses import dataclass, replace

from geoopt.ground.model import Ground
from geoopt.ground.soil_steps import angle_steps, cohesion_steps
from geoopt.ground.wedge_steps import wedge_steps
from geoopt.mechanics.expressions import figure, indexed
from geoopt.mechanics.values import WATER_UNIT_WEIGHT, Values
from geoopt.mechanics.working import Pick, Solution, Steps, numbered

RANKINE = "cos(β)·(cos(β) − √(cos(β)² − cos(φr)²)) / (cos(β) + √(cos(β)² − cos(φr)²))"
COULOMB = "cos(φr − λ)² / (cos(λ)²·cos(δw + λ)·(1 + √(sin(φr + δw)·sin(φr − β) / (cos(δw + λ)·cos(λ − β))))²)"
MONONOBE_OKABE = (
    "(1 − kv)·cos(φr − λ − ψe)² / (cos(ψe)·cos(λ)²·cos(δe + λ + ψe)·"
    "(1 + √(sin(φr + δe)·sin(φr − β − ψe) / (cos(δe + λ + ψe)·cos(λ − β))))²)"
)


@dataclass(frozen=True)
class Plane:
    """What a thrust acts on: a plumb plane through the heel, or with a `wall_friction` the back itself."""

    ground: Ground
    wall_height: Values
    crest: Values
    heel: Values
    cohesion: float
    yields: bool = True
    overconsolidation: float = 1.0
    wall_friction: float | None = None
    lean: Values = 0.0
    shaken_friction: Values = 0.0
    """The thrust's angle to the normal in an earthquake."""

    def soil(self, at: Pick, toe: float) -> Steps:
        steps = self._shared(at, toe) | self._push("Fh", "Mh", 1, False, self.cohesion)
        return steps | self._total(self._bare, 1, at) | {"Fh": "E₁"} if self._is_uneven else steps

    def surcharge(self, at: Pick, toe: float) -> Steps:
        return self.added(self._covered, self._bare, self.ground.live_ratio, at, toe)

    def strips(self, at: Pick, toe: float) -> Steps:
        ratio = self.ground.live_ratio
        return self.added(self.ground.with_live(ratio), self._covered, ratio, at, toe)

    def added(self, more: Ground, less: Ground, ratio: float, at: Pick, toe: float) -> Steps:
        """What the loads of one ground add to another's, where the live ones are `ratio` times the stated."""
        steps = self._shared(at, toe) | {"q": (more.surcharge - less.surcharge) / ratio}
        if self._is_uneven or more.strips:
            steps |= self._total(less, 1, at) | self._total(more, 2, at) | {"fq": ratio}
            return steps | {"Fh": "E₂ − E₁" if ratio == 1 else "(E₂ − E₁)/fq", "y": "Ht/2"}
        if not self.cohesion:
            return steps | {"Fh": "Kh·qe·Ht", "y": "Ht/2"}
        return self._difference(at, toe, (True, self.cohesion), (False, self.cohesion))

    def whole_of_loads(self, more: Ground, less: Ground, ratio: float, at: Pick, toe: float) -> Steps:
        """As `added`, with what an earthquake adds to that."""
        if not self.ground.shaking:
            return self.added(more, less, ratio, at, toe)
        steps: Steps = self._shaken(at, toe) | {
            "q": (more.surcharge - less.surcharge) / ratio,
            "y": "Ht/2",
            "fq": ratio,
        }
        if not self.yields:
            return steps | {"Fh": "fE·(Kh + kh)·qe·Ht", "y": "(Kh/2 + 0.6·kh)·Ht/(Kh + kh)"}
        if not (self._is_uneven or more.strips or self.ground.is_wet):
            return steps | {"Fh": "fE·Kae·qe·Ht"}
        for number, ground in ((5, less), (6, more)):
            steps |= self._wedge(ground, number, at, at(self.shaken_friction))
        return steps | {"Fh": "fE·(Ew₆ − Ew₅)/cos(δe + λ)" + "/fq" * (ratio != 1)}

    def lost_cohesion(self, at: Pick, toe: float) -> Steps:
        return self._difference(at, toe, (True, 0.0), (True, self.cohesion))

    def water(self, at: Pick, toe: float) -> Steps:
        return self._shared(at, toe) | {"Fh": "γw·hw²/2", "y": "hw/3", "Fv": "Fh·tan(λ)"}

    def shaken_water(self, at: Pick, toe: float) -> Steps:
        return self._shaken(at, toe) | {"Fh": "7/12·kh·γw·hw²", "y": "0.4·hw"}

    def shaken_soil(self, at: Pick, toe: float) -> Steps:
        """What the earthquake adds to the static E₁."""
        shaking = self.ground.shaking
        assert shaking
        steps = self._shaken(at, toe) | self._push("E₁", "Mh₁", 1, False, 0.0)
        steps["ya"] = f"{shaking.thrust_height:.6g}·Ht" if shaking.thrust_height else "Mh₁/E₁"
        steps["Mae"] = "Eae·ya" if shaking.moves_whole_thrust else "Mh₁ + (Eae − E₁)·ya"
        steps |= {
            "Eae": "Kae·cos(δe + λ)·γr·Ht²/2",
            "Fh": "max(fE·Eae − E₁, 0)",
            "Mh": "max(fE·Mae − Mh₁, 0)",
        }
        steps["Fv"] = "fE·Eae·tan(δe + λ) + (E₁ + Fh − fE·Eae)·tan(min(δe, δw) + λ) − E₁·tan(δw + λ)"
        if self._is_uneven:
            steps |= self._total(self._bare, 1, at)
        if self._is_uneven or self.ground.is_wet:
            steps |= self._wedge(replace(self._bare, shaking=shaking), 5, at, at(self.shaken_friction)) | {
                "Eae": "Ew₅"
            }
        if not self.yields:
            steps |= {"Eae": "E₁ + kh·γr·Ht²", "Mae": "Mh₁ + 0.6·kh·γr·Ht³"}
        return steps

    def shaken_loads(self, at: Pick, toe: float) -> Steps:
        peak = "Kae·qe·Ht" if self.yields else "(Kh + kh)·qe·Ht"
        steps, still = self._shaken(at, toe), "Kh·qe·Ht"
        if self._is_uneven or self.ground.strips:
            steps |= self._total(self._bare, 1, at) | self._total(self.ground, 2, at)
            still = "(E₂ − E₁)"
        if self.yields and (self._is_uneven or self.ground.strips or self.ground.is_wet):
            for number, ground in ((5, replace(self._bare, shaking=self.ground.shaking)), (6, self.ground)):
                steps |= self._wedge(ground, number, at, at(self.shaken_friction))
            peak = "(Ew₆ − Ew₅)/cos(δe + λ)"
        return steps | {
            "Fh": f"fE·{peak} − {still}",
            "y": "Ht/2" if self.yields else "(fE·(Kh/2 + 0.6·kh) − Kh/2)·qe·Ht²/Fh",
            "Fv": f"−{still}·tan(δw + λ)",
        }

    @property
    def _is_uneven(self) -> bool:
        behind = self.ground.behind
        return behind.is_broken or bool(behind.angle and self.ground.is_wet)

    @property
    def _bare(self) -> Ground:
        return replace(self.ground, surcharge=0.0, strips=(), shaking=None)

    @property
    def _covered(self) -> Ground:
        return replace(self.ground.with_live(self.ground.live_ratio), strips=())

    def _total(self, ground: Ground, number: int, at: Pick) -> Steps:
        """Of the static E under those loads: the formula's, unless a wedge pushes harder."""
        ground, total = replace(ground, shaking=None), indexed("E", number)
        even = str(self._push(total, "Mh", number, False, 0.0)[total])
        if ground.surcharge:
            on_slope = self.wall_friction is not None and ground.behind.angle
            even += f" + Kh·{figure(ground.surcharge)}·Ht" + "·cos(λ)·cos(β)/cos(λ − β)" * bool(on_slope)
        if not (self._is_uneven or ground.strips):
            return {total: even}
        steps, wedges = self._wedge(ground, number, at), indexed("Ew", number)
        if ground.strips and self.wall_friction is None and at(self.heel) > at(self.crest):
            # A load over the wall presses on its face.
            steps |= self._wedge(ground, number + 2, at, on_face=True)
            wedges += f", {indexed('Ew', number + 2)}"
        if not self.yields:
            at_rest = "K0/Ka" if self.ground.behind.is_endless else "(1 − sin(φr))/tan(45 − φr/2)²"
            wedges = ", ".join(f"{at_rest}·{wedge}" for wedge in wedges.split(", "))
        return steps | {total: f"max({even}, {wedges})"}

    def _wedge(
        self, ground: Ground, number: int, at: Pick, friction: float | None = None, on_face: bool = False
    ) -> Steps:
        solved = Solution(self._shared(at, 0.0), at, lambda _: None).value
        setback = (
            0.0 if on_face or self.wall_friction is not None else max(at(self.heel) - at(self.crest), 0.0)
        )
        angles = solved("δw") if friction is None else friction, solved("λ")
        return numbered(wedge_steps(ground, solved("Hw" if on_face else "Ht"), setback, angles), number)

    def _shaken(self, at: Pick, toe: float) -> Steps:
        shaking = self.ground.shaking
        assert shaking
        steps: Steps = {"kh": shaking.kh, "kv": shaking.kv, "fE": shaking.thrust_share}
        steps["δe"] = self.shaken_friction
        return self._shared(at, toe) | steps | {"ψe": "atan(kh/(1 − kv))", "Kae": MONONOBE_OKABE}

    def _difference(self, at: Pick, toe: float, more: tuple[bool, float], less: tuple[bool, float]) -> Steps:
        steps = self._shared(at, toe) | {"Fh": "E₂ − E₁", "Mh": "Mh₂ − Mh₁"}
        return steps | self._push("E₁", "Mh₁", 1, *less) | self._push("E₂", "Mh₂", 2, *more)

    def _push(self, force: str, moment: str, number: int, loaded: bool, cohesion: float) -> Steps:
        """Of the soil below any crack, with the surcharge if `loaded`."""
        below, crack = (indexed(symbol, number) for symbol in ("hc", "zc"))
        height, wet = (below, f"min(hw, {below})") if cohesion else ("Ht", "hw")
        forces, moments = f"γr·{height}²/2", f"γr·{height}³/6"
        held = "max(σc − qe, 0)" if loaded else "σc"
        steps: Steps = {below: f"max(Ht − {crack}, 0)", crack: f"{held}/γr"}
        if self.ground.is_wet:
            forces += f" − (γr − γsat + γw)·{wet}²/2"
            moments += f" − (γr − γsat + γw)·{wet}³/6"
            dry = "max(Ht − hw, 0)"
            steps[crack] = f"min({held}/γr, {dry}) + max({held} − γr·{dry}, 0)/(γsat − γw)"
        if loaded:
            load = "max(qe − σc, 0)" if cohesion else "qe"
            forces, moments = f"{forces} + {load}·Ht", f"{moments} + {load}·Ht²/2"
        template = "Kh·({})" if loaded or self.ground.is_wet else "Kh·{}"
        return steps | {force: template.format(forces), moment: template.format(moments)}

    def _shared(self, at: Pick, toe: float) -> Steps:
        ground, soil, behind = self.ground, self.ground.backfill, self.ground.behind
        steps = angle_steps(ground, "φr", soil.friction_angle) | cohesion_steps(ground, "cr", self.cohesion)
        steps |= {
            "γr": soil.unit_weight,
            "γsat": soil.saturated,
            "γw": WATER_UNIT_WEIGHT,
            "q": ground.surcharge,
        }
        steps |= {"He": ground.height, "De": at(self.wall_height) - ground.height, "hs": behind.height}
        steps |= {"Hw": "He + De", "βs": behind.angle, "β": "βs", "y": "Mh/Fh"}
        if at(self.wall_height) < ground.height:
            steps["Hw"] = self.wall_height
        steps |= {"dw": ground.height - ground.water_level, "hw": "max(Hw − dw, 0)"}
        if behind.is_broken:
            steps["β"] = "min(βs, φr, atan(hs/(2·Hw)))"
        steps |= self._rankine(at, toe) if self.wall_friction is None else self._coulomb(at, toe)
        return steps | {"σc": "2·cr·cos(φr)·cos(δw + λ) / ((1 + sin(φr + δw + λ))·Kh)"}

    def _rankine(self, at: Pick, toe: float) -> Steps:
        behind, given = self.ground.behind, self.ground.backfill.coefficient
        steps: Steps = {"λ": 0.0, "δw": "β", "qe": "q", "Fv": "Fh·tan(β)", "x": at(self.heel) - toe}
        steps |= {"bh": at(self.heel) - at(self.crest), "OCR": self.overconsolidation}
        rise = "min(bh·tan(βs), hs)" if behind.is_broken else "bh·tan(βs)"
        steps["Ht"] = f"Hw + {rise}" if behind.angle and at(self.heel) > at(self.crest) else "Hw"
        steps["Ka"] = RANKINE if behind.angle else "tan(45 − φr/2)²"
        steps["K0"] = "(1 − sin(φr))·(1 + sin(β))" if behind.angle else "1 − sin(φr)"
        if self.overconsolidation != 1:
            steps["Koc"] = "min(K0·√(OCR), max(K0, tan(45 + φr/2)²))"
        ratio = "Ka" if self.yields else "Koc" if "Koc" in steps else "K0"
        if given:
            return steps | {"Kh": "γeq/γr", "γeq": given * self.ground.backfill.unit_weight, "δw": 0.0}
        return steps | {"Kh": f"{ratio}·cos(β)" if behind.angle else ratio}

    def _coulomb(self, at: Pick, toe: float) -> Steps:
        return {
            **angle_steps(self.ground, "δw", self.wall_friction or 0.0),
            **{"Ht": "Hw", "Ka": COULOMB, "Kh": "Ka·cos(δw + λ)", "Fv": "Fh·tan(δw + λ)"},
            **{"nb": self.lean, "λ": "min(atan(nb), 85 − δw)", "x": "min(xk + nb·(Ht − y), B)"},
            **{"xk": at(self.crest) - toe, "B": at(self.heel) - toe},
            "qe": "q·cos(λ)·cos(β)/cos(λ − β)" if self.ground.behind.angle else "q",
        }
