package dev.midpath.bench.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.Solver;
import dev.midpath.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ModelsTest {
  @Provide
  Arbitrary<String> families() {
    return Arbitraries.of("facility", "flow", "cover");
  }

  @Property(tries = 60, seed = "1")
  void everyGeneratedModelHasAnOptimum(
      @ForAll("families") String family,
      @ForAll @IntRange(min = 1, max = 6) int first,
      @ForAll @IntRange(min = 1, max = 6) int second,
      @ForAll @IntRange(max = 1000) int seed)
      throws IOException {
    Model model = Models.load(family + "-" + first + "x" + second + "-" + seed);
    assertThat(new Solver().solve(model).status()).isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"facility-4x5", "flow-4x2", "cover-9x20"})
  void theSeedDecidesTheModel(String name) throws IOException {
    assertThat(Models.problem(name).cost)
        .isEqualTo(Models.problem(name + "-1").cost)
        .isNotEqualTo(Models.problem(name + "-2").cost);
  }

  @Test
  void theFilterTakesModelFilesByName(@TempDir Path folder) throws IOException {
    for (String file :
        List.of(
            "a1.mps", "a2.mps.gz", "a3.mps", "a4.txt", "a5.nl", "a5.col", "a6.nl.gz", "b.mps")) {
      Files.createFile(folder.resolve(file));
    }
    ModelFilter filter = CommandLine.populateCommand(new ModelFilter(), "--only=a*", "--skip=a3");
    assertThat(filter.select(folder)).containsOnlyKeys("a1", "a2", "a5", "a6");
  }
}
