"""PuLP's own tests of a solver. docs/python.md lists those that do not apply."""

import pulp
import pytest
from pulp.tests import test_pulp as theirs

from midpath.pulp import Midpath

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

# These check nothing, or less, unless the solver has one of certain names. So it borrows one.
BORROWED_NAMES = {
    "test_colum_based_empty_constraints": "CPLEX_CMD",
    "test_column_based_modelling_resolve": "COINMP_DLL",
    "test_dual_variables_reduced_costs": "HiGHS",
    "test_initial_value": "CPLEX_PY",
    "test_logPath": "CPLEX_PY",
    "test_sequential_solve": "COINMP_DLL",
}

INAPPLICABLE = {
    "test_longname_lp": "it concerns the LP files that PuLP writes for CBC",
    "test_measuring_solving_time": "it asserts a time, on a model sized for each solver",
    "test_options_parsing_SCIP_HIGHS": "it passes those solvers' options",
    "test_time_limit_no_solution": "it needs a model sized so that the solver finds nothing",
}


class TestPulpsSuite(theirs.BaseSolverTest.PuLPTest):
    solveInst = Midpath

    def setUp(self) -> None:
        if self._testMethodName in INAPPLICABLE:
            self.skipTest(INAPPLICABLE[self._testMethodName])
        self.solver: pulp.LpSolver = Midpath(msg=False)
        self.solver.name = BORROWED_NAMES.get(self._testMethodName, Midpath.name)


def test_the_tests_named_here_exist() -> None:
    assert {*BORROWED_NAMES, *INAPPLICABLE} <= set(dir(TestPulpsSuite))
