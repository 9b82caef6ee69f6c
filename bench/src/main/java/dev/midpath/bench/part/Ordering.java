package dev.midpath.bench.part;

import dev.midpath.ipm.NewtonMatrix;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.ordering.NestedDissection;
import dev.midpath.linalg.sparse.SymmetricPattern;

/** The fill-reducing orderings. */
public enum Ordering {
  MINIMUM_DEGREE,
  NESTED_DISSECTION;

  public int[] order(SymmetricPattern pattern) {
    return switch (this) {
      case MINIMUM_DEGREE -> MinimumDegree.order(pattern, () -> false);
      case NESTED_DISSECTION -> NestedDissection.order(pattern, () -> false);
    };
  }

  /** The order behind a matrix's analysis, which does not reveal it. Its fill gives it away. */
  public static int[] chosenFor(NewtonMatrix matrix) {
    int[] order = MINIMUM_DEGREE.order(matrix.pattern());
    long entries = Analysis.of(matrix.pattern(), order).factorNonzeros();
    return entries == matrix.analysis().factorNonzeros()
        ? order
        : NESTED_DISSECTION.order(matrix.pattern());
  }
}
