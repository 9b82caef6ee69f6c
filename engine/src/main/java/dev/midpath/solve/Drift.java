package dev.midpath.solve;

import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a model's data have moved along its rows or columns, as when a horizon is rolled by
 * giving each period the demand of the next. What was learnt of a period should then move too.
 *
 * <p>Rows with the same coefficients form a series, and so do columns. A series has drifted if its
 * new limits, bounds or costs are far nearer to the old ones some places on than to its own. That
 * pairs its members. From there the pairing spreads through the matrix: the like entries of a pair
 * of rows pair their columns in order, and the other way round. The result is only a hint, so a
 * wrong pair costs time and nothing else.
 *
 * @param rows for each row, the one whose place it has taken
 */
record Drift(Renumbering rows, Renumbering columns) {
  private static final int SHORTEST_SERIES = 4;

  /** A lag is judged by the mean change at so many places, without the largest fifth. */
  private static final int SAMPLES = 31;

  /** It must leave less than this share of the change that no lag does. Forecasts get revised. */
  private static final double MOST_LEFT = 0.4;

  /** A member that is this many times farther off than that mean has not followed the rest. */
  private static final double OUTLIER = 6;

  /** Less than this share of the columns is a coincidence, or a small part of the model. */
  private static final double LEAST_PAIRED = 0.2;

  /**
   * Among many series and lags some fit by chance. So of all the changed numbers of one kind that
   * have a pair, this share must be far nearer to it.
   */
  private static final double LEAST_FOLLOWING = 0.6;

  /** The numbers of a problem that may drift, which is all that is kept of it. */
  record Data(List<double[]> ofRows, List<double[]> ofColumns) {
    Data(Problem problem) {
      this(
          List.of(problem.rowLower, problem.rowUpper),
          List.of(problem.cost, problem.lower, problem.upper));
    }
  }

  /** Null unless the data have drifted. The problem has the same rows and columns as before. */
  static @Nullable Drift since(Data before, Problem problem) {
    Data now = new Data(problem);
    if (!(hasMoved(before.ofRows, now.ofRows) || hasMoved(before.ofColumns, now.ofColumns))) {
      return null;
    }
    int[] senses = new int[problem.rows()];
    Arrays.setAll(senses, i -> sense(problem.rowLower[i], problem.rowUpper[i]));
    int[] types = new int[problem.columns()];
    Arrays.setAll(types, j -> problem.integer[j] ? 1 : 0);
    Lines rows = new Lines(problem.matrix.transpose(), senses);
    Lines columns = new Lines(problem.matrix, types);
    rows.pairSeries(before.ofRows, now.ofRows, columns);
    columns.pairSeries(before.ofColumns, now.ofColumns, rows);
    while (!rows.fresh.isEmpty() || !columns.fresh.isEmpty()) {
      rows.spreadTo(columns);
      columns.spreadTo(rows);
    }
    long paired = Arrays.stream(columns.origin).filter(j -> j != Renumbering.NEW).count();
    boolean isExplained =
        rows.explain(before.ofRows, now.ofRows) || columns.explain(before.ofColumns, now.ofColumns);
    return isExplained && paired > LEAST_PAIRED * problem.columns()
        ? new Drift(new Renumbering(rows.origin), new Renumbering(columns.origin))
        : null;
  }

  private static boolean hasMoved(List<double[]> before, List<double[]> now) {
    return IntStream.range(0, now.size())
        .anyMatch(
            k ->
                IntStream.range(0, now.get(k).length)
                        .filter(i -> now.get(k)[i] != before.get(k)[i])
                        .count()
                    >= SHORTEST_SERIES);
  }

  private static int sense(double lower, double upper) {
    return lower == upper ? 4 : (Double.isFinite(lower) ? 1 : 0) + (Double.isFinite(upper) ? 2 : 0);
  }

  /** The rows, or the columns. */
  private static final class Lines {
    final int[] origin;
    final Deque<Integer> fresh = new ArrayDeque<>();
    private final SparseMatrix entries;
    private final int[] type;
    private final boolean[] taken;

    /**
     * @param entries with a column for each line
     */
    Lines(SparseMatrix entries, int[] type) {
      this.entries = entries;
      this.type = type;
      origin = new int[type.length];
      Arrays.fill(origin, Renumbering.NEW);
      taken = new boolean[type.length];
    }

    void pairSeries(List<double[]> before, List<double[]> now, Lines crossing) {
      Map<Long, List<Integer>> series = new LinkedHashMap<>();
      for (int line = 0; line < type.length; line++) {
        long pattern = type[line];
        for (int k = entries.start[line]; k < entries.start[line + 1]; k++) {
          pattern += key(k, crossing);
        }
        series.computeIfAbsent(pattern, unused -> new ArrayList<>()).add(line);
      }
      for (List<Integer> members : series.values()) {
        for (int k = 0; k < now.size() && members.size() >= SHORTEST_SERIES; k++) {
          pairByLag(members, before.get(k), now.get(k));
        }
      }
    }

    private void pairByLag(List<Integer> members, double[] before, double[] now) {
      double least = MOST_LEFT * typicalChange(members, 0, before, now);
      int best = 0;
      for (int lag = 1; least > 0 && lag <= 3 * (members.size() - 1) / 4; lag++) {
        // A short overlap fits by chance more often, so it must fit better.
        double change =
            typicalChange(members, lag, before, now) * members.size() / (members.size() - lag);
        if (change < least) {
          least = change;
          best = lag;
        }
      }
      for (int k = 0; best > 0 && k + best < members.size(); k++) {
        if (change(before[members.get(k + best)], now[members.get(k)]) <= OUTLIER * least) {
          pair(members.get(k), members.get(k + best));
        }
      }
    }

    private static double typicalChange(
        List<Integer> members, int lag, double[] before, double[] now) {
      int overlap = members.size() - lag;
      double[] changes = new double[Math.min(SAMPLES, overlap)];
      for (int s = 0; s < changes.length; s++) {
        int k = (int) ((long) s * overlap / changes.length);
        changes[s] = change(before[members.get(k + lag)], now[members.get(k)]);
      }
      Arrays.sort(changes);
      return Arrays.stream(changes, 0, changes.length - changes.length / 5).average().orElse(0);
    }

    private static double change(double before, double now) {
      return before == now ? 0 : Math.abs(now - before);
    }

    /** Whether the pairs account for the changes in one kind of number. */
    boolean explain(List<double[]> before, List<double[]> now) {
      return IntStream.range(0, now.size()).anyMatch(k -> explain(before.get(k), now.get(k)));
    }

    private boolean explain(double[] before, double[] now) {
      int changed = 0;
      int paired = 0;
      int following = 0;
      for (int line = 0; line < now.length; line++) {
        double inPlace = change(before[line], now[line]);
        changed += inPlace > 0 ? 1 : 0;
        if (inPlace > 0 && origin[line] != Renumbering.NEW) {
          paired++;
          following += change(before[origin[line]], now[line]) < inPlace / 2 ? 1 : 0;
        }
      }
      return following > LEAST_FOLLOWING * paired && paired > LEAST_PAIRED * changed;
    }

    /** Entries of one key are paired only if both lines have as many, unlike at the ends. */
    void spreadTo(Lines crossing) {
      while (!fresh.isEmpty()) {
        int line = fresh.remove();
        Map<Long, List<Integer>> earlier = byKey(origin[line], crossing);
        byKey(line, crossing)
            .forEach(
                (key, crossed) -> {
                  List<Integer> then = earlier.getOrDefault(key, List.of());
                  for (int k = 0; k < crossed.size() && then.size() == crossed.size(); k++) {
                    crossing.pair(crossed.get(k), then.get(k));
                  }
                });
      }
    }

    private Map<Long, List<Integer>> byKey(int line, Lines crossing) {
      Map<Long, List<Integer>> crossed = new LinkedHashMap<>();
      for (int k = entries.start[line]; k < entries.start[line + 1]; k++) {
        crossed
            .computeIfAbsent(key(k, crossing), unused -> new ArrayList<>())
            .add(entries.index[k]);
      }
      return crossed;
    }

    /** A hash of an entry's value and of the type of the line that it crosses, fit to be summed. */
    private long key(int entry, Lines crossing) {
      long bits =
          Double.doubleToLongBits(entries.value[entry]) + crossing.type[entries.index[entry]];
      long mixed = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
      return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }

    private void pair(int line, int earlier) {
      if (origin[line] == Renumbering.NEW && !taken[earlier]) {
        origin[line] = earlier;
        taken[earlier] = true;
        fresh.add(line);
      }
    }
  }
}
