package dev.midpath.mip.symmetry;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A problem as a coloured graph: a vertex for each column, then one for each row, and an edge for
 * each entry. Its automorphisms map solutions to solutions with the same objective.
 */
final class ModelGraph {
  final int columns;
  final int vertices;
  final int[] start;
  final int[] neighbour;
  final double[] weight;

  private final Problem problem;
  private final double[] weightTo;

  ModelGraph(Problem problem) {
    this.problem = problem;
    SparseMatrix byColumn = problem.matrix;
    SparseMatrix byRow = byColumn.transpose();
    int entries = byColumn.nonzeros();
    columns = problem.columns();
    vertices = columns + problem.rows();
    start = Arrays.copyOf(byColumn.start, vertices + 1);
    for (int i = 0; i <= problem.rows(); i++) {
      start[columns + i] = entries + byRow.start[i];
    }
    neighbour = new int[2 * entries];
    weight = Arrays.copyOf(byColumn.value, 2 * entries);
    System.arraycopy(byRow.value, 0, weight, entries, entries);
    for (int k = 0; k < entries; k++) {
      neighbour[k] = columns + byColumn.index[k];
      neighbour[entries + k] = byRow.index[k];
    }
    weightTo = new double[vertices];
  }

  boolean isInteger(int vertex) {
    return vertex < columns && problem.integer[vertex];
  }

  int degree(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  /** Equal for vertices that are alike, and seldom for others. */
  long colour(int vertex) {
    long limits = mix(mix(bits(lower(vertex))) + bits(upper(vertex)));
    return mix(limits + bits(cost(vertex))) + (isInteger(vertex) ? 1L << 40 : 0);
  }

  long edgeColour(int edge) {
    return mix(bits(weight[edge]));
  }

  /** Checks exactly that a permutation takes one vertex, with its edges, to one like it. */
  boolean preserves(int[] image, int vertex) {
    int target = image[vertex];
    boolean alike =
        (vertex < columns) == (target < columns)
            && degree(vertex) == degree(target)
            && isInteger(vertex) == isInteger(target)
            && cost(vertex) == cost(target)
            && lower(vertex) == lower(target)
            && upper(vertex) == upper(target);
    for (int k = start[target]; k < start[target + 1]; k++) {
      weightTo[neighbour[k]] = weight[k];
    }
    for (int k = start[vertex]; k < start[vertex + 1] && alike; k++) {
      alike = weightTo[image[neighbour[k]]] == weight[k];
    }
    for (int k = start[target]; k < start[target + 1]; k++) {
      weightTo[neighbour[k]] = 0;
    }
    return alike;
  }

  private double cost(int vertex) {
    return vertex < columns ? problem.cost[vertex] : 0;
  }

  private double lower(int vertex) {
    return vertex < columns ? problem.lower[vertex] : problem.rowLower[vertex - columns];
  }

  private double upper(int vertex) {
    return vertex < columns ? problem.upper[vertex] : problem.rowUpper[vertex - columns];
  }

  private static long bits(double value) {
    // Adding zero turns −0 into 0.
    return Double.doubleToLongBits(value + 0.0);
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L + 1;
    return (mixed ^ (mixed >>> 29)) * 0xD6E8FEB86659FD93L;
  }
}
