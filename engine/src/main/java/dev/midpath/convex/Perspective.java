package dev.midpath.convex;

import dev.midpath.function.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A product s g(a / s, b / s, …) of a nonnegative affine s, with affine a and b. It is convex or
 * concave as g is. Hull reformulations of disjunctions are written this way.
 *
 * @param scale s
 * @param factor the rest of the product, as it was given
 * @param inner g, over columns from zero on
 * @param ranges for those columns
 */
record Perspective(Node scale, Node factor, Node inner, Ranges ranges) {
  /** Null if the term is no such product. */
  static @Nullable Perspective of(Node term, Ranges ranges) {
    for (int k = 0; term.kind == Node.Kind.MONOMIAL && k < term.children.length; k++) {
      Node scale = term.children[k];
      if (term.weights[k] == 1 && scale.isAffine() && ranges.of(scale).least() >= 0) {
        Node.Product rest = new Node.Product();
        for (int other = 0; other < term.children.length; other++) {
          rest.times(term.children[other], other == k ? 0 : term.weights[other]);
        }
        Node factor = rest.toNode();
        Quotients quotients = new Quotients(scale, ranges);
        Node inner;
        try {
          inner = factor.size < Quotients.LARGEST ? quotients.replacedIn(factor) : null;
        } catch (ArithmeticException undefinedEverywhere) {
          inner = null;
        }
        if (inner != null) {
          return new Perspective(scale, factor, inner, new Ranges(quotients.found::get));
        }
      }
    }
    return null;
  }

  /** Puts a new column in the place of each affine function over the scale. */
  private static final class Quotients {
    /** Shared nodes are visited again, so a graph must not be much larger as a tree. */
    static final int LARGEST = 100_000;

    final List<Interval> found = new ArrayList<>();

    private final Map<String, Node> columns = new HashMap<>();
    private final Node scale;
    private final String scaleText;
    private final Ranges ranges;

    Quotients(Node scale, Ranges ranges) {
      this.scale = scale;
      this.ranges = ranges;
      scaleText = scale.toString();
    }

    /** Null if a column occurs in any other way. */
    @Nullable Node replacedIn(Node node) {
      if (node.kind == Node.Kind.VARIABLE) {
        return null;
      }
      boolean isMonomial = node.kind == Node.Kind.MONOMIAL;
      Node[] children = new Node[node.children.length];
      double degree = 0;
      for (int k = 0; k < children.length; k++) {
        Node child = node.children[k];
        boolean isFactor = isMonomial && child.isAffine();
        boolean isLog =
            node.kind == Node.Kind.SUM
                && child.kind == Node.Kind.LOG
                && child.children[0].isAffine();
        Node replaced =
            isFactor
                ? overScale(child)
                : isLog ? overScale(child.children[0]).log() : replacedIn(child);
        if (replaced == null) {
          return null;
        }
        children[k] = replaced;
        degree += isFactor || isLog ? node.weights[k] : 0;
      }
      // Dividing each affine factor by the scale changes nothing if their powers add up to zero.
      // Nor does dividing under logarithms whose weights do.
      return Math.abs(degree) < 1e-12 ? node.withChildren(children) : null;
    }

    private Node overScale(Node affine) {
      String text = affine.toString();
      if (text.equals(scaleText)) {
        return Node.constant(1);
      }
      return columns.computeIfAbsent(
          text,
          key -> {
            found.add(ranges.of(affine).times(ranges.of(scale).power(-1)));
            return Node.variable(found.size() - 1);
          });
    }
  }
}
