package dev.midpath.mip.search;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Oracle;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.TangentPlane;
import dev.midpath.option.OptionTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The gate that every solution passes, the best one that a worker knows, and its cutoffs. */
final class Incumbent implements Solutions {
  /** A solution must better the incumbent by this share to be worth looking for. */
  private static final double LEAST_IMPROVEMENT = 1e-7;

  /** Callbacks serve exact combinatorial searches, where only rounding may pass for a tie. */
  private static final double LEAST_IMPROVEMENT_WITH_CALLBACKS = 1e-11;

  /** The heuristics' points get their NLPs while all NLPs have taken no more than this share. */
  private static final double NLP_SHARE = 0.1, FIRST_NLP_WORK = 2e7;

  /** Solutions that only the lazy rows have yet to see, on a worker that cannot ask for them. */
  final List<Solution> unjudged = new ArrayList<>();

  final boolean defersJudgement;

  private final Stage stage;
  private final Run run;
  private final double tolerance;
  private final double leastImprovement;
  private final double userCutoff;
  private List<ConstraintKind> constraints = List.of();
  private Problem problem;
  private FeasibilityCheck check;
  private ObjectiveLattice lattice;
  private TangentPlane plane;
  private final @Nullable TriedIntegers tried;
  private double nlpWork;
  private int[] integers;
  private double[] rounded;
  private @Nullable Goal goal;
  private @Nullable Solution best;
  private double @Nullable [] guide;
  private double cutoff;
  private double goodEnough;

  Incumbent(Stage stage, Run run, boolean onCallersThread) {
    this.stage = stage;
    this.run = run;
    defersJudgement = !onCallersThread && stage.has(Oracle.Kind.LAZY_ROWS);
    tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    leastImprovement =
        stage.oracle() == null ? LEAST_IMPROVEMENT : LEAST_IMPROVEMENT_WITH_CALLBACKS;
    double given = run.settings().get(OptionTable.CUTOFF);
    double margin = stage.isSubproblem() ? 0 : tolerance * Math.max(1, Math.abs(given));
    userCutoff = Double.isNaN(given) ? Double.POSITIVE_INFINITY : given + margin;
    tried = stage.problem().isCurved() ? new TriedIntegers() : null;
    follow(stage.problem());
  }

  void checkBy(List<ConstraintKind> kinds) {
    constraints = kinds;
  }

  void pursue(Goal wanted) {
    goal = wanted;
  }

  /** Takes up a problem with the same columns or more. */
  void follow(Problem grown) {
    problem = grown;
    check = new FeasibilityCheck(grown, tolerance);
    lattice = ObjectiveLattice.of(grown, stage);
    plane = new TangentPlane(grown.epigraphs);
    integers = grown.integerColumns();
    rounded = new double[grown.columns()];
    guide = guide == null ? null : Arrays.copyOf(guide, grown.columns());
    setCutoffs();
  }

  /**
   * Whether the model is an LP with callbacks. Its answer is the relaxation's optimum with its
   * duals, so no solution cuts anything off.
   */
  boolean isLinear() {
    return integers.length == 0 && stage.oracle() != null && !stage.postsolve().hasIntegers();
  }

  @Override
  public boolean offer(double[] x, String source) {
    boolean isBetter = isBetterRounded(x);
    if (isBetter && isFeasibleRounded()) {
      return lift(source);
    }
    if (tried != null && nlpWork <= FIRST_NLP_WORK + NLP_SHARE * run.meter().total()) {
      return problem.objective(x) < cutoff && holdsWithoutFunctions(x) && solveNlp(tried, source);
    }
    if (isBetter) {
      return false;
    }
    offerRunnerUp(source);
    return false;
  }

  @Override
  public boolean offer(Solution solution) {
    if (!improves(solution) || !isAdmitted(solution)) {
      return false;
    }
    adopt(solution, stage.postsolve().project(solution.x()));
    run.effort().search.solutions++;
    run.effort().search.bestIterations = run.effort().iterations();
    report(solution);
    return true;
  }

  /** For an LP's integral optimum, which is worth mending if rounding has broken a row. */
  boolean offerToMend(double[] x) {
    boolean isBetter = isBetterRounded(x);
    if (tried == null || (isBetter && isFeasibleRounded())) {
      return isBetter && lift("the tree");
    }
    if (problem.objective(x) >= cutoff) {
      return false;
    }
    if (solveNlp(tried, "the tree")) {
      return true;
    }
    // Where the NLP has failed, tangents alone must lead to a solution.
    Solution asItIs = stage.postsolve().admit(stage.postsolve().restore(rounded), "the tree", run);
    return asItIs != null && offer(asItIs);
  }

  /** Puts a point's own results back into the rounded one. */
  private boolean holdsWithoutFunctions(double[] x) {
    for (int k = 0; k < problem.epigraphs.count(); k++) {
      int result = problem.epigraphs.get(k).result();
      rounded[result] = x[result];
    }
    return isFeasibleRounded();
  }

  /** A point that the tangents allow seldom meets the functions, but its integers may well do. */
  private boolean solveNlp(TriedIntegers known, String source) {
    double before = run.meter().total();
    boolean found = known.add(rounded, integers) && lift(source);
    nlpWork += run.meter().total() - before;
    return found;
  }

  /** Whether every constraint accepts a solution. One that cannot be judged here is put aside. */
  boolean isAdmitted(Solution solution) {
    if (defersJudgement) {
      unjudged.add(solution);
      return false;
    }
    return constraints.stream().allMatch(constraint -> constraint.admits(solution));
  }

  /** Takes over another worker's best solution, if it is better. */
  void adoptFrom(Incumbent other) {
    if (other.best != null && improves(other.best)) {
      adopt(other.best, other.guide);
    }
  }

  /** The same for a solution that nobody has heard of yet. */
  void offerFrom(Incumbent other) {
    if (other.best != null && offer(other.best)) {
      guide = other.guide;
    }
  }

  /** Takes over a solution from an earlier stage, or a start. */
  void inherit(@Nullable Solution solution) {
    if (solution != null && improves(solution)) {
      adopt(solution, stage.postsolve().project(solution.x()));
      report(solution);
    }
  }

  @Nullable Solution best() {
    return best;
  }

  @Override
  public double objective() {
    return best == null ? Double.POSITIVE_INFINITY : best.objective();
  }

  @Override
  public double cutoff() {
    return cutoff;
  }

  @Override
  public double goodEnough() {
    return goodEnough;
  }

  @Override
  public double @Nullable [] guide() {
    return guide;
  }

  /** Whether a bound is good enough, or as near to the incumbent as an LP's accuracy can tell. */
  boolean settles(double bound) {
    return bound >= goodEnough || (best != null && bound >= within(LEAST_IMPROVEMENT));
  }

  /** The bound on the optimum, given one on all that was not given up for reaching the cutoff. */
  double overallBound(double treeBound) {
    return treeBound >= cutoff ? objective() : Math.min(objective(), lattice.roundUp(treeBound));
  }

  private boolean isBetterRounded(double[] x) {
    System.arraycopy(x, 0, rounded, 0, rounded.length);
    for (int j : integers) {
      // Adding zero turns −0 into 0.
      rounded[j] = Math.rint(x[j]) + 0.0;
    }
    plane.complete(rounded, problem);
    double value = problem.objective(rounded);
    return best == null
        ? value <= userCutoff
        : value < best.objective() - 1e-3 * leastImprovement * Math.max(1, Math.abs(value));
  }

  private boolean isFeasibleRounded() {
    boolean holds = check.holds(rounded);
    for (int k = 0; k < constraints.size() && holds; k++) {
      holds = constraints.get(k).holdsAt(rounded);
    }
    return holds;
  }

  private boolean lift(String source) {
    Solution solution = stage.postsolve().lift(rounded, source, run);
    if (solution == null || !offer(solution)) {
      return false;
    }
    guide = problem.hasEpigraphs() ? guide : rounded.clone();
    return true;
  }

  /**
   * The pool may want it. A pool must never change the search, so lifting it counts no work, and it
   * is passed over where lazy rows would have to be asked for.
   */
  private void offerRunnerUp(String source) {
    if (!stage.isSubproblem()
        && run.observer().wantsRunnerUp(problem.objective(rounded))
        && !stage.has(Oracle.Kind.LAZY_ROWS)
        && isFeasibleRounded()) {
      Solution solution = stage.postsolve().lift(rounded, source, run.apart());
      if (solution != null && solution.objective() >= objective()) {
        report(solution);
      }
    }
  }

  private void report(Solution solution) {
    if (!stage.isSubproblem()) {
      run.observer().found(solution.x());
    }
  }

  private boolean improves(Solution solution) {
    return solution.objective() <= userCutoff && solution.objective() < objective();
  }

  private void adopt(Solution solution, double @Nullable [] values) {
    best = solution;
    guide = values;
    setCutoffs();
    if (goal != null) {
      goal.note(solution.objective(), run);
    }
  }

  private void setCutoffs() {
    cutoff = isLinear() ? Double.POSITIVE_INFINITY : userCutoff;
    goodEnough = cutoff;
    if (best != null && !isLinear()) {
      cutoff = Math.min(cutoff, within(leastImprovement));
      goodEnough = Math.min(cutoff, within(run.settings().get(OptionTable.GAP)));
      double near = objective() - run.settings().get(OptionTable.ABSOLUTE_GAP);
      goodEnough =
          near < objective() ? Math.min(goodEnough, lattice.leastBoundReaching(near)) : goodEnough;
    }
  }

  /** The least bound that puts the incumbent within this relative gap. */
  private double within(double gap) {
    return lattice.leastBoundReaching(objective() - gap * Math.max(1, Math.abs(objective())));
  }
}
