package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberParserTest {
  private final NumberParser parser = new NumberParser();

  @ParameterizedTest
  @CsvSource({
    "1.5D+02, 150",
    "1d-300, 1e-300",
    ".5, 0.5",
    "5., 5",
    "+5, 5",
    "-0, 0",
    "0e999999999999999999999, 0",
    "1e999999999999999999999, Infinity",
    "-INF, -Infinity",
    "+Infinity, Infinity",
    "4.9e-324, 4.9e-324",
    "9007199254740993, 9007199254740992",
    "9007199254740993.0000000000000001, 9007199254740994"
  })
  void readsEveryForm(String text, double expected) {
    assertThat(parse(text)).isEqualByComparingTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"NaN", "1,5", "2f", "2d", "0x1p3", ".", "-", "e5", "1e+", "1.2.3", "--1", "infx"})
  void refusesMalformedNumbers(String text) {
    assertThat(parse(text)).isNaN();
  }

  @Test
  void agreesWithTheJdkOnRandomDigits() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100_000; trial++) {
      long digits = random.nextLong() >> random.nextInt(60);
      int widest = random.nextBoolean() ? 25 : 330;
      assertAgrees(BigDecimal.valueOf(digits, random.nextInt(-widest, widest)).toString());
    }
  }

  @Test
  void agreesWithTheJdkNearHalfwayBetweenDoubles() {
    Random random = new Random(2);
    for (int trial = 0; trial < 30_000; trial++) {
      double below = Math.scalb(1 + random.nextDouble(), random.nextInt(-120, 120));
      BigDecimal halfway = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
      assertAgrees(halfway.round(new MathContext(random.nextInt(16, 20))).toString());
    }
  }

  private void assertAgrees(String text) {
    assertThat(parse(text)).as(text).isEqualTo(Double.parseDouble(text));
  }

  private Double parse(String text) {
    byte[] padded = ("9" + text + "9").getBytes(UTF_8);
    return parser.parse(padded, 1, padded.length - 1);
  }
}
