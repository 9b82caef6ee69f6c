package dev.midpath.convex;

import dev.midpath.core.Run;
import dev.midpath.function.Node;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds, for a row g ≤ 0 without linear terms, other functions that are at most zero at the same
 * points. One of them may be convex where g is not, or fall into parts where g does not.
 */
public record SameSet(Ranges ranges, Curvature curvature, Run run) {
  /** Each term that might be a cone's right side costs a factorisation. */
  private static final int MOST_TRIES = 8;

  /**
   * With one term, takes the inverse of its outer function, or the logarithm of a monomial, on both
   * sides. Null if there is nothing to take.
   */
  public @Nullable Node unwrapped(Node function) {
    Node sum = function.asSum();
    if (sum.children.length != 1) {
      return null;
    }
    Node term = sum.children[0];
    double sign = Math.signum(sum.weights[0]);
    double level = -sum.constant / sum.weights[0];
    if (term.kind == Node.Kind.EXP && level > 0) {
      return difference(sign, term.children[0], Math.log(level));
    }
    if (term.kind != Node.Kind.MONOMIAL || !(level > 0)) {
      return null;
    }
    if (!term.isUnary()) {
      return curvature.hasNonnegativeBases(term)
          ? difference(sign, Identities.logarithmOf(term), Math.log(level))
          : null;
    }
    Node base = term.children[0];
    double exponent = term.weights[0];
    boolean isNonnegative =
        ranges.of(base).least() >= 0 || QuadraticForm.asSquares(base, run) != null;
    double root = Math.pow(level, 1 / exponent);
    return isNonnegative && root > 0 && Double.isFinite(root)
        ? difference(sign * Math.signum(exponent), base, root)
        : null;
  }

  /**
   * Writes squares ≤ z², or squares ≤ y z, with factors that cannot change their signs, as the sum
   * of the squares over one factor, less the other. Null if the row is no second-order cone.
   */
  public @Nullable Node cone(Node function) {
    Node sum = function.asSum();
    int tries = 0;
    for (int k = 0; k < sum.children.length && tries < MOST_TRIES; k++) {
      Node term = sum.children[k];
      if (!term.isProduct() || (term.isUnary() && sum.weights[k] > 0)) {
        continue;
      }
      Node left = term.children[0];
      Node right = term.children[term.children.length - 1];
      double weight = -sum.weights[k] * signOf(left) * signOf(right);
      if (weight > 0 && !isBesideOwnSquare(sum, term)) {
        tries++;
        Node squares =
            QuadraticForm.asSquares(
                new Node.Sum().add(1, sum).add(-sum.weights[k], term).toNode(), run);
        if (squares != null) {
          // A quotient by the narrower factor, which is often a binary, has the milder slopes.
          boolean swaps = width(right) < width(left);
          return quotients(squares, weight, swaps ? right : left, swaps ? left : right);
        }
      }
    }
    return null;
  }

  private Node quotients(Node squares, double weight, Node divisor, Node other) {
    Node inverse = divisor.times(signOf(divisor)).power(-1);
    Node.Sum sum =
        new Node.Sum().add(-weight * signOf(other), other).add(squares.constant, inverse);
    for (int k = 0; k < squares.children.length; k++) {
      sum.add(squares.weights[k], squares.children[k].times(inverse));
    }
    return sum.toNode();
  }

  private double width(Node affine) {
    return ranges.of(affine).most() - ranges.of(affine).least();
  }

  /** A product whose factor is also squared belongs to the left side. */
  private static boolean isBesideOwnSquare(Node sum, Node product) {
    String factor = product.children[0].toString();
    return !product.isUnary()
        && Arrays.stream(sum.children)
            .anyMatch(
                term ->
                    term.isUnary()
                        && term.children[0].isAffine()
                        && term.children[0].toString().equals(factor));
  }

  private int signOf(Node affine) {
    Interval range = ranges.of(affine);
    return range.least() >= 0 ? 1 : range.most() <= 0 ? -1 : 0;
  }

  private static Node difference(double sign, Node function, double level) {
    return new Node.Sum().add(sign, function).add(-sign * level).toNode();
  }
}
