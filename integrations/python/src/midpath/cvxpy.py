"""Midpath as a solver for CVXPY: `problem.solve(solver=Midpath(), time_limit=60)`."""

from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.qp_solvers.qp_solver import QpSolver
from scipy import sparse

from midpath import _launcher
from midpath._errors import WorkerError
from midpath._program import Answer, Program, Rows, Vector, show

__all__ = ["Midpath"]

_STATUS = {
    "optimal": settings.OPTIMAL,
    "infeasible": settings.INFEASIBLE,
    "unbounded": settings.UNBOUNDED,
}


class Midpath(QpSolver):
    """Solves what CVXPY reduces to an LP or a QP, with or without integers.

    Further keywords of `Problem.solve` are Midpath's options, such as `time_limit` and `gap`. A
    solve that stops early has the status `user_limit`, or raises `SolverError` if it has no
    solution.
    """

    MIP_CAPABLE = True
    BOUNDED_VARIABLES = True

    def name(self) -> str:
        return "MIDPATH"

    def import_solver(self) -> None:
        fault = _launcher.java_fault()
        if fault:
            raise ModuleNotFoundError(fault)

    def cite(self, data: dict[str, Any]) -> str:
        return "@misc{midpath,\n  title = {Midpath: an optimisation engine in pure Java}\n}"

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any] | None,
        solver_cache: dict[str, Any] | None = None,
    ) -> Answer:
        program = _program(data)
        cache = {} if solver_cache is None else solver_cache
        if warm_start and np.any(program.integrality):
            program.initial = cache.get(self.name())
        options = dict(solver_opts or {})
        # CVXPY has acted on this one itself.
        options.pop("use_quad_obj", None)
        try:
            answer = program.solve(options, show if verbose else None)
        except (ValueError, WorkerError) as fault:
            raise SolverError(f"Midpath: {fault}") from fault
        if answer.values is not None:
            cache[self.name()] = answer.values
        return answer

    def invert(self, solution: Answer, inverse_data: Any) -> Solution:
        statistics = {
            settings.SOLVE_TIME: solution.seconds,
            settings.NUM_ITERS: solution.iterations,
            settings.EXTRA_STATS: solution,
        }
        status = _status(solution)
        if solution.objective is None:
            ray = self._by_constraint(solution.farkas_ray, inverse_data)
            return failure_solution(status, statistics, ray)
        return Solution(
            status,
            solution.objective,
            {inverse_data[self.VAR_ID]: solution.values},
            self._by_constraint(solution.duals, inverse_data),
            statistics,
        )

    def _by_constraint(self, multipliers: Vector | None, inverse_data: Any) -> dict[int, Any]:
        if multipliers is None:
            return {}
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        # CVXPY adds y'(Ax - b) to the objective, where Midpath subtracts it.
        duals: dict[int, Any] = utilities.get_dual_values(
            0.0 - multipliers, utilities.extract_dual_value, constraints
        )
        return duals

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Passes on the objective's constant, so that the log and the gap include it."""
        data, inverse_data = super().apply(problem)
        data[settings.OFFSET] = inverse_data[settings.OFFSET]
        return data, inverse_data


def _program(data: dict[str, Any]) -> Program:
    """The equations Ax = b come first, and then the inequalities Fx <= g."""
    size = data["n_var"]
    lower = _bounds(data[settings.LOWER_BOUNDS], size, -np.inf)
    upper = _bounds(data[settings.UPPER_BOUNDS], size, np.inf)
    booleans = data[settings.BOOL_IDX]
    lower[booleans] = np.maximum(lower[booleans], 0)
    upper[booleans] = np.minimum(upper[booleans], 1)
    integrality = np.zeros(size, dtype=np.int32)
    integrality[booleans + data[settings.INT_IDX]] = 1
    return Program(
        cost=data[settings.Q],
        lower=lower,
        upper=upper,
        integrality=integrality,
        rows=Rows.of_sparse(
            sparse.vstack([data[settings.A], data[settings.F]], format="csc"),
            np.concatenate([data[settings.B], np.full(data["n_ineq"], -np.inf)]),
            np.concatenate([data[settings.B], data[settings.G]]),
        ),
        hessian=data[settings.P],
        constant=data[settings.OFFSET],
    )


def _bounds(given: Vector | None, size: int, otherwise: float) -> Vector:
    return np.full(size, otherwise) if given is None else np.array(given, dtype=np.float64)


def _status(answer: Answer) -> str:
    if answer.status in _STATUS:
        return str(_STATUS[answer.status])
    if answer.stopped and answer.values is not None:
        return str(settings.USER_LIMIT)
    # CVXPY has no status for a stop without a solution, and its own error would not say why.
    lack = ", before it had a solution" if answer.stopped else ""
    raise SolverError(f"Midpath ended with the status {answer.status}{lack}")
