package dev.midpath.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.midpath.Model;
import dev.midpath.Options;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadLimitsTest extends ReaderFixture {
  /** A beginning, and then one piece for ever. */
  private static final class Endless extends InputStream {
    private final byte[] head;
    private final byte[] piece;
    private int given;

    Endless(String head, String piece) {
      this.head = bytes(head);
      this.piece = bytes(piece);
    }

    @Override
    public int read() {
      int at = given++;
      return at < head.length ? head[at] : piece[(at - head.length) % piece.length];
    }

    @Override
    public int read(byte[] target, int offset, int length) {
      for (int k = 0; k < length; k++) {
        target[offset + k] = (byte) read();
      }
      return length;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', n, max-name-bytes, 100000",
    "'ROWS| N ', n-, max-name-bytes, 100000",
    "'min| 2 ', n, max-name-bytes, 100000",
    "ROWS|, ' ', max-padding-megabytes, 1",
    "*, comment, max-padding-megabytes, 1",
    "ROWS| L r|RHS|, ' rhs r 1|', max-padding-megabytes, 1",
    "ROWS|ENDATA|, more|, max-padding-megabytes, 1",
    "min|st|x, + x|, max-padding-megabytes, 1",
    "min|bounds|, x <= 1|, max-text-megabytes, 1",
    "min|st|, x <= 1|, max-model-size, 10000"
  })
  void anEndlessFileIsRefusedByTheLimitThatItMeets(
      String head, String piece, String option, String value) {
    Endless stream = new Endless(head, piece);
    Options options = Options.defaults().set(option, value);
    assertThatExceptionOfType(ModelFormatException.class)
        .isThrownBy(() -> ModelReader.read(stream, "m", options, warnings::add))
        .withMessageContaining("raise the option " + option);
    assertThat(stream.given).isLessThan(2 << 20);
  }

  @Test
  void aModelEarnsTheTextThatItNeeds() throws IOException {
    StringBuilder text = new StringBuilder("min|st|");
    for (int i = 0; i < 20; i++) {
      text.append("n".repeat(100_000)).append(" >= ").append(i).append('|');
    }
    Options options =
        Options.defaults().set("max-padding-megabytes", "1").set("max-name-bytes", "none");
    Model model =
        ModelReader.read(
            new ByteArrayInputStream(bytes(text + "end")), "m", options, warnings::add);
    assertThat(model.rowCount()).isEqualTo(20);
  }
}
