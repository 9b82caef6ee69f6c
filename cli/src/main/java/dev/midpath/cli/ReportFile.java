package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Variable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A solution for people to read: each row and column with its value, limits and dual. */
final class ReportFile {
  private static final int DIGITS = 9;

  /** The longest number of that many digits, with its sign and exponent. */
  private static final int NUMBER_WIDTH = 16;

  /** Values that differ by this share count as the same. */
  private static final double SAME = 1e-7;

  private final Path file;

  ReportFile(Path file, Path modelFile) throws BadInputException {
    this.file = file;
    OutputFile.requireWritable(file, modelFile);
  }

  void write(Model model, Result result, String summary) throws BadInputException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(summary + "\n\n");
      if (!result.hasSolution()) {
        out.write("There is no solution.\n");
        return;
      }
      Result priced = SolutionPrices.of(result);
      if (priced == null) {
        out.write("There are no duals for this solution.\n\n");
      } else if (!result.hasDuals()) {
        String kind = ModelKind.of(model).word();
        out.write("The duals are those of the " + kind + " program with every integer fixed.\n\n");
      }
      writeRows(out, model, result, priced);
      out.write("\n");
      writeColumns(out, model.variables(), result, priced);
    } catch (IOException failure) {
      throw new BadInputException("write", file, failure);
    }
  }

  private static void writeRows(Writer out, Model model, Result result, @Nullable Result priced)
      throws IOException {
    List<Row> rows = model.rows();
    int width =
        rows.stream().mapToInt(row -> row.name().length()).reduce("Row".length(), Math::max);
    line(out, width, "Row", "At", "Activity", "Lower", "Upper", "Dual");
    for (Row row : rows) {
      double activity = result.activity(row);
      line(
          out,
          width,
          row.name(),
          place(activity, row.lower(), row.upper()),
          number(activity),
          number(row.lower()),
          number(row.upper()),
          priced == null ? "-" : number(priced.dual(row)));
    }
  }

  private static void writeColumns(
      Writer out, List<Variable> variables, Result result, @Nullable Result priced)
      throws IOException {
    int width =
        variables.stream()
            .mapToInt(column -> column.name().length())
            .reduce("Column".length(), Math::max);
    line(out, width, "Column", "At", "Value", "Lower", "Upper", "Cost", "Reduced cost", "Type");
    for (Variable variable : variables) {
      double value = result.value(variable);
      line(
          out,
          width,
          variable.name(),
          place(value, variable.lower(), variable.upper()),
          number(value),
          number(variable.lower()),
          number(variable.upper()),
          number(variable.cost()),
          priced == null ? "-" : number(priced.reducedCost(variable)),
          variable.isInteger() ? "integer" : "");
    }
  }

  private static void line(Writer out, int nameWidth, String name, String place, String... cells)
      throws IOException {
    StringBuilder line = new StringBuilder(name).append(" ".repeat(nameWidth - name.length() + 2));
    line.append(place).append(" ".repeat("lower".length() - place.length()));
    for (String cell : cells) {
      line.append(" ".repeat(Math.max(1, NUMBER_WIDTH - cell.length()))).append(cell);
    }
    out.write(line.toString().stripTrailing() + "\n");
  }

  private static String place(double value, double lower, double upper) {
    if (same(value, lower)) {
      return lower == upper ? "fixed" : "lower";
    }
    return same(value, upper) ? "upper" : "";
  }

  private static boolean same(double finite, double other) {
    return Math.abs(finite - other) <= SAME * Math.max(1, Math.abs(finite));
  }

  private static String number(double value) {
    return Report.rounded(value, DIGITS);
  }
}
