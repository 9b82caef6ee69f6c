"""Linear, mixed-integer and convex quadratic programs, solved in a JVM that stays warm.

`solve` takes arrays. `midpath.pulp.Midpath` and `midpath.cvxpy.Midpath` are solvers for those
tools, and Pyomo reaches the `midpath` command as `SolverFactory("asl:midpath")`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from midpath._errors import WorkerError

__all__ = ["Result", "WorkerError", "shutdown", "solve"]

if TYPE_CHECKING:
    from midpath._arrays import Result, solve
    from midpath._worker import shutdown
else:
    # The command imports this package at each start, and must not wait for NumPy and SciPy.
    _MODULES = {"Result": "_arrays", "solve": "_arrays", "shutdown": "_worker"}

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'midpath' has no attribute {name!r}")
        return getattr(import_module(f"midpath.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
