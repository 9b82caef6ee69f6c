package dev.midpath.convex;

import dev.midpath.function.Node;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rewrites a function into an equal one, within the columns' bounds, whose terms are simpler. */
public final class Identities {
  /** A factor of up to so many nodes may be repeated in each term of a sum. */
  private static final int LARGEST_REPEATED = 50;

  private final Ranges ranges;
  private final Curvature curvature;
  private final IdentityHashMap<Node, Node> done = new IdentityHashMap<>();

  public Identities(Ranges ranges, Curvature curvature) {
    this.ranges = ranges;
    this.curvature = curvature;
  }

  /** A fixed column becomes a constant. */
  public Node simplified(Node node) {
    Node result = done.get(node);
    if (result == null) {
      if (node.kind == Node.Kind.VARIABLE) {
        Interval range = ranges.of(node);
        result = range.least() == range.most() ? Node.constant(range.least()) : node;
      } else {
        Node[] children = new Node[node.children.length];
        for (int k = 0; k < children.length; k++) {
          children[k] = simplified(node.children[k]);
        }
        Node sum = node.withChildren(children).asSum();
        result =
            node.kind == Node.Kind.SUM || sum.children.length != 1 || sum.constant != 0
                ? sum.withChildren(sum.children)
                : rewritten(sum.children[0]).times(sum.weights[0]);
      }
      done.put(node, result);
    }
    return result;
  }

  private Node rewritten(Node term) {
    if (term.kind == Node.Kind.LOG) {
      return logarithm(term);
    }
    if (term.kind != Node.Kind.MONOMIAL) {
      return term;
    }
    if (Arrays.stream(term.children).allMatch(base -> base.kind == Node.Kind.EXP)) {
      Node.Sum exponent = new Node.Sum();
      for (int k = 0; k < term.children.length; k++) {
        exponent.add(term.weights[k], term.children[k].children[0]);
      }
      return exponent.toNode().exp();
    }
    if (term.isUnary() && hasNonnegativeFactors(term.children[0])) {
      Node.Product powers = new Node.Product();
      Node inner = term.children[0];
      for (int k = 0; k < inner.children.length; k++) {
        powers.times(inner.children[k], inner.weights[k] * term.weights[0]);
      }
      return powers.toNode();
    }
    Node divided = dividedOut(term);
    if (divided != null) {
      return divided;
    }
    Perspective perspective = Perspective.of(term, ranges);
    return perspective != null
        ? spread(perspective.scale(), perspective.factor(), term)
        : distributed(merged(term));
  }

  /**
   * Multiplies out a product with one factor that is a sum of functions, as in (x² + y²) / z, if
   * its terms then all bend the same way.
   */
  private Node distributed(Node term) {
    for (int k = 0; term.kind == Node.Kind.MONOMIAL && k < term.children.length; k++) {
      Node sum = term.children[k];
      if (sum.kind == Node.Kind.SUM && !sum.isAffine() && term.weights[k] == 1) {
        Node[] others = term.children.clone();
        others[k] = Node.constant(1);
        Node scale = term.withChildren(others);
        return scale.size <= LARGEST_REPEATED ? spread(scale, sum, term) : term;
      }
    }
    return term;
  }

  private boolean hasNonnegativeFactors(Node node) {
    return node.kind == Node.Kind.MONOMIAL
        && Arrays.stream(node.children).allMatch(base -> ranges.of(base).least() >= 0);
  }

  /** (a + m d) / d as m + a / d, for an affine d and constants a and m. Null for any other term. */
  private static @Nullable Node dividedOut(Node term) {
    if (term.children.length != 2
        || term.weights[0] * term.weights[1] != -1
        || Math.abs(term.weights[0]) != 1
        || !Arrays.stream(term.children).allMatch(Node::isAffine)) {
      return null;
    }
    Node dividend = term.children[term.weights[0] > 0 ? 0 : 1].asSum();
    Node divisor = term.children[term.weights[0] > 0 ? 1 : 0].asSum();
    double multiple = dividend.weights[0] / divisor.weights[0];
    Node rest = new Node.Sum().add(1, dividend).add(-multiple, divisor).toNode();
    boolean isOneColumn = term.columns().length == 1;
    return rest.isConstant() || isOneColumn
        ? new Node.Sum().add(multiple).add(rest.asSum().constant, divisor.power(-1)).toNode()
        : null;
  }

  /** The logarithm of a monomial is a sum. */
  private Node logarithm(Node term) {
    Node inner = term.children[0];
    if (inner.kind == Node.Kind.EXP) {
      return inner.children[0];
    }
    return inner.kind == Node.Kind.MONOMIAL && curvature.hasNonnegativeBases(inner)
        ? logarithmOf(inner)
        : term;
  }

  /** For a monomial with nonnegative bases. */
  public static Node logarithmOf(Node monomial) {
    Node.Sum sum = new Node.Sum();
    for (int k = 0; k < monomial.children.length; k++) {
      sum.add(monomial.weights[k], monomial.children[k].log());
    }
    return sum.toNode();
  }

  /** Gives the scale to each term of a sum, if those all bend the same way. */
  private Node spread(Node scale, Node factor, Node term) {
    Node sum = factor.asSum();
    Node.Sum spread = new Node.Sum().add(sum.constant, scale);
    for (int k = 0; k < sum.children.length; k++) {
      spread.add(sum.weights[k], merged(sum.children[k].times(scale)));
    }
    Node terms = spread.toNode();
    return curvature.provesEach(terms, 1) || curvature.provesEach(terms, -1) ? terms : term;
  }

  /** Adds up the powers of each positive affine base. */
  private Node merged(Node term) {
    if (term.kind != Node.Kind.MONOMIAL) {
      return term;
    }
    Map<Object, Integer> places = new HashMap<>();
    double[] exponents = new double[term.children.length];
    for (int k = 0; k < exponents.length; k++) {
      Node base = term.children[k];
      boolean merges =
          base.isAffine()
              && (ranges.of(base).least() > 0
                  || (ranges.of(base).least() == 0 && term.weights[k] > 0));
      Integer first = places.putIfAbsent(merges ? base.toString() : k, k);
      exponents[first == null ? k : first] += term.weights[k];
    }
    Node.Product product = new Node.Product();
    for (int k = 0; k < exponents.length; k++) {
      product.times(term.children[k], exponents[k]);
    }
    return product.toNode();
  }
}
