package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.midpath.Model;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Reads a model from text or bytes by way of a file, and keeps the warnings. */
abstract class ReaderFixture {
  @TempDir Path folder;
  final List<String> warnings = new ArrayList<>();

  Model read(byte[] content) throws IOException {
    return ModelReader.read(Files.write(folder.resolve("model"), content), warnings::add);
  }

  /** A bar stands for a line end. */
  Problem problem(String text) throws IOException {
    return ModelData.behind(read(bytes(text))).toProblem();
  }

  ModelFormatException refusal(byte[] content) {
    return catchThrowableOfType(ModelFormatException.class, () -> read(content));
  }

  static byte[] bytes(String text) {
    return text.replace('|', '\n').getBytes(UTF_8);
  }
}
