package dev.midpath;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Takes a visitor through a formula from the leaves up, without recursion. Each operation is
 * visited once, however many paths lead to it.
 */
final class Traversal<T> {
  private final Formula.Visitor<T> visitor;
  private final Set<Operation> shared = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Operation, T> done = new IdentityHashMap<>();

  private Traversal(Formula.Visitor<T> visitor) {
    this.visitor = visitor;
  }

  /**
   * @param forSharing applied to each value that will be used more than once
   */
  static <T> T of(Operation root, Formula.Visitor<T> visitor, UnaryOperator<T> forSharing) {
    Traversal<T> traversal = new Traversal<>(visitor);
    traversal.findShared(root);
    return traversal.visitAll(root, forSharing);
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

  private T visitAll(Operation root, UnaryOperator<T> forSharing) {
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
        T value = visit(path.pop());
        done.put(last, shared.contains(last) ? forSharing.apply(value) : value);
      }
    }
    return valueOf(root);
  }

  private T visit(Operation operation) {
    if (operation instanceof Operation.Sum sum) {
      return visitor.sum(valueOf(sum.left()), sum.factor(), valueOf(sum.right()));
    } else if (operation instanceof Operation.Product product) {
      return visitor.product(valueOf(product.left()), valueOf(product.right()));
    } else if (operation instanceof Operation.Quotient quotient) {
      return visitor.quotient(valueOf(quotient.left()), valueOf(quotient.right()));
    } else if (operation instanceof Operation.Power power) {
      return visitor.power(valueOf(power.base()), power.exponent());
    } else if (operation instanceof Operation.Exp exp) {
      return visitor.exp(valueOf(exp.argument()));
    } else if (operation instanceof Operation.Log log) {
      return visitor.log(valueOf(log.argument()));
    }
    return visitor.linear(((Operation.Leaf) operation).expression());
  }

  private T valueOf(Operation operation) {
    return Objects.requireNonNull(done.get(operation), "a formula's visitor returned null");
  }
}
