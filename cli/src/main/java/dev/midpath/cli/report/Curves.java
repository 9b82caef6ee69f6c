package dev.midpath.cli.report;

import dev.midpath.cli.batch.ModelRecord;
import java.util.List;

/** The sorted values at which a plot's counting curves each rise by one model. */
final class Curves {
  /** Records give whole milliseconds, and neither a ratio nor a logarithm can take a zero. */
  private static final double LEAST_SECONDS = 0.001;

  private Curves() {}

  static double[] solveTimes(BatchResults batch) {
    return batch.records().stream()
        .mapToDouble(Curves::timeToSolve)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /**
   * Dolan and Moré's performance ratios: for each model in both batches that this one solved, its
   * time over the better of the two.
   */
  static double[] ratios(List<Pairing> pairs, int batch) {
    return pairs.stream()
        .mapToDouble(pair -> ratio(pair, batch))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static double ratio(Pairing pair, int batch) {
    ModelRecord own = pair.of(batch);
    ModelRecord other = pair.of(1 - batch);
    return own == null || other == null
        ? Double.NaN
        : timeToSolve(own) / Math.min(timeToSolve(own), timeToSolve(other));
  }

  private static double timeToSolve(ModelRecord record) {
    return ModelRecord.isSolved(record.status())
        ? Math.max(LEAST_SECONDS, record.seconds())
        : Double.POSITIVE_INFINITY;
  }
}
