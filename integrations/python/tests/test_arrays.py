import itertools
from typing import Any

import numpy as np
import pytest
from models import endless, endless_knapsacks
from numpy.testing import assert_allclose
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

import midpath

A = np.array([[0, 2], [3, 2]])
PLANT: dict[str, Any] = {"c": [-3, -5], "bounds": Bounds(0, [4, np.inf])}


@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_scipy(seed: int) -> None:
    random = np.random.default_rng(seed)
    lower = random.integers(0, 3, 7)
    arguments: dict[str, Any] = {
        "c": random.integers(-9, 10, 7),
        "integrality": random.integers(0, 1 + seed % 4, 7),
        "bounds": Bounds(lower, lower + random.integers(0, 9, 7)),
        "constraints": LinearConstraint(random.integers(-3, 4, (4, 7)), -4.5, 6.5),
    }
    ours = midpath.solve(**arguments, options={"mip_rel_gap": 0})
    theirs = milp(**arguments, options={"mip_rel_gap": 0})
    assert (ours.status, ours.success) == (theirs.status, theirs.success)
    assert set(theirs) <= set(ours)
    assert ours.fun == pytest.approx(theirs.fun, abs=1e-5)


@pytest.mark.parametrize(
    "constraints",
    [
        LinearConstraint(A, ub=[12, 18]),
        (A.tolist(), -np.inf, [12, 18]),
        (np.asfortranarray(A, dtype=np.float32), -np.inf, [12, 18]),
        (sparse.csc_matrix(A), -np.inf, [12, 18]),
        (sparse.lil_array(A), -np.inf, [12, 18]),
        (sparse.coo_array(([2, 1, 2, 2], ([0, 1, 1, 1], [1, 0, 0, 1]))), -np.inf, [12, 18]),
        [LinearConstraint(sparse.csc_array(A[:1]), ub=12), (A[1], -np.inf, 18)],
    ],
)
def test_takes_each_form_of_constraints(constraints: Any) -> None:
    result = midpath.solve(**PLANT, constraints=constraints)
    assert result.termination == "optimal"
    assert_allclose(result.x, [2, 6])
    assert_allclose(result.duals, [-1.5, -1])
    assert_allclose(result.reduced_costs, [0, 0], atol=1e-9)
    result.x[0] = 0


@pytest.mark.parametrize("wrap", [lambda given: given, lambda given: LinearConstraint(*given)])
def test_three_constraints_are_not_taken_for_one(wrap: Any) -> None:
    three = [wrap((row, 0, limit)) for row, limit in [(A[0], 12), (A[1], 18), ([1, 0], 1)]]
    assert_allclose(midpath.solve(**PLANT, constraints=three).x, [1, 6])


@pytest.mark.parametrize("form", [np.array, sparse.csr_array, np.ndarray.tolist])
def test_a_qp_meets_its_optimality_conditions(form: Any) -> None:
    random = np.random.default_rng(3)
    root, rows, c = random.normal(size=(6, 6)), random.normal(size=(2, 6)), random.normal(size=6)
    hessian = root.T @ root
    system = np.block([[hessian, -rows.T], [rows, np.zeros((2, 2))]])
    exact = np.linalg.solve(system, np.concatenate([-c, [1, 1]]))
    result = midpath.solve(c, Q=form(hessian), bounds=Bounds(), constraints=(rows, 1, 1))
    assert_allclose(np.concatenate([result.x, result.duals]), exact, atol=1e-6)
    assert result.fun == pytest.approx(c @ exact[:6] + exact[:6] @ hessian @ exact[:6] / 2)


def test_an_miqp_agrees_with_enumeration() -> None:
    hessian, c = np.array([[4, 1, 0], [1, 3, -1], [0, -1, 2]]), np.array([-7.3, 4.1, -5.2])
    points = map(np.array, itertools.product(range(-3, 4), repeat=3))
    best = min(c @ x + x @ hessian @ x / 2 for x in points)
    assert midpath.solve(c, Q=hessian, integrality=1, bounds=(-3, 3)).fun == pytest.approx(best)


def test_infeasible_and_unbounded() -> None:
    infeasible = midpath.solve([1], constraints=([1], -2, -1))
    assert (infeasible.status, infeasible.success, infeasible.x) == (2, False, None)
    assert midpath.solve([-1], constraints=[]).status == 3


@pytest.mark.parametrize(
    ("options", "termination"),
    [
        ({"node_limit": 20}, "node_limit"),
        ({"time_limit": 0.0, "presolve": False}, "time_limit"),
        ({"work_limit": 1e6}, "work_limit"),
        ({"solution_limit": 1}, "solution_limit"),
        ({"target": -1}, "target_reached"),
    ],
)
def test_a_limit(options: dict[str, object], termination: str) -> None:
    result = midpath.solve(**endless(), options=options)
    assert (result.status, result.success, result.termination) == (1, False, termination)
    if termination == "node_limit":
        weights, capacities = endless_knapsacks()
        assert (weights @ result.x <= capacities).all()
        assert result.mip_dual_bound < result.fun


def test_logs_only_when_asked(capfd: pytest.CaptureFixture[str]) -> None:
    midpath.solve(**endless(), options={"node_limit": 1, "time_limit": np.inf, "threads": None})
    assert capfd.readouterr() == ("", "")
    options = {"node_limit": 1, "disp": True}
    midpath.solve(**endless(), options=options)
    assert "incumbent" in capfd.readouterr().out
    assert options == {"node_limit": 1, "disp": True}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"c": []}, "not empty"),
        ({"c": [[1, 2]]}, r"shape \(1, 2\)"),
        ({"c": [1, np.nan]}, r"x\[1\].*NaN"),
        ({"integrality": [0, 0.5]}, "only 0, 1, 2 and 3"),
        ({"integrality": [0, 1, 1]}, "one number, or 2"),
        ({"bounds": 3}, "must be a Bounds"),
        ({"bounds": (0, None)}, "NaN"),
        ({"constraints": ([1, 2, 3], 0, 1)}, r"shape \(1, 3\)"),
        ({"constraints": ([1, np.inf], 0, 1)}, "Infinity"),
        ({"constraints": 5}, "must be LinearConstraints"),
        ({"Q": np.eye(3)}, r"shape \(3, 3\)"),
        ({"Q": -np.eye(2)}, "not convex"),
        ({"options": {"time_limt": 1}}, "the nearest is 'time-limit'"),
        ({"options": {"mip_rel_gap": -1}}, "at least 0"),
    ],
)
def test_refuses_with_the_cause(changes: dict[str, Any], cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        midpath.solve(**(PLANT | changes))


def test_passes_arrays_far_larger_than_a_pipe() -> None:
    size = 50_000
    limits = np.arange(size, dtype=np.float64)
    result = midpath.solve(-np.ones(size), constraints=(sparse.identity(size), 0, limits))
    assert_allclose(result.x, limits)
