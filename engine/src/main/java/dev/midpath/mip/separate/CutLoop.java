package dev.midpath.mip.separate;

import dev.midpath.check.DualBound;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.Basis;
import dev.midpath.core.DebugSolution;
import dev.midpath.core.Effort;
import dev.midpath.core.Implications;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.ProvenBound;
import dev.midpath.option.OptionTable;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Strengthens a root LP by rounds of cutting planes.
 *
 * <p>The cuts hold for every integer solution within the bounds. The loop proves only a {@link
 * #bound}, and the caller solves {@link #strengthened} again to learn what else follows from them.
 *
 * <p>Each round builds its LP anew and starts it from the last basis. That takes a few passes over
 * the matrix, however many rows come and go.
 */
public final class CutLoop {
  /** A cut leaves the LP once it has been slack for so many rounds in a row. */
  private static final int OLDEST_SLACK = 2;

  /** Building and scaling an LP takes about this many operations an entry. */
  private static final double SETUP_WORK = 20;

  /** The budget ends a solve long before this. */
  private static final int MOST_ITERATIONS = 1_000_000;

  private final Problem problem;
  private final Run run;
  private final Separation separation;
  private final CutBudget budget;
  private final CutPool pool = new CutPool();
  private final double[] lower;
  private final double[] upper;
  private final double[] values;
  private @Nullable DebugSolution debug;
  private CutLp lp;

  /** The optimum of {@link #lp}. Null once a solve has found none, or a round no cut. */
  private @Nullable Vertex vertex;

  private double bound = Double.NEGATIVE_INFINITY;
  private boolean infeasible;
  private boolean boundsChanged;

  public CutLoop(
      Problem problem,
      Implications implications,
      Basis optimalRootBasis,
      Run run,
      @Nullable DebugSolution debug) {
    this.problem = problem;
    this.run = run.silent();
    this.debug = debug;
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    values = new double[problem.columns()];
    separation = new Separation(problem, implications);
    budget = new CutBudget(problem);
    lp = new CutLp(problem, optimalRootBasis);
    for (int j = 0; j < lower.length; j++) {
      dropWitnessOutside(j);
    }
    solve(lp);
  }

  /** Allows at most so many rounds in all. */
  public void limitRounds(int most) {
    budget.limitRounds(most);
  }

  /** Grants so much more work, looks harder in each round, and waits longer on a stalled bound. */
  public void deepen(double work) {
    budget.extend(work);
    separation.thorough = true;
  }

  /** Tells the objective of the best solution, against which the rounds' progress is judged. */
  public void noteIncumbent(double objective) {
    budget.noteIncumbent(objective);
  }

  /** Does one round, unless the loop has ended, and says whether another is worth it. */
  public boolean round() {
    if (boundsChanged && vertex != null) {
      boundsChanged = false;
      budget.spend(4.0 * separation.domain.propagate() * problem.matrix.nonzeros());
      solve(lp);
    }
    Vertex current = vertex;
    if (current == null || !isWorthARound()) {
      return false;
    }
    budget.beginRound();
    separation.separate(current, run.deadline(), this::receive);
    List<Cut> chosen = CutSelection.choose(pool.violatedAt(current), current);
    budget.spend((double) current.work);
    if (chosen.isEmpty()) {
      vertex = null;
      return false;
    }
    for (Cut cut : chosen) {
      move(cut, true);
    }
    pool.forgetOld();
    solve(withoutOldCuts().with(chosen));
    return isWorthARound();
  }

  /** The objective at the last optimum, or infinity if the LP has no solution. It is unchecked. */
  public double objective() {
    return infeasible ? Double.POSITIVE_INFINITY : problem.objective(values);
  }

  /** What the duals of the rounds so far prove of the integer solutions within the bounds. */
  public double bound() {
    return bound;
  }

  /** The last optimum reached. The next round overwrites the array. */
  public double[] values() {
    return values;
  }

  /** Narrows a column to bounds that hold throughout the tree. Looser ones change nothing. */
  public void tighten(int column, double newLower, double newUpper) {
    if (newLower > lower[column] || newUpper < upper[column]) {
      lower[column] = Math.max(lower[column], newLower);
      upper[column] = Math.min(upper[column], newUpper);
      separation.domain.narrow(column, newLower, newUpper);
      dropWitnessOutside(column);
      boundsChanged = true;
      if (lower[column] > upper[column]) {
        vertex = null;
      }
    }
  }

  /** The problem with the current bounds, and with the tight cuts as its last rows. */
  public Problem strengthened() {
    return kept().toProblem(lower, upper);
  }

  /** A basis for {@link #strengthened}: optimal, unless bounds changed or a solve fell short. */
  public Basis basis() {
    return kept().basis;
  }

  /** The cuts kept, by kind, as in "12 cuts in 3 rounds: 9 clique, 3 Gomory". */
  public String summary() {
    List<Cut> cuts = kept().cuts;
    StringJoiner kinds = new StringJoiner(", ", ": ", "").setEmptyValue("");
    for (CutKind kind : CutKind.values()) {
      long count = cuts.stream().filter(cut -> cut.kind == kind).count();
      if (count > 0) {
        kinds.add(count + " " + kind.label);
      }
    }
    return cuts.size() + " cuts in " + budget.rounds() + " rounds" + kinds;
  }

  /** In an infeasible LP a basic row may be the violated one, so every cut stays. */
  private CutLp kept() {
    return infeasible ? lp : lp.withoutSlack(cut -> true);
  }

  private boolean isWorthARound() {
    Vertex current = vertex;
    if (current == null || !budget.allowsRound() || run.deadline().reached()) {
      return false;
    }
    double tolerance = run.settings().get(OptionTable.INTEGRALITY);
    return Arrays.stream(problem.integerColumns())
        .anyMatch(j -> current.fractionality(j) > tolerance);
  }

  private CutLp withoutOldCuts() {
    for (int k = 0; k < lp.cuts.size(); k++) {
      Cut cut = lp.cuts.get(k);
      cut.age = lp.isSlack(k) ? cut.age + 1 : 0;
      if (cut.age >= OLDEST_SLACK) {
        move(cut, false);
      }
    }
    return lp.withoutSlack(cut -> !cut.inLp);
  }

  private static void move(Cut cut, boolean intoLp) {
    cut.inLp = intoLp;
    cut.age = 0;
  }

  /** Goes over to another LP, unless its solve fails or is stopped. */
  private void solve(CutLp next) {
    adoptIntegerBounds();
    Problem rows = next.toProblem(lower, upper);
    Simplex simplex = new Simplex(rows, run.settings().get(OptionTable.LP_FEASIBILITY), run);
    Effort effort = run.effort();
    long before = effort.simplexIterations;
    simplex.stopWhen(() -> budget.stopsSolve(simplex.work(), effort.simplexIterations - before));
    simplex.startFrom(next.basis);
    Ending ending = simplex.resolve(Double.POSITIVE_INFINITY, MOST_ITERATIONS, true);
    budget.spendOnSolve(simplex.work(), effort.simplexIterations - before);
    budget.spend(SETUP_WORK * (rows.matrix.nonzeros() + rows.columns()));
    infeasible = ending == Ending.INFEASIBLE;
    vertex = null;
    if (ending == Ending.OPTIMAL || budget.rounds() == 0) {
      simplex.copyValues(values);
    }
    if (infeasible) {
      lp = next;
    } else if (ending == Ending.OPTIMAL) {
      LpSolution optimum = simplex.solution();
      bound = Math.max(bound, provenBy(optimum, rows));
      lp = next.at(Objects.requireNonNull(optimum.basis));
      vertex = separation.vertex(rows, simplex);
      budget.noteBound(objective());
    } else if (ending == Ending.STOPPED && run.deadline().reached()) {
      simplex.refreshDuals();
      bound = Math.max(bound, ProvenBound.of(rows, simplex.solution().y));
    }
  }

  /** Where a reduced cost within tolerance spoils the safe bound, the optimality check decides. */
  private double provenBy(LpSolution optimum, Problem rows) {
    double safe = new DualBound(rows).of(optimum.y, rows.lower, rows.upper);
    if (Double.isFinite(safe)) {
      return safe;
    }
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    Outcome certified = new OptimalityCheck(rows, tolerance).certify(optimum, tolerance);
    return certified != null ? certified.bound : ProvenBound.of(rows, optimum.y);
  }

  /** The continuous bounds that rows imply stay out of the LP, where they only add degeneracy. */
  private void adoptIntegerBounds() {
    for (int j : problem.integerColumns()) {
      lower[j] = Math.max(lower[j], separation.domain.lower[j]);
      upper[j] = Math.min(upper[j], separation.domain.upper[j]);
      if (debug != null && !DebugSolution.fits(lower[j], debug.value(j), upper[j], 1)) {
        debug.excludedBy("cut: a bound implied by a row, after round " + budget.rounds());
      }
    }
  }

  private void receive(Cut cut) {
    pool.add(cut);
    if (debug != null && !cut.admits(debug)) {
      debug.excludedBy("cut: " + cut.kind.label + " in round " + budget.rounds());
    }
  }

  /**
   * Cuts hold only within the caller's bounds, so a debug solution outside them can accuse nothing.
   */
  private void dropWitnessOutside(int column) {
    if (debug != null
        && !DebugSolution.fits(lower[column], debug.value(column), upper[column], 1)) {
      debug = null;
    }
  }

  /** The counted work of all rounds so far. */
  public double work() {
    return budget.spent();
  }
}
