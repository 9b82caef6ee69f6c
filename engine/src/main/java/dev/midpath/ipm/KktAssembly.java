package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.linalg.parallel.Team;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Computes the entries of a {@link KktMatrix} on a team of threads. Each row is summed by one
 * thread in a fixed order, so their number changes no bit.
 */
final class KktAssembly {
  /** Fewer products than this are not worth handing to another thread. */
  private static final long PRODUCTS_PER_TASK = 100_000;

  /** The lower triangle, parallel to the pattern. */
  final double[] values;

  /** What the kept columns would add to each row's diagonal if they were eliminated. */
  final double[] keptDiagonal;

  /** Each task's first row, and then the number of rows. */
  final int[] firstRow;

  private final KktMatrix kkt;
  private final double[] theta;
  private final Team team;
  private final double[][] accumulators;
  private final Team.Job job = this::assembleRows;
  private BooleanSupplier stop = Deadline.NEVER_CANCELLED;

  KktAssembly(KktMatrix kkt, double[] theta, Team team) {
    this.kkt = kkt;
    this.theta = theta;
    this.team = team;
    values = new double[kkt.pattern.nonzeros()];
    keptDiagonal = new double[kkt.rows()];
    int[] cuts = new int[kkt.rows() + 1];
    int tasks = 0;
    long products = 0;
    for (int i = 0; i < kkt.rows(); i++) {
      products += kkt.productsInRow(i);
      if (products >= PRODUCTS_PER_TASK || i + 1 == kkt.rows()) {
        cuts[++tasks] = i + 1;
        products = 0;
      }
    }
    firstRow = Arrays.copyOf(cuts, tasks + 1);
    accumulators = new double[tasks > 1 ? team.size() : 1][kkt.pattern.order];
  }

  /** Writes the entries for the current Θ; false if the deadline came first. */
  boolean assemble(BooleanSupplier deadline) {
    stop = deadline;
    team.run(firstRow.length - 1, job);
    kkt.assembleKept(theta, values);
    return !deadline.getAsBoolean();
  }

  private void assembleRows(int task, int member) {
    if (stop.getAsBoolean()) {
      return;
    }
    for (int i = firstRow[task]; i < firstRow[task + 1]; i++) {
      keptDiagonal[i] = kkt.assembleRow(i, theta, accumulators[member], values);
    }
  }
}
