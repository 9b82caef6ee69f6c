package dev.midpath.mip.separate;

import dev.midpath.core.Ranking;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * A sum of rows that grows by the rule of Marchand and Wolsey: each new row eliminates the
 * continuous column that lies farthest from its bounds, since such columns are what keeps a
 * rounding from being violated.
 */
final class RowPath implements CutFamily {
  private static final int MOST_ROWS = 8;

  /** Weights stay within this factor of the first row's, after allowing for the rows' norms. */
  private static final double WEIGHT_RANGE = 1e4;

  /** A row whose slack exceeds this share of its norm would spoil the sum. */
  private static final double LOOSE = 0.1;

  /** A row whose path gave no cut goes last for some rounds, so that the others get their turn. */
  private static final int REST_PER_FAILURE = 4, LONGEST_REST = 20;

  /** Tries to make a cut from sign·sum ≤ 0. */
  interface Attempt {
    boolean cuts(RowSum sum, double sign);
  }

  private final Vertex vertex;
  private final CutCollector collector;
  private final RowSum sum;
  private final Attempt attempt;
  private final int[] used = new int[MOST_ROWS];
  private final double[] distance;
  private final double[] appeal;
  private final int[] tight;

  /** Its own, since an attempt may rank too. */
  private final Ranking ranking;

  /** By row: its paths' failures in a row, the round of the last, and the end of its rest. */
  private final int[] failures;

  private final long[] triedIn;
  private final long[] restsUntil;
  private long round;
  private int length;

  RowPath(Vertex vertex, CutCollector collector, RowSum sum, Attempt attempt) {
    this.vertex = vertex;
    this.collector = collector;
    this.sum = sum;
    this.attempt = attempt;
    distance = new double[vertex.columns];
    appeal = new double[vertex.mostRows];
    tight = new int[vertex.mostRows];
    failures = new int[vertex.mostRows];
    triedIn = new long[vertex.mostRows];
    restsUntil = new long[vertex.mostRows];
    ranking = new Ranking(vertex.meter);
  }

  /**
   * Grows a path from each row that is nearly tight, cuts included, until it gives a cut or can
   * grow no more. The rows with the largest duals come first.
   */
  @Override
  public void separate() {
    for (int j = 0; j < vertex.columns; j++) {
      double least = Math.min(vertex.leastDistance(j, true), vertex.leastDistance(j, false));
      distance[j] = vertex.integer[j] ? 0 : least;
    }
    vertex.meter.add(4.0 * vertex.columns);
    int count = 0;
    for (int i = 0; i < vertex.rows; i++) {
      double norm = vertex.rowNorm[i];
      appeal[count] = Math.abs(vertex.dual[i]) * norm - vertex.slack(i) / norm;
      tight[count] = i;
      count += isLoose(i) ? 0 : 1;
    }
    int[] order = ranking.descending(appeal, count);
    round++;
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < count && !collector.spent(); k++) {
        int row = tight[order[k]];
        boolean rests = row < vertex.modelRows && round < restsUntil[row];
        if (rests == (pass == 1) && triedIn[row] < round) {
          triedIn[row] = round;
          failures[row] = follow(row) ? 0 : failures[row] + 1;
          restsUntil[row] = round + Math.min(LONGEST_REST, REST_PER_FAILURE * failures[row]);
        }
      }
    }
  }

  private boolean follow(int row) {
    start(row);
    boolean found;
    do {
      found = attempt.cuts(sum, 1);
      found |= attempt.cuts(sum, -1);
    } while (!found && extend());
    return found;
  }

  private void start(int row) {
    sum.clear();
    sum.addRow(row, 1);
    used[0] = row;
    length = 1;
  }

  /** Adds one more row, or returns false. */
  private boolean extend() {
    int entry = -1;
    int column = -1;
    double farthest = Vertex.NEAR;
    for (int k = 0; k < sum.count && length < MOST_ROWS; k++) {
      int j = sum.index[k];
      if (j < vertex.columns && distance[j] > farthest && sum.coefficient(j) != 0) {
        int pivot = bestPivot(j);
        if (pivot >= 0) {
          entry = pivot;
          column = j;
          farthest = distance[j];
        }
      }
    }
    if (entry < 0) {
      return false;
    }
    used[length] = vertex.byColumn.index[entry];
    sum.addRow(used[length++], -sum.coefficient(column) / vertex.byColumn.value[entry]);
    return true;
  }

  /**
   * The entry of a column whose row is best for eliminating it, or -1. A cut may begin a path but
   * does not extend one: it is long and tight, so it would always win, and would hide the network.
   */
  private int bestPivot(int column) {
    SparseMatrix matrix = vertex.byColumn;
    int best = -1;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      int i = matrix.index[k];
      if (i >= vertex.modelRows || isUsed(i) || isLoose(i)) {
        continue;
      }
      double weight = Math.abs(sum.coefficient(column) / matrix.value[k]);
      double relative = weight * vertex.rowNorm[i] / vertex.rowNorm[used[0]];
      double score = -weight * vertex.slack(i) - 1e-9 * vertex.byRow.columnLength(i);
      if (score > bestScore && relative < WEIGHT_RANGE && relative > 1 / WEIGHT_RANGE) {
        best = k;
        bestScore = score;
      }
    }
    vertex.meter.add(2.0 * matrix.columnLength(column));
    return best;
  }

  private boolean isUsed(int row) {
    for (int k = 0; k < length; k++) {
      if (used[k] == row) {
        return true;
      }
    }
    return false;
  }

  private boolean isLoose(int row) {
    return vertex.slack(row) >= LOOSE * vertex.rowNorm[row];
  }
}
