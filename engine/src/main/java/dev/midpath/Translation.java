package dev.midpath;

import dev.midpath.function.Node;
import dev.midpath.model.LazyNode;
import dev.midpath.model.ModelData;

/**
 * Turns a formula into a function of a model's columns. It checks the formula, and leaves the model
 * as it is.
 */
final class Translation implements Formula.Visitor<LazyNode> {
  private final ModelData model;
  private final String place;

  private Translation(ModelData model, String place) {
    this.model = model;
    this.place = place;
  }

  /**
   * @param place where a refusal says the fault lies, such as "the objective"
   * @throws ArithmeticException as a {@link Node} does
   */
  static Node of(ModelData model, Operation root, String place) {
    return Traversal.of(root, new Translation(model, place), part -> new LazyNode(part.toNode()))
        .toNode();
  }

  @Override
  public LazyNode linear(Expression expression) {
    Row.requireFit(model, expression, place);
    Node.Sum sum = new Node.Sum().add(expression.constant);
    for (int k = 0; k < expression.terms.size; k++) {
      sum.add(expression.terms.coefficient(k), Node.variable(expression.terms.variable(k).index()));
    }
    return new LazyNode(sum.toNode());
  }

  @Override
  public LazyNode sum(LazyNode left, double factor, LazyNode right) {
    return left.plus(factor, right);
  }

  @Override
  public LazyNode product(LazyNode left, LazyNode right) {
    return left.times(right);
  }

  @Override
  public LazyNode quotient(LazyNode dividend, LazyNode divisor) {
    return dividend.over(divisor);
  }

  @Override
  public LazyNode power(LazyNode base, double exponent) {
    return new LazyNode(base.toNode().power(exponent));
  }

  @Override
  public LazyNode exp(LazyNode argument) {
    return new LazyNode(argument.toNode().exp());
  }

  @Override
  public LazyNode log(LazyNode argument) {
    return new LazyNode(argument.toNode().log());
  }
}
