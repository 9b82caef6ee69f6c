package dev.midpath.convex;

import dev.midpath.function.Node;

/**
 * The shape of an exponential, a logarithm or a power over the range of its child. Each of the two
 * numbers is 1, −1, or 0 where the function does both.
 *
 * @param bend 1 if it is convex
 * @param slope 1 if it rises
 */
public record Outer(int bend, int slope) {
  public static Outer of(Node unary, Interval child) {
    if (unary.kind != Node.Kind.MONOMIAL) {
      return new Outer(unary.kind == Node.Kind.EXP ? 1 : -1, 1);
    }
    double exponent = unary.weights[0];
    int rises = exponent > 0 ? 1 : -1;
    if (child.least() >= 0 || needsNonnegative(unary, 0)) {
      return new Outer(exponent > 0 && exponent < 1 ? -1 : 1, rises);
    }
    boolean isEven = exponent % 2 == 0;
    if (child.most() <= 0) {
      return isEven ? new Outer(1, -rises) : new Outer(-1, rises);
    }
    return new Outer(isEven && exponent > 0 ? 1 : 0, 0);
  }

  /** Whether a node is undefined wherever one of its children is negative. */
  public static boolean needsNonnegative(Node node, int child) {
    return node.kind == Node.Kind.LOG
        || (node.kind == Node.Kind.MONOMIAL
            && node.weights[child] != Math.rint(node.weights[child]));
  }
}
