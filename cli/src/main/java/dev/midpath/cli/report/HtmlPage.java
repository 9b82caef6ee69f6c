package dev.midpath.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.midpath.cli.batch.Digests;
import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.ModelRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The report as one file, with its data, its script and the uPlot chart library inside.
 *
 * <p>Users' text enters only as JSON, in which no {@code <} is left to end the element, and the
 * script only ever sets it as text. Should that fail, the page's policy still lets no script run
 * but the one with this hash, and lets nothing be fetched.
 */
public final class HtmlPage {
  /** The version is that of the dependency. */
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  /** Each uses only those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "text.js",
          "axes.js",
          "chart.js",
          "plots.js",
          "results.js",
          "summary.js",
          "details.js",
          "table.js",
          "page.js");

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private HtmlPage() {}

  public static String of(List<BatchResults> batches) {
    String script =
        String.join(
            "\n",
            "/* uPlot\n" + resource(UPLOT + "LICENSE") + "\n*/",
            resource(UPLOT + "dist/uPlot.iife.min.js"),
            SCRIPTS.stream().map(HtmlPage::resource).collect(joining("\n")));
    Map<String, String> parts =
        Map.of(
            "style",
            resource(UPLOT + "dist/uPlot.min.css") + resource("page.css"),
            "script",
            script,
            "hash",
            Base64.getEncoder().encodeToString(Digests.ofText(script)),
            "data",
            JsonLine.spell(json -> writeData(json, batches)).replace("<", "\\u003c"));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
  }

  private static void writeData(JsonGenerator json, List<BatchResults> batches) throws IOException {
    List<Pairing> pairs = Pairing.of(batches);
    Comparison comparison = new Comparison(pairs);
    List<Pairing> counted = comparison.common.isEmpty() ? pairs : comparison.common;
    json.writeStartObject();
    json.writeFieldName("comparison");
    comparison.writeTo(json);
    json.writeArrayFieldStart("batches");
    for (int k = 0; k < batches.size(); k++) {
      json.writeStartObject();
      json.writeStringField("name", batches.get(k).name());
      json.writeNumberField("left", batches.get(k).left().size());
      writeNumbers(json, "times", Curves.solveTimes(counted, k));
      writeNumbers(json, "ratios", Curves.ratios(comparison.common, k));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("rows");
    for (Pairing pair : pairs) {
      json.writeStartArray();
      for (int k = 0; k < batches.size(); k++) {
        ModelRecord record = pair.of(k);
        json.writeRawValue(record == null ? "null" : record.fields().toString());
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeNumbers(JsonGenerator json, String name, double[] numbers)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(numbers, 0, numbers.length);
  }

  /** A browser drops carriage returns before it takes a script's hash. */
  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
