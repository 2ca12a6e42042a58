"""The load in one layer of a geosynthetic wall, as a sheet derives it by each method."""

from dataclasses import replace

from geoopt.mechanics import ehrlich_mitchell, jewell
from geoopt.mechanics.values import Array
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.structures.geosynthetic.layout import Layout
from geoopt.structures.geosynthetic.loads import LayerLoads
from geoopt.structures.walls.fill_steps import load_steps, loading_stress, tilted_steps
from geoopt.text import say


def tension_steps(loads: LayerLoads, layout: Layout, length: Array, at: Pick) -> Steps:
    """Of Ts, before any factor or earthquake."""
    fill, tension = loads.fill, loads.tension(layout, length)
    if fill.ground.strips:
        covered = replace(loads, fill=fill.covered)
        if at(covered.tension(layout, length)) <= at(tension):
            return tension_steps(covered, layout, length, at)
    steps: Steps = load_steps(fill, layout.levels, "Ka", at) | {"L": length, "zm": "(zt + zu)/2"}
    steps |= {"σv": loading_stress(fill, "zm"), "σh": "Ka·σv"}
    steps["Ts"] = Found(tension, "σh·Sv" if steps["To"] == "0" else "σh·Sv + To")
    if loads.options.method == "ehrlich-mitchell":
        return steps | _ehrlich_mitchell(loads, layout, length)
    return steps | _jewell(loads) if loads.options.method == "jewell" else steps


def _ehrlich_mitchell(loads: LayerLoads, layout: Layout, length: Array) -> Steps:
    plant, atmosphere = loads.options, ehrlich_mitchell.ATMOSPHERE
    steps = tilted_steps(loads.fill, "Ka", "γl") | {"κ": plant.modulus_number, "ne": plant.modulus_exponent}
    steps |= {"σzc": "max(σv, σzi)", "σh": "max(χ·σzc, Ka·σv)", "βe": f"(σzc/{atmosphere})^ne / Si"}
    steps["Si"] = f"J / (κ·{atmosphere}·Sv)"
    how = say("by iteration on the compatibility of strains, or from the authors' charts")
    steps["χ"] = Found(loads.working_stresses(layout, length)[2], how=how, needs="βe φf σv σzc")
    if plant.compaction_stress is not None:
        return steps | {"σzi": plant.compaction_stress}
    if plant.plate_load and plant.plate_area:
        return steps | {"σzi": "Qc/Ac", "Qc": plant.plate_load, "Ac": plant.plate_area}
    steps |= {"Qc": plant.roller_load, "Lc": plant.drum_length}
    return steps | {"σzi": "(1 + Ka)/(1 + K0)·√(γl·Qc·(1/Ka² − 1)/(2·Lc·√(Ka)))"}


def _jewell(loads: LayerLoads) -> Steps:
    how = say("by the worst log spiral through the toe, or from the author's charts")
    wet = " − (γl − γlsat + γw)·max(Hw − dw, 0)" * loads.fill.ground.is_wet
    return {
        **{"γl": loads.fill.unit_weight, "γlsat": loads.fill.saturated, "ωf": loads.options.batter},
        "φcs": f"atan(tan(φf)/{jewell.STRENGTH_FACTOR})",
        "Kreq": Found(loads.jewell_required, how=how, needs="φcs ωf"),
        "Lb": f"Tal / (2·(γl·Hw{wet})·{jewell.BOND_COEFFICIENT}·tan(φcs))",
        "Kd": "Kreq / (1 − Lb/L)",
        "σh": f"max(Kd·σv, Kreq·({loading_stress(loads.fill, 'Hw')} − q)·Lb/L)",
    }
