"""A model in arrays, and its answer. Every front end goes through these."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from midpath import _worker
from midpath._wire import Field, doubles, integers

Vector = NDArray[np.float64]


class Rows(NamedTuple):
    """Limits, and a matrix in compressed rows or columns."""

    lower: ArrayLike
    upper: ArrayLike
    start: ArrayLike
    terms: ArrayLike
    coefficients: ArrayLike
    by_column: bool = False

    @staticmethod
    def of_sparse(matrix: Any, lower: ArrayLike, upper: ArrayLike) -> "Rows":
        if matrix.format not in ("csr", "csc"):
            matrix = matrix.tocsr()
        by_column = matrix.format == "csc"
        return Rows(lower, upper, matrix.indptr, matrix.indices, matrix.data, by_column)


class OrderedSet(NamedTuple):
    type: int
    members: Sequence[int]


@dataclass(frozen=True)
class Answer:
    """The fields of the protocol's result."""

    status: str
    bound: float
    gap: float
    seconds: float
    nodes: int
    iterations: int
    objective: float | None
    values: Vector | None
    activities: Vector | None
    duals: Vector | None
    reduced_costs: Vector | None
    farkas_ray: Vector | None

    @property
    def stopped(self) -> bool:
        """Whether a limit or a cancellation ended the solve."""
        return self.status not in ("optimal", "infeasible", "unbounded", "numerical_failure")


@dataclass(kw_only=True)
class Program:
    cost: ArrayLike
    lower: ArrayLike
    upper: ArrayLike
    integrality: ArrayLike
    rows: Rows | None = None
    # A SciPy sparse matrix Q, which adds half of x'Qx to the objective.
    hessian: Any = None
    constant: float = 0.0
    maximise: bool = False
    sets: Sequence[OrderedSet] = ()
    # NaN where a variable has no value.
    initial: ArrayLike | None = None
    # Whether a mixed-integer optimum gets the duals of the program with its integers fixed.
    fixed_duals: bool = False

    def solve(self, options: Mapping[str, object], log: _worker.Log | None) -> Answer:
        """An underscore in an option's name stands for a hyphen, and None for its default."""
        fields = self._fields()
        for name, value in options.items():
            if value is not None:
                fields["option." + name.replace("_", "-")] = _text(value)
        fields["log"] = integers(log is not None)
        reply = _worker.current().solve(fields, log)
        return Answer(
            status=reply["status"],
            bound=reply["bound"].item(),
            gap=reply["gap"].item(),
            seconds=reply["seconds"].item(),
            nodes=int(reply["nodes"].item()),
            iterations=int(reply["iterations"].item()),
            objective=reply["objective"].item() if "objective" in reply else None,
            values=reply.get("values"),
            activities=reply.get("activities"),
            duals=reply.get("duals"),
            reduced_costs=reply.get("reduced_costs"),
            farkas_ray=reply.get("farkas_ray"),
        )

    def _fields(self) -> dict[str, Field]:
        fields: dict[str, Field] = {
            "cost": doubles(self.cost),
            "lower": doubles(self.lower),
            "upper": doubles(self.upper),
            "integrality": integers(self.integrality),
            "constant": doubles(self.constant),
            "maximise": integers(self.maximise),
            "fixed_duals": integers(self.fixed_duals),
        }
        if self.rows is not None:
            fields["row_lower"] = doubles(self.rows.lower)
            fields["row_upper"] = doubles(self.rows.upper)
            fields["column_start" if self.rows.by_column else "row_start"] = integers(
                self.rows.start
            )
            fields["index"] = integers(self.rows.terms)
            fields["value"] = doubles(self.rows.coefficients)
        if self.hessian is not None:
            entries = self.hessian.tocoo()
            fields["product_first"] = integers(entries.row)
            fields["product_second"] = integers(entries.col)
            fields["product_value"] = doubles(doubles(entries.data) / 2)
        if self.sets:
            sizes = (len(each.members) for each in self.sets)
            fields["set_type"] = integers([each.type for each in self.sets])
            fields["set_start"] = integers(list(accumulate(sizes, initial=0)))
            fields["set_member"] = integers([j for each in self.sets for j in each.members])
        if self.initial is not None:
            fields["initial"] = doubles(self.initial)
        return fields


def show(line: str) -> None:
    """Logs by way of `sys.stdout`, which is what a notebook shows."""
    print(line, flush=True)


def _text(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "on" if value else "off"
    # Python's solvers take infinity for no limit.
    return "none" if isinstance(value, float) and value == np.inf else str(value)
