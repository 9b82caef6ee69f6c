import itertools

import cvxpy as cp
import numpy as np
import pytest
from models import endless_knapsacks
from numpy.testing import assert_allclose

from midpath.cvxpy import Midpath


def knapsacks() -> cp.Problem:
    weights, capacities = endless_knapsacks()
    x = cp.Variable(weights.shape[1], boolean=True)
    return cp.Problem(cp.Maximize(cp.sum(weights @ x)), [weights @ x <= capacities])


@pytest.mark.parametrize("risk", [0, 2])
@pytest.mark.parametrize("maximising", [False, True])
def test_duals_agree_with_clarabels(risk: float, maximising: bool) -> None:
    random = np.random.default_rng(0)
    root = random.normal(size=(5, 5))
    x = cp.Variable(5)
    loss = risk * cp.quad_form(x, root.T @ root) - random.normal(size=5) @ x + 7
    constraints = [cp.sum(x) == 1, x >= 0.01, x <= 0.3]
    problem = cp.Problem(cp.Maximize(-loss) if maximising else cp.Minimize(loss), constraints)
    answers = []
    for solver in (cp.CLARABEL, Midpath()):
        problem.solve(solver=solver)
        duals = [each.dual_value for each in constraints]
        answers.append(np.hstack([problem.solution.opt_val, x.value, *duals]))
    assert_allclose(*answers, atol=1e-5)
    assert problem.solver_stats.solver_name == "MIDPATH"


def test_an_miqp_agrees_with_enumeration_as_its_parameter_changes() -> None:
    random = np.random.default_rng(2)
    features, observed = random.normal(size=(8, 3)), cp.Parameter(8)
    x = cp.Variable(3, integer=True, bounds=[-2, 2])
    problem = cp.Problem(cp.Minimize(cp.sum_squares(features @ x - observed)), [cp.sum(x) <= 1])
    points = [np.array(p) for p in itertools.product(range(-2, 3), repeat=3) if sum(p) <= 1]
    solver = Midpath()
    for _ in range(3):
        observed.value = 3 * random.normal(size=8)
        best = min(np.sum((features @ p - observed.value) ** 2) for p in points)
        assert problem.solve(solver=solver, gap=0) == pytest.approx(best)


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
def test_a_stop_keeps_its_solution_and_a_warm_start_takes_it_up() -> None:
    problem, solver = knapsacks(), Midpath()
    first = problem.solve(solver=solver, node_limit=300)
    assert problem.status == cp.USER_LIMIT
    assert problem.constraints[0].value()
    assert problem.solve(solver=solver, node_limit=1, warm_start=True) >= first


def test_errors_say_why() -> None:
    with pytest.raises(cp.SolverError, match="time_limit, before it had a solution"):
        knapsacks().solve(solver=Midpath(), time_limit=0)
    with pytest.raises(cp.SolverError, match="no option 'colour'"):
        knapsacks().solve(solver=Midpath(), colour="red")
    with pytest.raises(cp.SolverError, match="cannot solve"):
        cp.Problem(cp.Minimize(cp.exp(cp.Variable()))).solve(solver=Midpath())
