package dev.midpath.generation;

import dev.midpath.check.DualBound;
import dev.midpath.core.Convergence;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.lp.ProvenBound;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Mitchell's loop at one node: iterate until the gap is narrow, round, separate, price, restart.
 *
 * <p>Any duals give a bound on the master. It holds for the whole problem only if the pricer, shown
 * the same duals, adds nothing; and the same goes for a proof of infeasibility. Rows never spoil a
 * bound, so a node can close long before all its violated rows are found.
 */
final class NodeLoop {
  enum Verdict {
    /** The node holds nothing better than the cutoff. */
    CLOSED,
    /** Its optimum has passed the lazy rows. */
    SOLVED,
    FRACTIONAL,
    UNBOUNDED,
    STOPPED,
    FAILED
  }

  /** No solution in the node is better than this, unless it reaches the cutoff. */
  double bound;

  /** The direction of descent, once the verdict is that the relaxation is unbounded. */
  double @Nullable [] ray;

  private final Oracle oracle;
  private final Master master;
  private final Box box;
  private final Relaxation relaxation;
  private final Incumbent incumbent;
  private final Run run;
  private final boolean atRoot;
  private final boolean early;
  private final GapTolerance pause = new GapTolerance();
  private final TailingOff tailing;
  private final @Nullable InnerPoint inner;
  private int rounds;
  private long iterationsBefore;

  NodeLoop(GeneratingTree tree, boolean atRoot, double inheritedBound) {
    oracle = tree.oracle;
    master = tree.master;
    box = tree.box;
    relaxation = tree.relaxation;
    incumbent = tree.incumbent;
    run = tree.run;
    this.atRoot = atRoot;
    bound = inheritedBound;
    early = run.settings().get(OptionTable.EARLY_SEPARATION);
    tailing = new TailingOff(atRoot);
    double[] centre = oracle.centre();
    inner = atRoot && centre != null ? new InnerPoint(centre) : null;
  }

  Verdict solve() {
    relaxation.begin(
        atRoot
            ? run.settings().get(OptionTable.LP) != LpMethod.SIMPLEX
            : run.settings().get(OptionTable.NODE_LP) == LpMethod.IPM);
    while (!run.deadline().reached()) {
      if (box.isEmpty(master.problem())) {
        bound = Double.POSITIVE_INFINITY;
        return Verdict.CLOSED;
      }
      double cutoff = early && isInteger() ? incumbent.cutoff() : Double.POSITIVE_INFINITY;
      Outcome outcome = relaxation.advance(pause, early && !tailing.hasSetIn(), cutoff);
      Verdict verdict =
          outcome == null || outcome.lp != null ? examine(outcome) : withoutOptimum(outcome);
      if (verdict != null) {
        return verdict;
      }
    }
    return Verdict.STOPPED;
  }

  /**
   * Shows the relaxation's point to the callbacks. Returns null if the loop should go on.
   *
   * @param optimum null if the point is an early iterate
   */
  private @Nullable Verdict examine(@Nullable Outcome optimum) {
    Problem lp = relaxation.lp;
    double[] x = clamped(relaxation.point.x, lp);
    Oracle.Stage stage = optimum == null ? Oracle.Stage.EARLY : Oracle.Stage.CONVERGED;
    DualBound dual = new DualBound(lp);
    double safe = dual.of(relaxation.point.y, lp.lower, lp.upper);
    double masterBound = optimum == null ? safe : Math.max(safe, optimum.bound);
    for (double[] proposal : oracle.round(x, stage)) {
      if (incumbent.improves(lp.objective(proposal))) {
        incumbent.offer(proposal, rowTolerance());
      }
    }

    double cutoff = isInteger() ? incumbent.cutoff() : Double.POSITIVE_INFINITY;
    boolean separates = masterBound < cutoff && !(isInteger() && tailing.hasSetIn());
    List<GeneratedRow> violated = separates ? violatedRows(x, stage) : List.of();
    List<GeneratedRow> rows = master.select(violated, x);
    // Rows and columns in one round would each lack the other's terms, so they take turns. Pricing
    // at doubling intervals keeps the rows from being fitted to too few columns.
    if (!oracle.prices() || rows.isEmpty() || Integer.bitCount(rounds) == 1) {
      int columns = oracle.prices() ? master.price(relaxation.point.y, false) : 0;
      if (columns > 0) {
        pause.adapt(relaxation.gap(), columns, 1, lp.rows());
        return withNewColumns(columns);
      }
      if (pricingMayBeUnfinished()) {
        return Verdict.STOPPED;
      }
      raiseBound(masterBound);
      if (bound >= cutoff) {
        return Verdict.CLOSED;
      }
      if (Double.isFinite(cutoff) && Double.isFinite(safe)) {
        box.tighten(lp, dual.proof, cutoff);
      }
    }

    if (inner != null && separates && inner.fits(x) && relaxation.usesInterior()) {
      inner.approach(x, violated);
    }
    double size = rows.isEmpty() ? 0 : -rows.get(0).relativeSlack(x);
    pause.adapt(relaxation.gap(), rows.isEmpty() ? 0 : violated.size(), size, lp.rows());
    if (!rows.isEmpty()) {
      return withNewRows(rows, x, masterBound);
    }
    return optimum == null ? null : settle(x, masterBound);
  }

  /** Decides on an optimum for which the callbacks have nothing to add. */
  private @Nullable Verdict settle(double[] x, double masterBound) {
    if (relaxation.usesInterior() && wantsVertex()) {
      relaxation.turnToSimplex();
      return null;
    }
    double integrality = run.settings().get(OptionTable.INTEGRALITY);
    double[] whole = x.clone();
    for (int j : relaxation.lp.integerColumns()) {
      whole[j] = Math.rint(x[j]) + 0.0;
      if (Math.abs(whole[j] - x[j]) > integrality) {
        return Verdict.FRACTIONAL;
      }
    }
    List<GeneratedRow> violated = incumbent.offer(whole, rowTolerance());
    if (violated != null && violated.isEmpty()) {
      return Verdict.SOLVED;
    }
    List<GeneratedRow> rows = violated == null ? List.of() : master.select(violated, whole);
    // Without a new row it was the rounding that broke one, and branching makes the values exact.
    return rows.isEmpty() ? Verdict.FRACTIONAL : withNewRows(rows, x, masterBound);
  }

  private @Nullable Verdict withoutOptimum(Outcome outcome) {
    if (outcome.ray == null) {
      LpSolution last = relaxation.usesInterior() ? relaxation.point : outcome.iterate;
      if (last != null && !oracle.prices()) {
        raiseBound(ProvenBound.of(relaxation.lp, last.y));
      }
      return outcome.failed() ? Verdict.FAILED : Verdict.STOPPED;
    }
    if (outcome.termination == Termination.UNBOUNDED) {
      ray = outcome.ray;
      return Verdict.UNBOUNDED;
    }
    int columns = oracle.prices() ? master.price(outcome.ray, true) : 0;
    if (columns > 0) {
      return withNewColumns(columns);
    }
    if (pricingMayBeUnfinished()) {
      return Verdict.STOPPED;
    }
    bound = Double.POSITIVE_INFINITY;
    return Verdict.CLOSED;
  }

  /** A pricer may give up at the deadline, and its adding nothing then proves nothing. */
  private boolean pricingMayBeUnfinished() {
    return oracle.prices() && run.deadline().reached();
  }

  private List<GeneratedRow> violatedRows(double[] x, Oracle.Stage stage) {
    List<GeneratedRow> rows = new ArrayList<>(oracle.lazyRows(x, stage));
    rows.addAll(oracle.cuts(x, stage));
    double tolerance = rowTolerance();
    return rows.stream().filter(row -> row.isViolated(x, relaxation.lp, tolerance)).toList();
  }

  private @Nullable Verdict withNewRows(List<GeneratedRow> rows, double[] x, double masterBound) {
    if (rows.stream().anyMatch(GeneratedRow::isImpossible)) {
      bound = Double.POSITIVE_INFINITY;
      return Verdict.CLOSED;
    }
    // Rows go only when the bound has risen, so that the same ones cannot come and go for ever.
    boolean risen = tailing.observe(masterBound, incumbent.cutoff());
    double[] inside = inner != null && inner.fits(x) ? inner.values() : null;
    relaxation.renumber(master.revise(x, risen, rows), inside);
    endRound(rows.size() + " rows");
    return null;
  }

  private @Nullable Verdict withNewColumns(int columns) {
    tailing.reset();
    relaxation.renumber(
        new Renumbering(IntStream.range(0, master.problem().rows()).toArray()), null);
    endRound(columns + " columns");
    return null;
  }

  private void raiseBound(double proven) {
    bound = Math.max(bound, proven);
    if (atRoot) {
      run.observer()
          .searched(run.effort(), incumbent.overallBound(Math.min(bound, incumbent.cutoff())));
    }
  }

  private void endRound(String added) {
    rounds++;
    run.effort().rounds++;
    run.observer().iterated(run.effort(), Convergence.NONE);
    long iterations = run.effort().ipmIterations + run.effort().simplexIterations;
    if (atRoot) {
      run.log()
          .line(
              "Round %d: %d iterations, bound %.10g, incumbent %.10g; added %s, for %d x %d; %.2fs",
              rounds,
              iterations - iterationsBefore,
              run.log().shown(bound),
              run.log().shown(incumbent.objective()),
              added,
              master.problem().rows(),
              master.problem().columns(),
              run.deadline().elapsedSeconds());
    }
    iterationsBefore = iterations;
  }

  /** The tree's simplex needs a basis to start from, and an LP's caller may have asked for one. */
  private boolean wantsVertex() {
    return isInteger()
        ? run.settings().get(OptionTable.NODE_LP) != LpMethod.IPM
        : run.settings().get(OptionTable.CROSSOVER);
  }

  private boolean isInteger() {
    return master.problem().integerCount() > 0;
  }

  private double rowTolerance() {
    return Incumbent.rowTolerance(master.problem(), run.settings());
  }

  private static double[] clamped(double[] x, Problem lp) {
    double[] inside = new double[x.length];
    Arrays.setAll(inside, j -> Math.max(lp.lower[j], Math.min(lp.upper[j], x[j])));
    return inside;
  }
}
