package dev.midpath.cli.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object on one line. Every value but a string is kept as it was spelled, so a line that is
 * read and written again keeps its numbers' digits and the fields that nobody here knows.
 */
public final class JsonLine {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final Spelled NULL = new Spelled("null");

  private record Spelled(String json) {}

  /** Writes one JSON value. */
  public interface Value {
    void writeTo(JsonGenerator json) throws IOException;
  }

  /** Each value is a String or a Spelled. */
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Returns null unless the line is exactly one whole object. */
  public static @Nullable JsonLine parse(String line) {
    JsonLine parsed = new JsonLine();
    try (JsonParser json = FACTORY.createParser(line)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return null;
      }
      while (json.nextValue() != JsonToken.END_OBJECT) {
        parsed.fields.put(json.currentName(), value(json, line));
      }
      return json.nextToken() == null ? parsed : null;
    } catch (IOException malformed) {
      return null;
    }
  }

  private static Object value(JsonParser json, String line) throws IOException {
    if (json.hasToken(JsonToken.VALUE_STRING)) {
      return json.getText();
    }
    if (json.currentToken().isScalarValue()) {
      return new Spelled(json.getText());
    }
    int start = (int) json.currentTokenLocation().getCharOffset();
    int last = (int) json.skipChildren().currentTokenLocation().getCharOffset();
    return new Spelled(line.substring(start, last + 1));
  }

  public static String spell(Value value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      value.writeTo(json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  public JsonLine put(String name, @Nullable String text) {
    fields.put(name, text == null ? NULL : text);
    return this;
  }

  public JsonLine put(String name, long number) {
    fields.put(name, new Spelled(Long.toString(number)));
    return this;
  }

  public JsonLine putValue(String name, Value value) {
    fields.put(name, new Spelled(spell(value)));
    return this;
  }

  public JsonLine putAll(JsonLine other) {
    fields.putAll(other.fields);
    return this;
  }

  /** Null if the field is absent or is no string. */
  public @Nullable String text(String name) {
    return fields.get(name) instanceof String text ? text : null;
  }

  /** NaN if the field is absent or is no number. */
  public double number(String name) {
    if (fields.get(name) instanceof Spelled value) {
      char first = value.json.charAt(0);
      if (first == '-' || Character.isDigit(first)) {
        return Double.parseDouble(value.json);
      }
    }
    return Double.NaN;
  }

  /** The JSON of a field that is no string, or null. */
  public @Nullable String spelling(String name) {
    return fields.get(name) instanceof Spelled value && !value.equals(NULL) ? value.json : null;
  }

  @Override
  public String toString() {
    return spell(this::writeTo);
  }

  private void writeTo(JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, Object> field : fields.entrySet()) {
      json.writeFieldName(field.getKey());
      if (field.getValue() instanceof Spelled value) {
        json.writeRawValue(value.json);
      } else {
        json.writeString((String) field.getValue());
      }
    }
    json.writeEndObject();
  }
}
