package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.io.ModelReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Models on which the hunt met a wrong answer. Each file opens with its answer and options. */
class HuntedTest {
  static List<Path> models() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/hunted"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void theAnswerIsRight(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    String answer = lines.get(0).substring("\\ answer: ".length());
    Options options = Options.defaults().threads(1).gap(0).nodeLimit(2000);
    for (String option : lines.get(1).substring("\\ options: ".length()).split(" ", -1)) {
      int equals = option.indexOf('=');
      options = options.set(option.substring(0, equals), option.substring(equals + 1));
    }

    Solver solver = new Solver(options);
    Model model = ModelReader.read(file);
    if (answer.equals("nonconvex")) {
      assertThatThrownBy(() -> solver.solve(model)).isInstanceOf(IllegalArgumentException.class);
      return;
    }

    Result result = solver.solve(model);

    if (answer.equals("infeasible") || answer.equals("unbounded")) {
      assertThat(result.status().name().toLowerCase(Locale.ROOT)).isEqualTo(answer);
    } else {
      double optimum = Double.parseDouble(answer);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective()).isCloseTo(optimum, within(1e-6 * (1 + Math.abs(optimum))));
    }
  }
}
