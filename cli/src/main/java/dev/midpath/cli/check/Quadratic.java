package dev.midpath.cli.check;

import dev.midpath.Model.QuadraticTerm;
import java.util.List;

/** The symmetric Q of ½ xᵀQx. Its order reaches only as far as the last column with a term. */
final class Quadratic {
  final double[] diagonal;
  final CompressedColumns below;

  /**
   * @param terms in the order of their first variables
   */
  Quadratic(List<QuadraticTerm> terms) {
    int order = terms.stream().mapToInt(term -> term.second().index() + 1).max().orElse(0);
    diagonal = new double[order];
    int[] start = new int[order + 1];
    int[] row = new int[terms.size()];
    double[] value = new double[terms.size()];
    int count = 0;
    for (QuadraticTerm term : terms) {
      if (term.first().equals(term.second())) {
        diagonal[term.first().index()] = 2 * term.coefficient();
      } else {
        start[term.first().index() + 1]++;
        row[count] = term.second().index();
        value[count++] = term.coefficient();
      }
    }
    for (int j = 0; j < order; j++) {
      start[j + 1] += start[j];
    }
    below = new CompressedColumns(start, row, value);
  }

  boolean isZero() {
    return diagonal.length == 0;
  }
}
