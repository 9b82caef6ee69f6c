package dev.midpath.mip.constraint;

import dev.midpath.core.GeneratedRow;
import dev.midpath.core.Oracle;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.ConstraintKind;
import dev.midpath.mip.search.Postsolve;
import dev.midpath.mip.search.RoundLog;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Separator;
import dev.midpath.mip.search.Solution;
import dev.midpath.option.OptionTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that the user's callbacks hold back, with their cuts: Mitchell's separation step.
 *
 * <p>The callbacks see points of the problem as given, and their rows are carried through presolve.
 * No solution is admitted before they have seen it. At other points they are asked until the bound
 * stops rising.
 */
public final class LazyRows implements ConstraintKind {
  /** A row leaves the LP once it has been far from tight at the end of this many rounds running. */
  private static final int IDLE_ROUNDS = 2;

  /** The pool keeps it for this many more, since stored bases may need it. */
  private static final int OLDEST_IN_POOL = 10;

  /**
   * For the simplex method, rows that are so few beside the LP's may overlap, up to this share of
   * its entries. The interior point would pay for each pair of them in every iteration.
   */
  private static final double FEW_ROWS = 0.1, SPARE_ENTRIES = 0.3;

  private final SearchView search;
  private final Oracle oracle;
  private final Postsolve postsolve;
  private final Relaxation lp;
  private final Run run;
  private final double tolerance;
  private final boolean early;
  private final TailingOff tailing = new TailingOff();
  private final RoundLog log;

  /** What the last solution that was refused violates, and that solution. */
  private List<GeneratedRow> objections = List.of();

  private double[] refused = new double[0];
  private @Nullable InnerPoint inner;
  private long node;
  private int columns;
  private boolean isFirstPoint = true;

  public LazyRows(SearchView search, Oracle oracle, RoundLog log) {
    this.search = search;
    this.oracle = oracle;
    this.log = log;
    postsolve = search.stage().postsolve();
    lp = search.relaxation();
    run = search.run();
    tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    early = run.settings().get(OptionTable.EARLY_SEPARATION);
    if (oracle.has(Oracle.Kind.LAZY_ROWS) || oracle.has(Oracle.Kind.CUTS)) {
      lp.expectRows();
    }
    double[] centre = oracle.centre();
    inner = centre == null ? null : new InnerPoint(postsolve.project(centre));
  }

  @Override
  public boolean admits(Solution solution) {
    objections = oracle.separate(solution.x(), Oracle.Point.CANDIDATE, tolerance);
    refused = solution.x();
    return objections.isEmpty();
  }

  @Override
  public boolean separatesEarly() {
    followSearch();
    return early && !tailing.hasSetIn();
  }

  @Override
  public Separator.Result separate(double[] x) {
    followSearch();
    // Rows from an earlier point would lack the columns that have been priced since.
    objections = List.of();
    boolean first = isFirstPoint && search.depth() == 0;
    isFirstPoint = false;
    // An LP's answer needs every row, however slowly its bound rises.
    if (!(oracle.has(Oracle.Kind.LAZY_ROWS) || oracle.has(Oracle.Kind.CUTS))
        || (tailing.hasSetIn() && search.problem().integerCount() > 0)) {
      return Separator.Result.NOTHING;
    }
    Oracle.Point kind = search.isEarly() ? Oracle.Point.EARLY : Oracle.Point.CONVERGED;
    List<GeneratedRow> violated = carried(oracle.separate(postsolve.restore(x), kind, tolerance));
    boolean isInterior = lp.method() == Relaxation.Method.INTERIOR_POINT;
    if (inner != null && isInterior) {
      inner.approach(x, violated.stream().map(GeneratedRow::row).toList());
    }
    Separator.Result result = add(violated, x);
    // Many rounds are likely to follow, and that is where the interior point's restarts pay.
    if (first
        && result == Separator.Result.CHANGED
        && !isInterior
        && !search.stage().isSubproblem()
        && run.settings().get(OptionTable.LP).leavesChoice()) {
      lp.use(Relaxation.Method.INTERIOR_POINT);
    }
    return result;
  }

  @Override
  public Separator.Result enforce() {
    List<GeneratedRow> violated = carried(objections);
    objections = List.of();
    return violated.isEmpty()
        ? Separator.Result.NOTHING
        : add(violated, postsolve.project(refused));
  }

  private Separator.Result add(List<GeneratedRow> violated, double[] x) {
    // A row without terms may yet gain some from a pricer.
    double allowed = oracle.has(Oracle.Kind.PRICER) ? Double.POSITIVE_INFINITY : tolerance;
    if (violated.stream().anyMatch(found -> found.row().isImpossible(allowed))) {
      return Separator.Result.INFEASIBLE;
    }
    if (violated.isEmpty()) {
      return Separator.Result.NOTHING;
    }
    lp.ageCuts();
    int before = lp.cuts();
    boolean mayOverlap =
        lp.method() != Relaxation.Method.INTERIOR_POINT && violated.size() <= FEW_ROWS * lp.rows();
    double spare = mayOverlap ? SPARE_ENTRIES * lp.nonzeros() : 0;
    double size = DisjointRows.take(violated, x, spare, row -> lp.addCut(lp.pool().add(row)));
    int added = lp.cuts() - before;
    if (added == 0) {
      return Separator.Result.NOTHING;
    }
    lp.noteSeparation(violated.size(), size);
    // Rows go only when the bound has risen, so that the same ones cannot come and go for ever.
    if (tailing.observe(lp.bound(), search.solutions().goodEnough())) {
      lp.dropCuts(IDLE_ROUNDS);
      lp.pool().age(OLDEST_IN_POOL);
    }
    if (inner != null) {
      lp.restartFrom(inner.values());
    }
    log.endRound(added + " rows");
    return Separator.Result.CHANGED;
  }

  /** Begins afresh at each node, and after new columns, which lower the bound. */
  private void followSearch() {
    if (node != search.nodeNumber() || columns != search.problem().columns()) {
      node = search.nodeNumber();
      columns = search.problem().columns();
      tailing.reset(search.depth() == 0);
      inner = search.depth() == 0 && inner != null && inner.fits(columns) ? inner : null;
    }
  }

  private List<GeneratedRow> carried(List<GeneratedRow> rows) {
    return rows.stream()
        .map(given -> new GeneratedRow(postsolve.carry(given.row()), given.source()))
        .toList();
  }
}
