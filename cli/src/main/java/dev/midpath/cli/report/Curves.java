package dev.midpath.cli.report;

import dev.midpath.cli.batch.ModelRecord;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The sorted values at which a plot's counting curves each rise by one model. */
final class Curves {
  /** Records give whole milliseconds, and neither a ratio nor a logarithm can take a zero. */
  static final double LEAST_SECONDS = 0.001;

  private Curves() {}

  static double[] solveTimes(List<Pairing> pairs, int batch) {
    return sortedFinite(pairs.stream().mapToDouble(pair -> timeToSolve(pair.of(batch))));
  }

  /**
   * Dolan and Moré's performance ratios: for each model that this batch solved, its time over the
   * better of the two.
   */
  static double[] ratios(List<Pairing> pairs, int batch) {
    return sortedFinite(pairs.stream().mapToDouble(pair -> ratio(pair, batch)));
  }

  private static double ratio(Pairing pair, int batch) {
    double own = timeToSolve(pair.of(batch));
    return own / Math.min(own, timeToSolve(pair.of(1 - batch)));
  }

  private static double[] sortedFinite(DoubleStream values) {
    return values.filter(Double::isFinite).sorted().toArray();
  }

  /** Infinite unless the model was solved. */
  static double timeToSolve(@Nullable ModelRecord record) {
    return record != null && ModelRecord.isSolved(record.status())
        ? Math.max(LEAST_SECONDS, record.seconds())
        : Double.POSITIVE_INFINITY;
  }
}
