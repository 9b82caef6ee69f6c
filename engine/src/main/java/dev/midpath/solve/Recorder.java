package dev.midpath.solve;

import dev.midpath.core.Conditions;
import dev.midpath.core.Convergence;
import dev.midpath.core.Effort;
import dev.midpath.core.Observer;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Observes one solve: fills the pool, and tells the listeners.
 *
 * <p>Solutions wait in a mailbox until the solve's own thread reports progress. They are then
 * sorted, worst first, so the threads' timing cannot reach the user.
 */
public final class Recorder implements Observer {
  /** Hears of events in minimising form, one at a time, on the solve's own thread. */
  public interface Audience {
    void incumbent(Pool.Member solution);

    void progress(Effort effort, double objective, double bound, Convergence iterate);
  }

  private final Audience audience;
  private final Supplier<Problem> given;
  private final double cutoff;
  private final boolean keepsRunnersUp;
  private final Pool pool;
  private final List<double[]> mailbox = new ArrayList<>();
  private double best = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  /**
   * @param given the model, which gains columns if there is a pricer
   */
  public Recorder(
      Supplier<Problem> given, Conditions conditions, Settings settings, Audience audience) {
    this.audience = audience;
    this.given = given;
    double tolerance = settings.get(OptionTable.MIP_FEASIBILITY);
    cutoff = BestKnown.cutoff(settings);
    int poolSize = (int) Math.min(Integer.MAX_VALUE, settings.get(OptionTable.POOL_SIZE));
    keepsRunnersUp = poolSize > 1;
    int[] conditioned =
        Stream.concat(
                conditions.semiContinuous().stream(),
                conditions.sets().stream().flatMap(set -> set.members().stream()))
            .mapToInt(Integer::intValue)
            .toArray();
    pool = new Pool(poolSize, given, conditioned, tolerance);
  }

  @Override
  public boolean wantsRunnerUp(double objective) {
    return keepsRunnersUp && objective <= cutoff && objective < pool.threshold();
  }

  @Override
  public void found(double[] x) {
    synchronized (mailbox) {
      mailbox.add(x.clone());
    }
  }

  @Override
  public void searched(Effort effort, double proven) {
    bound = Math.max(bound, proven);
    iterated(effort, Convergence.NONE);
  }

  @Override
  public void iterated(Effort effort, Convergence iterate) {
    deliver();
    audience.progress(effort, best, Math.min(best, bound), iterate);
  }

  /** Delivers the last events, and returns the pool. */
  List<Pool.Member> finish(Outcome outcome, Effort effort) {
    if (outcome.deniesOptimum()) {
      audience.progress(effort, Double.POSITIVE_INFINITY, outcome.bound, Convergence.NONE);
      return List.of();
    }
    if (outcome.x != null) {
      deliver();
      Pool.Member answer = new Pool.Member(outcome.x, outcome.objective(given.get()));
      pool.crown(answer);
      announce(answer);
      best = answer.objective;
    }
    audience.progress(effort, best, outcome.bound, Convergence.NONE);
    return pool.members();
  }

  private void deliver() {
    List<Pool.Member> news = new ArrayList<>();
    synchronized (mailbox) {
      for (double[] x : mailbox) {
        Pool.Member solution = Pool.Member.of(x, given.get());
        if (solution.objective <= cutoff) {
          news.add(solution);
        }
      }
      mailbox.clear();
    }
    news.sort(Pool.Member.BEST_FIRST.reversed());
    for (Pool.Member solution : news) {
      pool.offer(solution);
      announce(solution);
    }
  }

  private void announce(Pool.Member solution) {
    if (solution.objective < best) {
      best = solution.objective;
      audience.incumbent(solution);
    }
  }
}
