package dev.midpath.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * An immutable function of the columns. Nodes may share their children.
 *
 * <p>Sums absorb the sums and the constant factors below them, and monomials the products,
 * quotients and whole powers. So a graph is shallow however it was written, and what is left is
 * limited to a depth that recursion can afford. No such step changes where a function is defined.
 *
 * <p>A factory throws {@link ArithmeticException} if its result has a number that is not finite, or
 * is too deep. The message can follow the name of a place.
 */
public final class Node {
  public static final int MOST_DEPTH = 200;

  /** What a node makes of its children. */
  public enum Kind {
    VARIABLE,
    /** The constant plus each child times its weight. No child is a sum. */
    SUM,
    /** The product of each child to the power of its weight. */
    MONOMIAL,
    EXP,
    LOG
  }

  private static final Node[] NO_CHILDREN = {};
  private static final double[] NO_WEIGHTS = {};
  private static final int MOST_SIZE = 1 << 20;

  public final Kind kind;

  /** Of a variable. */
  public final int column;

  public final double constant;

  /** Never written after construction. */
  public final Node[] children;

  public final double[] weights;

  /** The nodes of the graph written out as a tree, up to about a million. */
  public final int size;

  private final int depth;

  private Node(Kind kind, int column, double constant, Node[] children, double[] weights) {
    this.kind = kind;
    this.column = column;
    this.constant = constant;
    this.children = children;
    this.weights = weights;
    int deepest = 0;
    int count = 1;
    boolean isFinite = Double.isFinite(constant);
    for (int k = 0; k < children.length; k++) {
      deepest = Math.max(deepest, children[k].depth);
      count = Math.min(MOST_SIZE, count + children[k].size);
      isFinite &= Double.isFinite(weights[k]);
    }
    depth = deepest + 1;
    size = count;
    if (!isFinite) {
      throw new ArithmeticException("a constant part of a function has no finite value");
    }
    if (depth > MOST_DEPTH) {
      throw new ArithmeticException("a function is nested more than " + MOST_DEPTH + " deep");
    }
  }

  /** Collects a sum in linear time. */
  public static final class Sum {
    private final Map<Object, Integer> places = new HashMap<>();
    private final List<Node> children = new ArrayList<>();
    private double[] weights = new double[4];
    private double constant;

    public Sum add(double value) {
      constant += value;
      return this;
    }

    public Sum add(double weight, Node term) {
      if (term.kind == Kind.SUM) {
        for (int k = 0; k < term.children.length; k++) {
          add(weight * term.weights[k], term.children[k]);
        }
        return add(weight * term.constant);
      }
      int place = places.computeIfAbsent(term.key(), key -> children.size());
      if (place == children.size()) {
        children.add(term);
        weights = place < weights.length ? weights : Arrays.copyOf(weights, 2 * place);
      }
      weights[place] += weight;
      return this;
    }

    /** Terms of weight zero are left out. */
    public Node toNode() {
      int[] left = IntStream.range(0, children.size()).filter(k -> weights[k] != 0).toArray();
      if (left.length == 1 && weights[left[0]] == 1 && constant == 0) {
        return children.get(left[0]);
      }
      return new Node(
          Kind.SUM,
          -1,
          constant,
          Arrays.stream(left).mapToObj(children::get).toArray(Node[]::new),
          Arrays.stream(left).mapToDouble(k -> weights[k]).toArray());
    }
  }

  /** Collects a product in linear time. */
  public static final class Product {
    private record Place(Object base, boolean divides) {}

    private final Map<Place, Integer> places = new HashMap<>();
    private final List<Node> bases = new ArrayList<>();
    private final List<Double> exponents = new ArrayList<>();
    private double factor = 1;

    public Product times(Node base, double exponent) {
      boolean isWhole = exponent == Math.rint(exponent);
      if (base.isConstant()) {
        factor *= Math.pow(base.constant, exponent);
      } else if (base.isMultiple() && (isWhole || base.weights[0] > 0)) {
        factor *= Math.pow(base.weights[0], exponent);
        times(base.children[0], exponent);
      } else if (base.kind == Kind.MONOMIAL && isWhole && base.spreads(exponent)) {
        for (int k = 0; k < base.children.length; k++) {
          put(base.children[k], exponent * base.weights[k]);
        }
      } else if (exponent != 0) {
        put(base, exponent);
      }
      return this;
    }

    /** Only whole powers of one sign add up, since √x √x and x / x are not defined everywhere. */
    private void put(Node base, double exponent) {
      int place =
          exponent == Math.rint(exponent)
              ? places.computeIfAbsent(new Place(base.key(), exponent < 0), key -> bases.size())
              : bases.size();
      if (place == bases.size()) {
        bases.add(base);
        exponents.add(exponent);
      } else {
        exponents.set(place, exponents.get(place) + exponent);
      }
    }

    public Node toNode() {
      if (bases.isEmpty()) {
        return constant(factor);
      }
      double[] powers = exponents.stream().mapToDouble(Double::doubleValue).toArray();
      boolean isPlain = powers.length == 1 && powers[0] == 1;
      Node monomial =
          isPlain
              ? bases.get(0)
              : new Node(Kind.MONOMIAL, -1, 0, bases.toArray(NO_CHILDREN), powers);
      return monomial.times(factor);
    }
  }

  public static Node variable(int column) {
    return new Node(Kind.VARIABLE, column, 0, NO_CHILDREN, NO_WEIGHTS);
  }

  public static Node constant(double value) {
    return new Node(Kind.SUM, -1, value, NO_CHILDREN, NO_WEIGHTS);
  }

  public Node times(double factor) {
    return factor == 1 ? this : new Sum().add(factor, this).toNode();
  }

  public Node times(Node other) {
    return new Product().times(this, 1).times(other, 1).toNode();
  }

  public Node over(Node divisor) {
    return new Product().times(this, 1).times(divisor, -1).toNode();
  }

  /** Not defined for a negative base, unless the exponent is whole. */
  public Node power(double exponent) {
    return new Product().times(this, exponent).toNode();
  }

  /** With an exponent that varies, the base must be positive. */
  public Node power(Node exponent) {
    return exponent.isConstant() ? power(exponent.constant) : exponent.times(log()).exp();
  }

  public Node exp() {
    return isConstant() ? constant(Math.exp(constant)) : unary(Kind.EXP);
  }

  public Node log() {
    return isConstant() ? constant(Math.log(constant)) : unary(Kind.LOG);
  }

  /** This as a sum, even if it has one term. */
  public Node asSum() {
    return kind == Kind.SUM ? this : unary(Kind.SUM);
  }

  public boolean isConstant() {
    return kind == Kind.SUM && children.length == 0;
  }

  public boolean isAffine() {
    return kind == Kind.VARIABLE || (kind == Kind.SUM && (depth <= 2));
  }

  /** Whether this is the square of an affine function, or the product of two. */
  public boolean isProduct() {
    return kind == Kind.MONOMIAL
        && children.length <= 2
        && Arrays.stream(weights).allMatch(power -> power * children.length == 2)
        && Arrays.stream(children).allMatch(Node::isAffine);
  }

  /** Whether this is a function of one child: an exponential, a logarithm or a power. */
  public boolean isUnary() {
    return kind != Kind.SUM && children.length == 1;
  }

  /** The columns that it depends on, ascending. */
  public int[] columns() {
    IntStream.Builder found = IntStream.builder();
    collectColumns(found, new IdentityHashMap<>());
    return found.build().sorted().distinct().toArray();
  }

  /** The same function of other columns. */
  public Node renumbered(IntUnaryOperator newColumn) {
    return substituted(j -> variable(newColumn.applyAsInt(j)));
  }

  /** This with a function in the place of each column. */
  public Node substituted(IntFunction<Node> replacement) {
    return substituted(replacement, new IdentityHashMap<>());
  }

  /** A node of this kind with other children. */
  public Node withChildren(Node[] others) {
    Sum sum = new Sum().add(constant);
    Product product = new Product();
    for (int k = 0; k < others.length; k++) {
      if (kind == Kind.SUM) {
        sum.add(weights[k], others[k]);
      } else if (kind == Kind.MONOMIAL) {
        product.times(others[k], weights[k]);
      }
    }
    return switch (kind) {
      case VARIABLE -> this;
      case SUM -> sum.toNode();
      case MONOMIAL -> product.toNode();
      case EXP -> others[0].exp();
      case LOG -> others[0].log();
    };
  }

  /** Equal texts mean equal functions. It is as long as the {@link #size}. */
  @Override
  public String toString() {
    if (kind == Kind.VARIABLE) {
      return "x" + column;
    }
    StringBuilder text = new StringBuilder(kind.name()).append('(').append(constant);
    for (int k = 0; k < children.length; k++) {
      text.append(", ").append(weights[k]).append(' ').append(children[k]);
    }
    return text.append(')').toString();
  }

  private Node substituted(IntFunction<Node> replacement, IdentityHashMap<Node, Node> done) {
    Node result = kind == Kind.VARIABLE ? replacement.apply(column) : done.get(this);
    if (result == null) {
      Node[] others = new Node[children.length];
      for (int k = 0; k < others.length; k++) {
        others[k] = children[k].substituted(replacement, done);
      }
      result = withChildren(others);
      done.put(this, result);
    }
    return result;
  }

  private void collectColumns(IntStream.Builder found, IdentityHashMap<Node, Node> seen) {
    if (kind == Kind.VARIABLE) {
      found.add(column);
    } else if (seen.put(this, this) == null) {
      for (Node child : children) {
        child.collectColumns(found, seen);
      }
    }
  }

  private Node unary(Kind outer) {
    return new Node(outer, -1, 0, new Node[] {this}, new double[] {1});
  }

  private boolean isMultiple() {
    return kind == Kind.SUM && children.length == 1 && constant == 0;
  }

  /** Whether a whole power of this monomial may go to its factors, with each root still a root. */
  private boolean spreads(double exponent) {
    return exponent != 0
        && Arrays.stream(weights)
            .allMatch(
                own ->
                    (own == Math.rint(own)) == (own * exponent == Math.rint(own * exponent))
                        && (own > 0 || exponent > 0));
  }

  /** Two nodes of one column are the same term. */
  private Object key() {
    return kind == Kind.VARIABLE ? Integer.valueOf(column) : this;
  }
}
