package dev.midpath.mip.search;

import dev.midpath.core.Run;
import dev.midpath.core.SparseRow;
import org.jspecify.annotations.Nullable;

/** The way between a presolved problem and the problem as given. Threads may share it. */
public interface Postsolve {
  /** Postsolves an integral point and checks it; null if it cannot be made to pass. */
  @Nullable Solution lift(double[] x, String source, Run run);

  /** Checks a point of the problem as given, as it stands; null if it is no solution. */
  @Nullable Solution admit(double[] given, String source, Run run);

  /** Takes any point back, unchecked, into a new array. */
  double[] restore(double[] x);

  /** The presolved columns' values at a point of the problem as given, as far as they are known. */
  double[] project(double[] given);

  /** A callback's row over the presolved columns. */
  SparseRow carry(SparseRow given);

  /** The column of the problem as given that a presolved one stands for. */
  int originalColumn(int column);

  /** The row of the problem as given that a presolved one came from. Only before any restart. */
  default int originalRow(int row) {
    return row;
  }

  /** The user's priority for branching on a presolved column. The highest go first. */
  default int priority(int column) {
    return 0;
  }

  /** Whether the problem as given has integer columns. */
  boolean hasIntegers();

  /** Whether every LP of the search is to be confirmed in exact arithmetic. */
  boolean isExact();
}
