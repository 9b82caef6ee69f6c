package dev.midpath.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.midpath.cli.check.Findings;
import dev.midpath.cli.check.Violations;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.StringJoiner;

/** The findings of a check as JSON, or as text for people. */
final class CheckReport {
  private static final int VALUE_DIGITS = 15;
  private static final int VIOLATION_DIGITS = 3;

  private final Findings findings;

  CheckReport(Findings findings) {
    this.findings = findings;
  }

  String text() {
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    lines.add(line("Verdict", findings.verdict()));
    if (!Double.isNaN(findings.objective)) {
      lines.add(line("Objective", Report.rounded(findings.objective, VALUE_DIGITS)));
    }
    if (!Double.isNaN(findings.bound)) {
      lines.add(line("Bound", Report.rounded(findings.bound, VALUE_DIGITS)));
    }
    for (Violations kind : findings.violations()) {
      String title = kind.name.substring(0, 1).toUpperCase(Locale.ROOT) + kind.name.substring(1);
      lines.add(line(title, summary(kind)));
      for (Violations.Violation one : kind.worst()) {
        String amount = Report.rounded(one.amount(), VIOLATION_DIGITS);
        lines.add("  " + one.name() + " by " + amount + ": " + one.detail());
      }
    }
    findings.remarks().forEach(lines::add);
    return lines.toString();
  }

  String json() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("verdict", findings.verdict());
      Report.writeIfFinite(json, "objective", findings.objective);
      Report.writeIfFinite(json, "bound", findings.bound);
      for (Violations kind : findings.violations()) {
        write(kind, json);
      }
      json.writeArrayFieldStart("remarks");
      for (String remark : findings.remarks()) {
        json.writeString(remark);
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void write(Violations kind, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(kind.name);
    json.writeNumberField("violated", kind.count());
    Report.writeIfFinite(json, "largest", kind.largest());
    json.writeArrayFieldStart("worst");
    for (Violations.Violation one : kind.worst()) {
      json.writeStartObject();
      json.writeStringField("name", one.name());
      Report.writeIfFinite(json, "by", one.amount());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static String summary(Violations kind) {
    if (kind.count() > 0) {
      return kind.count() + " violated";
    }
    return kind.largest() == 0
        ? "hold exactly"
        : "hold within " + Report.rounded(kind.largest(), VIOLATION_DIGITS);
  }

  private static String line(String title, String text) {
    return String.format(Locale.ROOT, "%-12s%s", title, text);
  }
}
