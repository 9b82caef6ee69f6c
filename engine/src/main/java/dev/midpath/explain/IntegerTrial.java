package dev.midpath.explain;

import dev.midpath.core.Conditions;
import dev.midpath.core.Effort;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.solve.Pipeline;
import java.util.BitSet;

/** Tests any subset of requirements by a whole solve, which ends at its first solution. */
final class IntegerTrial implements Trial {
  /**
   * A search over integer columns that have lost their bounds may never end. So unless the options
   * set a node limit, a trial gets this many nodes, and a multiple of what the first one took.
   */
  private static final long BASE_NODES = 10_000;

  private static final long NODE_MULTIPLE = 10;

  private final Requirements requirements;
  private final Run run;
  private long nodeLimit;

  IntegerTrial(Requirements requirements, Run run) {
    this.requirements = requirements;
    this.run = run;
    nodeLimit = run.settings().get(OptionTable.NODE_LIMIT);
  }

  @Override
  public Finding test(BitSet subset) {
    Problem problem = requirements.problemOf(subset);
    Conditions conditions = requirements.conditionsOf(subset);
    Settings limited = run.settings().with(OptionTable.NODE_LIMIT, nodeLimit);
    Run own = new Run(limited, run.deadline(), new Effort(), run.log(), run.team());
    Outcome outcome = new Pipeline(own, null, null, null).answer(problem, conditions, null).outcome;
    if (nodeLimit == OptionTable.NODE_LIMIT.defaultValue()) {
      nodeLimit = BASE_NODES + NODE_MULTIPLE * own.effort().nodes;
    }
    if (outcome.termination != Termination.INFEASIBLE) {
      return outcome.x != null ? Finding.FEASIBLE : Finding.UNDECIDED;
    }
    dropIdleColumns(subset, problem, conditions);
    return Finding.INFEASIBLE;
  }

  /** A column in no row or set of the subset matters only if it has no value of its own. */
  private void dropIdleColumns(BitSet subset, Problem problem, Conditions conditions) {
    BitSet busy = new BitSet();
    conditions.sets().forEach(set -> set.members().forEach(busy::set));
    conditions.indicators().forEach(indicator -> busy.set(indicator.column()));
    SparseMatrix matrix = problem.matrix;
    for (int j = 0; j < matrix.columns; j++) {
      double least = problem.integer[j] ? Math.ceil(problem.lower[j]) : problem.lower[j];
      boolean idle = !busy.get(j) && problem.upper[j] - least >= 0;
      for (int k = matrix.start[j]; idle && k < matrix.start[j + 1]; k++) {
        idle = !requirements.hasRow(subset, matrix.index[k]);
      }
      if (idle) {
        subset.clear(requirements.integrality(j));
        subset.clear(requirements.bound(j, false));
        subset.clear(requirements.bound(j, true));
      }
    }
  }
}
