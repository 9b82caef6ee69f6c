package dev.midpath.mip.search;

import dev.midpath.core.Observer;
import dev.midpath.core.Phase;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.core.WorkMeter;
import dev.midpath.linalg.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Looks for solutions apart from the tree, with a domain of its own and without the tree's cuts.
 *
 * <p>It works in turns. Before each it is told what the first worker knows, and afterwards it hands
 * over its best solution. While a thread is idle, as during the root, a turn runs there. The first
 * worker collects it once it has itself done as much counted work, so the search repeats. If a long
 * step keeps it from that, the scout goes on in <em>overtime</em>, paced by its meter. Once all
 * threads have nodes, a turn is an errand of the first.
 */
final class Scout {
  /** A search that ends sooner would only pay for setting the scout up. */
  private static final double WORK_BEFORE_FIRST_TURN = 3e7;

  /** A turn on another thread is at least this share of all work so far, for fewer hand-overs. */
  private static final double TURN_SHARE = 0.1;

  /** It is collected this much later than it should end, so that the first worker seldom waits. */
  private static final double SLACK = 1.2;

  /** In overtime it does one unit of work for so many of the first worker's, which are quicker. */
  private static final double OVERTIME_SLACK = 1.8;

  private final Worker first;
  private final Preset preset;
  private final Run run;
  private @Nullable Camp camp;
  private boolean isOut;
  private double dueBackAt;
  private volatile boolean isRecalled;

  /** What is built for the first turn. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Camp(SearchState state, ScheduledHeuristic heuristic, double[] x) {}

  Scout(Worker first, Preset preset) {
    this.first = first;
    this.preset = preset;
    run = first.state.run();
  }

  boolean isOut() {
    return isOut;
  }

  /** Collects a turn whose time has come, and says whether the scout is in. */
  boolean collectIfDue() {
    if (isOut && run.meter().total() >= dueBackAt) {
      collect();
    }
    return !isOut;
  }

  /** Begins a turn on an idle thread. The scout must be in. */
  void sendOut() {
    Camp own = camp();
    if (own == null || !brief(own)) {
      return;
    }
    double work = Math.max(budget(own), TURN_SHARE * run.meter().total());
    WorkMeter meter = own.state.run().meter();
    double limit = meter.total() + work;
    isOut = true;
    run.team().enlist(2);
    dueBackAt = run.meter().total() + SLACK * (work + budget(own) / 2);
    double overdueAt = dueBackAt + budget(own);
    run.team()
        .beginAside(
            () -> {
              boolean goesOn = true;
              while (goesOn) {
                double overtime = meter.total() - limit;
                goesOn =
                    (overtime < 0 || firstReaches(overdueAt + OVERTIME_SLACK * overtime))
                        && search(own);
              }
            });
  }

  /**
   * Waits to learn whether the first worker's meter gets so far before it asks for this thread
   * back. The answer depends on counted work alone.
   */
  private boolean firstReaches(double reading) {
    for (int waited = 0; !run.team().isAsideAwaited(); waited++) {
      if (run.meter().glimpse() >= reading) {
        return true;
      }
      Team.pause(waited);
    }
    return run.meter().glimpse() >= reading;
  }

  /** The budget of an errand, if one is due, and else zero. */
  double errandWork() {
    Camp own = isOut ? null : camp();
    if (own == null) {
      return 0;
    }
    own.state.statistics().treeWork = first.state.statistics().treeWork;
    own.state.statistics().isTreeLong = first.state.statistics().isTreeLong;
    own.state.incumbent.adoptFrom(first.state.incumbent);
    return own.heuristic.isDue().getAsBoolean() && brief(own) ? budget(own) : 0;
  }

  /** Takes one turn on the first worker's thread, and at its cost. */
  void runErrand() {
    Camp own = camp;
    if (own != null) {
      WorkMeter meter = own.state.run().meter();
      double before = meter.total();
      Phase interrupted = run.log().enter(Phase.HEURISTICS);
      search(own);
      run.log().enter(interrupted);
      run.meter().add(meter.total() - before);
      handOver(own);
    }
  }

  /**
   * Ends a turn at once. How far it got depends on the clock, so its solution counts only if the
   * search is ending by the clock too. At the limit on work the turn is played out instead.
   */
  void recall() {
    Termination cause = run.deadline().reached() ? run.deadline().cause() : null;
    boolean isSatisfied =
        cause == Termination.TARGET_REACHED || cause == Termination.SOLUTION_LIMIT;
    if (isOut && cause != null && !isSatisfied) {
      collect();
    } else if (isOut) {
      isRecalled = true;
      isOut = false;
      run.team().finishAside();
    }
  }

  private void collect() {
    isOut = false;
    Phase waiting = run.log().enter(Phase.HEURISTICS);
    run.team().finishAside();
    run.log().enter(waiting);
    if (camp != null) {
      handOver(camp);
    }
  }

  private @Nullable Camp camp() {
    if (camp == null
        && run.meter().total() >= WORK_BEFORE_FIRST_TURN
        && !run.deadline().reached()) {
      Run own = run.apart().with(Observer.NONE).stoppingWhen(() -> isRecalled);
      SearchState state = SearchState.forScout(first.state, own);
      camp = new Camp(state, preset.scouting(state), new double[state.problem().columns()]);
    }
    return camp;
  }

  /** False if the scout has shown that it can find nothing better. */
  private boolean brief(Camp own) {
    SearchState known = first.state;
    own.state.incumbent.adoptFrom(known.incumbent);
    own.state.pseudocosts().copyFrom(known.pseudocosts());
    if (first.loop.heuristics().copyPoint(own.x)) {
      own.state.fixing.copyRootFrom(known.fixing);
      own.state.statistics().rootBound = known.statistics().rootBound;
      own.state.statistics().rootWork = known.statistics().rootWork;
      own.state.statistics().cutsDeferred = known.statistics().cutsDeferred;
    }
    boolean hasNewCuts = own.state.strongestProblem() != known.problem();
    if ((hasNewCuts || own.state.lentStart().isEmpty())
        && known.relaxation().simplex() != null
        && known.statistics().rootWork > 0) {
      own.state.lentStart().borrow(known.relaxation(), own.state.relaxation());
    }
    own.state.strongest = known.problem();
    Exchange.shareRootBounds(known, own.state);
    return !own.state.domain().hasFailed();
  }

  private static double budget(Camp own) {
    return own.heuristic.budget().getAsDouble();
  }

  /** False if there is no point in going on. */
  private static boolean search(Camp own) {
    boolean isOpen = !own.state.run().deadline().reached() && own.state.refreshRoot();
    if (isOpen) {
      own.heuristic.run(own.x);
    }
    return isOpen;
  }

  private void handOver(Camp own) {
    run.effort().absorb(own.state.run().effort());
    first.state.incumbent.offerFrom(own.state.incumbent);
    // Its bounds hold under its own cutoff.
    if (first.state.incumbent.cutoff() <= own.state.incumbent.cutoff()) {
      Exchange.shareRootBounds(own.state, first.state);
    }
  }
}
