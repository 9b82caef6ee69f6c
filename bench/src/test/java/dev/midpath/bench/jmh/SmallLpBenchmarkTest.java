package dev.midpath.bench.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallLpBenchmarkTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1})
  void allThreeSolversFindTheSameOptima(double density) {
    SmallLpBenchmark benchmark = new SmallLpBenchmark();
    benchmark.density = density;
    benchmark.setUp();
    SmallLpBenchmark.OrTools orTools = new SmallLpBenchmark.OrTools();
    orTools.load();
    double[] ours = oneRound(benchmark::midpath);
    double[] ojAlgo = oneRound(benchmark::ojAlgo);
    double[] glop = oneRound(() -> benchmark.glop(orTools));
    for (int k = 0; k < ours.length; k++) {
      assertThat(ours[k])
          .isCloseTo(ojAlgo[k], withinPercentage(1e-6))
          .isCloseTo(glop[k], withinPercentage(1e-6));
    }
  }

  private static double[] oneRound(DoubleSupplier solver) {
    return DoubleStream.generate(solver).limit(SmallLpBenchmark.MODELS).toArray();
  }
}
