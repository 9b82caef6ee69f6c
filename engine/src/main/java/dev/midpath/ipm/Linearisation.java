package dev.midpath.ipm;

import dev.midpath.core.Epigraph;
import dev.midpath.core.Epigraphs;
import dev.midpath.core.Extension;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.core.TangentPlane;
import dev.midpath.function.HessianPattern;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A problem with {@link Epigraphs} as the LP of its tangents at one point, one row for each.
 *
 * <p>The interior point draws them anew at every iterate, and adds the Lagrangian's second
 * derivatives to its matrix. Its step is then Newton's for the convex problem. The LP is a
 * relaxation wherever it was drawn, so its bounds and its Farkas rays hold for the problem,
 * converged or not.
 */
public final class Linearisation {
  /** Unlike most problems, it is written in place. The tangents follow the given rows. */
  public final Problem problem;

  final Problem given;

  /** The pattern of the second derivatives, with the values of the last {@link #weigh}. */
  final Hessian curvature;

  /** By function: how far it lay above its tangent at the last {@link #priceErrors}. */
  final double[] error;

  private final Epigraphs epigraphs;
  private final TangentPlane plane;

  /** By function and argument: where the slope lies in the matrix. */
  private final int[][] slopePlace;

  /** By function, as in its tape's pattern: its second derivatives, and their places. */
  private final double[][] bend;

  /** A place below the diagonal, or the complement of a column for one on it. */
  private final int[][] bendPlace;

  public Linearisation(Problem given) {
    this.given = given;
    epigraphs = given.epigraphs;
    plane = new TangentPlane(epigraphs);
    int count = epigraphs.count();
    error = new double[count];
    slopePlace = new int[count][];
    bend = new double[count][];
    bendPlace = new int[count][];
    problem = withTangentRows();
    curvature = curvaturePattern();
    int[] next = new int[given.columns()];
    Arrays.setAll(next, j -> problem.matrix.start[j] + given.matrix.columnLength(j));
    for (int k = 0; k < count; k++) {
      Epigraph epigraph = epigraphs.get(k);
      slopePlace[k] = Arrays.stream(epigraph.arguments()).map(j -> next[j]++).toArray();
      placeBends(k);
      System.arraycopy(epigraph.expected(), 0, plane.point, 0, epigraph.arguments().length);
      draw(k);
    }
  }

  private Problem withTangentRows() {
    Extension tangents = new Extension(given.withEpigraphs(Epigraphs.NONE));
    for (Epigraph epigraph : epigraphs.all()) {
      int row = tangents.addRow(0, Double.POSITIVE_INFINITY);
      tangents.put(row, epigraph.result(), 1);
      Arrays.stream(epigraph.arguments()).forEach(j -> tangents.put(row, j, 1));
    }
    return tangents.toProblem();
  }

  private Hessian curvaturePattern() {
    Extension below = new Extension(0);
    for (int j = 0; j < given.columns(); j++) {
      below.addRow(0, 0);
      below.addColumn(0, 0, false, 0);
    }
    for (Epigraph epigraph : epigraphs.all()) {
      int[] arguments = epigraph.arguments();
      HessianPattern pattern = epigraph.tape().hessianPattern();
      for (int a = 0; a < arguments.length; a++) {
        for (int e = pattern.start[a]; e < pattern.start[a + 1]; e++) {
          if (pattern.row[e] != a) {
            below.put(arguments[pattern.row[e]], arguments[a], 1);
          }
        }
      }
    }
    return new Hessian(
        new double[given.columns()], below.toProblem().matrix.transpose().transpose());
  }

  private void placeBends(int k) {
    int[] arguments = epigraphs.get(k).arguments();
    HessianPattern pattern = epigraphs.get(k).tape().hessianPattern();
    SparseMatrix below = curvature.below;
    bend[k] = new double[pattern.row.length];
    bendPlace[k] = new int[pattern.row.length];
    for (int a = 0; a < arguments.length; a++) {
      int j = arguments[a];
      for (int e = pattern.start[a]; e < pattern.start[a + 1]; e++) {
        int i = arguments[pattern.row[e]];
        bendPlace[k][e] =
            i == j ? ~j : Arrays.binarySearch(below.index, below.start[j], below.start[j + 1], i);
      }
    }
  }

  /** The row of the first tangent. */
  int firstRow() {
    return given.rows();
  }

  /** Draws every tangent at a point. */
  void moveTo(double[] x) {
    for (int k = 0; k < error.length; k++) {
      plane.gather(epigraphs.get(k), x, given.lower, given.upper);
      draw(k);
    }
  }

  private void draw(int k) {
    Epigraph epigraph = epigraphs.get(k);
    plane.touchNear(epigraph);
    plane.bend(epigraph, bend[k]);
    problem.rowLower[firstRow() + k] = plane.intercept;
    for (int a = 0; a < slopePlace[k].length; a++) {
      problem.matrix.value[slopePlace[k][a]] = -plane.slope[a];
    }
  }

  /** Sums the second derivatives times their weights, for columns in the given units. */
  void weigh(double[] weight, double[] unit) {
    double[] diagonal = curvature.diagonal;
    SparseMatrix below = curvature.below;
    Arrays.fill(diagonal, 0);
    Arrays.fill(below.value, 0);
    for (int k = 0; k < error.length; k++) {
      for (int e = 0; e < bend[k].length; e++) {
        // At the edge of a domain a slope can be finite where its rate of change is not.
        double term = Double.isFinite(bend[k][e]) ? weight[k] * bend[k][e] : 0;
        if (bendPlace[k][e] < 0) {
          diagonal[~bendPlace[k][e]] += Math.max(0, term);
        } else {
          below.value[bendPlace[k][e]] += term;
        }
      }
    }
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] *= unit[j] * unit[j];
      for (int e = below.start[j]; e < below.start[j + 1]; e++) {
        below.value[e] *= unit[j] * unit[below.index[e]];
      }
    }
  }

  /** The sum of what each function lies above its tangent at a point, times its weight. */
  double priceErrors(double[] x, double[] weight) {
    double sum = 0;
    for (int k = 0; k < error.length; k++) {
      Epigraph epigraph = epigraphs.get(k);
      plane.gather(epigraph, x, given.lower, given.upper);
      double height = problem.rowLower[firstRow() + k];
      for (int a = 0; a < slopePlace[k].length; a++) {
        height -= problem.matrix.value[slopePlace[k][a]] * plane.point[a];
      }
      error[k] = Math.max(0, plane.limit(epigraph) - height);
      sum += weight[k] * error[k];
    }
    return sum;
  }

  /**
   * Lowers a tangent's multiplier where it would make its result's reduced cost negative. A result
   * may have no upper bound, and then no other multipliers prove any bound.
   *
   * @param costWeight one for a bound, and zero for a Farkas ray
   */
  public void balance(double[] y, double costWeight) {
    for (int k = 0; k < error.length; k++) {
      int result = epigraphs.get(k).result();
      double reduced = costWeight * problem.cost[result] - problem.matrix.columnDot(result, y);
      if (reduced < 0 || Double.isInfinite(problem.lower[result])) {
        y[firstRow() + k] = Math.max(0, y[firstRow() + k] + reduced);
      }
    }
  }

  /** The work of drawing the tangents and of a line search. */
  double work() {
    return epigraphs.all().stream()
        .mapToDouble(each -> (8.0 + 2 * each.arguments().length) * each.tape().work())
        .sum();
  }
}
