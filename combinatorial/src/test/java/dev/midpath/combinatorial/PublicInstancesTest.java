package dev.midpath.combinatorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.midpath.Result;
import dev.midpath.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Published instances against their known optima, if the folder of public data is given. */
class PublicInstancesTest {
  @ParameterizedTest
  @ValueSource(strings = {"be75np.mat", "stabu1.mat", "t75u11xx.mat", "usa79", "r100b2", "r200b0"})
  void lolib(String name) throws IOException {
    Path file = folder("lolib").resolve(name);
    hasKnownOptimum(
        file,
        new LinearOrdering(WeightMatrix.parse(Files.readString(file)).weights()).solve().result());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a280.tsp", "pcb442.tsp", "pr1002.tsp"})
  void tsplib(String name) throws IOException {
    Path file = folder("tsplib").resolve(name);
    PointSet points = PointSet.parse(Files.readString(file));
    Result result = new PerfectMatching(points.size(), points).solve().result();

    hasKnownOptimum(file, result);
    assertThat(result.nodes())
        .as("odd sets describe the hull, so nothing is left to branch on")
        .isEqualTo(1);
  }

  private static Path folder(String set) {
    String data = System.getProperty("midpath.data", "");
    assumeTrue(!data.isEmpty() && Files.isDirectory(Path.of(data, set)));
    return Path.of(data, set);
  }

  private static void hasKnownOptimum(Path file, Result result) throws IOException {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Files.readAllLines(file.resolveSibling("solutions.csv")))
        .contains(file.getFileName() + ",optimal," + Math.round(result.objective()));
  }
}
