package dev.midpath.convex;

import dev.midpath.core.Run;
import dev.midpath.function.Node;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves functions convex or concave over the columns' bounds, by rules that look at one node and
 * what is known of its children. What no rule covers is not proved, though it may be true.
 *
 * <p>A function's domain must be convex too. So what a logarithm or a root needs to be nonnegative
 * must be so by its bounds, or be concave.
 */
public final class Curvature {
  /** Exponents that were meant to add up to one may miss it by their rounding. */
  private static final double ROUNDING = 1e-12;

  private final Ranges ranges;
  private final Run run;
  private final IdentityHashMap<Node, Boolean> convex = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Boolean> concave = new IdentityHashMap<>();

  public Curvature(Ranges ranges, Run run) {
    this.ranges = ranges;
    this.run = run;
  }

  /** Whether the function times the sign of a number is convex. */
  public boolean proves(Node node, double sign) {
    IdentityHashMap<Node, Boolean> known = sign > 0 ? convex : concave;
    Boolean proved = known.get(node);
    if (proved == null) {
      int way = sign > 0 ? 1 : -1;
      proved =
          node.isAffine() || (node.kind == Node.Kind.SUM ? ofSum(node, way) : ofTerm(node, way));
      known.put(node, proved);
    }
    return proved;
  }

  /** Whether each term of a sum is convex by itself. */
  public boolean provesEach(Node function, double sign) {
    Node sum = function.asSum();
    return IntStream.range(0, sum.children.length)
        .allMatch(k -> proves(sum.children[k], sign * sum.weights[k]));
  }

  /** Whether a function of one child is convex by the rule of composition. */
  public boolean composes(Node node, double sign) {
    if (!node.isUnary() || !hasConvexDomain(node, 0)) {
      return false;
    }
    Node child = node.children[0];
    Outer outer = Outer.of(node, ranges.of(child));
    return outer.bend() * sign > 0
        && (child.isAffine() || (outer.slope() != 0 && proves(child, sign * outer.slope())));
  }

  /** The sum of squares under a square root, or null if the node is no Euclidean norm. */
  public @Nullable Node squaresOfNorm(Node node) {
    boolean isRoot = node.kind == Node.Kind.MONOMIAL && node.isUnary() && node.weights[0] == 0.5;
    return isRoot ? QuadraticForm.asSquares(node.children[0], run) : null;
  }

  /** Whether every base of a monomial is nonnegative wherever it is defined. */
  public boolean hasNonnegativeBases(Node monomial) {
    return IntStream.range(0, monomial.children.length).allMatch(k -> isNonnegative(monomial, k));
  }

  private boolean ofSum(Node sum, int sign) {
    if (provesEach(sum, sign)) {
      return true;
    }
    QuadraticForm form = new QuadraticForm(sum.times(sign));
    return provesEach(form.others, 1) && Convexity.of(form.hessian, run).holds();
  }

  private boolean ofTerm(Node node, int sign) {
    if (node.isUnary()) {
      return composes(node, sign)
          || (sign > 0 && (squaresOfNorm(node) != null || isNorm(node) || isLogSumExp(node)));
    }
    if (node.isProduct()) {
      return Convexity.of(new QuadraticForm(node.times(sign)).hessian, run).holds();
    }
    if (ofMonomial(node, sign) || (sign > 0 && isEntropy(node))) {
      return true;
    }
    Perspective perspective = Perspective.of(node, ranges);
    return perspective != null
        && new Curvature(perspective.ranges(), run).proves(perspective.inner(), sign);
  }

  /**
   * On nonnegative bases, a monomial is concave if its exponents are positive and add up to at most
   * one. It is convex if all are negative, or all but one and they add up to at least one.
   */
  private boolean ofMonomial(Node node, int sign) {
    int positive = 0;
    for (int k = 0; k < node.children.length; k++) {
      Node base = node.children[k];
      double exponent = node.weights[k];
      positive += exponent > 0 ? 1 : 0;
      boolean rises = sign * exponent > 0;
      boolean isAbsolute = rises && exponent % 2 == 0 && base.isAffine();
      if (!(isAbsolute || isNonnegative(node, k))
          || !hasConvexDomain(node, k)
          || !proves(base, rises ? 1 : -1)) {
        return false;
      }
    }
    double degree = Arrays.stream(node.weights).sum();
    return sign < 0
        ? positive == node.children.length && degree <= 1 + ROUNDING
        : positive == 0 || (positive == 1 && degree >= 1 - ROUNDING);
  }

  /** A root of order p or less, of a sum of p-th powers of sizes, with p at least one. */
  public boolean isNorm(Node node) {
    Node sum = node.children[0].asSum();
    if (node.kind != Node.Kind.MONOMIAL || sum.constant < 0) {
      return false;
    }
    double order = Double.NaN;
    for (int k = 0; k < sum.children.length; k++) {
      Node power = sum.children[k];
      if (power.kind != Node.Kind.MONOMIAL || !power.isUnary() || sum.weights[k] < 0) {
        return false;
      }
      order = k == 0 ? power.weights[0] : order;
      Node base = power.children[0];
      boolean isSize =
          (order % 2 == 0 && base.isAffine()) || (ranges.of(base).least() >= 0 && proves(base, 1));
      if (power.weights[0] != order || !isSize) {
        return false;
      }
    }
    return order >= 1 && order * node.weights[0] >= 1 - ROUNDING;
  }

  /** For a function of one child. */
  public boolean isLogSumExp(Node node) {
    Node sum = node.children[0].asSum();
    return node.kind == Node.Kind.LOG
        && sum.constant >= 0
        && IntStream.range(0, sum.children.length)
            .allMatch(
                k ->
                    sum.weights[k] > 0
                        && sum.children[k].kind == Node.Kind.EXP
                        && proves(sum.children[k].children[0], 1));
  }

  /** a log ka, for an affine a and a positive k. */
  private static boolean isEntropy(Node node) {
    if (node.children.length != 2 || node.weights[0] != 1 || node.weights[1] != 1) {
      return false;
    }
    int place = node.children[0].isAffine() ? 0 : 1;
    Node log = node.children[1 - place];
    return node.children[place].isAffine()
        && log.kind == Node.Kind.LOG
        && log.children[0].isAffine()
        && isPositiveMultiple(log.children[0].asSum(), node.children[place].asSum());
  }

  private static boolean isPositiveMultiple(Node affine, Node other) {
    double factor = affine.weights[0] / other.weights[0];
    Node rest = new Node.Sum().add(1, affine).add(-factor, other).toNode().asSum();
    double size = Arrays.stream(affine.weights).map(Math::abs).min().orElse(0);
    return factor > 0
        && Math.abs(rest.constant) <= ROUNDING * Math.abs(affine.constant)
        && Arrays.stream(rest.weights).allMatch(weight -> Math.abs(weight) <= ROUNDING * size);
  }

  private boolean isNonnegative(Node node, int child) {
    return Outer.needsNonnegative(node, child) || ranges.of(node.children[child]).least() >= 0;
  }

  private boolean hasConvexDomain(Node node, int child) {
    return !Outer.needsNonnegative(node, child)
        || ranges.of(node.children[child]).least() >= 0
        || proves(node.children[child], -1);
  }
}
