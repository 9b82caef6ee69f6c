package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import java.util.function.Predicate;

/**
 * What the caller asks of an optimum, besides the check on the LP that is being solved.
 *
 * @param test the methods go on until an optimum passes it
 * @param judgesGap whether the caller checks the duality gap itself, on an equivalent LP. A vertex
 *     then only has to be primal and dual feasible here. Presolve can turn an objective of zero
 *     into the difference of two huge sums, whose rounding no pivot removes.
 */
public record Acceptance(Predicate<LpSolution> test, boolean judgesGap) {
  static final Acceptance ANY = new Acceptance(solution -> true, false);

  boolean admits(LpSolution solution) {
    return test.test(solution);
  }
}
