package dev.midpath.bench.files;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.bench.model.ModelFilter;
import dev.midpath.bench.race.HighsReader;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelReader;
import dev.midpath.io.ModelWriter;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.ModelData;
import dev.midpath.model.MultipliedOut;
import dev.midpath.model.QuadraticTerms;
import dev.midpath.model.Terms;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * Takes models from MPS to LP to MPS, and has HiGHS read both of the files written, unless they
 * have quadratic rows, which it lacks.
 */
@Command(name = "round-trip", description = "Write models as LP and as MPS, and read them back.")
public final class RoundTripCommand extends BenchCommand {
  /** HiGHS drops coefficients up to this size as it reads. */
  private static final double DROPPED_BY_HIGHS = 1e-9;

  @Parameters(arity = "1..*", paramLabel = "FOLDER")
  private List<Path> folders = new ArrayList<>();

  @Mixin private ModelFilter filter = new ModelFilter();

  private int faults;
  private int renamed;
  private int unwritable;

  @Override
  protected void run(PrintWriter out) throws IOException, InterruptedException {
    HighsReader highs = HighsReader.load();
    int count = 0;
    for (Path folder : folders) {
      for (Map.Entry<String, Path> entry : filter.select(folder).entrySet()) {
        Model model = ModelReader.read(entry.getValue());
        if (!ModelData.behind(model).nonlinear.byRow().values().stream()
            .allMatch(Terms::isQuadratic)) {
          unwritable++;
          continue;
        }
        List<String> found = differences(model, highs);
        count++;
        if (!found.isEmpty()) {
          faults++;
          out.println(entry.getKey() + ": " + String.join("; ", found));
          out.flush();
        }
      }
    }
    out.println(count + " models: " + faults + " differ; " + renamed + " had names replaced");
    if (unwritable > 0) {
      out.println(unwritable + " left out, since their functions are not quadratic");
    }
  }

  @Override
  protected boolean foundFaults() {
    return faults > 0;
  }

  private List<String> differences(Model original, HighsReader highs) throws IOException {
    List<String> found = new ArrayList<>();
    Model model = original;
    for (ModelFormat format : List.of(ModelFormat.LP, ModelFormat.MPS)) {
      Path file = Files.createTempFile("midpath", "." + format.name().toLowerCase(Locale.ROOT));
      try {
        ModelWriter.write(model, format, file, warning -> {});
        model = ModelReader.read(file);
        note(found, format + " to Midpath", ModelDifference.between(original, model));
        if (!ModelData.behind(model).nonlinear.isEmpty()) {
          continue;
        }
        Problem theirs = highs.read(file);
        note(
            found,
            format + " to HiGHS",
            theirs == null
                ? "all"
                : ModelDifference.between(asHighsHolds(original, format), theirs));
      } finally {
        Files.delete(file);
      }
    }
    renamed += found.isEmpty() && ModelDifference.changedNames(original, model) > 0 ? 1 : 0;
    return found;
  }

  private static void note(List<String> found, String way, String difference) {
    if (!difference.isEmpty()) {
      found.add(way + " differs in " + difference);
    }
  }

  /** Without tiny coefficients and, from an LP file, with each two-sided row as two. */
  private static Problem asHighsHolds(Model original, ModelFormat format) {
    Problem given = MultipliedOut.of(ModelData.behind(original)).toProblem();
    Model held = new Model().objectiveConstant(given.offset);
    held.addVariables("x", given.lower, given.upper, given.cost)
        .forEach(variable -> variable.integer(given.integer[variable.index()]));
    SparseMatrix byRow = given.matrix.transpose();
    for (int i = 0; i < given.rows(); i++) {
      double lower = given.rowLower[i];
      double upper = given.rowUpper[i];
      if (format == ModelFormat.LP && lower != upper && Double.isFinite(upper - lower)) {
        addRow(held, byRow, i).atLeast(lower);
        addRow(held, byRow, i).atMost(upper);
      } else {
        addRow(held, byRow, i).between(lower, upper);
      }
    }
    addProducts(ModelData.behind(held).quadratic, given.hessian);
    return ModelData.behind(held).toProblem();
  }

  private static void addProducts(QuadraticTerms held, Hessian given) {
    SparseMatrix below = given.below;
    for (int j = 0; j < given.order(); j++) {
      held.add(j, j, keptByHighs(given.diagonal[j]));
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        held.add(below.index[k], j, keptByHighs(below.value[k]));
      }
    }
  }

  private static Row addRow(Model held, SparseMatrix byRow, int i) {
    Row row = held.addRow("r" + held.rowCount());
    for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
      row.term(keptByHighs(byRow.value[k]), held.variable(byRow.index[k]));
    }
    return row;
  }

  private static double keptByHighs(double coefficient) {
    return Math.abs(coefficient) > DROPPED_BY_HIGHS ? coefficient : 0;
  }
}
