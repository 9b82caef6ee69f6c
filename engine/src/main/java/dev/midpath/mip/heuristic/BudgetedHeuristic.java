package dev.midpath.mip.heuristic;

import dev.midpath.mip.search.Heuristic;
import dev.midpath.mip.search.Solutions;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A heuristic with its record, by which it earns a share of the search's work that grows with its
 * rate of success. It is built on first need, and again whenever the workbench has been replaced.
 */
public final class BudgetedHeuristic implements Heuristic {
  /** A heuristic that always succeeded would get this many times its base share. */
  private static final double REWARD = 8;

  /** Without any solution, one is worth this many times the effort. */
  private static final double NEED = 3;

  private final Supplier<Workbench> benches;
  private final Function<Workbench, Heuristic> factory;
  private @Nullable Workbench bench;
  private @Nullable Heuristic heuristic;
  private double spent;
  private double spentAtLastSuccess;
  private int runs;
  private int successes;
  private int failuresInARow;

  public BudgetedHeuristic(Supplier<Workbench> benches, Function<Workbench, Heuristic> factory) {
    this.benches = benches;
    this.factory = factory;
  }

  public double spent() {
    return spent;
  }

  public double spentAtLastSuccess() {
    return spentAtLastSuccess;
  }

  public int runs() {
    return runs;
  }

  public int failuresInARow() {
    return failuresInARow;
  }

  /** Whether a base allowance of this much work in all leaves enough for a typical run. */
  public boolean canAfford(double allowance, Solutions solutions) {
    double need = solutions.cutoff() == Double.POSITIVE_INFINITY ? NEED : 1;
    return spent + spent / Math.max(1, runs)
        < need * allowance * (1 + REWARD * successes / (runs + 1.0));
  }

  @Override
  public boolean run(double[] x, double budget) {
    Workbench current = benches.get();
    if (heuristic == null || current != bench) {
      bench = current;
      heuristic = factory.apply(current);
    }
    double before = current.work();
    current.lpAllowance = budget > 0 ? budget : Double.POSITIVE_INFINITY;
    boolean found = heuristic.run(x, budget);
    spent += current.work() - before;
    spentAtLastSuccess = found ? spent : spentAtLastSuccess;
    runs++;
    successes += found ? 1 : 0;
    failuresInARow = found ? 0 : failuresInARow + 1;
    return found;
  }
}
