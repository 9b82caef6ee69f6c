package dev.midpath.solve;

import dev.midpath.core.Conditions;
import dev.midpath.core.Extension;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.WorkMeter;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A problem's {@link Conditions}, restated with binaries.
 *
 * <p>All of them come down to one form: while a literal holds, a column is zero. For an indicator
 * that column is a slack added to its row. Where the column has moderate bounds, given or implied,
 * two rows say so exactly. Elsewhere no constant would be safe, and the search enforces it as one
 * of the {@link Gates}.
 */
final class Reformulation {
  /** Beyond this, a binary that is zero within the tolerance would leave a whole unit open. */
  private static final double LARGEST_COEFFICIENT = 1e6;

  private static final double INF = Double.POSITIVE_INFINITY;

  /** Implied bounds are widened by this, so that they cut off nothing within any tolerance. */
  private static final double MARGIN = 1e-4;

  final Problem given;
  final Problem problem;

  private final Extension extension;
  private final Domain implied;
  private final List<int[]> gates = new ArrayList<>();
  private final Map<Integer, Integer> switches = new HashMap<>();
  private final boolean columnsToCome;
  private final boolean isPlain;

  /** Each sets added columns of a point from the columns before them. */
  private final List<Consumer<double[]>> completions = new ArrayList<>();

  /**
   * @param columnsToCome whether a pricer may add to the rows, which then imply no bounds
   */
  Reformulation(Problem given, Conditions conditions, boolean columnsToCome) {
    this.given = given;
    isPlain = conditions.isEmpty();
    this.columnsToCome = columnsToCome;
    Problem hull = withZeroAllowed(given, conditions.semiContinuous());
    extension = new Extension(hull);
    Problem bounding =
        columnsToCome || isPlain ? hull.boundsOnly() : withoutRows(hull, conditions.indicators());
    implied = new Domain(new Sides(bounding), Gates.NONE, MARGIN, null, new WorkMeter());
    // Should this fail there is no solution, and the bounds that it leaves are as good as any.
    implied.propagate();
    conditions.semiContinuous().forEach(this::addSemiContinuous);
    conditions.sets().forEach(this::addOrderedSet);
    SparseMatrix byRow = given.matrix.transpose();
    conditions.indicators().forEach(indicator -> addIndicator(indicator, byRow));
    problem = extension.toProblem();
  }

  Gates gates() {
    return new Gates(
        gates.stream().mapToInt(gate -> gate[0]).toArray(),
        gates.stream().mapToInt(gate -> gate[1]).toArray());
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
    return isPlain
        ? outcome
        : new Outcome(
            outcome.termination, outcome.x == null ? null : restore(outcome.x), outcome.bound);
  }

  /** A solution of the model, priced columns included, with values for the added columns. */
  double[] extendSolution(double[] solution) {
    int added = problem.columns() - given.columns();
    double[] x = Arrays.copyOf(solution, solution.length + added);
    System.arraycopy(
        solution, given.columns(), x, problem.columns(), solution.length - given.columns());
    completions.forEach(completion -> completion.accept(x));
    return x;
  }

  /** Leaves out the added columns. Priced ones come after them. */
  double[] restore(double[] x) {
    return RestatedOracle.without(x, given.columns(), problem.columns() - given.columns());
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
        int pair = extension.addColumn(0, 1, true, 0);
        List<Integer> earlier = members.subList(0, k);
        List<Integer> own = members.subList(k, k + 2 < members.size() ? k + 1 : k + 2);
        // The pair that begins at the first nonzero member is chosen, or else the last pair.
        completions.add(x -> x[pair] = !anyNonzero(x, earlier) && anyNonzero(x, own) ? 1 : 0);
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
    int slack = extension.addColumn(lower, upper, false, 0);
    completions.add(
        x -> {
          double activity = byRow.columnDot(i, x);
          x[slack] = Math.max(given.rowLower[i], Math.min(given.rowUpper[i], activity)) - activity;
        });
    extension.put(i, slack, 1);
    zeroWhile(indicator.column(), indicator.whenOne(), slack, lower, upper);
  }

  /**
   * The binary that must be one for the column to be nonzero. All conditions on a column share it,
   * so that sets which overlap become cliques of one conflict graph.
   */
  private int switchOf(int column) {
    return switches.computeIfAbsent(column, this::addSwitch);
  }

  private int addSwitch(int column) {
    int on = extension.addColumn(0, 1, true, 0);
    completions.add(x -> x[on] = x[column] != 0 ? 1 : 0);
    zeroWhile(on, false, column, implied.lower[column], implied.upper[column]);
    return on;
  }

  private void zeroWhile(int binary, boolean isOne, int column, double lower, double upper) {
    for (double bound : new double[] {Math.min(0, lower), Math.max(0, upper)}) {
      if (bound != 0 && Math.abs(bound) <= LARGEST_COEFFICIENT) {
        // The column lies between zero and bound × (1 − binary), or bound × binary.
        double limit = isOne ? bound : 0;
        int row = extension.addRow(bound < 0 ? limit : -INF, bound < 0 ? INF : limit);
        extension.put(row, column, 1);
        extension.put(row, binary, isOne ? bound : -bound);
      }
    }
    if (!(-lower <= LARGEST_COEFFICIENT && upper <= LARGEST_COEFFICIENT)) {
      gates.add(new int[] {Implications.literal(binary, isOne), column});
    }
  }
}
