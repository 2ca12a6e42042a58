"""The tables of each decision's workbook, by the name of their sheet. They have every row."""

from collections.abc import Sequence

from geoopt.analyses.decisions.compare import Comparison
from geoopt.analyses.decisions.fronts import Pareto
from geoopt.analyses.decisions.sensitivity import Sensitivity
from geoopt.analyses.decisions.sweep import Sweep
from geoopt.analyses.result import Result
from geoopt.report.blocks import Amount, Cell, Grid
from geoopt.report.decisions import compare, pareto, sensitivity, shared, sweep
from geoopt.text import say

Sheets = dict[str, Grid]


def of_sweep(swept: Sweep) -> Sheets:
    points = [point for point in swept.points for _ in point.results]
    results = [result for point in swept.points for result in point.results]
    columns: dict[str, Sequence[Cell]] = {
        say("Structure"): [result.name for result in results],
        **shared.standing_columns(swept.study, results),
        **(sweep.factor_columns(results) if swept.held else {}),
    }
    # A nearest miss is no offer, so its sizes are left out with its cost.
    designs = shared.design_columns([r if swept.held or r.status == "valid" else _bare(r) for r in results])
    grid = shared.widened(shared.widened(sweep.inputs_grid(swept, points), columns), designs)
    sheets: Sheets = {say("Results"): shared.widened(grid, {say("Reason"): [r.reason for r in results]})}
    return sheets if swept.held else sheets | {say("Costs"): sweep.cost_grid(swept, swept.points)}


def of_comparison(comparison: Comparison) -> Sheets:
    return of_sweep(comparison.sweep) | {
        say("Cost per m²"): compare.face_cost_grid(comparison),
        compare.SPLIT_TITLE: compare.split_grid(comparison),
        compare.BENEFITS_TITLE: compare.benefits_grid(comparison),
    }


def of_pareto(found: Pareto) -> Sheets:
    grids = [pareto.front_grid(found, front.points, named=True) for front in found.fronts]
    every = Grid(grids[0].columns, [row for grid in grids for row in grid.rows])
    designs = shared.design_columns([point.result for front in found.fronts for point in front.points])
    sheets: Sheets = {say("Results"): shared.widened(every, designs)}
    if len(grids) > 1:
        sheets[say("Joint front")] = pareto.front_grid(found, found.joint, named=True)
    return sheets


def of_sensitivity(found: Sensitivity) -> Sheets:
    sheets: Sheets = {say("Ranking"): sensitivity.ranking_grid(found)}
    if winner := found.base.winner:
        sheets[say("Inputs")] = sensitivity.swings_grid(found, found.swings, winner)
        sheets[say("Checks")] = sensitivity.relaxations_grid(found, found.relaxations, winner)
        sheets[say("Prices")] = sensitivity.break_evens_grid(found)
    if chance := found.reliability:
        estimates = chance.by_check.values()
        columns: dict[str, list[Cell]] = {
            say("Probability"): [Amount(100 * one.probability, unit="%") for one in estimates],
            say("Error"): [Amount(100 * one.error, unit="%") for one in estimates],
        }
        sheets[say("Probability")] = shared.widened(
            sensitivity.factors_grid(chance, [*chance.by_check]), columns
        )
        sheets[say("Sobol indices")] = sensitivity.sobol_grid(found.study, chance)
    return sheets


def _bare(result: Result) -> Result:
    return Result(result.name, result.type, result.status)
