package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * A linear form over a vertex's variables, with a constant, built up by compensated sums. As an
 * inequality it says that the form is at most zero.
 */
final class RowSum {
  /** A sum below this share of its terms' sizes is what rounding left of a zero. */
  private static final double CANCELLED = 1e-12;

  final int[] index;
  int count;

  /** One or minus one: the multiple of the form that a family last read as an inequality. */
  double sign = 1;

  private final Vertex vertex;
  private final int constantPlace;
  private final double[] sum;
  private final double[] error;
  private final double[] size;

  RowSum(Vertex vertex) {
    this.vertex = vertex;
    constantPlace = vertex.variables;
    index = new int[vertex.variables];
    sum = new double[constantPlace + 1];
    error = new double[constantPlace + 1];
    size = new double[constantPlace + 1];
  }

  void clear() {
    while (count > 0) {
      reset(index[--count]);
    }
    reset(constantPlace);
  }

  double coefficient(int variable) {
    double total = sum[variable] + error[variable];
    return Math.abs(total) <= CANCELLED * size[variable] ? 0 : total;
  }

  double constant() {
    return sum[constantPlace] + error[constantPlace];
  }

  /** The sum of the sizes of the constant's terms, which bounds its rounding error. */
  double constantSize() {
    return size[constantPlace];
  }

  void add(int variable, double amount) {
    if (amount != 0) {
      if (size[variable] == 0) {
        index[count++] = variable;
      }
      accumulate(variable, amount);
    }
  }

  void addConstant(double amount) {
    accumulate(constantPlace, amount);
  }

  /** Adds a multiple of a literal, which is its column or one minus its column. */
  void addLiteral(int literal, double amount) {
    boolean plain = Implications.isOne(literal);
    add(Implications.columnOf(literal), plain ? amount : -amount);
    addConstant(plain ? 0 : amount);
  }

  /** Adds a multiple of a row minus its activity variable, which is zero at every point. */
  void addRow(int row, double weight) {
    addEntries(row, weight);
    add(vertex.columns + row, -weight);
  }

  /** Adds a multiple of a variable, writing an activity out in columns. */
  void addInColumns(int variable, double amount) {
    if (variable < vertex.columns) {
      add(variable, amount);
    } else {
      addEntries(variable - vertex.columns, amount);
    }
  }

  /** Adds a multiple of a variable's distance from its upper or its lower bound, in columns. */
  void addDistance(int variable, boolean fromUpper, double amount) {
    addInColumns(variable, fromUpper ? -amount : amount);
    addConstant(fromUpper ? amount * vertex.upper[variable] : -amount * vertex.lower[variable]);
  }

  private void addEntries(int row, double weight) {
    SparseMatrix byRow = vertex.byRow;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      add(byRow.index[k], weight * byRow.value[k]);
    }
    vertex.meter.add(byRow.columnLength(row));
  }

  /** Knuth's two-sum. */
  private void accumulate(int place, double amount) {
    double old = sum[place];
    double total = old + amount;
    double taken = total - old;
    error[place] += (old - (total - taken)) + (amount - taken);
    sum[place] = total;
    size[place] += Math.abs(amount);
  }

  private void reset(int place) {
    sum[place] = 0;
    error[place] = 0;
    size[place] = 0;
  }
}
