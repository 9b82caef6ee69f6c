package dev.midpath.core;

/** Why a solve, or one stage of it, ended. */
public enum Termination {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  TIME_LIMIT,
  NODE_LIMIT,
  MEMORY_LIMIT,
  INTERRUPTED,
  NUMERICAL_FAILURE,
  WORK_LIMIT,
  SOLUTION_LIMIT,
  TARGET_REACHED
}
