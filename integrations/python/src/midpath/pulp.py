"""Midpath as a solver for PuLP: `problem.solve(Midpath(timeLimit=60))`."""

import copy
import math
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import pulp

from midpath import _launcher
from midpath._errors import WorkerError
from midpath._program import Answer, OrderedSet, Program, Rows, Vector, show
from midpath._worker import Log

__all__ = ["Midpath"]

_OPTION_NAMES = {"gapRel": "gap", "gapAbs": "absolute-gap", "maxNodes": "node-limit"}

_STATUS = {
    "optimal": (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
    "infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
    "unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
}


class Midpath(pulp.LpSolver):
    """Solves in this process's worker, and sets values, slacks, duals and reduced costs.

    As with PuLP's other solvers, a solve that stops early with a solution has the status Optimal,
    and its `sol_status` is `LpSolutionIntegerFeasible`.
    """

    name = "Midpath"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        gapRel: float | None = None,
        gapAbs: float | None = None,
        threads: int | None = None,
        warmStart: bool = False,
        maxNodes: int | None = None,
        logPath: str | os.PathLike[str] | None = None,
        options: Sequence[str] | None = None,
        **solverParams: object,
    ) -> None:
        """
        Args:
            mip: If false, solve the linear relaxation.
            msg: Whether to print the log.
            timeLimit: The most seconds to take.
            gapRel: The relative gap at which a solution counts as optimal.
            gapAbs: The same, as an absolute gap.
            threads: The most threads to use. By default, one for each core.
            warmStart: Whether a mixed-integer search starts from the variables' present values.
            maxNodes: The most branch-and-bound nodes to solve.
            logPath: A file to write the log to.
            options: Midpath's own options, each as "name=value".
            solverParams: The same, as keywords such as `node_lp="ipm"`.
        """
        super().__init__(
            mip=mip,
            msg=msg,
            options=list(options or ()),
            timeLimit=timeLimit,
            gapRel=gapRel,
            gapAbs=gapAbs,
            threads=threads,
            warmStart=warmStart,
            maxNodes=maxNodes,
            logPath=None if logPath is None else os.fspath(logPath),
            **solverParams,
        )

    def available(self) -> bool:
        return _launcher.java_fault() is None

    def copy(self) -> "Midpath":
        return copy.deepcopy(self)

    def actualSolve(self, lp: pulp.LpProblem) -> int:
        variables, constraints = _variables(lp), _constraints(lp)
        program = _program(lp, variables, constraints)
        if self.optionsDict.get("warmStart"):
            program.initial = [_number(each.varValue, math.nan) for each in variables]
        try:
            with self._log() as log:
                answer = program.solve(self._options(), log)
        except (ValueError, WorkerError) as fault:
            raise pulp.PulpSolverError(f"Midpath: {fault}") from fault
        _assign(answer, variables, constraints)
        lp.assignStatus(*_statuses(answer))
        return int(lp.status)

    def _options(self) -> dict[str, object]:
        options: dict[str, object] = {"time-limit": self.timeLimit, "relax": not self.mip}
        for setting in self.options:
            name, _, value = setting.strip().replace("=", " ", 1).partition(" ")
            options[name] = value
        for name, value in self.optionsDict.items():
            if name not in ("warmStart", "logPath"):
                options[_OPTION_NAMES.get(name, name)] = value
        return options

    @contextmanager
    def _log(self) -> Iterator[Log | None]:
        path = self.optionsDict.get("logPath")
        if not path:
            yield show if self.msg else None
            return
        with open(path, "w", encoding="utf-8") as file:

            def log(line: str) -> None:
                print(line, file=file, flush=True)
                if self.msg:
                    show(line)

            yield log


def _variables(lp: pulp.LpProblem) -> list[pulp.LpVariable]:
    """PuLP leaves out a variable that is only in an ordered set."""
    members = [each for sets in (lp.sos1, lp.sos2) for one in sets.values() for each in one]
    return list({id(each): each for each in (*lp.variables(), *members)}.values())


def _constraints(lp: pulp.LpProblem) -> list[pulp.LpConstraint]:
    # Older versions of PuLP have a plain dictionary here.
    return list(lp.constraints() if callable(lp.constraints) else lp.constraints.values())


def _program(
    lp: pulp.LpProblem, variables: list[pulp.LpVariable], constraints: list[pulp.LpConstraint]
) -> Program:
    # By identity, since names may repeat and == makes a constraint.
    column = {id(variable): j for j, variable in enumerate(variables)}
    cost = [0.0] * len(variables)
    for variable, coefficient in lp.objective.items():
        cost[column[id(variable)]] = coefficient
    return Program(
        cost=cost,
        lower=[_number(each.lowBound, -math.inf) for each in variables],
        upper=[_number(each.upBound, math.inf) for each in variables],
        integrality=[each.cat == pulp.LpInteger for each in variables],
        rows=_rows(constraints, column),
        constant=lp.objective.constant,
        maximise=lp.sense == pulp.LpMaximize,
        sets=[
            OrderedSet(kind, [column[id(each)] for each in sorted(weights, key=weights.get)])
            for kind, sets in ((1, lp.sos1), (2, lp.sos2))
            for weights in sets.values()
        ],
        fixed_duals=True,
    )


def _rows(constraints: list[pulp.LpConstraint], column: dict[int, int]) -> Rows:
    start, terms, coefficients = [0], [], []
    for constraint in constraints:
        for variable, coefficient in constraint.items():
            terms.append(column[id(variable)])
            coefficients.append(coefficient)
        start.append(len(terms))
    lower = [_number(each.getLb(), -math.inf) for each in constraints]
    upper = [_number(each.getUb(), math.inf) for each in constraints]
    return Rows(lower, upper, start, terms, coefficients)


def _number(given: Any, otherwise: float) -> float:
    return otherwise if given is None else float(given)


def _assign(
    answer: Answer, variables: list[pulp.LpVariable], constraints: list[pulp.LpConstraint]
) -> None:
    """What the answer lacks becomes None, so that no earlier solve's value passes for it."""
    for variable, value, reduced_cost in zip(
        variables,
        _listed(answer.values, len(variables)),
        _listed(answer.reduced_costs, len(variables)),
        strict=True,
    ):
        variable.varValue, variable.dj = value, reduced_cost
    for constraint, activity, dual in zip(
        constraints,
        _listed(answer.activities, len(constraints)),
        _listed(answer.duals, len(constraints)),
        strict=True,
    ):
        constraint.slack = None if activity is None else 0.0 - float(constraint.constant) - activity
        constraint.pi = dual


def _listed(numbers: Vector | None, count: int) -> Sequence[float | None]:
    # Adding zero turns a negative zero into a plain one.
    return [None] * count if numbers is None else (numbers + 0.0).tolist()


def _statuses(answer: Answer) -> tuple[int, int]:
    if answer.status in _STATUS:
        return _STATUS[answer.status]
    if not answer.stopped:
        found = answer.values is not None
        solution = pulp.LpSolutionIntegerFeasible if found else pulp.LpSolutionNoSolutionFound
        return pulp.LpStatusUndefined, solution
    if answer.values is None:
        return pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound
    return pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible


# PuLP has no other way to add a solver to those that getSolver and getSolverFromJson know.
getattr(pulp.apis, "_all_solvers", []).append(Midpath)
