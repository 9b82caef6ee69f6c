package dev.midpath.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.midpath.core.Conditions;
import dev.midpath.core.Hessian;
import dev.midpath.function.Node;
import dev.midpath.io.text.Texts;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.Columns;
import dev.midpath.model.ModelData;
import dev.midpath.model.Products;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Writes the part of the LP format that its readers agree on. */
final class LpWriter {
  /**
   * CPLEX, Gurobi and HiGHS have no two-sided rows, so such a row is written twice. This comment
   * between the two lets our reader make one of them again.
   */
  static final String UPPER_SIDE = "\\ The upper side of the same row:";

  private static final int LINE_WIDTH = 100;

  private final ModelData model;
  private final Columns columns;
  private final SparseMatrix byRow;
  private final Hessian hessian;
  private final WrittenNames rowNames;
  private final WrittenNames columnNames;
  private final Writer out;
  private int width;

  LpWriter(ModelData model, WrittenNames rowNames, WrittenNames columnNames, Writer out) {
    this.model = model;
    this.columns = model.columns;
    this.byRow = model.toMatrix().transpose();
    this.hessian = model.toStatedHessian();
    this.rowNames = rowNames;
    this.columnNames = columnNames;
    this.out = out;
  }

  void write() throws IOException {
    String name = rowNames.ofModel(model.name);
    out.write(name.isEmpty() ? "" : "\\Problem name: " + name + "\n");
    writeObjective();
    out.write("Subject To\n");
    for (int row = 0; row < model.rows.size(); row++) {
      writeRow(row);
    }
    writeBounds();
    writeList("Generals", j -> columns.isInteger(j) && !isPlainBinary(j));
    writeList("Binaries", this::isPlainBinary);
    writeList("Semi-continuous", model.semiContinuous::contains);
    writeSets();
    out.write("End\n");
  }

  private void writeObjective() throws IOException {
    out.write(model.maximising ? "Maximize\n" : "Minimize\n");
    word(rowNames.ofObjective(model.objectiveName) + ":");
    // GLPK refuses an objective without a term.
    int listed = Math.max(columnsToList(), Math.min(1, columns.size()));
    for (int j = 0; j < listed; j++) {
      term(columns.cost(j), j);
    }
    if (!hessian.isZero()) {
      word("+ [");
      writeProducts();
      word("] / 2");
    }
    if (model.objectiveConstant != 0) {
      word(signed(model.objectiveConstant));
    }
    endLine();
  }

  private void writeProducts() throws IOException {
    SparseMatrix below = hessian.below;
    for (int j = 0; j < hessian.order(); j++) {
      String name = columnNames.get(j);
      if (hessian.diagonal[j] != 0) {
        term(hessian.diagonal[j], name + " ^ 2");
      }
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        String product = name + " * " + columnNames.get(below.index[k]);
        // A product stands for two entries of Q, unless their sum is more than a double holds.
        if (Double.isFinite(2 * below.value[k])) {
          term(2 * below.value[k], product);
        } else {
          term(below.value[k], product);
          term(below.value[k], product);
        }
      }
    }
  }

  /**
   * A reader numbers the columns as it meets them. So the objective lists the first ones, costly or
   * not, past all with quadratic terms and up to where the rows will bring up the rest in order.
   */
  private int columnsToList() {
    SparseMatrix matrix = model.toMatrix();
    int listed = model.indicators.isEmpty() ? hessian.order() : columns.size();
    for (Node function : model.nonlinear.byRow().values()) {
      listed = Math.max(listed, 1 + Arrays.stream(function.columns()).max().orElse(-1));
    }
    int nextFirstRow = byRow.columns - 1;
    for (int j = columns.size() - 1; j >= listed; j--) {
      int firstRow = Integer.MAX_VALUE;
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        firstRow = Math.min(firstRow, matrix.index[k]);
      }
      if (columns.cost(j) != 0 || firstRow > nextFirstRow) {
        return j + 1;
      }
      nextFirstRow = firstRow;
    }
    return listed;
  }

  private void writeRow(int row) throws IOException {
    double lower = model.rows.lower(row);
    double upper = model.rows.upper(row);
    String name = rowNames.get(row);
    if (lower == upper) {
      writeSide(name, row, "=", lower);
    } else if (upper == POSITIVE_INFINITY) {
      writeSide(name, row, ">=", lower);
    } else if (lower == NEGATIVE_INFINITY) {
      writeSide(name, row, "<=", upper);
    } else {
      writeSide(name, row, ">=", lower);
      out.write(UPPER_SIDE + "\n");
      writeSide(rowNames.invent(name + "_upper", row + 1), row, "<=", upper);
    }
  }

  private void writeSide(String name, int row, String sense, double limit) throws IOException {
    word(name + ":");
    Conditions.Indicator indicator = model.indicators.get(row);
    if (indicator != null) {
      word(columnNames.get(indicator.column()) + (indicator.whenOne() ? " = 1 ->" : " = 0 ->"));
    }
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      term(byRow.value[k], byRow.index[k]);
    }
    if (model.nonlinear.has(row)) {
      writeBracket(row);
    } else if (byRow.columnLength(row) == 0 && columns.size() > 0) {
      term(0, 0);
    }
    word(sense + " " + ModelWriter.limit(limit));
    endLine();
  }

  private void writeBracket(int row) throws IOException {
    word("+ [");
    for (Products.Term product : model.nonlinear.productsOf(row)) {
      boolean isSquare = product.first() == product.second();
      String rest = isSquare ? " ^ 2" : " * " + columnNames.get(product.second());
      term(product.coefficient(), columnNames.get(product.first()) + rest);
    }
    word("]");
  }

  private void writeBounds() throws IOException {
    String header = "Bounds\n";
    for (int j = 0; j < columns.size(); j++) {
      if (!isPlainBinary(j) && (columns.lower(j) != 0 || columns.upper(j) != POSITIVE_INFINITY)) {
        out.write(header + " " + bound(j) + "\n");
        header = "";
      }
    }
  }

  private String bound(int column) {
    String name = columnNames.get(column);
    double lower = columns.lower(column);
    double upper = columns.upper(column);
    if (lower == upper) {
      return name + " = " + ModelWriter.limit(lower);
    }
    if (upper == POSITIVE_INFINITY) {
      return name + (lower == NEGATIVE_INFINITY ? " free" : " >= " + Texts.exactly(lower));
    }
    String from = lower == NEGATIVE_INFINITY ? "-inf" : ModelWriter.limit(lower);
    return from + " <= " + name + " <= " + ModelWriter.limit(upper);
  }

  private void writeList(String header, IntPredicate listed) throws IOException {
    for (int j = 0; j < columns.size(); j++) {
      if (listed.test(j)) {
        out.write(width == 0 ? header + "\n" : "");
        word(columnNames.get(j));
      }
    }
    endLine();
  }

  private void writeSets() throws IOException {
    out.write(model.sets.isEmpty() ? "" : "SOS\n");
    int number = 0;
    for (Conditions.OrderedSet set : model.sets) {
      number++;
      word(rowNames.invent("set" + number, number) + ": S" + set.type() + "::");
      int weight = 0;
      for (int member : set.members()) {
        word(columnNames.get(member) + ":" + ++weight);
      }
      endLine();
    }
  }

  private boolean isPlainBinary(int column) {
    return columns.isInteger(column) && columns.lower(column) == 0 && columns.upper(column) == 1;
  }

  private void term(double coefficient, int column) throws IOException {
    term(coefficient, columnNames.get(column));
  }

  private void term(double coefficient, String variables) throws IOException {
    String factor = coefficient == 1 ? "+" : coefficient == -1 ? "-" : signed(coefficient);
    word(factor + " " + variables);
  }

  private static String signed(double value) {
    return (value < 0 ? "- " : "+ ") + Texts.exactly(Math.abs(value));
  }

  private void word(String text) throws IOException {
    if (width > 0 && width + text.length() >= LINE_WIDTH) {
      out.write("\n  ");
      width = 2;
    }
    out.write(' ');
    out.write(text);
    width += 1 + text.length();
  }

  private void endLine() throws IOException {
    out.write(width > 0 ? "\n" : "");
    width = 0;
  }
}
