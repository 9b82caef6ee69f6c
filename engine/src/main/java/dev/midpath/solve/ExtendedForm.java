package dev.midpath.solve;

import dev.midpath.convex.Convexity;
import dev.midpath.convex.Curvature;
import dev.midpath.convex.Identities;
import dev.midpath.convex.Interval;
import dev.midpath.convex.Outer;
import dev.midpath.convex.QuadraticForm;
import dev.midpath.convex.Ranges;
import dev.midpath.convex.SeparablePart;
import dev.midpath.convex.SumOfSquares;
import dev.midpath.core.Digits;
import dev.midpath.core.Extension;
import dev.midpath.core.Functions;
import dev.midpath.core.Hessian;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.function.Evaluator;
import dev.midpath.function.Node;
import dev.midpath.function.Tape;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Switches;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Splits convex functions into parts that each get a column of their own, so that all rows and the
 * objective are linear.
 *
 * <p>Tangents to each term approach a sum far faster than tangents to the whole would (Tawarmalani
 * and Sahinidis; Hijazi, Bonami and Ouorou). The same goes for what is nested, so most parts end as
 * functions of one column. A quadratic form is factored into squares, after as much as possible has
 * gone to squares of single columns that binaries switch. A norm becomes one quotient for each of
 * its powers (Vielma, Dunning, Huchette and Lubin), and the logarithm of a sum of exponentials one
 * exponential for each term.
 */
final class ExtendedForm {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** Equal functions of up to so many nodes share one column. */
  private static final int LARGEST_SHARED = 200;

  /** A new column's bounds are widened by this share, for the rounding of interval arithmetic. */
  private static final double MARGIN = 1e-9;

  final Ranges ranges;
  final Curvature curvature;

  /** The parts, each with its coefficient in the rows that have it. */
  final Map<Object, ConvexPart> parts = new LinkedHashMap<>();

  private final Additions additions;
  private final Extension extension;
  private final Run run;
  private final Map<Integer, Interval> bounds = new HashMap<>();
  private final Map<Object, Node> columns = new HashMap<>();
  private final Problem base;
  private @Nullable Switches switches;

  /**
   * @param known what holds for each given column at every solution
   */
  ExtendedForm(Additions additions, IntFunction<Interval> known, Run run) {
    this.additions = additions;
    this.run = run;
    extension = additions.extension;
    base = extension.toProblem();
    ranges = new Ranges(j -> bounds.containsKey(j) ? bounds.get(j) : known.apply(j));
    curvature = new Curvature(ranges, run);
  }

  /** Adds sign times a function that is proved convex to a row, or to the objective. */
  void add(int row, double sign, Node function) {
    if (!curvature.provesEach(function, 1)) {
      QuadraticForm form = new QuadraticForm(function);
      Convexity convexity = Convexity.of(form.hessian, run);
      convexity.require(run.log());
      addQuadratic(row, sign, convexity.mended(form.hessian), form.columns);
      add(row, sign, form.affine);
      add(row, sign, form.others);
      return;
    }
    Node sum = function.asSum();
    addConstant(row, sign * sum.constant);
    for (int k = 0; k < sum.children.length; k++) {
      Node term = sum.children[k];
      double weight = sum.weights[k];
      if (term.kind == Node.Kind.VARIABLE) {
        addLinear(row, term.column, sign * weight);
      } else {
        addTerm(row, sign * Math.abs(weight), Math.signum(weight), term);
      }
    }
  }

  /** Adds a multiple of a convex function as one part. */
  void addWhole(int row, double multiple, Node function) {
    Node plain = withDomain(function, new IdentityHashMap<>());
    int[] arguments = plain.columns();
    if (arguments.length == 1
        && isBinary(arguments[0])
        && addChord(row, multiple, plain, arguments[0])) {
      return;
    }
    parts
        .computeIfAbsent(key(plain), key -> new ConvexPart(plain, ranges.of(plain)))
        .addUse(row, multiple);
  }

  /** Adds sign times ½ xᵀQx for a positive semidefinite Q over the places of some columns. */
  void addQuadratic(int row, double sign, Hessian hessian, int[] original) {
    double[] own = hessian.diagonal.clone();
    if (!hessian.isDiagonal()) {
      own = SeparablePart.of(hessian, c -> isBinary(original[c]) || isSwitched(original[c]), run);
      double[] rest = hessian.diagonal.clone();
      for (int c = 0; c < rest.length; c++) {
        rest[c] -= own[c];
      }
      for (SumOfSquares.Term term :
          SumOfSquares.of(new Hessian(rest, hessian.below), run.deadline())) {
        if (term.columns().length == 1) {
          own[term.columns()[0]] += term.weight();
        } else {
          Node factor = columnFor(term.over(original), 0, Interval.ALL);
          addWhole(row, sign * term.weight() / 2, factor.power(2));
        }
      }
    }
    for (int c = 0; c < own.length; c++) {
      if (own[c] != 0) {
        addWhole(row, sign * own[c] / 2, Node.variable(original[c]).power(2));
      }
    }
  }

  /** For a term that is convex when taken with its sign. */
  private void addTerm(int row, double multiple, double sign, Node term) {
    if (term.isProduct() && !term.isUnary()) {
      QuadraticForm form = new QuadraticForm(term.times(sign * Math.abs(multiple)));
      addQuadratic(row, Math.signum(multiple), form.hessian, form.columns);
      add(row, Math.signum(multiple), form.affine);
    } else if (curvature.composes(term, sign)) {
      Node child = term.children[0];
      int way =
          child.isAffine() ? 0 : (sign > 0 ? 1 : -1) * Outer.of(term, ranges.of(child)).slope();
      boolean isPlain = child.isAffine() && child.columns().length == 1;
      Interval domain = Outer.needsNonnegative(term, 0) ? Interval.NONNEGATIVE : Interval.ALL;
      Node argument = isPlain ? child : columnFor(child, way, ranges.of(child).within(domain));
      addWhole(row, multiple, term.withChildren(new Node[] {argument}).times(sign));
    } else if (sign > 0 && isInverseMonomial(term)) {
      addTerm(row, multiple, 1, Identities.logarithmOf(term).exp());
    } else if (sign < 0 || !addSplit(row, multiple, term)) {
      Node whole = withShortBases(term).times(sign);
      addWhole(row, multiple, whole);
      if (sign < 0 && isConcaveMonomial(term)) {
        switchOffWithAnyBase(term, whole);
      }
    }
  }

  /** Takes apart a norm or the logarithm of a sum of exponentials; false if the term is neither. */
  private boolean addSplit(int row, double multiple, Node term) {
    Node squares = curvature.squaresOfNorm(term);
    if (squares != null) {
      addLinear(row, norm(term, squares, 2).column, multiple);
    } else if (term.isUnary() && curvature.isNorm(term)) {
      Node powers = term.children[0].asSum();
      double order = powers.children[0].weights[0];
      Node length = norm(powers.power(1 / order), powers, order);
      double exponent = order * term.weights[0];
      if (exponent > 1 + MARGIN) {
        addWhole(row, multiple, length.power(exponent));
      } else {
        addLinear(row, length.column, multiple);
      }
    } else if (term.isUnary() && curvature.isLogSumExp(term)) {
      addLinear(row, logSumExp(term), multiple);
    } else {
      return false;
    }
    return true;
  }

  /**
   * A concave monomial is zero where any base is, but has no tangent there. So a row says that, for
   * each base that is an integer, or that a binary switches off.
   */
  private void switchOffWithAnyBase(Node monomial, Node negated) {
    Ranges implied =
        new Ranges(
            j ->
                j < additions.implied.lower.length
                    ? new Interval(additions.implied.lower[j], additions.implied.upper[j])
                    : ranges.ofColumn(j));
    double most = implied.of(monomial).most();
    for (int k = 0; k < monomial.children.length && most < Digits.FAR; k++) {
      int j = monomial.children[k].column;
      if (j < 0 || j >= base.columns()) {
        continue;
      }
      boolean isSwitched = !base.integer[j] && isSwitched(j) && switches().value[j] == 0;
      if (base.integer[j] || isSwitched) {
        boolean isOffAtOne = isSwitched && Implications.isOne(switches().literal[j]);
        int row = extension.addRow(isOffAtOne ? -most : 0, INF);
        int on = isSwitched ? Implications.columnOf(switches().literal[j]) : j;
        extension.put(row, on, isOffAtOne ? -most : most);
        addWhole(row, 1, negated);
      }
    }
  }

  /** A monomial of affine functions as one of single columns. */
  private Node withShortBases(Node term) {
    if (term.kind != Node.Kind.MONOMIAL || !Arrays.stream(term.children).allMatch(Node::isAffine)) {
      return term;
    }
    Node[] bases = term.children.clone();
    for (int k = 0; k < bases.length; k++) {
      bases[k] =
          bases[k].columns().length == 1 ? bases[k] : columnFor(bases[k], 0, ranges.of(bases[k]));
    }
    return term.withChildren(bases);
  }

  private static boolean isConcaveMonomial(Node term) {
    return term.kind == Node.Kind.MONOMIAL
        && Arrays.stream(term.weights).allMatch(exponent -> exponent > 0 && exponent < 1);
  }

  /** With two bases, the function itself is as good as its parts. */
  private boolean isInverseMonomial(Node term) {
    return term.kind == Node.Kind.MONOMIAL
        && term.children.length > 2
        && Arrays.stream(term.weights).allMatch(exponent -> exponent < 0);
  }

  /** A column t with tᵖ ≥ Σ w aᵖ + c, stated as t ≥ (Σ w aᵖ + c) / tᵖ⁻¹. */
  private Node norm(Node value, Node powers, double order) {
    Node length = newColumn(value, new Interval(Math.pow(powers.constant, 1 / order), INF));
    int row = extension.addRow(-INF, 0);
    extension.put(row, length.column, -1);
    for (int k = 0; k < powers.children.length; k++) {
      Node base = powers.children[k].children[0].times(Math.pow(powers.weights[k], 1 / order));
      boolean isSigned = base.isAffine() && order % 2 == 0;
      Node side =
          base.isAffine() && base.columns().length == 1
              ? base
              : columnFor(
                  base, base.isAffine() ? 0 : 1, isSigned ? Interval.ALL : Interval.NONNEGATIVE);
      addWhole(row, 1, side.power(order).times(length.power(1 - order)));
    }
    if (powers.constant > 0) {
      addWhole(row, powers.constant, length.power(1 - order));
    }
    return length;
  }

  /** A column t ≥ log(Σ w exp(a) + c), stated as Σ w exp(a − t) + c exp(−t) ≤ 1. */
  private int logSumExp(Node term) {
    Node sum = term.children[0].asSum();
    Node level = newColumn(term, ranges.of(term));
    Node.Sum shares = new Node.Sum().add(sum.constant, level.times(-1).exp());
    for (int k = 0; k < sum.children.length; k++) {
      Node.Sum exponent = new Node.Sum().add(1, sum.children[k].children[0]).add(-1, level);
      Node logarithm = exponent.add(Math.log(sum.weights[k])).toNode();
      // No share exceeds one, which keeps the exponentials from overflowing.
      int way = logarithm.isAffine() ? 0 : 1;
      shares.add(1, columnFor(logarithm, way, new Interval(-INF, 0)).exp());
    }
    add(extension.addRow(-INF, 1), 1, shares.toNode());
    return level.column;
  }

  /** A column that is at least a convex function, at most a concave one, or else equal to it. */
  private Node columnFor(Node function, int way, Interval range) {
    Object key = List.of(key(function), way, range);
    Node known = columns.get(key);
    if (known != null) {
      return known;
    }
    Node column = newColumn(function, range);
    columns.put(key, column);
    int row = extension.addRow(way == 0 ? 0 : -INF, 0);
    double sign = way < 0 ? -1 : 1;
    extension.put(row, column.column, -sign);
    add(row, 1, function.times(sign));
    return column;
  }

  private Node newColumn(Node value, Interval range) {
    double lower = range.least() - MARGIN * Math.abs(range.least());
    double upper = range.most() + MARGIN * Math.abs(range.most());
    Functions.Part part = new Functions.Part(Functions.OBJECTIVE, value);
    int column =
        additions.addColumn(
            lower > -Digits.FAR ? lower : -INF,
            upper < Digits.FAR ? upper : INF,
            false,
            0,
            x -> part.at(x, new Evaluator()));
    bounds.put(column, range);
    return Node.variable(column);
  }

  /**
   * Makes the domain of each logarithm and root of an affine function a matter of bounds, and does
   * the same for the sign of a divisor. The methods keep to bounds, but not to rows.
   */
  private Node withDomain(Node node, IdentityHashMap<Node, Node> done) {
    Node result = node.isAffine() ? node : done.get(node);
    if (result == null) {
      Node[] children = new Node[node.children.length];
      for (int k = 0; k < children.length; k++) {
        Node child = withDomain(node.children[k], done);
        boolean isLimited = Outer.needsNonnegative(node, k) && child.isAffine();
        children[k] = isLimited ? keptNonnegative(child) : child;
      }
      result = node.withChildren(children);
      done.put(node, result);
    }
    return result;
  }

  private Node keptNonnegative(Node affine) {
    Node sum = affine.asSum();
    if (ranges.of(affine).least() >= 0) {
      return affine;
    }
    if (sum.children.length > 1) {
      return columnFor(affine, 0, ranges.of(affine).within(Interval.NONNEGATIVE));
    }
    double edge = -sum.constant / sum.weights[0];
    int j = sum.children[0].column;
    boolean isWhole = j < base.columns() && base.integer[j];
    if (sum.weights[0] > 0) {
      extension.narrow(j, isWhole ? Math.ceil(edge) : edge, INF);
    } else {
      extension.narrow(j, -INF, isWhole ? Math.floor(edge) : edge);
    }
    return affine;
  }

  /** A function of one binary is the line through its two values, if both are finite. */
  private boolean addChord(int row, double multiple, Node function, int binary) {
    Tape tape = new Tape(function, new int[] {binary});
    Evaluator evaluator = new Evaluator();
    double atZero = evaluator.value(tape, new double[] {0});
    double rise = evaluator.value(tape, new double[] {1}) - atZero;
    if (Double.isFinite(rise)) {
      addConstant(row, multiple * atZero);
      addLinear(row, binary, multiple * rise);
    }
    return Double.isFinite(rise);
  }

  private void addLinear(int row, int column, double coefficient) {
    if (row == Functions.OBJECTIVE) {
      extension.addCost(column, coefficient);
    } else if (coefficient != 0) {
      extension.put(row, column, coefficient);
    }
  }

  private void addConstant(int row, double constant) {
    if (row == Functions.OBJECTIVE) {
      extension.addOffset(constant);
    } else {
      extension.addConstant(row, constant);
    }
  }

  private boolean isBinary(int column) {
    return column < base.columns() && base.isBinary(column);
  }

  private boolean isSwitched(int column) {
    return column < base.columns() && switches().literal[column] != Switches.NONE;
  }

  private Switches switches() {
    if (switches == null) {
      double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
      switches =
          new Switches(
              ConvexRows.linearRows(extension.toProblem()),
              additions.gates(),
              tolerance,
              run.meter());
    }
    return switches;
  }

  private static Object key(Node function) {
    return function.size <= LARGEST_SHARED ? function.toString() : function;
  }
}
