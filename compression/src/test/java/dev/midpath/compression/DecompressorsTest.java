package dev.midpath.compression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.io.ModelFormatException;
import dev.midpath.io.ModelReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecompressorsTest {
  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz", "gz"})
  void joinedStreamsAreOneFile(String compression) throws IOException {
    byte[] content = packed(compression, "min\n 3 x\n", "st\n x >= 1\nend\n");
    assertThat(read(content).variable("x").cost()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz"})
  void aFileThatIsCutShortIsRefused(String compression) throws IOException {
    byte[] whole = packed(compression, "min\n 3 x\nend\n");
    for (int length = 10; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatExceptionOfType(ModelFormatException.class)
          .isThrownBy(() -> read(part))
          .withMessageContaining("the " + compression + " data is damaged");
    }
  }

  private static Model read(byte[] content) throws IOException {
    return ModelReader.read(new ByteArrayInputStream(content), "m", Options.defaults(), line -> {});
  }

  private static byte[] packed(String compression, String... parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String part : parts) {
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(compression, bytes)) {
        out.write(part.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
