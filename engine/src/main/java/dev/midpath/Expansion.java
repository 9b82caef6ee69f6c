package dev.midpath;

import dev.midpath.model.ModelData;
import dev.midpath.model.QuadraticTerms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;

/**
 * A sum of leaves and of their products, multiplied out over a model's variables, as constant +
 * costᵀx + ½ xᵀQx. Making one checks the formula, and leaves the model as it is.
 *
 * <p>A formula is a weighted sum of its leaves and products. The weights flow down from the root,
 * as in reverse-mode differentiation: a node passes its own on once it has heard from all its
 * parents. So each node is visited once, however many paths lead to it.
 */
final class Expansion {
  double constant;
  final double[] cost;
  final QuadraticTerms quadratic = new QuadraticTerms();

  private final ModelData model;
  private final String place;
  private final IdentityHashMap<Operation, Share> shares = new IdentityHashMap<>();
  private final Factor left;
  private final Factor right;

  /** What a node has been given so far, and how many of its parents are still to come. */
  private static final class Share {
    double weight;
    int awaited;
  }

  /**
   * @param place where a refusal says the fault lies, such as "the objective"
   */
  Expansion(ModelData model, Operation root, String place) {
    this.model = model;
    this.place = place;
    cost = new double[model.columns.size()];
    left = new Factor();
    right = new Factor();
    countParents(root);
    distribute(root);
    if (!Double.isFinite(constant)) {
      throw refusal("the constant is " + constant);
    }
  }

  private void countParents(Operation root) {
    Deque<Operation> reached = new ArrayDeque<>();
    reached.push(root);
    while (!reached.isEmpty()) {
      Operation node = reached.pop();
      Share share = shares.computeIfAbsent(node, unused -> new Share());
      if (share.awaited++ == 0 && node instanceof Operation.Sum sum) {
        reached.push(sum.left());
        reached.push(sum.right());
      }
    }
  }

  /** The left operand goes last onto the stack, so terms come in the order of writing. */
  private void distribute(Operation root) {
    Deque<Operation> ready = new ArrayDeque<>();
    give(root, 1, ready);
    while (!ready.isEmpty()) {
      Operation node = ready.pop();
      double weight = shareOf(node).weight;
      if (node instanceof Operation.Sum sum) {
        give(sum.right(), weight * sum.factor(), ready);
        give(sum.left(), weight, ready);
      } else if (node instanceof Operation.Product product) {
        addProduct(weight, product);
      } else {
        addLinear(weight, left.load((Operation.Leaf) node));
        constant += times(weight, left.constant);
      }
    }
  }

  private void give(Operation node, double weight, Deque<Operation> ready) {
    Share share = shareOf(node);
    share.weight += weight;
    if (--share.awaited == 0) {
      ready.push(node);
    }
  }

  private Share shareOf(Operation node) {
    return Objects.requireNonNull(shares.get(node));
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private void addProduct(double weight, Operation.Product product) {
    boolean isSquare = product.left() == product.right();
    Factor one = left.load((Operation.Leaf) product.left());
    Factor other = isSquare ? one : right.load((Operation.Leaf) product.right());
    for (int a = 0; a < one.size; a++) {
      double multiple = weight * one.coefficient[a];
      // A square has each product of two variables twice, so half of them are enough.
      for (int b = isSquare ? a : 0; b < other.size; b++) {
        double coefficient = multiple * other.coefficient[b];
        addTerm(one.column[a], other.column[b], isSquare && b > a ? 2 * coefficient : coefficient);
      }
    }
    quadratic.foldIfLarge();
    addLinear(times(weight, other.constant), one);
    addLinear(times(weight, one.constant), other);
    constant += times(times(weight, one.constant), other.constant);
  }

  private void addTerm(int first, int second, double coefficient) {
    if (coefficient != 0
        && !quadratic.add(first, second, QuadraticTerms.entryOf(first, second, coefficient))) {
      throw refusal(
          "the coefficient of '%s' times '%s' overflows"
              .formatted(new Variable(model, first), new Variable(model, second)));
    }
  }

  private void addLinear(double weight, Factor terms) {
    for (int k = 0; k < terms.size && weight != 0; k++) {
      int column = terms.column[k];
      cost[column] += weight * terms.coefficient[k];
      if (!Double.isFinite(cost[column])) {
        throw refusal(Row.overflow(new Variable(model, column)));
      }
    }
  }

  /** A weight that has overflowed is reported by the term that it spoils, not by an absent one. */
  private static double times(double weight, double number) {
    return number == 0 ? 0 : weight * number;
  }

  private IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException("in " + place + ", " + fault);
  }

  /** A leaf by columns, each of them once, so that terms cancel before they are multiplied. */
  private final class Factor {
    final int[] column = new int[cost.length];
    final double[] coefficient = new double[cost.length];
    int size;
    double constant;

    /** Where each column stands. A stale entry fails the look back from that place. */
    private final int[] placeOf = new int[cost.length];

    Factor load(Operation.Leaf leaf) {
      Expression expression = leaf.expression();
      String fault = Row.fault(model, expression);
      if (fault != null) {
        throw refusal(fault);
      }
      size = 0;
      constant = expression.constant;
      for (int k = 0; k < expression.terms.size; k++) {
        add(expression.terms.variable(k).index(), expression.terms.coefficient(k));
      }
      return this;
    }

    private void add(int variable, double value) {
      if (placeOf[variable] >= size || column[placeOf[variable]] != variable) {
        placeOf[variable] = size;
        column[size] = variable;
        coefficient[size++] = 0;
      }
      coefficient[placeOf[variable]] += value;
    }
  }
}
