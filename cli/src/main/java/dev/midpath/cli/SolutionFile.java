package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Variable;
import dev.midpath.cli.check.Axis;
import dev.midpath.io.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/** A solution in MIPLIB's format: {@code =obj= VALUE}, then {@code NAME VALUE} per variable. */
final class SolutionFile {
  private SolutionFile() {}

  static void writeValues(Model model, Result result, Writer writer) throws IOException {
    writer.write(NamedValues.OBJECTIVE + " " + TextFiles.exactly(result.objective()) + "\n");
    for (int j = 0; j < model.variableCount(); j++) {
      Variable variable = model.variable(j);
      writer.write(variable.name() + " " + TextFiles.exactly(result.value(variable)) + "\n");
    }
  }

  static NamedValues read(Path file, Model model) throws BadInputException {
    return NamedValues.read(
        file,
        headings -> {
          if (headings.containsKey(ProofFile.KIND)) {
            throw new IllegalArgumentException("this is a proof, not a solution");
          }
          return Axis.columns(model);
        });
  }

  /** Gives the model a start, whole or partial. */
  static void readStart(Path file, Model model) throws BadInputException {
    double[] values = read(file, model).values(model.variableCount(), Double.NaN);
    for (int j = 0; j < values.length; j++) {
      if (!Double.isNaN(values[j])) {
        model.variable(j).start(values[j]);
      }
    }
  }
}
