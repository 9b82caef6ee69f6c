package dev.midpath;

import java.util.ArrayDeque;
import java.util.Deque;

/** Writes a formula in infix form, up to a length, since shared parts repeat without bound. */
final class FormulaText {
  private static final int LONGEST = 1000;

  private final StringBuilder text = new StringBuilder();

  /** Operations and pieces of text, with the next on top. */
  private final Deque<Object> pending = new ArrayDeque<>();

  private final Operation zero;

  /**
   * @param zero the node that sums and multiples start from, which is left out
   */
  FormulaText(Operation root, Operation zero) {
    this.zero = zero;
    pending.push(root);
    while (!pending.isEmpty() && text.length() < LONGEST) {
      write(pending.pop());
    }
    text.append(pending.isEmpty() ? "" : "...");
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private void write(Object next) {
    if (next instanceof Operation.Sum sum) {
      unfold(sum);
    } else if (next instanceof Operation.Product product) {
      pushOperand(product.right());
      pending.push(" * ");
      pushOperand(product.left());
    } else if (next instanceof Operation.Quotient quotient) {
      pushOperand(quotient.right());
      pending.push(" / ");
      pushOperand(quotient.left());
    } else if (next instanceof Operation.Power power) {
      pending.push(" ^ " + power.exponent());
      pushOperand(power.base());
    } else if (next instanceof Operation.Exp exp) {
      pushCall("exp", exp.argument());
    } else if (next instanceof Operation.Log log) {
      pushCall("log", log.argument());
    } else if (next instanceof Operation.Single single) {
      text.append(single.variable());
    } else if (next instanceof Operation.Linear linear) {
      text.append('(').append(linear.expression()).append(')');
    } else {
      text.append(next);
    }
  }

  private void pushOperand(Operation operand) {
    if (operand instanceof Operation.Leaf) {
      pending.push(operand);
    } else {
      pushCall("", operand);
    }
  }

  /** A linear expression brings its own brackets. */
  private void pushCall(String name, Operation argument) {
    boolean hasBrackets = argument instanceof Operation.Linear;
    pending.push(hasBrackets ? "" : ")");
    pending.push(argument);
    pending.push(hasBrackets ? name : name + "(");
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private void unfold(Operation.Sum sum) {
    pending.push(sum.factor() == 1 ? "" : ")");
    pending.push(sum.right());
    pending.push(sum.factor() == 1 ? "" : sum.factor() + " (");
    if (sum.left() != zero) {
      pending.push(" + ");
      pending.push(sum.left());
    }
  }
}
