"""`midpath.solve`, in the terms of `scipy.optimize.milp`."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult

from midpath._program import Answer, Program, Rows, Vector, show

# SciPy's numbers for the statuses, among which 1 stands for every limit.
_STATUS = {"optimal": 0, "infeasible": 2, "unbounded": 3, "numerical_failure": 4}
_AT_A_LIMIT = 1


class Result(OptimizeResult):
    """What `scipy.optimize.milp` returns, and from `termination` on, what Midpath adds."""

    status: int
    """0 optimal, 1 stopped at a limit or by Ctrl-C, 2 infeasible, 3 unbounded, 4 failed."""
    success: bool
    message: str
    x: Vector | None
    fun: float | None
    mip_node_count: int
    mip_dual_bound: float
    mip_gap: float
    termination: str
    """The status by Midpath's name for it, such as "optimal", "time_limit" or "interrupted"."""
    duals: Vector | None
    """For an optimum without integers: the objective's rate of change with each row's limit."""
    reduced_costs: Vector | None
    """For an optimum without integers: c + Qx - A'y, where y is `duals`."""
    nit: int
    """Simplex and interior-point iterations."""
    seconds: float
    """The solver's own time, without that of passing the model and the answer."""


def solve(
    c: ArrayLike,
    *,
    integrality: ArrayLike | None = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, object] | None = None,
    Q: Any = None,
) -> Result:
    """Minimises c'x + x'Qx / 2.

    Args:
        c: The linear costs.
        integrality: For each variable or for all: 0 continuous, 1 integer, 2 semi-continuous or
            3 semi-integer.
        bounds: A `scipy.optimize.Bounds`, or its arguments. By default x >= 0.
        constraints: A `scipy.optimize.LinearConstraint` or its arguments, or a sequence of these.
        options: SciPy's `disp`, `presolve`, `time_limit`, `node_limit` and `mip_rel_gap`, and any
            of Midpath's own.
        Q: A square matrix, dense or sparse, with both its triangles. The objective must be convex.

    Ctrl-C stops the solve, which then returns its best solution so far. If there is none, or at
    a second Ctrl-C, KeyboardInterrupt is raised as usual.

    Raises:
        ValueError: If the model or an option is refused.
        MemoryError: If the model does not fit in the JVM's heap.
        WorkerError: If there is no Java, or the worker dies.
    """
    cost = _costs(c)
    lower, upper = _bounds(bounds, cost.size)
    program = Program(
        cost=cost,
        lower=lower,
        upper=upper,
        integrality=_integrality(integrality, cost.size),
        rows=_rows(constraints, cost.size),
        hessian=None if Q is None else _hessian(Q, cost.size),
    )
    settings = dict(options or {})
    log = show if settings.pop("disp", False) else None
    if "mip_rel_gap" in settings:
        settings["gap"] = settings.pop("mip_rel_gap")
    return _result(program.solve(settings, log))


def _costs(c: ArrayLike) -> Vector:
    if sparse.issparse(c):
        raise ValueError("`c` must be a dense array")
    cost = np.atleast_1d(np.asarray(c, dtype=np.float64))
    if cost.ndim != 1 or cost.size == 0:
        raise ValueError(f"`c` must be a vector that is not empty, but has the shape {cost.shape}")
    return cost


def _for_each_variable(numbers: ArrayLike, size: int, name: str) -> Vector:
    try:
        return np.broadcast_to(np.asarray(numbers, dtype=np.float64), size)
    except (TypeError, ValueError) as fault:
        raise ValueError(f"{name} must be one number, or {size} as in `c`") from fault


def _integrality(integrality: ArrayLike | None, size: int) -> ArrayLike:
    if integrality is None:
        return np.zeros(size, dtype=np.int32)
    kinds = _for_each_variable(integrality, size, "`integrality`")
    if not np.isin(kinds, (0, 1, 2, 3)).all():
        raise ValueError("`integrality` must hold only 0, 1, 2 and 3")
    return kinds


def _bounds(bounds: Any, size: int) -> tuple[Vector, Vector]:
    if bounds is None:
        return np.zeros(size), np.full(size, np.inf)
    if not isinstance(bounds, Bounds):
        try:
            bounds = Bounds(*bounds)
        except TypeError as fault:
            raise ValueError("`bounds` must be a Bounds, or its arguments") from fault
    return (
        _for_each_variable(bounds.lb, size, "the lower bounds"),
        _for_each_variable(bounds.ub, size, "the upper bounds"),
    )


def _rows(constraints: Any, size: int) -> Rows | None:
    blocks = _blocks(constraints)
    if not blocks:
        return None
    matrices = [each.A if sparse.issparse(each.A) else sparse.csr_array(each.A) for each in blocks]
    for matrix in matrices:
        if matrix.ndim != 2 or matrix.shape[1] != size:
            raise ValueError(f"a constraint's `A` has the shape {matrix.shape}, but `c` has {size}")
    return Rows.of_sparse(
        matrices[0] if len(matrices) == 1 else sparse.vstack(matrices, format="csr"),
        np.concatenate([each.lb for each in blocks]),
        np.concatenate([each.ub for each in blocks]),
    )


def _blocks(constraints: Any) -> list[LinearConstraint]:
    if constraints is None:
        return []
    if isinstance(constraints, LinearConstraint):
        return [constraints]
    try:
        given = list(constraints)
        if len(given) == 3:
            # Three items are one constraint's arguments if they can be, and else three constraints.
            try:
                return [LinearConstraint(*given)]
            except (TypeError, ValueError):
                pass
        return [
            each if isinstance(each, LinearConstraint) else LinearConstraint(*each)
            for each in given
        ]
    except (TypeError, ValueError) as fault:
        raise ValueError(
            f"`constraints` must be LinearConstraints, or their arguments: {fault}"
        ) from fault


def _hessian(matrix: Any, size: int) -> Any:
    if not sparse.issparse(matrix):
        matrix = np.atleast_2d(np.asarray(matrix, dtype=np.float64))
    if matrix.shape != (size, size):
        raise ValueError(f"`Q` has the shape {matrix.shape}, but `c` has {size}")
    return sparse.coo_array(matrix)


def _result(answer: Answer) -> Result:
    return Result(
        status=_AT_A_LIMIT if answer.stopped else _STATUS[answer.status],
        success=answer.status == "optimal",
        message=f"Midpath ended with the status {answer.status}.",
        x=answer.values,
        fun=answer.objective,
        mip_node_count=answer.nodes,
        mip_dual_bound=answer.bound,
        mip_gap=answer.gap,
        termination=answer.status,
        duals=answer.duals,
        reduced_costs=answer.reduced_costs,
        nit=answer.iterations,
        seconds=answer.seconds,
    )
