package dev.midpath.generation;

import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of the problem that is written down now: the stated rows, and then the generated ones.
 */
final class Master {
  /** A row is far from tight from this relative slack on. */
  private static final double IDLE_SLACK = 0.3;

  /** It is dropped once it has been so at the end of this many rounds running. */
  private static final int IDLE_ROUNDS = 2;

  private final Oracle oracle;
  private final boolean relaxed;
  private List<GeneratedRow> rows = new ArrayList<>();
  private boolean countsCosts = true;
  private Problem problem;

  Master(Oracle oracle, boolean relaxed) {
    this.relaxed = relaxed;
    this.oracle = oracle;
    problem = assemble();
  }

  Problem problem() {
    return problem;
  }

  /** The problem with further rows, which the master does not keep. */
  Problem with(Set<GeneratedRow> further) {
    return assemble(Stream.concat(rows.stream(), further.stream()).distinct().toList());
  }

  /** Without its costs, the master asks for any solution. */
  void countCosts(boolean counts) {
    countsCosts = counts;
    problem = assemble();
  }

  int generatedRows() {
    return rows.size();
  }

  /**
   * Chooses a round's rows, the most violated first, so that no column gains more than one nonzero.
   * The new rows then have no products with each other in AΘAᵀ, which keeps its factor sparse.
   */
  List<GeneratedRow> select(List<GeneratedRow> violated, double[] x) {
    record Ranked(GeneratedRow row, double slack) {}
    List<Ranked> ranked = new ArrayList<>();
    violated.forEach(row -> ranked.add(new Ranked(row, row.relativeSlack(x))));
    ranked.sort(Comparator.comparingDouble(Ranked::slack));
    Set<GeneratedRow> held = new HashSet<>(rows);
    boolean[] used = new boolean[problem.columns()];
    List<GeneratedRow> chosen = new ArrayList<>();
    for (Ranked candidate : ranked) {
      GeneratedRow row = candidate.row;
      if (avoids(row, used) && held.add(row)) {
        chosen.add(row);
        for (int k = 0; k < row.length(); k++) {
          used[row.column(k)] = true;
        }
      }
    }
    return chosen;
  }

  /** Drops the rows that have long been far from tight, if it may, and appends others. */
  Renumbering revise(double[] x, boolean mayDrop, List<GeneratedRow> added) {
    int stated = oracle.stated().rows();
    IntStream.Builder origin = IntStream.builder();
    IntStream.range(0, stated).forEach(origin);
    List<GeneratedRow> kept = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      GeneratedRow row = rows.get(k);
      row.idleRounds = row.relativeSlack(x) >= IDLE_SLACK ? row.idleRounds + 1 : 0;
      if (!mayDrop || row.idleRounds < IDLE_ROUNDS) {
        kept.add(row);
        origin.add(stated + k);
      }
    }
    kept.addAll(added);
    added.forEach(row -> origin.add(Renumbering.NEW));
    rows = kept;
    problem = assemble();
    return new Renumbering(origin.build().toArray());
  }

  /**
   * Takes in the columns that these multipliers price favourably, and returns their number.
   *
   * @param isRay whether they prove infeasibility, and so take no account of costs
   */
  int price(double[] y, boolean isRay) {
    double scale = isRay ? Arrays.stream(y).map(Math::abs).max().orElse(1) : 1;
    double[] usable = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      // A bound takes a multiplier of a missing limit as zero, so the omitted columns must too.
      double limit = y[i] > 0 ? problem.rowLower[i] : problem.rowUpper[i];
      usable[i] = Double.isFinite(limit) ? y[i] / scale : 0;
    }
    oracle.price(usable, rows, isRay || !countsCosts ? 0 : 1);
    int added = oracle.stated().columns() - problem.columns();
    if (added > 0) {
      problem = assemble();
    }
    return added;
  }

  private static boolean avoids(GeneratedRow row, boolean[] used) {
    for (int k = 0; k < row.length(); k++) {
      if (used[row.column(k)]) {
        return false;
      }
    }
    return true;
  }

  private Problem assemble() {
    return assemble(rows);
  }

  private Problem assemble(List<GeneratedRow> rows) {
    Problem stated = oracle.stated();
    int count = stated.rows() + rows.size();
    double[] rowLower = Arrays.copyOf(stated.rowLower, count);
    double[] rowUpper = Arrays.copyOf(stated.rowUpper, count);
    for (int i = stated.rows(); i < count; i++) {
      rowLower[i] = rows.get(i - stated.rows()).lower;
      rowUpper[i] = rows.get(i - stated.rows()).upper;
    }
    Problem whole =
        new Problem(
            rows.isEmpty() ? stated.matrix : stacked(stated.matrix, rows),
            stated.cost,
            stated.offset,
            stated.lower,
            stated.upper,
            rowLower,
            rowUpper,
            relaxed ? new boolean[stated.columns()] : stated.integer);
    return countsCosts ? whole : whole.withoutObjective();
  }

  private static SparseMatrix stacked(SparseMatrix top, List<GeneratedRow> rows) {
    int[] start = new int[top.columns + 1];
    for (GeneratedRow row : rows) {
      for (int k = 0; k < row.length(); k++) {
        start[row.column(k) + 1]++;
      }
    }
    for (int j = 0; j < top.columns; j++) {
      start[j + 1] += start[j] + top.columnLength(j);
    }
    int[] index = new int[start[top.columns]];
    double[] value = new double[index.length];
    int[] next = new int[top.columns];
    for (int j = 0; j < top.columns; j++) {
      System.arraycopy(top.index, top.start[j], index, start[j], top.columnLength(j));
      System.arraycopy(top.value, top.start[j], value, start[j], top.columnLength(j));
      next[j] = start[j] + top.columnLength(j);
    }
    int i = top.rows;
    for (GeneratedRow row : rows) {
      for (int k = 0; k < row.length(); k++) {
        int place = next[row.column(k)]++;
        index[place] = i;
        value[place] = row.value(k);
      }
      i++;
    }
    return new SparseMatrix(i, top.columns, start, index, value);
  }
}
