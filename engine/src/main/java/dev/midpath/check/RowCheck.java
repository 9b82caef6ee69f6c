package dev.midpath.check;

import dev.midpath.core.AccurateSum;
import dev.midpath.core.Problem;
import dev.midpath.core.SparseRow;

/** Judges a row that is not in the model by the rule that holds for the model's own rows. */
public final class RowCheck {
  private RowCheck() {}

  public static boolean isViolated(SparseRow row, double[] x, Problem problem, double tolerance) {
    int length = row.columns().length;
    double largest = length == 0 ? 1 : 0;
    double size = 0;
    for (int k = 0; k < length; k++) {
      largest = Math.max(largest, Math.abs(row.values()[k]));
      size += Math.abs(row.values()[k] * x[row.columns()[k]]);
    }
    double allowed = tolerance * Math.min(1, largest);
    double excess = -row.slack(x) - allowed;
    boolean clear = Math.abs(excess) > RowTolerances.doubtShare(length) * size;
    return clear ? excess > 0 : missBeyondRounding(row, x, problem) > allowed;
  }

  private static double missBeyondRounding(SparseRow row, double[] x, Problem problem) {
    double sum = 0;
    double lost = 0;
    double rounding = 0;
    for (int k = 0; k < row.columns().length; k++) {
      double value = x[row.columns()[k]];
      lost += AccurateSum.lostByAdding(sum, row.values()[k], value);
      sum += row.values()[k] * value;
      rounding += RowTolerances.rounding(row.values()[k], problem, row.columns()[k], value);
    }
    return Math.max(sum - row.upper() + lost, row.lower() - sum - lost) - rounding;
  }
}
