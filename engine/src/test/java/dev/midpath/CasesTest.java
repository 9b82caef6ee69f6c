package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.midpath.PublicData.Known;
import dev.midpath.io.ModelFormatException;
import dev.midpath.io.ModelReader;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tiny files, each one dialect rule or solver trap, from the file to the answer. */
class CasesTest {

  @TestFactory
  Stream<DynamicTest> eachFileGetsItsAnswerOrARefusal() {
    return Stream.concat(
            PublicData.set("cases").stream(), PublicData.set("cases-reported").stream())
        .map(known -> dynamicTest(known.name(), () -> check(known)));
  }

  @TestFactory
  Stream<DynamicTest> soDoesEachQuadraticOne() {
    return PublicData.set("cases-quadratic").stream()
        .map(known -> dynamicTest(known.name(), () -> checkQuadratic(known)));
  }

  @TestFactory
  Stream<DynamicTest> andEachWithQuadraticRows() {
    return PublicData.set("cases-quadratic-rows").stream()
        .map(known -> dynamicTest(known.name(), () -> checkQuadraticRows(known)));
  }

  private static void checkQuadraticRows(Known known) {
    if (known.status().equals("refused")) {
      assertThatExceptionOfType(IllegalArgumentException.class)
          .isThrownBy(() -> new Solver().solve(known.model()))
          .withMessageMatching("row '\\w+' is not .*");
    } else {
      check(known);
    }
  }

  /** A file that is not convex is well formed, so it is the solve that refuses it. */
  private static void checkQuadratic(Known known) {
    if (known.name().startsWith("nonconvex")) {
      assertThatExceptionOfType(IllegalArgumentException.class)
          .isThrownBy(() -> new Solver().solve(known.model()))
          .withMessageStartingWith("the objective is not convex");
    } else {
      check(known);
    }
  }

  private static void check(Known known) {
    if (known.status().equals("refused")) {
      assertThatExceptionOfType(ModelFormatException.class)
          .isThrownBy(() -> ModelReader.read(known.file()));
    } else if (known.name().endsWith(".bz2") || known.name().endsWith(".xz")) {
      assertThatExceptionOfType(ModelFormatException.class)
          .isThrownBy(() -> ModelReader.read(known.file()))
          .withMessageContaining("midpath-compression");
    } else {
      Options options = Options.defaults().nodeLimit(2000);
      checkAnswer(known, new Solver(options).solve(known.model()));
      Result unreduced = new Solver(options.set("presolve", "off")).solve(known.model());
      // Only presolve's divisibility argument ends that search.
      if (!known.name().equals("status-integer-parity.mps")) {
        checkAnswer(known, unreduced);
      }
    }
  }

  private static void checkAnswer(Known known, Result result) {

    assertThat(result.status().name().toLowerCase(Locale.ROOT)).isEqualTo(known.status());
    if (result.status() == Status.OPTIMAL) {
      double tolerance = 1e-6 * Math.max(1, Math.abs(known.objective()));
      assertThat(result.objective()).isCloseTo(known.objective(), within(tolerance));
    }
  }
}
