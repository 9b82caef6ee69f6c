from pathlib import Path

import pulp
import pytest
from models import endless_knapsacks

from midpath.pulp import Midpath

QUIET = Midpath(msg=False)


def plant(sense: int) -> tuple[pulp.LpProblem, pulp.LpVariable, pulp.LpVariable]:
    """The profit 3x + 5y - 2z is maximised, or its negative minimised."""
    problem = pulp.LpProblem("plant", sense)
    x, y, z = (problem.add_variable(name, 0) for name in "xyz")
    problem += -sense * (3 * x + 5 * y - 2 * z + 1)
    problem += 2 * y <= 12, "wood"
    problem += -3 * x - 2 * y - z >= -18, "glass"
    problem += x <= 4, "metal"
    return problem, x, z


def knapsacks() -> pulp.LpProblem:
    weights, capacities = endless_knapsacks()
    problem = pulp.LpProblem("knapsacks", pulp.LpMaximize)
    x = [problem.add_variable(f"x{j:02}", cat=pulp.LpBinary) for j in range(weights.shape[1])]
    problem += pulp.lpDot(weights.sum(axis=0).tolist(), x)
    for row, capacity in zip(weights.tolist(), capacities.tolist(), strict=True):
        problem += pulp.lpDot(row, x) <= capacity
    return problem


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_duals_are_the_objectives_rates_of_change(sense: int) -> None:
    problem, x, z = plant(sense)
    assert problem.solve(QUIET) == pulp.LpStatusOptimal
    best = problem.objective.value()
    assert best == pytest.approx(-sense * 37)
    assert (x.dj, z.dj) == pytest.approx((0, sense * 3))
    assert [each.slack for each in problem.constraints()] == pytest.approx([0, 0, 2])
    for constraint, dual in [(each, each.pi) for each in problem.constraints()]:
        constraint.constant -= 0.5
        problem.solve(QUIET)
        assert problem.objective.value() == pytest.approx(best + 0.5 * dual)
        constraint.constant += 0.5


def test_a_mip_has_the_duals_of_its_lp_with_the_integers_fixed() -> None:
    problem, x, _ = plant(pulp.LpMaximize)
    x.cat = pulp.LpInteger
    problem.constraints()[0].changeRHS(11)
    problem.solve(QUIET)
    assert (x.varValue, x.dj) == pytest.approx((2, 3))
    assert [each.pi for each in problem.constraints()] == pytest.approx([2.5, 0, 0])


def test_an_infeasible_solve_clears_the_last_answer() -> None:
    problem, x, _ = plant(pulp.LpMaximize)
    problem.solve(QUIET)
    problem += x >= 5
    assert problem.solve(QUIET) == pulp.LpStatusInfeasible
    assert (x.varValue, x.dj, problem.constraints()[0].pi) == (None, None, None)


@pytest.mark.parametrize(
    ("solver", "status", "solution"),
    [
        (Midpath(msg=False, maxNodes=5), pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible),
        (Midpath(msg=False, timeLimit=0), pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound),
        (Midpath(msg=False, gapRel=0.2, threads=1), pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
        (Midpath(msg=False, options=["gap 0.2"]), pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
        (Midpath(msg=False, gapAbs=2000), pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
        (
            Midpath(msg=False, solution_limit=1),
            pulp.LpStatusOptimal,
            pulp.LpSolutionIntegerFeasible,
        ),
    ],
)
def test_limits(solver: Midpath, status: int, solution: int) -> None:
    problem = knapsacks()
    assert (problem.solve(solver.copy()), problem.sol_status) == (status, solution)
    assert problem.valid(1e-6) == (status == pulp.LpStatusOptimal)


def test_a_warm_start_is_the_first_incumbent() -> None:
    problem = knapsacks()
    weights, _ = endless_knapsacks()
    for j, variable in enumerate(problem.variables()):
        variable.setInitialValue(j % 2)
    # Only the start fills every knapsack, and no search would find it.
    for constraint, row in zip(problem.constraints(), weights, strict=True):
        constraint.changeRHS(row[1::2].sum())
        constraint.sense = pulp.LpConstraintEQ
    assert problem.solve(Midpath(msg=False, warmStart=True, maxNodes=1)) == pulp.LpStatusOptimal
    assert problem.solve(Midpath(msg=False, maxNodes=1)) == pulp.LpStatusNotSolved


def test_ordered_sets_go_by_their_weights() -> None:
    problem = pulp.LpProblem("sets", pulp.LpMaximize)
    a, b, c, d, e, unused = (problem.add_variable(name, 0, 1) for name in "abcdeu")
    problem += 3 * a + 2 * b + c + 10 * d + 20 * e
    problem.sos2["line"] = {a: 1, b: 3, c: 2}
    problem.sos1["choice"] = {d: 1, e: 2, unused: 3}
    problem.solve(QUIET)
    assert [each.varValue for each in (a, b, c, d, e, unused)] == [1, 0, 1, 0, 1, 0]


def test_the_log(capfd: pytest.CaptureFixture[str]) -> None:
    knapsacks().solve(Midpath(maxNodes=1, logPath=Path("both.log")))
    assert capfd.readouterr().out == Path("both.log").read_text(encoding="utf-8") != ""
    knapsacks().solve(Midpath(msg=False, maxNodes=1))
    assert capfd.readouterr() == ("", "")


def test_is_known_to_pulp_by_name() -> None:
    solver = Midpath(msg=False, timeLimit=3, gapRel=0.1, options=["seed=2"], node_lp="ipm")
    assert pulp.getSolverFromDict(solver.toDict()).toDict() == solver.toDict()
    assert solver.available()


def test_a_bad_option_is_pulps_kind_of_error() -> None:
    with pytest.raises(pulp.PulpSolverError, match="threads must be"):
        plant(pulp.LpMinimize)[0].solve(Midpath(threads=-1))
