package dev.midpath;

import dev.midpath.core.Functions;
import dev.midpath.function.Node;
import dev.midpath.model.ModelData;
import java.util.IdentityHashMap;
import java.util.Optional;

/**
 * Turns a function that a model holds back into a formula, the reverse of {@link Translation}. What
 * the function shares stays shared. Nodes are shallow, so this may recurse.
 */
final class StoredFunction {
  private final ModelData model;
  private final IdentityHashMap<Node, Operation> done = new IdentityHashMap<>();

  private StoredFunction(ModelData model) {
    this.model = model;
  }

  /** That of a row, or of {@link Functions#OBJECTIVE}. */
  static Optional<Formula> of(ModelData model, int row) {
    return Optional.ofNullable(model.nonlinear.byRow().get(row))
        .map(function -> new Formula(new StoredFunction(model).convert(function), false));
  }

  private Operation convert(Node node) {
    Operation known = done.get(node);
    if (known == null) {
      known =
          switch (node.kind) {
            case VARIABLE -> new Operation.Single(new Variable(model, node.column));
            case SUM -> sum(node);
            case MONOMIAL -> monomial(node);
            case EXP -> new Operation.Exp(convert(node.children[0]));
            case LOG -> new Operation.Log(convert(node.children[0]));
          };
      done.put(node, known);
    }
    return known;
  }

  private Operation sum(Node node) {
    Expression linear = Expression.constant(node.constant);
    for (int k = 0; k < node.children.length; k++) {
      if (node.children[k].kind == Node.Kind.VARIABLE) {
        linear = linear.withTerm(node.weights[k], new Variable(model, node.children[k].column));
      }
    }
    boolean isZero = linear.terms.size == 0 && linear.constant == 0;
    Operation sum = isZero ? Formula.ZERO.root : new Operation.Linear(linear);
    for (int k = 0; k < node.children.length; k++) {
      if (node.children[k].kind != Node.Kind.VARIABLE) {
        sum = new Operation.Sum(sum, node.weights[k], convert(node.children[k]));
      }
    }
    return sum;
  }

  private Operation monomial(Node node) {
    Operation product = factor(node, 0);
    for (int k = 1; k < node.children.length; k++) {
      product =
          node.weights[k] == -1
              ? new Operation.Quotient(product, convert(node.children[k]))
              : new Operation.Product(product, factor(node, k));
    }
    return product;
  }

  private Operation factor(Node monomial, int k) {
    Operation base = convert(monomial.children[k]);
    return monomial.weights[k] == 1 ? base : new Operation.Power(base, monomial.weights[k]);
  }
}
