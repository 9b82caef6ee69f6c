package dev.midpath;

/** How a solve ended. After any but the first three, a {@link Result} holds the best so far. */
public enum Status {
  /** The solution is optimal within the tolerances and the gap. */
  OPTIMAL,
  /** No point satisfies the rows, bounds and integrality, and the cutoff if there is one. */
  INFEASIBLE,
  /** The model is feasible and its objective improves without limit. */
  UNBOUNDED,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** The node limit was reached. */
  NODE_LIMIT,
  /** The heap was too small to go on. */
  MEMORY_LIMIT,
  /** The solve was cancelled, or its thread was interrupted. */
  INTERRUPTED,
  /** Rounding errors kept the solver from an answer that it could stand by. */
  NUMERICAL_FAILURE,
  /** The limit on counted work was reached. */
  WORK_LIMIT,
  /** The search has found as many solutions as were asked for. */
  SOLUTION_LIMIT,
  /** The search has found a solution that is as good as the target. */
  TARGET_REACHED
}
