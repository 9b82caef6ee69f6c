package dev.midpath.convex;

import dev.midpath.core.Deadline;
import dev.midpath.core.Hessian;
import dev.midpath.function.Node;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes ½ xᵀQx as a sum of terms ½ w (lᵀx)², by a Cholesky factorisation that stops at Q's rank.
 *
 * <p>Columns are taken in a minimum-degree order, but one whose diagonal has mostly cancelled waits
 * for a later pass. That is diagonal pivoting by thresholds, which a singular matrix needs. What is
 * left at the end is rounding.
 */
public final class SumOfSquares {
  /** The share of its diagonal that a pivot must have kept falls by this from pass to pass. */
  private static final double PASS_FACTOR = 0.1;

  /** What each update may leave of a diagonal or an entry that should have cancelled. */
  private static final double NOISE = 2e-15;

  /** One term. The first of its columns is the pivot, whose coefficient is one. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Term(double weight, int[] columns, double[] coefficients) {
    /** lᵀx as a function of the columns that the matrix's places stand for. */
    public Node over(int[] original) {
      Node.Sum sum = new Node.Sum();
      for (int k = 0; k < columns.length; k++) {
        sum.add(coefficients[k], Node.variable(original[columns[k]]));
      }
      return sum.toNode();
    }

    /** lᵀx. */
    public double at(double[] x) {
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        sum += coefficients[k] * x[columns[k]];
      }
      return sum;
    }
  }

  /** A term's coefficient on some column. */
  private record Share(Term term, double coefficient) {}

  private final Hessian matrix;
  private final SparseMatrix above;
  private final Pace pace;
  private final List<Term> terms = new ArrayList<>();
  private final List<List<Share>> sharesOf = new ArrayList<>();
  private final double[] diagonalLeft;
  private final boolean[] isDone;
  private final double[] column;
  private final int[] seenBy;
  private final int[] touched;
  private int touchedCount;

  private SumOfSquares(Hessian matrix, Pace pace) {
    this.matrix = matrix;
    this.pace = pace;
    above = matrix.below.transpose();
    diagonalLeft = matrix.diagonal.clone();
    isDone = new boolean[matrix.order()];
    column = new double[matrix.order()];
    touched = new int[matrix.order()];
    seenBy = new int[matrix.order()];
    Arrays.fill(seenBy, -1);
    for (int j = 0; j < matrix.order(); j++) {
      sharesOf.add(new ArrayList<>());
    }
  }

  /**
   * The terms of a positive semidefinite matrix.
   *
   * @throws Pace.Stopped at the deadline
   */
  public static List<Term> of(Hessian matrix, Deadline deadline) {
    Pace pace = new Pace(deadline);
    int[] order = MinimumDegree.order(ShiftedCholesky.pattern(matrix), deadline);
    pace.poll();
    SumOfSquares sum = new SumOfSquares(matrix, pace);
    for (double share = PASS_FACTOR; share > NOISE; share *= PASS_FACTOR) {
      for (int j : order) {
        double least = Math.max(share, sum.noise(j)) * matrix.diagonal[j];
        if (!sum.isDone[j] && sum.diagonalLeft[j] > least) {
          sum.eliminate(j);
        }
      }
    }
    return sum.terms;
  }

  private double noise(int j) {
    return NOISE * (1 + sharesOf.get(j).size());
  }

  private void eliminate(int pivot) {
    isDone[pivot] = true;
    touchedCount = 0;
    gather(matrix.below, pivot);
    gather(above, pivot);
    for (Share share : sharesOf.get(pivot)) {
      Term earlier = share.term;
      double multiple = -earlier.weight * share.coefficient;
      pace.count(earlier.columns.length);
      for (int k = 1; k < earlier.columns.length; k++) {
        add(pivot, earlier.columns[k], multiple * earlier.coefficients[k]);
      }
    }
    double weight = diagonalLeft[pivot];
    double floor = noise(pivot) * Math.sqrt(matrix.diagonal[pivot]);
    IntStream others =
        Arrays.stream(touched, 0, touchedCount)
            .filter(i -> Math.abs(column[i]) > floor * Math.sqrt(matrix.diagonal[i]));
    int[] columns = IntStream.concat(IntStream.of(pivot), others).toArray();
    column[pivot] = weight;
    Term term =
        new Term(
            weight, columns, Arrays.stream(columns).mapToDouble(i -> column[i] / weight).toArray());
    terms.add(term);
    for (int k = 1; k < columns.length; k++) {
      diagonalLeft[columns[k]] -= weight * term.coefficients[k] * term.coefficients[k];
      sharesOf.get(columns[k]).add(new Share(term, term.coefficients[k]));
    }
  }

  private void gather(SparseMatrix triangle, int pivot) {
    for (int k = triangle.start[pivot]; k < triangle.start[pivot + 1]; k++) {
      add(pivot, triangle.index[k], triangle.value[k]);
    }
  }

  private void add(int pivot, int i, double amount) {
    if (seenBy[i] != pivot && !isDone[i]) {
      seenBy[i] = pivot;
      column[i] = 0;
      touched[touchedCount++] = i;
    }
    column[i] += amount;
  }
}
