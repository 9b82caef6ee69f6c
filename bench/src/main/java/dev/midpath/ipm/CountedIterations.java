package dev.midpath.ipm;

import dev.midpath.core.KernelSelection;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.Forecast;
import dev.midpath.linalg.parallel.TaskGraph;
import java.util.function.IntToDoubleFunction;

/**
 * The work that an interior point has counted, and its critical path on any number of threads.
 *
 * <p>The parts of an iteration follow one another, so its path is the sum of theirs. Each part's
 * tasks are the ones that it runs, dealt to the threads in a simulation. All figures are rough
 * nanoseconds for a mean iteration, and take each thread to keep its full speed.
 */
public final class CountedIterations {
  /** One column or row in a pass, which reads and writes several vectors. */
  private static final double PASS_ENTRY = 2.5;

  /** One nonzero in a product with A. */
  private static final double PRODUCT_ENTRY = 0.8;

  /** One multiplication or copy of the assembly. */
  private static final double ASSEMBLY_PRODUCT = 1.5;

  /** One entry of a vector copied. */
  private static final double COPY = 0.2;

  private final InteriorPoint ipm;
  private final KktSolver kkt;
  private final KktMatrix matrix;
  private final Forecast forecast;

  /** Reads the counts of a method that has been started once. The start counts as an iteration. */
  public CountedIterations(InteriorPlan plan, InteriorPoint ipm, Run run) {
    this.ipm = ipm;
    kkt = (KktSolver) ipm.kkt;
    matrix = plan.kkt.matrix();
    KernelSelection selection = KernelSelection.of(plan.kkt.analysis(), false, run);
    forecast = plan.kkt.analysis().forecast(selection.backend(), selection.kernels());
  }

  public double total(int threads) {
    return assembly(threads) + factor(threads) + solves(threads) + passes(threads);
  }

  public double assembly(int threads) {
    int[] first = kkt.assembly.firstRow;
    IntToDoubleFunction work =
        task -> {
          double products = 0;
          for (int i = first[task]; i < first[task + 1]; i++) {
            products += (double) matrix.productsInRow(i);
          }
          return ASSEMBLY_PRODUCT * products;
        };
    return sideBySide(first.length - 1, work, threads);
  }

  public double factor(int threads) {
    return forecast.factorNanos(threads);
  }

  public double solves(int threads) {
    return perIteration(kkt.solves) * forecast.solveNanos(threads);
  }

  /** The products with A and the passes over vectors, with what one thread does between them. */
  public double passes(int threads) {
    double serial = perIteration(kkt.solves) * COPY * matrix.rows();
    return serial + passes(ipm.sweeps.byColumn, threads) + passes(ipm.sweeps.byRow, threads);
  }

  private double passes(SlicedMatrix sliced, int threads) {
    Chunks chunks = sliced.chunks;
    int[] first = chunks.first;
    int[] start = sliced.matrix.start;
    // A chunk's products are spread evenly over its passes.
    IntToDoubleFunction work =
        chunk -> {
          double share = (double) sliced.products[chunk] / chunks.passes;
          return PASS_ENTRY * (first[chunk + 1] - first[chunk])
              + share * PRODUCT_ENTRY * (start[first[chunk + 1]] - start[first[chunk]]);
        };
    int used = chunks.areShared() ? threads : 1;
    return perIteration(chunks.passes) * sideBySide(chunks.count, work, used);
  }

  private double perIteration(long count) {
    return count / (ipm.iterations() + 1.0);
  }

  private static double sideBySide(int tasks, IntToDoubleFunction work, int threads) {
    TaskGraph.Builder graph = new TaskGraph.Builder();
    for (int task = 0; task < tasks; task++) {
      graph.add(work.applyAsDouble(task));
    }
    return graph.build().time(threads);
  }
}
