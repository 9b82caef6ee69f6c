package dev.midpath.simplex;

/** How a run of a simplex method ended. It is what the scaled arithmetic says, not yet a claim. */
public enum Ending {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  /** The dual objective reached the cutoff. */
  CUT_OFF,
  ITERATION_LIMIT,
  /** The work allowed for now is done, and the method can go on as if it had never halted. */
  PAUSED,
  /** The deadline came, or the caller's own condition. */
  STOPPED,
  /** No acceptable pivot was left, or the method went round in circles. */
  FAILED
}
