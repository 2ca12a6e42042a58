"""The bearing formulas as a sheet prints them. Hb and Vb are the forces on a metre of the base."""

from collections.abc import Mapping

from geoopt.mechanics.bearing import BEARING_FORMULAS, BearingFormula
from geoopt.mechanics.working import Steps

_DRAINED = {
    "Nq": "exp(π·tan(φ))·tan(45 + φ/2)²",
    "Nc": "(Nq − 1) / tan(φ)",
    "Nγ": "2·(Nq + 1)·tan(φ)",
    "iq": "max(1 − Hb/(Vb + B′·c/tan(φ)), 0)^mi",
    "iγ": "max(1 − Hb/(Vb + B′·c/tan(φ)), 0)^(mi + 1)",
    "ic": "max(iq − (1 − iq)/(Nq − 1), 0)",
    "gq": "max(1 − tan(ω), 0)²",
    "gc": "max(gq − (1 − gq)/(Nq − 1), 0)",
    "qc": "c·Nc·ic·gc",
    "qq": "p0·Nq·iq·gq",
    "qγ": "0.5·γ·B′·Nγ·iγ·gq",
}
DRAINED: Mapping[str, Mapping[str, str]] = {
    "vesic": _DRAINED | {"qq": "p0·(1 + (Nq − 1)·iq·gq)"},
    "annex-d": _DRAINED | {"Nγ": "2·(Nq − 1)·tan(φ)"},
    "aashto": _DRAINED | {"qc": "c·Nc·gc", "qq": "p0·Nq·gq", "qγ": "0.5·γ·B′·Nγ·gq"},
    "meyerhof-hansen": _DRAINED
    | {
        "Nγ": "1.5·(Nq − 1)·tan(φ)",
        "θq": "atan(Hb/Vb)",
        "iq": "(1 − θq/90)²",
        "iγ": "max(1 − θq/φ, 0)²",
        "dc": "1 + 0.2·tan(45 + φ/2)·min(Df/B, 1)",
        "dq": "1 + 0.1·tan(45 + φ/2)·min(Df/B, 1)",
        "qc": "c·Nc·dc·iq·gc",
        "qq": "p0·Nq·dq·iq·gq",
    },
}
_UNDRAINED = {"Nc": "2 + π", "gc": "1 − ω·π/(90·Nc)", "gq": _DRAINED["gq"], "sc": "1 + rs/Nc"}
UNDRAINED: Mapping[str, Mapping[str, str]] = {
    "vesic": _UNDRAINED | {"ic": "max(1 − mi·Hb/(B′·su·Nc), 0)", "qc": "su·Nc·ic·gc"},
    "annex-d": _UNDRAINED | {"ic": "(1 + √(1 − Hb/(su·B′)))/2", "qc": "su·Nc·ic·gc"},
    "aashto": _UNDRAINED | {"qc": "su·Nc·gc"},
    "meyerhof-hansen": _UNDRAINED
    | {
        "dc": "1 + 0.4·min(Df/B, 1)",
        "ic": "(1 + √(1 − Hb/(su·B′)))/2",
        "sc": "1 + rs/(Nc·dc)",
        "qc": "su·Nc·(dc + ic + gc − 2)",
    },
}


def capacity_steps(
    formula: BearingFormula, friction_angle: float, slope: float = 0.0, kh: float = 0.0, shaped: bool = False
) -> Steps:
    """Of qult. A base that is `shaped` has the ratio of its sides in rs."""
    name = next(name for name, one in BEARING_FORMULAS.items() if one.source == formula.source)
    steps = dict((DRAINED if friction_angle else UNDRAINED)[name])
    if friction_angle:
        steps |= {"sc": "1 + rs·Nq/Nc", "sq": "1 + rs·tan(φ)", "sγ": "1 − 0.4·rs"}
        parts = ("qc·sc", "qq·sq + qγ·sγ") if shaped else ("qc", "qq + qγ")
        steps["qult"] = ("ec·{} + eq·({})" if kh else "{} + {}").format(*parts)
    else:
        steps["qult"] = "p0 + qc" + "·sc" * shaped + "·ec" * bool(kh)
    steps |= {"ec": "1 − 0.32·kh", "eq": "max(1 − kh/tan(φ), 0)^0.35"}
    if friction_angle <= 10:
        steps["dq"] = "1"
    if not slope:
        steps = {symbol: text.replace("·gq", "").replace("·gc", "") for symbol, text in steps.items()}
    return {**steps, "ω": slope, "kh": kh, "mi": "(2 + rs)/(1 + rs)" if shaped else 2.0}
