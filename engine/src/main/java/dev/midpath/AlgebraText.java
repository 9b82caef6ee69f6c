package dev.midpath;

import dev.midpath.io.text.Texts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/**
 * Writes rows and formulas in infix form, with only the brackets that they need. A formula is
 * written up to a length, since shared parts repeat without bound.
 */
final class AlgebraText {
  private static final int LONGEST = 1000;
  private static final String PLUS = " + ";

  /**
   * How tightly an operation holds together. An operand that is looser than its place asks for
   * brackets.
   */
  private enum Binding {
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  private final StringBuilder text = new StringBuilder();

  /** Operations and pieces of text, with the next on top. */
  private final Deque<Object> pending = new ArrayDeque<>();

  private AlgebraText() {}

  static String of(Formula formula) {
    AlgebraText algebra = new AlgebraText();
    algebra.writeFormula(formula);
    return algebra.text.toString();
  }

  static String of(Row row) {
    AlgebraText algebra = new AlgebraText();
    algebra.writeRow(row);
    return algebra.text.toString();
  }

  private void writeRow(Row row) {
    text.append(row.name()).append(": ");
    row.indicator().ifPresent(on -> text.append(on.binary() + " = " + on.value() + " -> "));
    boolean hasLower = row.lower() > Double.NEGATIVE_INFINITY;
    boolean hasUpper = row.upper() < Double.POSITIVE_INFINITY;
    boolean isEquation = row.lower() == row.upper();
    if (hasLower == hasUpper && !isEquation) {
      text.append(Texts.exactly(row.lower())).append(" <= ");
    }
    Map<Variable, Double> terms = row.terms();
    Formula function = row.function().orElse(null);
    if (function == null || !terms.isEmpty()) {
      writeLinear(terms, 0);
      text.append(function == null ? "" : PLUS);
    }
    if (function != null) {
      writeFormula(function);
    }
    if (isEquation || (hasLower && !hasUpper)) {
      text.append(isEquation ? " = " : " >= ").append(Texts.exactly(row.lower()));
    } else {
      text.append(" <= ").append(Texts.exactly(row.upper()));
    }
  }

  private void writeFormula(Formula formula) {
    int end = text.length() + LONGEST;
    pending.push(formula.root);
    while (!pending.isEmpty() && text.length() < end) {
      write(pending.pop());
    }
    text.append(pending.isEmpty() ? "" : "...");
  }

  private void write(Object next) {
    if (next instanceof Operation.Sum sum) {
      unfold(sum);
    } else if (next instanceof Operation.Product product) {
      push(product.right(), Binding.PRODUCT);
      pending.push(" * ");
      push(product.left(), Binding.PRODUCT);
    } else if (next instanceof Operation.Quotient quotient) {
      push(quotient.right(), Binding.POWER);
      pending.push(" / ");
      push(quotient.left(), Binding.PRODUCT);
    } else if (next instanceof Operation.Power power) {
      pending.push("^" + Texts.exactly(power.exponent()));
      push(power.base(), Binding.ATOM);
    } else if (next instanceof Operation.Exp exp) {
      pushCall("exp", exp.argument());
    } else if (next instanceof Operation.Log log) {
      pushCall("log", log.argument());
    } else if (next instanceof Operation.Leaf leaf) {
      writeLinear(leaf.expression().terms(), leaf.expression().constant);
    } else if (next instanceof Double factor) {
      writeFactor(factor, " * ");
    } else {
      text.append(next);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private void unfold(Operation.Sum sum) {
    push(sum.right(), sum.factor() == 1 ? Binding.SUM : Binding.PRODUCT);
    pending.push(sum.factor());
    if (sum.left() != Formula.ZERO.root) {
      pending.push(PLUS);
      pending.push(sum.left());
    }
  }

  private void writeLinear(Map<Variable, Double> terms, double constant) {
    String joint = "";
    for (Map.Entry<Variable, Double> term : terms.entrySet()) {
      text.append(joint);
      writeFactor(term.getValue(), " ");
      text.append(term.getKey());
      joint = PLUS;
    }
    if (constant != 0 || terms.isEmpty()) {
      text.append(joint);
      writeSign(constant);
      text.append(Texts.exactly(Math.abs(constant)));
    }
  }

  private void writeFactor(double factor, String times) {
    writeSign(factor);
    text.append(Math.abs(factor) == 1 ? "" : Texts.exactly(Math.abs(factor)) + times);
  }

  /** A minus takes the place of a plus that was just written. */
  private void writeSign(double number) {
    int joint = Math.max(0, text.length() - PLUS.length());
    if (number < 0 && text.indexOf(PLUS, joint) == joint) {
      text.replace(joint, text.length(), " - ");
    } else if (number < 0) {
      text.append('-');
    }
  }

  private void push(Operation operand, Binding needed) {
    if (binding(operand).compareTo(needed) >= 0) {
      pending.push(operand);
    } else {
      pushCall("", operand);
    }
  }

  private void pushCall(String name, Operation argument) {
    pending.push(")");
    pending.push(argument);
    pending.push(name + "(");
  }

  private static Binding binding(Operation operation) {
    if (operation instanceof Operation.Leaf leaf) {
      Expression sum = leaf.expression();
      boolean isNumber = sum.terms.size == 0 && sum.constant >= 0;
      boolean isName = sum.terms.size == 1 && sum.terms.coefficient(0) == 1 && sum.constant == 0;
      return isNumber || isName ? Binding.ATOM : Binding.SUM;
    } else if (operation instanceof Operation.Sum) {
      return Binding.SUM;
    } else if (operation instanceof Operation.Product || operation instanceof Operation.Quotient) {
      return Binding.PRODUCT;
    }
    return operation instanceof Operation.Power ? Binding.POWER : Binding.ATOM;
  }
}
