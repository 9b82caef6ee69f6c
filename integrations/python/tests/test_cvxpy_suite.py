"""CVXPY's own tests of a solver. docs/python.md lists those that do not apply."""

from typing import Any

import pytest
from cvxpy.tests import solver_test_helpers as helpers
from cvxpy.tests import test_mip_vars, test_qp_solvers

from midpath.cvxpy import Midpath

INAPPLICABLE = {"test_lp_7": "it imports SDPA, to ask whether that has multiple precision"}

STANDARD = [
    pytest.param(getattr(suite, name), id=name)
    for suite in (helpers.StandardTestLPs, helpers.StandardTestQPs)
    for name in dir(suite)
    if name.startswith("test_")
]


@pytest.mark.parametrize("check", STANDARD)
def test_standard_problem(check: Any) -> None:
    if check.__name__ in INAPPLICABLE:
        pytest.skip(INAPPLICABLE[check.__name__])
    check(solver=Midpath())


@pytest.mark.parametrize("name", ["test_lp_ineq_constraints", "test_lp_eq_constraints"])
def test_proof_of_infeasibility(name: str) -> None:
    getattr(helpers.StandardTestInfeasibleProblems, name)(Midpath())


@pytest.mark.parametrize(
    ("suite", "name"),
    [
        (test_qp_solvers.TestQp, "test_all_solvers"),
        (test_qp_solvers.TestQp, "test_parametric"),
        (test_qp_solvers.TestQp, "test_square_param"),
        (test_mip_vars.TestMIPVariable, "test_all_solvers"),
    ],
)
def test_what_every_installed_solver_must_pass(suite: Any, name: str) -> None:
    case = suite(name)
    case.setUp()
    case.solvers = [Midpath()]
    getattr(case, name)()
