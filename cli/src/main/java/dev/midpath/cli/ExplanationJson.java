package dev.midpath.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.midpath.FeasibilityRelaxation;
import dev.midpath.InfeasibleSubset;
import dev.midpath.Ranging;
import dev.midpath.Result;
import dev.midpath.ScalingWarning;
import dev.midpath.Solution;
import dev.midpath.Variable;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** An explanation as one JSON object, whose names scripts rely on. An infinity is null. */
final class ExplanationJson {
  private static final String FORMAT = "midpath-explain/1";

  private final Explanation explanation;
  private final Result result;

  ExplanationJson(Explanation explanation) {
    this.explanation = explanation;
    result = explanation.result();
  }

  void print(PrintStream out) {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeStringField("format", FORMAT);
      json.writeFieldName("result");
      json.writeRawValue(explanation.report().json());
      writeWarnings(json);
      if (explanation.subset() != null) {
        writeSubset(json, explanation.subset());
      }
      if (explanation.plan() != null) {
        writePlan(json, explanation.plan());
      }
      if (explanation.hasDirection()) {
        writeNonzeros(json, "direction", result::unboundedRay);
      }
      if (explanation.ranging() != null) {
        writeCosts(json, explanation.ranging());
        writeLimits(json, explanation.ranging());
      }
      if (!explanation.pool().isEmpty()) {
        writePool(json);
      }
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    out.println();
  }

  private void writeWarnings(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("warnings");
    for (ScalingWarning warning : explanation.warnings()) {
      json.writeStartObject();
      json.writeStringField("kind", word(warning.kind()));
      json.writeNumberField("count", warning.count());
      json.writeStringField("message", warning.message());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeSubset(JsonGenerator json, InfeasibleSubset subset) throws IOException {
    json.writeObjectFieldStart("subset");
    json.writeStringField("verdict", word(subset.verdict()));
    json.writeArrayFieldStart("members");
    for (InfeasibleSubset.Member member : subset.members()) {
      startWithMember(json, member);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writePlan(JsonGenerator json, FeasibilityRelaxation.Plan plan) throws IOException {
    Result relaxed = plan.result();
    json.writeObjectFieldStart("relaxation");
    json.writeStringField("status", Report.status(relaxed));
    Report.writeIfFinite(json, "violation_bound", relaxed.stages().get(0).bound());
    if (relaxed.hasSolution()) {
      json.writeNumberField("violation", plan.weightedViolation());
      json.writeArrayFieldStart("violations");
      for (FeasibilityRelaxation.Violation violation : plan.violations()) {
        startWithMember(json, violation.requirement());
        json.writeNumberField("amount", violation.amount());
        json.writeEndObject();
      }
      json.writeEndArray();
      Report.writeIfFinite(json, "objective", relaxed.objective());
      writeNonzeros(json, "values", relaxed::value);
    }
    json.writeEndObject();
  }

  private static void startWithMember(JsonGenerator json, InfeasibleSubset.Member member)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", word(member.kind()));
    json.writeStringField("name", member.name());
    Report.writeIfFinite(json, "limit", member.limit());
  }

  private void writeCosts(JsonGenerator json, Ranging ranging) throws IOException {
    json.writeArrayFieldStart("costs");
    for (Variable variable : explanation.variables()) {
      json.writeStartObject();
      json.writeStringField("name", variable.name());
      json.writeNumberField("value", result.value(variable));
      json.writeNumberField("reduced_cost", result.reducedCost(variable));
      json.writeNumberField("cost", variable.cost());
      endWithRange(json, ranging.cost(variable));
    }
    json.writeEndArray();
  }

  private void writeLimits(JsonGenerator json, Ranging ranging) throws IOException {
    json.writeArrayFieldStart("limits");
    for (Explanation.Limit limit : explanation.limits(ranging)) {
      json.writeStartObject();
      json.writeStringField("name", limit.row().name());
      json.writeStringField("sense", limit.sense());
      json.writeNumberField("activity", result.activity(limit.row()));
      json.writeNumberField("dual", limit.dual());
      json.writeNumberField("limit", limit.value());
      endWithRange(json, limit.range());
    }
    json.writeEndArray();
  }

  private void writePool(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("solutions");
    for (Solution solution : explanation.pool()) {
      json.writeStartObject();
      json.writeNumberField("objective", solution.objective());
      writeNonzeros(json, "values", solution::value);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeNonzeros(JsonGenerator json, String field, ToDoubleFunction<Variable> values)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (Variable variable : explanation.variables()) {
      if (values.applyAsDouble(variable) != 0) {
        json.writeNumberField(variable.name(), values.applyAsDouble(variable));
      }
    }
    json.writeEndObject();
  }

  private static void endWithRange(JsonGenerator json, Ranging.Range range) throws IOException {
    Report.writeIfFinite(json, "from", range.from());
    Report.writeIfFinite(json, "to", range.to());
    json.writeEndObject();
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
