package dev.midpath;

import dev.midpath.function.Node;
import dev.midpath.model.LazyNode;
import dev.midpath.model.ModelData;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Turns a formula into a function of a model's columns, from the leaves up. It checks the formula,
 * and leaves the model as it is. Each operation is visited once, however many paths lead to it.
 */
final class Translation {
  private final ModelData model;
  private final String place;
  private final Set<Operation> shared = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Operation, LazyNode> done = new IdentityHashMap<>();

  private Translation(ModelData model, String place) {
    this.model = model;
    this.place = place;
  }

  /**
   * @param place where a refusal says the fault lies, such as "the objective"
   * @throws ArithmeticException as a {@link Node} does
   */
  static Node of(ModelData model, Operation root, String place) {
    Translation translation = new Translation(model, place);
    translation.findShared(root);
    return translation.translate(root);
  }

  private void findShared(Operation root) {
    Set<Operation> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Operation> reached = new ArrayDeque<>(List.of(root));
    while (!reached.isEmpty()) {
      Operation next = reached.pop();
      if (seen.add(next)) {
        reached.addAll(next.operands());
      } else {
        shared.add(next);
      }
    }
  }

  private Node translate(Operation root) {
    Deque<Operation> path = new ArrayDeque<>(List.of(root));
    while (!path.isEmpty()) {
      Operation last = path.element();
      int length = path.size();
      for (Operation operand : last.operands()) {
        if (path.size() == length && !done.containsKey(operand)) {
          path.push(operand);
        }
      }
      if (path.size() == length) {
        LazyNode value = apply(path.pop());
        done.put(last, shared.contains(last) ? new LazyNode(value.toNode()) : value);
      }
    }
    return valueOf(root).toNode();
  }

  private LazyNode apply(Operation operation) {
    if (operation instanceof Operation.Sum sum) {
      return valueOf(sum.left()).plus(sum.factor(), valueOf(sum.right()));
    } else if (operation instanceof Operation.Product product) {
      return valueOf(product.left()).times(valueOf(product.right()));
    } else if (operation instanceof Operation.Quotient quotient) {
      return valueOf(quotient.left()).over(valueOf(quotient.right()));
    } else if (operation instanceof Operation.Power power) {
      return new LazyNode(valueOf(power.base()).toNode().power(power.exponent()));
    } else if (operation instanceof Operation.Exp exp) {
      return new LazyNode(valueOf(exp.argument()).toNode().exp());
    } else if (operation instanceof Operation.Log log) {
      return new LazyNode(valueOf(log.argument()).toNode().log());
    }
    return new LazyNode(affine(((Operation.Leaf) operation).expression()));
  }

  private Node affine(Expression expression) {
    String fault = Row.fault(model, expression);
    if (fault != null) {
      throw new IllegalArgumentException("in " + place + ", " + fault);
    }
    Node.Sum sum = new Node.Sum().add(expression.constant);
    for (int k = 0; k < expression.terms.size; k++) {
      sum.add(expression.terms.coefficient(k), Node.variable(expression.terms.variable(k).index()));
    }
    return sum.toNode();
  }

  private LazyNode valueOf(Operation operation) {
    return Objects.requireNonNull(done.get(operation));
  }
}
