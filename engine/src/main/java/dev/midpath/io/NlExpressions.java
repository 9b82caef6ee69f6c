package dev.midpath.io;

import dev.midpath.function.Node;
import dev.midpath.io.text.Texts;
import dev.midpath.model.LazyNode;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The expressions of an .nl file, which are in prefix order, and the defined variables that they
 * share. Operators wait on a stack for their operands, so no depth of nesting recurses.
 */
final class NlExpressions {
  private static final class Waiting {
    final NlOperator operator;
    int missing;
    @Nullable LazyNode value;

    Waiting(NlOperator operator, int missing) {
      this.operator = operator;
      this.missing = missing;
    }
  }

  private final NlFields fields;
  private final int columns;
  private final ReadLimits limits;
  private final Map<Integer, Node> defined = new HashMap<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  NlExpressions(NlFields fields, int columns, ReadLimits limits) {
    this.fields = fields;
    this.columns = columns;
    this.limits = limits;
  }

  /** Reads a V segment: linear terms, and then an expression. */
  void readDefinition() throws IOException {
    int index = fields.count();
    int terms = fields.count();
    // Where it is used matters only to those who evaluate in the file's order.
    fields.integer();
    if (index < columns || defined.containsKey(index)) {
      throw fields.refusal("variable v" + index + " is defined, but exists already");
    }
    Node.Sum sum = new Node.Sum();
    for (int k = 0; k < terms; k++) {
      fields.nextRecord();
      Node variable = variable(fields.integer());
      sum.add(fields.coefficient(), variable);
    }
    Node definition = sum.add(1, read()).toNode();
    defined.put(index, definition);
    // A sum copies the defined sums in it, so it may be far longer than its text.
    limits.count(1 + definition.children.length);
    limits.admitModel();
  }

  Node read() throws IOException {
    while (true) {
      LazyNode value = readItem();
      while (value != null) {
        Waiting top = waiting.peek();
        if (top == null) {
          return value.toNode();
        }
        top.value = top.operator.apply(top.value, value);
        value = --top.missing == 0 ? waiting.pop().value : null;
      }
    }
  }

  /** The value of a leaf, or null for an operator that now waits. */
  private @Nullable LazyNode readItem() throws IOException {
    int key = fields.key();
    limits.count(waiting.isEmpty() ? 0 : 1);
    return switch (key) {
      case 'n' -> LazyNode.constant(fields.coefficient());
      case 's' -> LazyNode.constant(fields.shortInteger());
      case 'l' -> LazyNode.constant(fields.integer());
      case 'v' -> new LazyNode(variable(fields.integer()));
      case 'o' -> readOperator();
      case 'f' -> throw fields.refusal("external functions are not supported");
      case 'h' -> throw fields.refusal("strings in expressions are not supported");
      default ->
          throw fields.refusal(
              "expected an operator, a variable or a number, not "
                  + Texts.quoted(Character.toString(key)));
    };
  }

  private @Nullable LazyNode readOperator() throws IOException {
    int opcode = fields.integer();
    NlOperator operator = NlOperator.of(opcode);
    if (operator == null) {
      throw fields.refusal(NlOperator.refusalOf(opcode));
    }
    int operands = operator.operands;
    if (operator == NlOperator.SUM) {
      fields.nextRecord();
      operands = fields.count();
    }
    if (operands == 0) {
      return LazyNode.constant(0);
    }
    waiting.push(new Waiting(operator, operands));
    return null;
  }

  private Node variable(int index) throws ModelFormatException {
    Node variable = index >= 0 && index < columns ? Node.variable(index) : defined.get(index);
    if (variable == null) {
      throw fields.refusal("v" + index + " is neither a variable nor defined before this");
    }
    return variable;
  }
}
