package dev.midpath.bench;

import dev.midpath.linalg.parallel.Team;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What a second thread gains on a dense product and a dense factorisation, beside OpenBLAS. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 3, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class SecondThreadBenchmark {
  @Param({"500", "2000"})
  public int order;

  @Param({"vector", "openblas"})
  public String kernels;

  @Param({"1", "2"})
  public int threads;

  private Team team;
  private Contender contender;
  private double[] matrix;
  private double[] result;

  @Setup
  public void setUp() {
    team = new Team(threads);
    matrix = new Random(order).doubles((long) order * order, -1, 1).toArray();
    for (int j = 0; j < order; j++) {
      matrix[j + j * order] = order;
    }
    result = new double[matrix.length];
    contender =
        kernels.equals("openblas")
            ? new OpenBlasContender(order, threads)
            : new TeamContender(matrix, order, team);
  }

  @Setup(Level.Invocation)
  public void restore() {
    System.arraycopy(matrix, 0, result, 0, matrix.length);
  }

  @TearDown
  public void tearDown() {
    team.close();
  }

  @Benchmark
  public double[] product() {
    contender.gemm(matrix, matrix, result);
    return result;
  }

  @Benchmark
  public double[] factorisation() {
    contender.cholesky(result);
    return result;
  }
}
