package dev.midpath.bench.hunt;

import static dev.midpath.bench.hunt.Specimen.INF;

/**
 * What the oracle says of a specimen.
 *
 * @param optimum in minimising form: +∞ if infeasible, −∞ if unbounded, and NaN if not found
 */
record Answer(Kind kind, double optimum) {
  enum Kind {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    /** Q is not positive semidefinite on the columns that are neither fixed nor binary. */
    NONCONVEX,
    /** The search gave up. */
    UNKNOWN
  }

  static final Answer INFEASIBLE = new Answer(Kind.INFEASIBLE, INF);
  static final Answer UNBOUNDED = new Answer(Kind.UNBOUNDED, -INF);
  static final Answer NONCONVEX = new Answer(Kind.NONCONVEX, Double.NaN);
  static final Answer UNKNOWN = new Answer(Kind.UNKNOWN, Double.NaN);

  static Answer optimal(double optimum) {
    return new Answer(Kind.OPTIMAL, optimum);
  }

  boolean isConvex() {
    return kind != Kind.NONCONVEX;
  }
}
