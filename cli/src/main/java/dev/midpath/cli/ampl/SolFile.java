package dev.midpath.cli.ampl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.midpath.Result;
import dev.midpath.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one .nl file, in the text form of the .sol format.
 *
 * <p>It repeats the options and the sizes from that file's first two lines. They are read apart
 * from the model, so that a model that is refused can be answered too.
 */
public final class SolFile {
  private static final int SOLVED = 0, INFEASIBLE = 200, UNBOUNDED = 300, LIMIT = 400, FAILED = 500;

  /** Room for two lines with their comments, of which the first may hold a path. */
  private static final int HEAD_BYTES = 1 << 16;

  private static final Pattern HEAD =
      Pattern.compile("[gb]([0-9]?)([^#\\r\\n]*+)[^\\r\\n]*+\\s++([0-9]++)[ \\t]++([0-9]++)");

  /** The second option has this value if a tolerance on bounds follows the options. */
  private static final String WITH_TOLERANCE = "3";

  private final List<String> options;
  private final List<String> tolerance;
  private final String columns;
  private final String rows;

  private SolFile(Matcher head) {
    List<String> fields = head.group(2).isBlank() ? List.of() : words(head.group(2));
    int stated = head.group(1).isEmpty() ? 0 : Integer.parseInt(head.group(1));
    options = fields.subList(0, Math.min(stated, fields.size()));
    boolean hasTolerance =
        options.size() > 1 && options.get(1).equals(WITH_TOLERANCE) && fields.size() > stated;
    tolerance = hasTolerance ? List.of(fields.get(stated)) : List.of();
    columns = head.group(3);
    rows = head.group(4);
  }

  public static SolFile answering(Path model) throws IOException {
    try (InputStream in = Files.newInputStream(model)) {
      Matcher head = HEAD.matcher(new String(in.readNBytes(HEAD_BYTES), ISO_8859_1));
      if (!head.lookingAt()) {
        throw new IOException("it does not begin as a plain .nl file does");
      }
      return new SolFile(head);
    }
  }

  /**
   * Writes the answer of a solve that ran.
   *
   * @param priced the result that holds the duals, if there are any
   */
  public void write(Writer text, String message, Result result, @Nullable Result priced)
      throws IOException {
    double[] duals = priced == null ? new double[0] : priced.duals();
    double[] values = result.hasSolution() ? result.values() : new double[0];
    write(text, message, code(result.status()), duals, values);
  }

  public void writeFailure(Writer text, String message) throws IOException {
    write(text, message, FAILED, new double[0], new double[0]);
  }

  private void write(Writer text, String message, int code, double[] duals, double[] values)
      throws IOException {
    // An empty line ends the message.
    text.write(message.replaceAll("\\s+", " ") + "\n\nOptions\n");
    text.write(options.size() + 2 * tolerance.size() + "\n");
    writeLines(text, options);
    writeLines(text, List.of(rows, "" + duals.length, columns, "" + values.length));
    writeLines(text, tolerance);
    for (double[] numbers : List.of(duals, values)) {
      for (double number : numbers) {
        // Adding zero turns a negative zero into a plain one.
        text.write((number + 0.0) + "\n");
      }
    }
    text.write("objno 0 " + code + "\n");
  }

  private static int code(Status status) {
    return switch (status) {
      case OPTIMAL -> SOLVED;
      case INFEASIBLE -> INFEASIBLE;
      case UNBOUNDED -> UNBOUNDED;
      case NUMERICAL_FAILURE -> FAILED;
      default -> LIMIT;
    };
  }

  private static void writeLines(Writer text, List<String> lines) throws IOException {
    for (String line : lines) {
      text.write(line + "\n");
    }
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }
}
