package dev.midpath.solve;

import dev.midpath.convex.Identities;
import dev.midpath.convex.Interval;
import dev.midpath.convex.NotConvexException;
import dev.midpath.convex.QuadraticForm;
import dev.midpath.convex.SameSet;
import dev.midpath.core.DisjointSets;
import dev.midpath.core.Functions;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.function.Evaluator;
import dev.midpath.function.Node;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.option.OptionTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Proves a model's nonlinear rows and objective convex, and hands them to an {@link ExtendedForm}.
 *
 * <p>A row must limit a convex function from above, or a concave one from below. So an equation is
 * refused, unless it only defines a column that the objective pushes against one of its sides.
 */
final class ConvexRows {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** The model with each defining equation as its inequality, and its linear rows free. */
  final Problem functionRows;

  private final Problem problem;
  private final SparseMatrix byRow;
  private final boolean[] isNonlinear;
  private final Additions additions;
  private final ExtendedForm form;
  private final Identities identities;
  private final SameSet sameSet;
  private final Run run;
  private final List<Definition> definitions = new ArrayList<>();

  /** By row: the function that stands for it, where that is not its own. */
  private final Map<Functions.Part, Functions.Part> rewritten = new HashMap<>();

  private int assumed;

  /** A column that one equation alone defines. */
  private record Definition(Functions.Part part, int column, double coefficient) {}

  /**
   * @throws NotConvexException unless every function is proved or assumed convex
   */
  ConvexRows(Problem problem, Additions additions, ExtendedForm form, Run run) {
    this.problem = problem;
    this.additions = additions;
    this.form = form;
    this.run = run;
    byRow = problem.matrix.transpose();
    isNonlinear = nonlinearColumns(problem);
    identities = new Identities(form.ranges, form.curvature);
    sameSet = new SameSet(form.ranges, form.curvature, run);
    double[] none = new double[problem.rows()];
    Arrays.fill(none, INF);
    functionRows = problem.withLimits(Arrays.stream(none).map(limit -> -limit).toArray(), none);
    for (Functions.Part part : problem.functions.parts) {
      restate(part);
    }
    if (assumed > 0) {
      run.log().line("Assuming, without proof, that %d functions are convex.", assumed);
    }
  }

  /** A problem with its nonlinear rows free and its objective linear, which is a relaxation. */
  static Problem linearRows(Problem problem) {
    Problem linear =
        problem
            .withLimits(problem.rowLower.clone(), problem.rowUpper.clone())
            .withFunctions(Functions.NONE);
    for (Functions.Part part : problem.functions.ofRows().parts) {
      linear.rowLower[part.row] = -INF;
      linear.rowUpper[part.row] = INF;
    }
    return linear;
  }

  /** Gives each defined column the value of its equation. */
  void settle(double[] x) {
    for (Definition definition : definitions) {
      int i = definition.part.row;
      double activity = byRow.columnDot(i, x) + definition.part.at(x, new Evaluator());
      double change = (problem.rowLower[i] - activity) / definition.coefficient;
      x[definition.column] += Double.isFinite(change) ? change : 0;
    }
  }

  /** A row that was rewritten has a parallel gradient of another length, and so another dual. */
  void restoreDuals(double[] x, double[] y) {
    rewritten.forEach(
        (given, other) -> {
          double length = length(given.gradient(x));
          y[given.row] *= length > 0 ? length(other.gradient(x)) / length : 0;
        });
  }

  private static double length(double[] gradient) {
    return Math.sqrt(Arrays.stream(gradient).map(slope -> slope * slope).sum());
  }

  private void restate(Functions.Part part) {
    Node function;
    try {
      function = identities.simplified(part.function);
    } catch (ArithmeticException undefinedAtFixedValues) {
      additions.extension.addRow(1, 1);
      return;
    }
    int i = part.row;
    if (i == Functions.OBJECTIVE) {
      addConvex(i, 1, function);
      return;
    }
    double lower = problem.rowLower[i];
    double upper = problem.rowUpper[i];
    if (Double.isFinite(lower) && Double.isFinite(upper) && !function.isAffine()) {
      int side = onlySide(part, function);
      lower = side < 0 ? lower : -INF;
      upper = side > 0 ? upper : INF;
      additions.extension.setLimits(i, lower, upper);
    }
    functionRows.rowLower[i] = lower;
    functionRows.rowUpper[i] = upper;
    if (function.isAffine()) {
      form.add(i, 1, function);
    } else if (Double.isFinite(lower) || Double.isFinite(upper)) {
      double sign = Double.isFinite(upper) ? 1 : -1;
      if (!addRewritten(
          part, sign, new Node.Sum().add(sign, function).add(sign > 0 ? -upper : lower).toNode())) {
        addConvex(i, sign, function.times(sign));
      }
    }
  }

  /** For a row that says: this function is at most zero. False if no other form of it is convex. */
  private boolean addRewritten(Functions.Part part, double sign, Node function) {
    if (byRow.columnLength(part.row) > 0) {
      return false;
    }
    Node other = sameSet.unwrapped(function);
    if (other == null || !form.curvature.proves(other, 1)) {
      other = form.curvature.proves(function, 1) ? null : sameSet.cone(function);
    }
    if (other == null || !form.curvature.proves(other, 1)) {
      return false;
    }
    additions.extension.setLimits(part.row, sign > 0 ? -INF : 0, sign > 0 ? 0 : INF);
    form.add(part.row, sign, other);
    rewritten.put(part, new Functions.Part(part.row, other));
    return true;
  }

  private void addConvex(int row, double sign, Node function) {
    if (form.curvature.proves(function, 1)) {
      form.add(row, sign, function);
      return;
    }
    // A quadratic's factorisation decides, and nobody's word changes that.
    boolean isDecided = new QuadraticForm(function).others.isConstant();
    if (isDecided || !run.settings().get(OptionTable.ASSUME_CONVEX)) {
      throw new NotConvexException(row, NotConvexException.NO_COLUMN, !isDecided);
    }
    assumed++;
    for (Node block : separableBlocks(function.asSum())) {
      if (form.curvature.proves(block, 1)) {
        form.add(row, sign, block);
      } else {
        form.addWhole(row, sign, block);
      }
    }
  }

  /**
   * A convex sum's parts are convex too if they share no column. Its affine terms make one more.
   */
  private List<Node> separableBlocks(Node sum) {
    DisjointSets sets = new DisjointSets(problem.columns());
    List<int[]> columns = Arrays.stream(sum.children).map(Node::columns).toList();
    columns.forEach(own -> Arrays.stream(own).forEach(j -> sets.join(own[0], j)));
    Map<Integer, Node.Sum> blocks = new LinkedHashMap<>();
    blocks.put(-1, new Node.Sum().add(sum.constant));
    for (int k = 0; k < sum.children.length; k++) {
      int block = sum.children[k].isAffine() ? -1 : sets.find(columns.get(k)[0]);
      blocks.computeIfAbsent(block, key -> new Node.Sum()).add(sum.weights[k], sum.children[k]);
    }
    return blocks.values().stream().map(Node.Sum::toNode).toList();
  }

  /** 1 if only a row's upper limit can bind, and −1 if only its lower one can. */
  private int onlySide(Functions.Part part, Node function) {
    int i = part.row;
    for (int e = byRow.start[i]; e < byRow.start[i + 1]; e++) {
      int j = byRow.index[e];
      if (problem.rowLower[i] == problem.rowUpper[i] && isOnlyDefined(j)) {
        Interval defined =
            rangeOf(
                new Node.Sum()
                    .add(-1 / byRow.value[e], body(i, function, j))
                    .add(problem.rowLower[i] / byRow.value[e])
                    .toNode());
        // Moving the column to its equation then gains, and meets no bound.
        boolean isFree =
            problem.cost[j] > 0
                ? problem.lower[j] <= defined.least()
                : problem.upper[j] >= defined.most();
        if (isFree) {
          definitions.add(new Definition(part, j, byRow.value[e]));
          return problem.cost[j] * byRow.value[e] < 0 ? 1 : -1;
        }
      }
    }
    Interval range = form.ranges.of(body(i, function, -1));
    if (range.least() >= problem.rowLower[i] || range.most() <= problem.rowUpper[i]) {
      return range.least() >= problem.rowLower[i] ? 1 : -1;
    }
    throw new NotConvexException(i, NotConvexException.NO_COLUMN, false);
  }

  /** Intervals alone miss that x² + x y + y² is never negative. */
  private Interval rangeOf(Node function) {
    Interval range = form.ranges.of(function);
    boolean isSquares = range.least() < 0 && QuadraticForm.asSquares(function, run) != null;
    return isSquares ? range.within(Interval.NONNEGATIVE) : range;
  }

  private boolean isOnlyDefined(int j) {
    return problem.matrix.columnLength(j) == 1
        && problem.cost[j] != 0
        && !problem.integer[j]
        && !additions.isConditioned(j)
        && !isNonlinear[j];
  }

  private static boolean[] nonlinearColumns(Problem problem) {
    boolean[] marks = problem.hessian.coupled(problem.columns());
    for (int j = 0; j < marks.length; j++) {
      marks[j] |= problem.hessian.diagonal(j) != 0;
    }
    for (Functions.Part part : problem.functions.parts) {
      Arrays.stream(part.columns).forEach(j -> marks[j] = true);
    }
    return marks;
  }

  /** A row's function and its linear terms, but for one column's. */
  private Node body(int row, Node function, int without) {
    Node.Sum body = new Node.Sum().add(1, function);
    for (int e = byRow.start[row]; e < byRow.start[row + 1]; e++) {
      body.add(byRow.index[e] == without ? 0 : byRow.value[e], Node.variable(byRow.index[e]));
    }
    return body.toNode();
  }
}
