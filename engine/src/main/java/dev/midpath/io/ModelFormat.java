package dev.midpath.io;

/** The formats that a model can be written in. */
public enum ModelFormat {
  /** Free MPS. */
  MPS,
  /** The LP format of CPLEX, which Gurobi, HiGHS, SCIP and GLPK read too. */
  LP
}
