package dev.midpath.solve;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.convex.Convexity;
import dev.midpath.convex.Interval;
import dev.midpath.core.Conditions;
import dev.midpath.core.Extension;
import dev.midpath.core.Functions;
import dev.midpath.core.Gates;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.WorkMeter;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's {@link Conditions}, restated with binaries.
 *
 * <p>All of them come down to one form: while a literal holds, a column is zero. For an indicator
 * that column is a slack added to its row. Where the column has moderate bounds, given or implied,
 * two rows say so exactly. Elsewhere no constant would be safe, and the search enforces it as one
 * of the {@link Gates}.
 *
 * <p>A quadratic objective is restated too: first its {@link BinaryProducts}, and then, for a tree,
 * the rest as an {@link ExtendedForm}. So are all nonlinear functions, by {@link ConvexRows}.
 */
final class Reformulation {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** Implied bounds are widened by this, so that they cut off nothing within any tolerance. */
  private static final double MARGIN = 1e-4;

  final Problem given;
  final Problem problem;

  private final Extension extension;
  private final Additions additions;
  private final Domain implied;
  private final Map<Integer, Integer> switches = new HashMap<>();
  private final boolean columnsToCome;
  private final boolean hasDuals;
  private @Nullable ConvexRows rows;
  private final boolean isPlain;

  /**
   * @param columnsToCome whether a pricer may add to the rows, which then imply no bounds
   * @param forTree false if what is left will be solved as a continuous problem
   * @param imposes whether the functions' arguments get the bounds that linear rows imply
   * @throws NotConvexException if the model cannot be made convex
   */
  Reformulation(
      Problem given,
      Conditions conditions,
      boolean columnsToCome,
      boolean forTree,
      boolean imposes,
      Run run) {
    this.given = given;
    boolean hasConditions = !conditions.isEmpty();
    isPlain = !hasConditions && given.isLinear();
    hasDuals = !hasConditions && !(imposes && !given.functions.isEmpty());
    this.columnsToCome = columnsToCome;
    Problem hull = withZeroAllowed(given, conditions.semiContinuous());
    Problem bounding =
        columnsToCome || isPlain
            ? hull.boundsOnly()
            : withoutRows(ConvexRows.linearRows(hull), conditions.indicators());
    implied = new Domain(new Sides(bounding), Gates.NONE, MARGIN, null, new WorkMeter());
    // Should this fail there is no solution, and the bounds that it leaves are as good as any.
    implied.propagate();
    SparseMatrix byRow = given.matrix.transpose();
    if (!columnsToCome) {
      new CaseBounds(hull, byRow, implied, MARGIN).tighten(conditions.indicators());
    }
    additions = new Additions(hull, implied);
    extension = additions.extension;
    conditions.semiContinuous().forEach(this::addSemiContinuous);
    conditions.sets().forEach(this::addOrderedSet);
    conditions.indicators().forEach(indicator -> addIndicator(indicator, byRow));
    if (given.functions.isEmpty() && !(given.isQuadratic() && forTree)) {
      if (given.isQuadratic()) {
        Convexity.of(hull, run).require(run.log());
      }
      problem = extension.toProblem();
      return;
    }
    ExtendedForm form = new ExtendedForm(additions, knownBounds(hull, bounding, imposes, run), run);
    if (given.isQuadratic()) {
      BinaryProducts products = new BinaryProducts(hull, run);
      products.addTo(additions);
      int[] all = IntStream.range(0, products.convex.order()).toArray();
      form.addQuadratic(Functions.OBJECTIVE, 1, products.convex, all);
    }
    rows = given.functions.isEmpty() ? null : new ConvexRows(hull, additions, form, run);
    problem =
        new ResultColumns(additions, List.copyOf(form.parts.values())).toProblem(forTree, run);
  }

  /**
   * The bounds over which functions are proved convex. Tangents are drawn anywhere within the
   * columns' own, so what the linear rows imply for an argument counts only if it is imposed too.
   */
  private IntFunction<Interval> knownBounds(
      Problem hull, Problem linear, boolean imposes, Run run) {
    if (!imposes || given.functions.isEmpty()) {
      return j -> new Interval(hull.lower[j], hull.upper[j]);
    }
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    Domain exact = Domain.exact(new Sides(linear), row -> tolerance, null, run.meter());
    Problem known = exact.propagate() ? hull.withBounds(exact.lower, exact.upper) : hull;
    for (Functions.Part part : given.functions.parts) {
      Arrays.stream(part.columns).forEach(j -> extension.narrow(j, known.lower[j], known.upper[j]));
    }
    return j -> new Interval(known.lower[j], known.upper[j]);
  }

  boolean meetsFunctions(double[] x, double tolerance) {
    return rows == null
        || (new FeasibilityCheck(rows.functionRows, tolerance).holds(x)
            && Double.isFinite(given.objective(x)));
  }

  Gates gates() {
    return additions.gates();
  }

  double @Nullable [] extend(double @Nullable [] start) {
    if (start == null) {
      return null;
    }
    double[] extended = Arrays.copyOf(start, problem.columns());
    Arrays.fill(extended, start.length, extended.length, Double.NaN);
    return extended;
  }

  Outcome restore(Outcome outcome) {
    if (isPlain) {
      return outcome;
    }
    return outcome.lp != null && hasDuals
        ? restoreWithDuals(outcome.lp, outcome.problemOr(problem), outcome.bound)
        : new Outcome(
            outcome.termination, outcome.x == null ? null : restore(outcome.x), outcome.bound);
  }

  /** For a continuous model. The added rows stay, but free and without a dual. */
  private Outcome restoreWithDuals(LpSolution optimum, Problem solved, double bound) {
    Extension model = new Extension(given);
    double[] y = optimum.y.clone();
    for (int i = given.rows(); i < solved.rows(); i++) {
      boolean isOwn = i < problem.rows();
      model.addRow(isOwn ? -INF : solved.rowLower[i], isOwn ? INF : solved.rowUpper[i]);
      y[i] = isOwn ? 0 : y[i];
    }
    SparseMatrix matrix = solved.matrix;
    for (int j = 0; j < given.columns(); j++) {
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        if (matrix.index[k] >= problem.rows()) {
          model.put(matrix.index[k], j, matrix.value[k]);
        }
      }
    }
    if (rows != null) {
      rows.restoreDuals(optimum.x, y);
    }
    Problem whole = model.addColumnsOf(solved, problem.columns()).toProblem();
    return Outcome.optimal(new LpSolution(restore(optimum.x), y, null), bound).of(whole);
  }

  /** A solution of the model, priced columns included, with values for the added columns. */
  double[] extendSolution(double[] solution) {
    int added = problem.columns() - given.columns();
    double[] x = Arrays.copyOf(solution, solution.length + added);
    System.arraycopy(
        solution, given.columns(), x, problem.columns(), solution.length - given.columns());
    additions.complete(x);
    return x;
  }

  /** Leaves out the added columns. Priced ones come after them. */
  double[] restore(double[] x) {
    double[] own = RestatedOracle.without(x, given.columns(), problem.columns() - given.columns());
    if (rows != null) {
      rows.settle(own);
    }
    return own;
  }

  private static boolean anyNonzero(double[] x, List<Integer> columns) {
    return columns.stream().anyMatch(j -> x[j] != 0);
  }

  private static Problem withZeroAllowed(Problem problem, List<Integer> columns) {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    for (int j : columns) {
      boolean empty = lower[j] > upper[j] || lower[j] == INF || upper[j] == -INF;
      lower[j] = empty ? 0 : Math.min(0, lower[j]);
      upper[j] = empty ? 0 : Math.max(0, upper[j]);
    }
    return problem.withBounds(lower, upper);
  }

  private static Problem withoutRows(Problem problem, List<Conditions.Indicator> indicators) {
    double[] rowLower = problem.rowLower.clone();
    double[] rowUpper = problem.rowUpper.clone();
    for (Conditions.Indicator indicator : indicators) {
      rowLower[indicator.row()] = -INF;
      rowUpper[indicator.row()] = INF;
    }
    return problem.withLimits(rowLower, rowUpper);
  }

  private void addSemiContinuous(int j) {
    boolean positive = given.lower[j] > 0;
    double nearest = positive ? given.lower[j] : given.upper[j];
    if (given.lower[j] <= given.upper[j] && Double.isFinite(nearest) && (positive || nearest < 0)) {
      int on = switchOf(j);
      int row = extension.addRow(positive ? 0 : -INF, positive ? INF : 0);
      extension.put(row, j, 1);
      extension.put(row, on, -nearest);
    }
  }

  /** One binary chooses each member, or in a set of type 2 each pair of neighbours. */
  private void addOrderedSet(Conditions.OrderedSet set) {
    List<Integer> members = set.members();
    if (members.size() <= set.type()) {
      return;
    }
    int atMostOne = extension.addRow(-INF, 1);
    int pairBefore = -1;
    for (int k = 0; k < members.size(); k++) {
      int on = switchOf(members.get(k));
      if (set.type() == 1) {
        extension.put(atMostOne, on, 1);
        continue;
      }
      int covered = extension.addRow(-INF, 0);
      extension.put(covered, on, 1);
      if (k > 0) {
        extension.put(covered, pairBefore, -1);
      }
      if (k + 1 < members.size()) {
        List<Integer> earlier = members.subList(0, k);
        List<Integer> own = members.subList(k, k + 2 < members.size() ? k + 1 : k + 2);
        // The pair that begins at the first nonzero member is chosen, or else the last pair.
        int pair =
            additions.addColumn(
                0, 1, true, 0, x -> !anyNonzero(x, earlier) && anyNonzero(x, own) ? 1 : 0);
        extension.put(covered, pair, -1);
        extension.put(atMostOne, pair, 1);
        pairBefore = pair;
      }
    }
  }

  private void addIndicator(Conditions.Indicator indicator, SparseMatrix byRow) {
    int i = indicator.row();
    double least = columnsToCome ? -INF : 0;
    double most = columnsToCome ? INF : 0;
    for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
      double atLower = byRow.value[k] * implied.lower[byRow.index[k]];
      double atUpper = byRow.value[k] * implied.upper[byRow.index[k]];
      least += Math.min(atLower, atUpper);
      most += Math.max(atLower, atUpper);
    }
    double lower = given.rowUpper[i] < most ? given.rowUpper[i] - most : 0;
    double upper = given.rowLower[i] > least ? given.rowLower[i] - least : 0;
    int slack =
        additions.addColumn(
            lower,
            upper,
            false,
            0,
            x -> {
              double activity = byRow.columnDot(i, x);
              return Math.max(given.rowLower[i], Math.min(given.rowUpper[i], activity)) - activity;
            });
    extension.put(i, slack, 1);
    additions.zeroWhile(indicator.column(), indicator.whenOne(), slack, lower, upper);
  }

  /**
   * The binary that must be one for the column to be nonzero. All conditions on a column share it,
   * so that sets which overlap become cliques of one conflict graph.
   */
  private int switchOf(int column) {
    return switches.computeIfAbsent(column, this::addSwitch);
  }

  private int addSwitch(int column) {
    int on = additions.addColumn(0, 1, true, 0, x -> x[column] != 0 ? 1 : 0);
    additions.zeroWhile(on, false, column, implied.lower[column], implied.upper[column]);
    return on;
  }
}
