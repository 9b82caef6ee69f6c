package dev.midpath.generation;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.core.Run;
import dev.midpath.lp.ContinuedSimplex;
import dev.midpath.lp.PausingInterior;
import dev.midpath.lp.Review;
import dev.midpath.option.OptionTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The master's LP as the loop sees it, whichever method solves it. It carries the last iterate, or
 * the last basis, over each change of rows, columns and bounds.
 */
final class Relaxation {
  /** The LP that the last {@link #advance} worked on. */
  Problem lp;

  /** Its last point, unless it had none. */
  LpSolution point = new LpSolution(new double[0], new double[0], null);

  private final Master master;
  private final Box box;
  private final Run run;
  private final double tolerance;
  private final boolean restartsWarm;
  private final ContinuedSimplex simplex;
  private @Nullable PausingInterior interior;

  /** What the interior point restarts from, in the master's present numbering. */
  private @Nullable LpSolution restart;

  private double gap;
  private boolean usesInterior;
  private boolean mayCrossOver;

  Relaxation(Master master, Box box, Run run) {
    this.master = master;
    this.box = box;
    this.run = run.silent();
    tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    restartsWarm = run.settings().get(OptionTable.WARM_RESTART);
    simplex = new ContinuedSimplex(tolerance, this.run);
    lp = master.problem();
  }

  /** Begins a node, whose bounds are in the box. */
  void begin(boolean byInterior) {
    usesInterior = byInterior;
    interior = null;
    mayCrossOver = false;
  }

  boolean usesInterior() {
    return usesInterior;
  }

  /** Leaves the rest of the node to the simplex method, from the last iterate if that converged. */
  void turnToSimplex() {
    mayCrossOver = interior != null && interior.isNearlyOptimal();
    usesInterior = false;
    interior = null;
  }

  /** The duality gap at the last iterate. */
  double gap() {
    return gap;
  }

  /** Returns null if the interior point has paused short of the optimum, at {@link #point}. */
  @Nullable Outcome advance(GapTolerance pause, boolean early, double cutoff) {
    if (usesInterior) {
      PausingInterior method = interior != null ? interior : start();
      pause.start(method.gap());
      Outcome outcome = method.advance(early ? pause.value() : 0, cutoff);
      point = method.iterate();
      gap = method.gap();
      restart = outcome == null || outcome.lp != null ? point : null;
      if (outcome == null || !outcome.failed()) {
        return outcome;
      }
      turnToSimplex();
    }
    if (!mayCrossOver) {
      lp = box.restrict(master.problem());
    }
    Outcome outcome = reviewed(mayCrossOver ? simplex.solveFrom(lp, point) : simplex.solve(lp));
    mayCrossOver = false;
    point = outcome.lp != null ? outcome.lp : point;
    return outcome;
  }

  /**
   * Follows a change of the master.
   *
   * @param inner values that satisfy the new rows, or null to restart from those that do not
   */
  void renumber(Renumbering rows, double @Nullable [] inner) {
    int[] origin = new int[master.problem().columns()];
    Arrays.setAll(origin, j -> j < lp.columns() ? j : Renumbering.NEW);
    Renumbering columns = new Renumbering(origin);
    simplex.renumber(rows, columns);
    if (restart != null) {
      double[] x = columns.carry(inner != null ? inner : restart.x, Double.NaN);
      restart = new LpSolution(x, rows.carry(restart.y, 0), null);
    }
    interior = null;
    lp = master.problem();
  }

  /** Sends on what the simplex method has failed on, or has solved only by leaving the box. */
  private Outcome reviewed(Outcome outcome) {
    if (!outcome.failed() && (outcome.x == null || !leansOnIntegerBounds(outcome.x))) {
      return outcome;
    }
    Outcome second = new Review(lp.relaxed(), tolerance, run).ofNode();
    return second.failed() ? outcome : second;
  }

  /**
   * Whether the rows hold only because integer columns lie a hair outside their bounds. Beside a
   * large coefficient that is a whole unit, and no branching can take it away.
   */
  private boolean leansOnIntegerBounds(double[] x) {
    double[] inside = x.clone();
    for (int j : lp.integerColumns()) {
      inside[j] = Math.max(lp.lower[j], Math.min(lp.upper[j], x[j]));
    }
    double allowed = run.settings().get(OptionTable.MIP_FEASIBILITY);
    return !Arrays.equals(inside, x) && !new FeasibilityCheck(lp, allowed).holds(inside);
  }

  private PausingInterior start() {
    lp = box.restrict(master.problem());
    // The first relaxation is the least typical, so the result names the last one's backend.
    run.effort().forgetFactor();
    PausingInterior method = new PausingInterior(lp, tolerance, run);
    if (restart != null && restartsWarm) {
      method.resume(restart.x, restart.y, gap);
    } else {
      method.startCold();
    }
    interior = method;
    return method;
  }
}
