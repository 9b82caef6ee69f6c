package dev.midpath.bench.support;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Records as JSON with snake_case names. A file's "format" names its kind and version. */
public final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private Json() {}

  public static String text(Object value) throws IOException {
    return MAPPER.writeValueAsString(value);
  }

  public static <T> T parse(String text, Class<T> type) throws IOException {
    return MAPPER.readValue(text, type);
  }

  public static void write(Path file, Object value) throws IOException {
    Files.writeString(
        file, MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n");
  }

  public static <T> T read(Path file, String format, Class<T> type) throws IOException {
    try {
      JsonNode tree = MAPPER.readTree(Files.readString(file));
      String found = tree.path("format").asText("missing");
      if (!found.equals(format)) {
        throw new IOException(file + ": the format is " + found + ", not " + format);
      }
      return MAPPER.treeToValue(tree, type);
    } catch (JacksonException broken) {
      throw new IOException(file + ": " + broken.getOriginalMessage(), broken);
    }
  }
}
