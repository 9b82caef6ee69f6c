package dev.midpath.cli.batch;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One line of results.jsonl: the object of {@code solve --json}, and what a batch adds to it. */
public record ModelRecord(JsonLine fields) {
  /** Covers the records and the layout of their folder. A new field needs no new version. */
  public static final int FORMAT = 1;

  public static final String ERROR = "error";
  public static final String MEMORY_LIMIT = "memory_limit";
  public static final String INTERRUPTED = "interrupted";

  private static final List<String> SOLVED = List.of("optimal", "infeasible", "unbounded");
  private static final List<String> FAILED = List.of(ERROR, MEMORY_LIMIT, "numerical_failure");

  /**
   * Makes a record that has no solution yet.
   *
   * @param result the fields of {@code solve --json}
   * @param digest of the model's file, or null if that could not be read
   */
  public static ModelRecord of(
      String model, JsonLine result, @Nullable String digest, Map<String, String> options) {
    return new ModelRecord(
        new JsonLine()
            .put("model", model)
            .putAll(result)
            .put("solution", null)
            .put("format", FORMAT)
            .put("sha256", digest)
            .put("options", describe(options)));
  }

  /** The fields of {@code solve --json} for a model that got no result, and the reason. */
  public static JsonLine noResult(String status, String message, long milliseconds) {
    return new JsonLine()
        .put("status", status)
        .put("objective", null)
        .put("bound", null)
        .put("gap", null)
        .putValue("seconds", json -> json.writeNumber((double) milliseconds / 1000))
        .put("nodes", 0)
        .put("ipm_iterations", 0)
        .put("simplex_iterations", 0)
        .put("kernels", "none")
        .put("factor", "none")
        .put("message", message);
  }

  /** Equal options get equal words. */
  static String describe(Map<String, String> options) {
    StringJoiner words = new StringJoiner(" ");
    new TreeMap<>(options).forEach((name, value) -> words.add(name + "=" + value));
    return words.toString();
  }

  public static boolean isSolved(String status) {
    return SOLVED.contains(status);
  }

  public static boolean isFailure(String status) {
    return FAILED.contains(status);
  }

  public String model() {
    return Objects.requireNonNull(fields.text("model"));
  }

  public String status() {
    return Objects.requireNonNull(fields.text("status"));
  }

  public double seconds() {
    return fields.number("seconds");
  }

  /** The solution's file, relative to the batch's folder. */
  public @Nullable String solution() {
    return fields.text("solution");
  }

  public @Nullable String message() {
    return fields.text("message");
  }

  public @Nullable String digest() {
    return fields.text("sha256");
  }

  public String options() {
    return Objects.requireNonNullElse(fields.text("options"), "");
  }

  /** The record as it is stored, with its line break. */
  public String line() {
    return fields + "\n";
  }
}
