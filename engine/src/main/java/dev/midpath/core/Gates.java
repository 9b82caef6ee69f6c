package dev.midpath.core;

import java.util.stream.IntStream;

/**
 * Conditions that no row can express: while {@code literal[k]} holds, {@code column[k]} is zero.
 * Literals are those of {@link Implications}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Gates(int[] literal, int[] column) {
  public static final Gates NONE = new Gates(new int[0], new int[0]);

  public int count() {
    return literal.length;
  }

  /** Whether gate k is shut at x, or nearer shut than open. */
  public boolean isShut(int k, double[] x) {
    return x[Implications.columnOf(literal[k])] > 0.5 == Implications.isOne(literal[k]);
  }

  public boolean hold(double[] x, double tolerance) {
    for (int k = 0; k < literal.length; k++) {
      if (isShut(k, x) && Math.abs(x[column[k]]) > tolerance) {
        return false;
      }
    }
    return true;
  }

  /** The integer columns and the gated ones: all whose bounds a search changes in the LP. */
  public int[] changingColumns(Problem problem) {
    boolean[] changes = problem.integer.clone();
    for (int j : column) {
      changes[j] = true;
    }
    return IntStream.range(0, changes.length).filter(j -> changes[j]).toArray();
  }

  /**
   * A problem with one more row for each gate, so that its symmetries are those that keep the
   * gates. The new rows' limits cross, which tells them from any true row.
   */
  public Problem asMarkerRows(Problem problem) {
    Extension marked = new Extension(problem);
    for (int k = 0; k < literal.length; k++) {
      int row = marked.addRow(1, 0);
      int binary = Implications.columnOf(literal[k]);
      marked.put(row, binary, Implications.isOne(literal[k]) ? 2 : 3);
      marked.put(row, column[k], 1);
    }
    return marked.toProblem();
  }
}
