package dev.midpath.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.midpath.core.Conditions;
import dev.midpath.core.Hessian;
import dev.midpath.io.text.Texts;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.Columns;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import dev.midpath.model.Products;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes free MPS, in the fixed columns as far as names and numbers fit. It leans on no default
 * that readers disagree about.
 */
final class MpsWriter {
  private static final int NAME_WIDTH = 8;

  private final ModelData model;
  private final Intervals rows;
  private final Columns columns;
  private final WrittenNames rowNames;
  private final WrittenNames columnNames;
  private final Writer out;
  private final String objective;
  private final String boundSet;

  /** The second row of each whose limits no range can state. */
  private final Map<Integer, String> upperSides = new HashMap<>();

  /** Written before the section's first record, so that empty sections are left out. */
  private String header = "";

  MpsWriter(ModelData model, WrittenNames rowNames, WrittenNames columnNames, Writer out) {
    this.model = model;
    this.rows = model.rows;
    this.columns = model.columns;
    this.rowNames = rowNames;
    this.columnNames = columnNames;
    this.out = out;
    objective = rowNames.ofObjective(model.objectiveName);
    boundSet = columnNames.invent("BND", 0);
  }

  void write(Consumer<String> warnings) throws IOException {
    if (Double.isInfinite(Intervals.asLimit(model.objectiveConstant))) {
      throw new IOException("MPS cannot hold an objective constant of 1e20 or more; write LP");
    }
    String name = rowNames.ofModel(model.name);
    out.write("NAME          " + (name.isEmpty() ? "model" : name) + "\n");
    out.write(model.maximising ? "OBJSENSE\n    MAX\n" : "");
    writeRows();
    writeColumns();
    writeRightHandSides();
    writeRanges();
    header = "BOUNDS\n";
    for (int j = 0; j < columns.size(); j++) {
      writeBounds(j);
    }
    writeSets();
    writeQuadratic();
    for (int row : model.nonlinear.byRow().keySet()) {
      writeRowMatrix(row, rowNames.get(row));
      String twin = upperSides.get(row);
      if (twin != null) {
        writeRowMatrix(row, twin);
      }
    }
    writeIndicators();
    out.write("ENDATA\n");
    if (!upperSides.isEmpty()) {
      String total = upperSides.size() + " in all";
      warnings.accept(
          "each row whose limits cross, or lie 1e20 apart, is written as two: " + total);
    }
  }

  private void writeRows() throws IOException {
    out.write("ROWS\n N  " + objective + "\n");
    for (int i = 0; i < rows.size(); i++) {
      out.write(" " + type(i) + "  " + rowNames.get(i) + "\n");
      if (isTwoSided(i) && !hasRange(i)) {
        upperSides.put(i, rowNames.invent(rowNames.get(i) + "_upper", i + 1));
        out.write(" L  " + upperSides.get(i) + "\n");
      }
    }
  }

  /** A row without limits is of type G, since readers drop N rows. */
  private char type(int row) {
    double lower = rows.lower(row);
    double upper = rows.upper(row);
    if (lower == upper) {
      return 'E';
    }
    if (hasRange(row)) {
      return MpsRange.statesUpper(lower, upper) ? 'L' : 'G';
    }
    return lower == NEGATIVE_INFINITY && upper != POSITIVE_INFINITY ? 'L' : 'G';
  }

  private boolean isTwoSided(int row) {
    return rows.lower(row) != rows.upper(row)
        && rows.lower(row) != NEGATIVE_INFINITY
        && rows.upper(row) != POSITIVE_INFINITY;
  }

  private boolean hasRange(int row) {
    double width = Intervals.asLimit(rows.upper(row) - rows.lower(row));
    return width > 0 && width < POSITIVE_INFINITY;
  }

  private void writeColumns() throws IOException {
    out.write("COLUMNS\n");
    SparseMatrix matrix = model.toMatrix();
    boolean betweenMarkers = false;
    for (int j = 0; j < columns.size(); j++) {
      if (columns.isInteger(j) != betweenMarkers) {
        betweenMarkers = !betweenMarkers;
        marker(betweenMarkers ? "'INTORG'" : "'INTEND'");
      }
      if (columns.cost(j) != 0 || matrix.columnLength(j) == 0) {
        record("", columnNames.get(j), objective, Texts.exactly(columns.cost(j)));
      }
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        String value = Texts.exactly(matrix.value[k]);
        record("", columnNames.get(j), rowNames.get(matrix.index[k]), value);
        String twin = upperSides.isEmpty() ? null : upperSides.get(matrix.index[k]);
        if (twin != null) {
          record("", columnNames.get(j), twin, value);
        }
      }
    }
    if (betweenMarkers) {
      marker("'INTEND'");
    }
  }

  private void writeRightHandSides() throws IOException {
    out.write("RHS\n");
    String set = rowNames.invent("RHS", 0);
    if (model.objectiveConstant != 0) {
      record("", set, objective, Texts.exactly(-model.objectiveConstant));
    }
    for (int i = 0; i < rows.size(); i++) {
      double side = type(i) == 'L' ? rows.upper(i) : rows.lower(i);
      if (side != 0) {
        record("", set, rowNames.get(i), ModelWriter.limit(side));
      }
      String twin = upperSides.get(i);
      if (twin != null) {
        record("", set, twin, ModelWriter.limit(rows.upper(i)));
      }
    }
  }

  private void writeRanges() throws IOException {
    header = "RANGES\n";
    String set = rowNames.invent("RNG", 0);
    for (int i = 0; i < rows.size(); i++) {
      if (hasRange(i)) {
        record("", set, rowNames.get(i), MpsRange.distance(rows.lower(i), rows.upper(i)));
      }
    }
  }

  private void writeBounds(int column) throws IOException {
    double lower = columns.lower(column);
    double upper = columns.upper(column);
    boolean integer = columns.isInteger(column);
    boolean semi = model.semiContinuous.contains(column);
    if (!semi && lower == upper) {
      bound("FX", column, ModelWriter.limit(lower));
      return;
    }
    if (!semi && lower == NEGATIVE_INFINITY && upper == POSITIVE_INFINITY) {
      bound("FR", column, "");
      return;
    }
    if (lower == NEGATIVE_INFINITY) {
      bound("MI", column, "");
    } else if (lower != 0 || upper < 0) {
      bound("LO", column, ModelWriter.limit(lower));
    }
    if (semi) {
      bound(integer ? "SI" : "SC", column, ModelWriter.limit(upper));
    } else if (upper != POSITIVE_INFINITY) {
      bound("UP", column, ModelWriter.limit(upper));
    } else if (integer) {
      bound("PL", column, "");
    }
  }

  private void writeQuadratic() throws IOException {
    header = "QUADOBJ\n";
    Hessian hessian = model.toStatedHessian();
    SparseMatrix below = hessian.below;
    for (int j = 0; j < hessian.order(); j++) {
      String name = columnNames.get(j);
      if (hessian.diagonal[j] != 0) {
        record("", name, name, Texts.exactly(hessian.diagonal[j]));
      }
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        record("", name, columnNames.get(below.index[k]), Texts.exactly(below.value[k]));
      }
    }
  }

  /** A product of two columns is shared between two entries of Q. */
  private void writeRowMatrix(int row, String name) throws IOException {
    header = "QCMATRIX   " + name + "\n";
    for (Products.Term product : model.nonlinear.productsOf(row)) {
      String first = columnNames.get(product.first());
      String second = columnNames.get(product.second());
      double half = product.coefficient() / 2;
      if (product.first() == product.second()) {
        record("", first, first, Texts.exactly(product.coefficient()));
      } else if (2 * half == product.coefficient()) {
        record("", first, second, Texts.exactly(half));
        record("", second, first, Texts.exactly(half));
      } else {
        throw new IOException(
            "MPS cannot hold "
                + rows.describe(row)
                + ", where a product is too small to halve; write LP");
      }
    }
  }

  private void writeSets() throws IOException {
    header = "SOS\n";
    int number = 0;
    for (Conditions.OrderedSet set : model.sets) {
      record("S" + set.type(), "SOS", "set" + ++number, "1");
      int weight = 0;
      for (int member : set.members()) {
        record("", columnNames.get(member), Integer.toString(++weight), "");
      }
    }
  }

  private void writeIndicators() throws IOException {
    header = "INDICATORS\n";
    for (Conditions.Indicator indicator : model.indicators.values()) {
      String column = columnNames.get(indicator.column());
      String value = indicator.whenOne() ? "1" : "0";
      record("IF", rowNames.get(indicator.row()), column, value);
      String twin = upperSides.get(indicator.row());
      if (twin != null) {
        record("IF", twin, column, value);
      }
    }
  }

  private void marker(String which) throws IOException {
    out.write("    MARKER    'MARKER'                 " + which + "\n");
  }

  private void bound(String type, int column, String value) throws IOException {
    record(type, boundSet, columnNames.get(column), value);
  }

  private void record(String type, String first, String second, String value) throws IOException {
    out.write(header);
    header = "";
    out.write(type.isEmpty() ? "    " : " " + type + " ");
    out.write(padded(first));
    out.write(value.isEmpty() ? second : padded(second) + value);
    out.write('\n');
  }

  private static String padded(String name) {
    return name + " ".repeat(2 + Math.max(0, NAME_WIDTH - name.length()));
  }
}
