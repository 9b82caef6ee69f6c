package dev.midpath.mip.search;

import dev.midpath.core.Oracle;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.ConflictAnalysis;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.ReducedCostFixing;
import dev.midpath.propagate.Sides;
import org.jspecify.annotations.Nullable;

/** What one worker knows of the problem. Parts see it as a {@link SearchView}. */
final class SearchState implements SearchView {
  final Incumbent incumbent;

  /** The columns whose bounds the search changes in the LP. */
  int[] changing;

  ReducedCostFixing fixing;

  /** For the scout: the first worker's problem, which has the root's cuts. */
  @Nullable Problem strongest;

  long nodeNumber;
  int depth;
  double nodeBound;
  boolean isEarly;

  private final Stage stage;
  private final Preset preset;
  private final Run run;
  private final Relaxation relaxation;
  private final SearchStatistics statistics = new SearchStatistics();
  private final Pseudocosts pseudocosts = new Pseudocosts(0);
  private final Pseudocosts deductions = new Pseudocosts(0);
  private final StoredStart lentStart = new StoredStart();
  private Problem problem;

  private Domain domain;
  private ConflictAnalysis conflicts;

  /** The cutoff from which the root's bounds were last drawn. */
  private double rootCutoff = Double.POSITIVE_INFINITY;

  /** For the first worker. */
  SearchState(Stage stage, Preset preset, Run run) {
    this(stage, preset, run, null);
  }

  /** For the {@link Scout}, on the problem without cuts. Its LP is built only if it is used. */
  static SearchState forScout(SearchState first, Run own) {
    boolean isUncut = first.problem == first.stage.problem();
    return new SearchState(first.stage, first.preset, own, isUncut ? first.domain.sides : null);
  }

  private SearchState(Stage stage, Preset preset, Run run, @Nullable Sides sides) {
    this.stage = stage;
    this.preset = preset;
    this.run = run;
    incumbent = new Incumbent(stage, run, true);
    setUp(stage.problem(), sides);
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    relaxation = new Relaxation(problem, changing, tolerance, run.silent());
    relaxation.certifyOptima(incumbent.isLinear());
    if (stage.postsolve().isExact()) {
      relaxation.reviewEveryNode();
    }
    if (stage.has(Oracle.Kind.PRICER)) {
      relaxation.expectColumns();
    }
    relaxation.endAt(stage.scope().lastWork());
    preset.prepareRoot(relaxation);
  }

  /** For another worker, which begins with all that the first knows of the root. */
  SearchState(SearchState first, Run own) {
    stage = first.stage;
    preset = first.preset;
    run = own;
    incumbent = new Incumbent(stage, own, false);
    setUp(first.problem, first.domain.sides);
    relaxation = first.relaxation.fork(own);
    fixing.copyRootFrom(first.fixing);
    statistics.rootWork = first.statistics.rootWork;
    statistics.cutsDeferred = first.statistics.cutsDeferred;
    statistics.wastedCutWork = first.statistics.wastedCutWork;
  }

  @Override
  public void propagateCuts() {
    if (preset.uses(Preset.Feature.PROPAGATION) && refreshRoot()) {
      ReducedCostFixing before = fixing;
      setUp(rootProblem(), null);
      fixing = before;
    }
  }

  /** Takes in a pricer's columns. The new domain stands at the root. */
  void addColumns(Problem grown) {
    setUp(atRoot(grown), null);
    incumbent.follow(grown);
    relaxation.addColumns(grown, changing);
    relaxation.certifyOptima(incumbent.isLinear());
  }

  /** Propagates the root under the latest cutoff; false if no better solution is left. */
  boolean refreshRoot() {
    domain.backtrack(0);
    rootCutoff = incumbent.cutoff();
    domain.setCutoff(rootCutoff);
    fixing.applyRoot(rootCutoff, domain);
    conflicts.applyRootBounds();
    return domain.propagate();
  }

  boolean fixesByReducedCosts() {
    return preset.uses(Preset.Feature.REDUCED_COST_FIXING);
  }

  boolean rootIsStale() {
    return incumbent.cutoff() < rootCutoff || conflicts.hasRootBounds();
  }

  /** The share of the integer columns that are fixed for the whole tree. */
  double fixedShare() {
    int fixed = 0;
    int integers = 0;
    for (int j : changing) {
      integers += problem.integer[j] ? 1 : 0;
      fixed +=
          problem.integer[j] && domain.rootBound(j, false) == domain.rootBound(j, true) ? 1 : 0;
    }
    return domain.hasFailed() ? 0 : fixed / Math.max(1.0, integers);
  }

  @Override
  public Problem rootProblem() {
    Problem bounded = atRoot(relaxation.stated());
    return relaxation.toProblem(bounded.lower, bounded.upper);
  }

  Problem atRoot(Problem other) {
    double[] lower = other.lower.clone();
    double[] upper = other.upper.clone();
    for (int j : problem.integerColumns()) {
      lower[j] = domain.rootBound(j, false);
      upper[j] = domain.rootBound(j, true);
    }
    return other.withBounds(lower, upper);
  }

  private void setUp(Problem searched, @Nullable Sides shared) {
    problem = searched;
    boolean propagates = preset.uses(Preset.Feature.PROPAGATION);
    Sides sides =
        shared != null ? shared : new Sides(propagates ? searched : searched.boundsOnly());
    domain =
        new Domain(
            sides,
            stage.gates(),
            run.settings().get(OptionTable.MIP_FEASIBILITY),
            propagates ? stage.debug() : null,
            run.meter());
    conflicts = new ConflictAnalysis(domain, preset.uses(Preset.Feature.CONFLICT_ANALYSIS));
    boolean fixes = fixesByReducedCosts();
    fixing =
        new ReducedCostFixing(fixes ? searched.integerColumns() : new int[0], searched.columns());
    changing = stage.gates().changingColumns(searched);
    pseudocosts.growTo(searched.columns());
    deductions.growTo(searched.columns());
  }

  @Override
  public Stage stage() {
    return stage;
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Problem strongestProblem() {
    return strongest != null ? strongest : problem;
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public ConflictAnalysis conflicts() {
    return conflicts;
  }

  @Override
  public Relaxation relaxation() {
    return relaxation;
  }

  @Override
  public Solutions solutions() {
    return incumbent;
  }

  @Override
  public Pseudocosts pseudocosts() {
    return pseudocosts;
  }

  @Override
  public Pseudocosts deductions() {
    return deductions;
  }

  @Override
  public double rootPrice(int column) {
    return fixing.rootPrice(column);
  }

  @Override
  public StoredStart lentStart() {
    return lentStart;
  }

  @Override
  public SearchStatistics statistics() {
    return statistics;
  }

  @Override
  public Run run() {
    return run;
  }

  @Override
  public int depth() {
    return depth;
  }

  @Override
  public double nodeBound() {
    return nodeBound;
  }

  @Override
  public boolean isEarly() {
    return isEarly;
  }

  @Override
  public long nodeNumber() {
    return nodeNumber;
  }
}
