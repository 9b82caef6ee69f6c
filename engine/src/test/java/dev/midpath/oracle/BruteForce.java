package dev.midpath.oracle;

import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves a tiny problem with small data by trying every integer assignment and, for each, every
 * vertex of the continuous columns. Missing bounds become a far box, and the problem is unbounded
 * if a larger box gives a better optimum.
 */
public final class BruteForce {
  private static final double FAR = 1e6;
  private static final double TOLERANCE = 1e-7;

  private final Problem problem;
  private final double box;
  private final double[][] rows;
  private final int[] continuous;
  private final double[] x;
  private final List<double[]> corners = new ArrayList<>();
  private double best = Double.POSITIVE_INFINITY;

  private BruteForce(Problem problem, double box) {
    this.problem = problem;
    this.box = box;
    SparseMatrix matrix = problem.matrix;
    rows = new double[matrix.rows][matrix.columns];
    for (int j = 0; j < matrix.columns; j++) {
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        rows[matrix.index[k]][j] = matrix.value[k];
      }
    }
    continuous = IntStream.range(0, matrix.columns).filter(j -> !problem.integer[j]).toArray();
    x = new double[matrix.columns];
    assignIntegers(0);
  }

  /** The optimum: plus infinity if there is no feasible point, minus infinity if unbounded. */
  public static double optimum(Problem problem) {
    double near = new BruteForce(problem, FAR).best;
    boolean improvesFartherOut =
        problem.integerCount() < problem.columns()
            && new BruteForce(problem, 2 * FAR).best < near - 1e-3;
    return improvesFartherOut ? Double.NEGATIVE_INFINITY : near;
  }

  /** Every feasible vertex of every integer assignment. Any linear objective is best at one. */
  public static List<double[]> corners(Problem problem) {
    return new BruteForce(problem, FAR).corners;
  }

  public static Termination termination(double optimum) {
    if (Double.isFinite(optimum)) {
      return Termination.OPTIMAL;
    }
    return optimum > 0 ? Termination.INFEASIBLE : Termination.UNBOUNDED;
  }

  private void assignIntegers(int column) {
    if (column == x.length) {
      chooseTight(hyperplanes(), 0, new double[continuous.length][], 0);
    } else if (!problem.integer[column]) {
      assignIntegers(column + 1);
    } else {
      for (x[column] = problem.lower[column]; x[column] <= problem.upper[column]; x[column]++) {
        assignIntegers(column + 1);
      }
    }
  }

  /** Each limit as an equation in the continuous columns, with its right-hand side last. */
  private List<double[]> hyperplanes() {
    int size = continuous.length;
    List<double[]> planes = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      int j = continuous[k];
      x[j] = 0;
      for (double bound : new double[] {lowerOf(j), upperOf(j)}) {
        double[] plane = new double[size + 1];
        plane[k] = 1;
        plane[size] = bound;
        planes.add(plane);
      }
    }
    for (int i = 0; i < rows.length && size > 0; i++) {
      for (double limit : new double[] {problem.rowLower[i], problem.rowUpper[i]}) {
        if (Double.isFinite(limit)) {
          double[] plane = new double[size + 1];
          for (int k = 0; k < size; k++) {
            plane[k] = rows[i][continuous[k]];
          }
          plane[size] = limit - activity(i);
          planes.add(plane);
        }
      }
    }
    return planes;
  }

  private void chooseTight(List<double[]> planes, int from, double[][] tight, int chosen) {
    if (chosen == tight.length) {
      if (intersect(tight) && feasible()) {
        best = Math.min(best, problem.objective(x));
        corners.add(x.clone());
      }
      return;
    }
    for (int p = from; p < planes.size(); p++) {
      tight[chosen] = planes.get(p);
      chooseTight(planes, p + 1, tight, chosen + 1);
    }
  }

  /** Gauss-Jordan elimination into x; false if the planes do not meet in one point. */
  private boolean intersect(double[][] tight) {
    int size = tight.length;
    double[][] system = new double[size][];
    for (int k = 0; k < size; k++) {
      system[k] = tight[k].clone();
    }
    for (int k = 0; k < size; k++) {
      int largest = k;
      for (int i = k; i < size; i++) {
        largest = Math.abs(system[i][k]) > Math.abs(system[largest][k]) ? i : largest;
      }
      double[] pivot = system[largest];
      system[largest] = system[k];
      system[k] = pivot;
      if (Math.abs(pivot[k]) < 1e-9) {
        return false;
      }
      for (int i = 0; i < size; i++) {
        double multiple = i == k ? 0 : system[i][k] / pivot[k];
        for (int j = 0; j <= size; j++) {
          system[i][j] -= multiple * pivot[j];
        }
      }
    }
    for (int k = 0; k < size; k++) {
      x[continuous[k]] = system[k][size] / system[k][k];
    }
    return true;
  }

  private boolean feasible() {
    for (int j : continuous) {
      if (x[j] < lowerOf(j) - TOLERANCE || x[j] > upperOf(j) + TOLERANCE) {
        return false;
      }
    }
    for (int i = 0; i < rows.length; i++) {
      double activity = activity(i);
      if (activity < problem.rowLower[i] - TOLERANCE
          || activity > problem.rowUpper[i] + TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  private double activity(int row) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += rows[row][j] * x[j];
    }
    return sum;
  }

  private double lowerOf(int column) {
    return Math.max(-box, problem.lower[column]);
  }

  private double upperOf(int column) {
    return Math.min(box, problem.upper[column]);
  }
}
