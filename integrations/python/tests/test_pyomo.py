"""Pyomo runs the `midpath` command by AMPL's protocol, and uses none of this package's Python."""

import math
import subprocess
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pyomo.environ as pyo
import pytest
from models import endless_knapsacks
from pyomo.opt import TerminationCondition as Ending


def solve(model: Any, load: bool = True, **options: object) -> Any:
    return pyo.SolverFactory("asl:midpath").solve(model, options=options, load_solutions=load)


def ending(model: Any, **options: object) -> Ending:
    return solve(model, **options).solver.termination_condition


def plant(domain: Any = pyo.NonNegativeReals, sense: Any = pyo.maximize) -> Any:
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(domain=domain), pyo.Var(domain=domain)
    model.profit = pyo.Objective(expr=-int(sense) * (3 * model.x + 5 * model.y), sense=sense)
    model.wood = pyo.Constraint(expr=2 * model.y <= 11)
    model.glass = pyo.Constraint(expr=-3 * model.x - 2 * model.y >= -18)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def knapsacks(limits: list[tuple[float, float]]) -> Any:
    weights = endless_knapsacks()[0].tolist()
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(len(weights[0])), domain=pyo.Binary)
    loads = [sum(weight * model.x[j] for j, weight in enumerate(row)) for row in weights]
    model.fits = pyo.ConstraintList()
    for load, (lower, upper) in zip(loads, limits, strict=True):
        model.fits.add((lower, load, upper))
    model.total = pyo.Objective(expr=sum(loads), sense=pyo.maximize)
    return model


def test_the_version() -> None:
    solver = pyo.SolverFactory("asl:midpath")
    assert solver.available()
    assert ".".join(map(str, solver.version()[:3])) == version("midpath")


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
def test_duals_are_the_objectives_rates_of_change(sense: Any) -> None:
    model = plant(sense=sense)
    assert ending(model) == Ending.optimal
    assert (model.x.value, model.y.value) == pytest.approx((7 / 3, 5.5))
    # More wood earns 1.5 a unit. Raising the limit -18 takes glass away, at 1 a unit.
    sign = 1 if sense == pyo.maximize else -1
    assert (model.dual[model.wood], model.dual[model.glass]) == pytest.approx((1.5 * sign, -sign))


def test_a_mip() -> None:
    model = plant(pyo.NonNegativeIntegers)
    assert ending(model) == Ending.optimal
    assert (model.x.value, model.y.value) == (2, 5)
    model.y.domain = pyo.NonNegativeReals
    assert ending(model) == Ending.optimal
    assert (model.x.value, model.dual[model.wood]) == pytest.approx((2, 2.5))


def test_a_convex_minlp() -> None:
    model = pyo.ConcreteModel()
    model.n = pyo.Var(domain=pyo.Integers, bounds=(1, 10))
    model.x = pyo.Var(bounds=(0.1, 10))
    model.disc = pyo.Constraint(expr=model.n**2 + model.x**2 <= 30)
    model.area = pyo.Objective(expr=pyo.log(model.n) + pyo.log(model.x), sense=pyo.maximize)
    assert ending(model, gap=1e-6) == Ending.optimal
    best = max(math.log(n * math.sqrt(30 - n * n)) for n in range(1, 6))
    assert (model.n.value, model.area()) == pytest.approx((4, best), abs=1e-5)


def test_infeasible_and_unbounded() -> None:
    model = plant()
    model.order = pyo.Constraint(expr=model.x + model.y >= 9)
    assert ending(model) == Ending.infeasible
    model.glass.deactivate()
    assert ending(model) == Ending.unbounded


def test_a_time_limit() -> None:
    model = knapsacks([(0, capacity) for capacity in endless_knapsacks()[1].tolist()])
    # Pyomo has this one name for every limit.
    assert ending(model, time_limit=0.5, gap=0) == Ending.maxIterations


def test_the_variables_values_are_the_start() -> None:
    # Only the start meets these equations, and no search would find it.
    model = knapsacks([(row[1::2].sum(),) * 2 for row in endless_knapsacks()[0]])
    assert ending(model, node_limit=1) == Ending.maxIterations
    model.x.set_values({j: j % 2 for j in model.x})
    assert ending(model, node_limit=1) == Ending.optimal


def test_the_command_takes_options_from_the_environment(monkeypatch: pytest.MonkeyPatch) -> None:
    plant(pyo.NonNegativeIntegers).write("plant.nl")
    monkeypatch.setenv("midpath_options", "relax on outlev=0")
    assert subprocess.check_output(["midpath", "plant", "-AMPL"]) == b""
    assert "optimal; objective 34.5" in Path("plant.sol").read_text(encoding="utf-8")


def test_ordered_sets_and_priorities() -> None:
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(3), bounds=(0, 1))
    model.y = pyo.Var(range(2), domain=pyo.Binary)
    model.line = pyo.SOSConstraint(var=model.x, sos=2, weights={0: 1, 1: 3, 2: 2})
    model.choice = pyo.SOSConstraint(var=model.y, sos=1)
    model.priority = pyo.Suffix(direction=pyo.Suffix.EXPORT, datatype=pyo.Suffix.INT)
    model.priority[model.y[1]] = 5
    x, y = model.x, model.y
    model.gain = pyo.Objective(expr=3 * x[0] + 2 * x[1] + x[2] + y[0] + 2 * y[1], sense=-1)
    assert ending(model) == Ending.optimal
    assert [each.value for each in (*x.values(), *y.values())] == [1, 0, 1, 0, 1]


def test_a_model_that_is_not_convex_fails_with_the_reason() -> None:
    model = plant()
    model.ring = pyo.Constraint(expr=model.x**2 + model.y**2 >= 1)
    report = solve(model, load=False).solver
    assert report.termination_condition == Ending.internalSolverError
    assert "is not convex" in report.message
