package dev.midpath.bench.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.part.Factorisation;
import dev.midpath.bench.part.Ordering;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.core.Run;
import dev.midpath.ipm.NewtonMatrix;
import dev.midpath.linalg.ldl.Analysis;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

class BenchmarksTest {
  @Test
  void everyBenchmarkSetsUpAndRuns() throws RunnerException {
    assertThat(new Runner(oneShot("facility-5x12").exclude("CutNode").build()).run())
        .extracting(result -> result.getPrimaryResult().getLabel())
        .contains(
            "assemble",
            "order",
            "factor",
            "solve",
            "iterate",
            "exchange",
            "node",
            "gemm",
            "cholesky");
  }

  @Test
  void theBranchAndCutIsMeasuredOnlyOnAModelThatOutlastsIt() throws RunnerException {
    assertThat(new Runner(oneShot("cover-120x240").include("CutNode").build()).run()).hasSize(2);
    assertThatThrownBy(() -> new Runner(oneShot("facility-5x12").include("CutNode").build()).run())
        .hasStackTraceContaining("no nodes are left");
  }

  private static ChainedOptionsBuilder oneShot(String model) {
    return new OptionsBuilder()
        .param("model", model)
        .param("order", "16")
        .param("kernels", "scalar")
        .param("threads", "2")
        .mode(Mode.SingleShotTime)
        .forks(0)
        .warmupIterations(0)
        .measurementIterations(1)
        .measurementBatchSize(100)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense", "supernodal", "simplicial"})
  void theMatrixThatIsFactoredIsPositiveDefinite(String backend) throws IOException {
    Run run = new MidpathOptions().with("factor", backend).with("threads", 1).newRun();
    NewtonMatrix matrix = new NewtonMatrix(Models.lp("flow-6x3", run), run);
    Analysis analysis = Analysis.of(matrix.pattern(), Ordering.chosenFor(matrix));
    Factorisation factorisation = new Factorisation(matrix.pattern(), analysis, run);
    factorisation.factor();
    assertThat(analysis.factorNonzeros()).isEqualTo(matrix.analysis().factorNonzeros());
    assertThat(factorisation.solveError()).isLessThan(1e-10);
  }
}
