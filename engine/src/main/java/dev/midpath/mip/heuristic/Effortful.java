package dev.midpath.mip.heuristic;

/**
 * A heuristic under an effort budget: a share of the search's own work, which grows with its rate
 * of success.
 */
public final class Effortful {
  /** A heuristic that always succeeded would get this many times its base share. */
  private static final double REWARD = 8;

  private final Heuristic heuristic;
  private final Workbench bench;
  private final double share;
  private double spent;
  private int runs;
  private int successes;

  public Effortful(Heuristic heuristic, Workbench bench, double share) {
    this.heuristic = heuristic;
    this.bench = bench;
    this.share = share;
  }

  /** Stands in for a heuristic that is left out. With no share it is never due. */
  public static Effortful none(Workbench bench) {
    return new Effortful(Heuristic.NONE, bench, 0);
  }

  public double spent() {
    return spent;
  }

  /**
   * Whether it has saved up enough, of a search that has done this much work, for a typical run.
   */
  public boolean isDue(double searchWork) {
    double need = bench.solutions.cutoff() == Double.POSITIVE_INFINITY ? 3 : 1;
    double allowance = need * share * searchWork * (1 + REWARD * successes / (runs + 1.0));
    return spent + spent / Math.max(1, runs) < allowance;
  }

  public boolean run(double[] x, double budget) {
    double before = bench.work();
    boolean found = heuristic.run(x, budget);
    spent += bench.work() - before;
    runs++;
    successes += found ? 1 : 0;
    return found;
  }
}
