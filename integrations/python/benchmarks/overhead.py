"""Measures what it costs to reach Midpath from Python. It needs the wheel, PuLP and CBC."""

import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pulp
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

import midpath
from midpath.pulp import Midpath

LOOP = 200


def small_lp(seed: int) -> dict[str, Any]:
    random = np.random.default_rng(seed)
    return {
        "c": -random.uniform(1, 9, 50),
        "constraints": LinearConstraint(random.uniform(0, 9, (20, 50)), ub=100),
    }


def large_lp() -> dict[str, Any]:
    """A million nonzeros. The optimum is at zero, so that little of the time is the solver's."""
    random = np.random.default_rng(0)
    rows, columns, per_column = 50_000, 100_000, 10
    size = columns * per_column
    index = (np.arange(size) * 5003 + random.integers(0, 5003, size)) % rows
    start = np.arange(0, size + 1, per_column)
    matrix = sparse.csc_array((random.uniform(1, 9, size), index, start), shape=(rows, columns))
    return {"c": np.ones(columns), "constraints": LinearConstraint(matrix, ub=100)}


def pulp_model(seed: int, category: str) -> pulp.LpProblem:
    random = np.random.default_rng(seed)
    problem = pulp.LpProblem("small", pulp.LpMaximize)
    x = [problem.add_variable(f"x{j}", 0, 5, category) for j in range(10)]
    problem += pulp.lpDot(random.integers(1, 20, len(x)).tolist(), x)
    for _ in range(5):
        problem += pulp.lpDot(random.integers(0, 10, len(x)).tolist(), x) <= 60
    return problem


def timed(solve: Callable[..., Any], arguments: dict[str, Any]) -> tuple[float, Any]:
    began = time.perf_counter()
    result = solve(**arguments)
    assert result.success
    return time.perf_counter() - began, result


def added(arguments: dict[str, Any]) -> float:
    """The time of a call beyond the solver's own."""
    seconds, result = timed(midpath.solve, arguments)
    return float(seconds - result.seconds)


def loop(solver: pulp.LpSolver, category: str) -> tuple[float, list[float]]:
    began = time.perf_counter()
    optima = []
    for seed in range(LOOP):
        problem = pulp_model(seed, category)
        assert problem.solve(solver) == pulp.LpStatusOptimal
        optima.append(problem.objective.value())
    return time.perf_counter() - began, optima


def report(what: str, seconds: list[float]) -> None:
    figures = (statistics.median(seconds), statistics.mean(seconds), seconds[0])
    median, mean, first = (1000 * each for each in figures)
    print(f"{what}: median {median:.2f} ms, mean {mean:.2f} ms, first {first:.2f} ms")


def main() -> None:
    solve = midpath.solve
    print(f"The first solve, with the JVM's start: {timed(solve, small_lp(0))[0]:.2f} s")
    models = [small_lp(seed) for seed in range(LOOP)]
    report("Added to a small LP", [added(each) for each in models])
    report("The whole call", [timed(solve, each)[0] for each in models])
    report("The whole call of scipy.optimize.milp", [timed(milp, each)[0] for each in models])
    large = large_lp()
    report("Added to a million nonzeros", [added(large) for _ in range(5)])
    for category in (pulp.LpContinuous, pulp.LpInteger):
        midpath.shutdown()
        cold, optima = loop(Midpath(msg=False), category)
        warm, _ = loop(Midpath(msg=False), category)
        cbc = pulp.LpSolverDefault
        assert isinstance(cbc, pulp.COIN_CMD), "CBC is not installed"
        cbc.msg = False
        theirs, their_optima = loop(cbc, category)
        np.testing.assert_allclose(optima, their_optima, rtol=1e-4)
        print(
            f"{LOOP} PuLP models, {category.lower()}: {cold:.2f} s with the JVM's start,"
            f" {warm:.2f} s again, CBC {theirs:.2f} s"
        )


if __name__ == "__main__":
    main()
