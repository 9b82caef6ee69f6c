package dev.midpath.solve;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Conditions;
import dev.midpath.core.Convergence;
import dev.midpath.core.Effort;
import dev.midpath.core.Gates;
import dev.midpath.core.Observer;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Observes one solve: fills the pool, and tells the listeners.
 *
 * <p>Solutions wait in a mailbox until the solve's own thread reports progress. They are then
 * sorted, worst first, and each is checked again on the whole problem, so neither the threads'
 * timing nor a point of some subproblem can reach the user.
 */
public final class Recorder implements Observer {
  /** Hears of events in minimising form, one at a time, on the solve's own thread. */
  public interface Audience {
    void incumbent(Pool.Member solution);

    void progress(Effort effort, double objective, double bound, Convergence iterate);
  }

  private final Audience audience;
  private final int columns;
  private final double tolerance;
  private final double cutoff;
  private final boolean keepsRunnersUp;
  private final Pool pool;
  private final List<double[]> mailbox = new ArrayList<>();
  private final Observer forOneThread =
      new Observer() {
        @Override
        public boolean wantsRunnerUp(double objective) {
          return Recorder.this.wantsRunnerUp(objective);
        }

        @Override
        public void found(double[] x) {
          Recorder.this.found(x);
        }
      };

  private Problem searched;
  private Gates gates = Gates.NONE;
  private @Nullable FeasibilityCheck check;
  private double best = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  public Recorder(Problem given, Conditions conditions, Settings settings, Audience audience) {
    this.audience = audience;
    searched = given;
    columns = given.columns();
    tolerance = settings.get(OptionTable.MIP_FEASIBILITY);
    cutoff = BestKnown.cutoff(settings);
    int poolSize = (int) Math.min(Integer.MAX_VALUE, settings.get(OptionTable.POOL_SIZE));
    keepsRunnersUp = poolSize > 1;
    int[] conditioned =
        Stream.concat(
                conditions.semiContinuous().stream(),
                conditions.sets().stream().flatMap(set -> set.members().stream()))
            .mapToInt(Integer::intValue)
            .toArray();
    pool = new Pool(poolSize, given.integerColumns(), conditioned, tolerance);
  }

  /** Solutions will be those of this problem, which has the given one's columns first. */
  void expect(Problem restated, Gates itsGates) {
    searched = restated;
    gates = itsGates;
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

  @Override
  public Observer apart() {
    return forOneThread;
  }

  /** Delivers the last events, and returns the pool. The outcome is the given problem's. */
  List<Pool.Member> finish(Problem given, Outcome outcome, Effort effort) {
    if (outcome.deniesOptimum()) {
      audience.progress(effort, Double.POSITIVE_INFINITY, outcome.bound, Convergence.NONE);
      return List.of();
    }
    if (outcome.x != null) {
      deliver();
      Pool.Member answer = new Pool.Member(outcome.x, outcome.objective(given));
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
        if (isSolution(x)) {
          news.add(new Pool.Member(Arrays.copyOf(x, columns), searched.objective(x)));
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

  private boolean isSolution(double[] x) {
    if (check == null) {
      check = new FeasibilityCheck(searched, tolerance);
    }
    return x.length == searched.columns()
        && searched.objective(x) <= cutoff
        && check.holdsWithIntegers(x)
        && gates.hold(x, tolerance);
  }

  private void announce(Pool.Member solution) {
    if (solution.objective < best) {
      best = solution.objective;
      audience.incumbent(solution);
    }
  }
}
