package dev.midpath;

import java.util.List;

/**
 * A node of the graph behind a {@link Formula}. A graph may be as deep as it has nodes, and a node
 * may have many parents. So nothing recurses over one, not even a record's own {@code equals},
 * {@code hashCode} or {@code toString}: nodes are told apart by identity.
 */
sealed interface Operation {
  List<Operation> operands();

  /** A linear function. */
  sealed interface Leaf extends Operation {
    Expression expression();

    @Override
    default List<Operation> operands() {
      return List.of();
    }
  }

  /** A variable alone, in a fraction of the memory of an expression. */
  record Single(Variable variable) implements Leaf {
    @Override
    public Expression expression() {
      return variable.times(1);
    }
  }

  record Linear(@Override Expression expression) implements Leaf {}

  /** The left operand plus a multiple of the right one. */
  record Sum(Operation left, double factor, Operation right) implements Operation {
    @Override
    public List<Operation> operands() {
      return List.of(left, right);
    }
  }

  record Product(Operation left, Operation right) implements Operation {
    @Override
    public List<Operation> operands() {
      return List.of(left, right);
    }
  }

  record Quotient(Operation left, Operation right) implements Operation {
    @Override
    public List<Operation> operands() {
      return List.of(left, right);
    }
  }

  record Power(Operation base, double exponent) implements Operation {
    @Override
    public List<Operation> operands() {
      return List.of(base);
    }
  }

  record Exp(Operation argument) implements Operation {
    @Override
    public List<Operation> operands() {
      return List.of(argument);
    }
  }

  record Log(Operation argument) implements Operation {
    @Override
    public List<Operation> operands() {
      return List.of(argument);
    }
  }
}
