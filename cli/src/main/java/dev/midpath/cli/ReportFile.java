package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import dev.midpath.tool.ModelFacts;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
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

  /**
   * @param options for the solve that finds the duals of a mixed-integer solution
   */
  void write(Model model, Result result, String summary, Options options) throws BadInputException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(summary + "\n\n");
      if (!result.hasSolution()) {
        out.write("There is no solution.\n");
        return;
      }
      List<Variable> variables =
          IntStream.range(0, model.variableCount()).mapToObj(model::variable).toList();
      Result priced =
          result.hasDuals() ? result : withIntegersFixed(model, variables, result, options);
      if (priced == null) {
        out.write("There are no duals for this solution.\n\n");
      } else if (!result.hasDuals()) {
        String kind = new ModelFacts(model).kind();
        out.write("The duals are those of the " + kind + " program with every integer fixed.\n\n");
      }
      writeRows(out, model, result, priced);
      out.write("\n");
      writeColumns(out, variables, result, priced);
    } catch (IOException failure) {
      throw new BadInputException("write", file, failure);
    }
  }

  /**
   * Null unless the solution is optimal for what is left, since only then do its duals belong to
   * it.
   */
  private static @Nullable Result withIntegersFixed(
      Model model, List<Variable> variables, Result result, Options options) {
    List<Variable> integers = variables.stream().filter(Variable::isInteger).toList();
    double[] lower = integers.stream().mapToDouble(Variable::lower).toArray();
    double[] upper = integers.stream().mapToDouble(Variable::upper).toArray();
    integers.forEach(variable -> variable.bounds(result.value(variable), result.value(variable)));
    Result fixed = new Solver(options.set("relax", "on").set("cutoff", "none")).solve(model);
    for (int k = 0; k < lower.length; k++) {
      integers.get(k).bounds(lower[k], upper[k]);
    }
    return fixed.hasDuals() && same(fixed.objective(), result.objective()) ? fixed : null;
  }

  private static void writeRows(Writer out, Model model, Result result, @Nullable Result priced)
      throws IOException {
    List<Row> rows = IntStream.range(0, model.rowCount()).mapToObj(model::row).toList();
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
