package dev.midpath.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.midpath.Result;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.StringJoiner;

/** The result of a solve as text: JSON, whose names scripts rely on, or a summary for people. */
final class Report {
  private static final int OBJECTIVE_DIGITS = 11;
  private static final int GAP_DIGITS = 2;

  /** What a command adds to the JSON object. */
  interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private final Result result;
  private final Duration elapsed;

  Report(Result result, Duration elapsed) {
    this.result = result;
    this.elapsed = elapsed;
  }

  static String seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3).toPlainString();
  }

  String json() {
    return json(json -> {});
  }

  String json(Fields more) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("status", status(result));
      writeIfFinite(json, "objective", result.hasSolution() ? result.objective() : Double.NaN);
      writeIfFinite(json, "bound", result.bound());
      writeIfFinite(json, "gap", result.gap());
      json.writeNumberField("seconds", (double) elapsed.toMillis() / 1000);
      json.writeNumberField("nodes", result.nodes());
      json.writeNumberField("ipm_iterations", result.ipmIterations());
      json.writeNumberField("simplex_iterations", result.simplexIterations());
      json.writeStringField("kernels", result.kernels());
      json.writeStringField("factor", result.factor());
      more.write(json);
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  String summary() {
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    lines.add("Status      " + status(result));
    if (result.hasSolution()) {
      lines.add("Objective   " + rounded(result.objective(), OBJECTIVE_DIGITS));
    }
    if (Double.isFinite(result.bound())) {
      lines.add("Bound       " + rounded(result.bound(), OBJECTIVE_DIGITS));
    }
    if (Double.isFinite(result.gap())) {
      lines.add("Gap         " + rounded(result.gap(), GAP_DIGITS));
    }
    if (result.nodes() > 0) {
      lines.add("Nodes       " + result.nodes());
    }
    if (result.ipmIterations() > 0) {
      lines.add("Iterations  " + result.ipmIterations() + " interior-point");
      lines.add("Factor      " + result.factor() + ", on " + result.kernels() + " kernels");
    }
    if (result.simplexIterations() > 0) {
      lines.add("Pivots      " + result.simplexIterations() + " simplex");
    }
    return lines.add("Seconds     " + seconds(elapsed)).toString();
  }

  static String status(Result result) {
    return result.status().name().toLowerCase(Locale.ROOT);
  }

  static void writeIfFinite(JsonGenerator json, String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }

  static String rounded(double value, int digits) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    BigDecimal number = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    boolean readsWellInFull = Math.abs(value) >= 1 && Math.abs(value) < 1e15;
    return readsWellInFull ? number.toPlainString() : number.toString().replace('E', 'e');
  }
}
