package dev.midpath.io;

import static dev.midpath.model.Arguments.given;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.Model;
import dev.midpath.function.Node;
import dev.midpath.io.text.Texts;
import dev.midpath.model.ModelData;
import dev.midpath.model.MultipliedOut;
import dev.midpath.model.Terms;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes a model in UTF-8, so that {@link ModelReader} gives back the same doubles in the same
 * order, and other solvers a model of the same meaning. A name that the format cannot hold is
 * replaced by a new one. Starts and priorities are not written.
 *
 * <p>Quadratic functions are multiplied out. Any other function is refused, and so are ranked
 * objectives.
 */
public final class ModelWriter {
  private ModelWriter() {}

  /**
   * Writes a model to a file, and tells {@code warnings} of what had to change, a line for each
   * kind.
   *
   * @throws IOException if the file cannot be written, or the format cannot hold the model
   */
  public static void write(Model model, ModelFormat format, Path file, Consumer<String> warnings)
      throws IOException {
    // Before the file is emptied.
    given(model, "model");
    given(format, "format");
    given(file, "file");
    given(warnings, "warnings");
    ModelData data = writable(model, format);
    try (OutputStream stream = Files.newOutputStream(file)) {
      write(data, format, stream, warnings);
    }
  }

  /**
   * Writes a model to a stream as to a file. The stream is flushed and left open.
   *
   * @throws IOException if the stream cannot be written, or the format cannot hold the model
   */
  public static void write(
      Model model, ModelFormat format, OutputStream stream, Consumer<String> warnings)
      throws IOException {
    given(format, "format");
    given(stream, "stream");
    given(warnings, "warnings");
    write(writable(model, format), format, stream, warnings);
  }

  private static void write(
      ModelData data, ModelFormat format, OutputStream stream, Consumer<String> warnings)
      throws IOException {
    WrittenNames rows = new WrittenNames(data.rows.names(), "row", format, warnings);
    WrittenNames columns = new WrittenNames(data.columns.names(), "column", format, warnings);
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
    if (format == ModelFormat.LP) {
      new LpWriter(data, rows, columns, out).write();
    } else {
      new MpsWriter(data, rows, columns, out).write(warnings);
    }
    out.flush();
    List<String> dropped = data.droppedRows;
    if (!dropped.isEmpty()) {
      warnings.accept(
          "the N row "
              + Texts.quoted(dropped.get(0))
              + " is not the objective, and is dropped"
              + (dropped.size() > 1 ? " with " + (dropped.size() - 1) + " more" : ""));
    }
  }

  private static ModelData writable(Model model, ModelFormat format) throws IOException {
    ModelData data = ModelData.behind(model);
    if (!model.objectives().isEmpty()) {
      throw new IOException(
          format + " cannot hold the ranked objective '" + model.objectives().get(0) + "'");
    }
    for (Map.Entry<Integer, Node> function : data.nonlinear.byRow().entrySet()) {
      if (!Terms.isQuadratic(function.getValue())) {
        String place = data.describeRow(function.getKey());
        throw new IOException(
            format + " cannot hold " + place + ", which is not linear or quadratic");
      }
    }
    try {
      return MultipliedOut.of(data);
    } catch (ArithmeticException overflow) {
      throw new IOException(format + " cannot hold " + overflow.getMessage(), overflow);
    }
  }

  /** Every reader takes 1e30 for no limit, and not every one knows a word for it. */
  static String limit(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "1e30" : "-1e30";
    }
    return Texts.exactly(value);
  }
}
