package dev.midpath.bench;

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
import org.openjdk.jmh.annotations.Warmup;

/** One-thread factorisation of a dense positive definite matrix, which is order³ / 3 operations. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 3, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class CholeskyBenchmark {
  @Param({"500", "2000"})
  public int order;

  @Param({"vector", "openblas", "scalar"})
  public String kernels;

  private Contender contender;
  private double[] matrix;
  private double[] factor;

  /** Only the lower triangle is read, and a dominant diagonal makes it positive definite. */
  @Setup
  public void setUp() {
    contender = Contender.named(kernels, order);
    System.out.println(contender);
    matrix = new Random(order).doubles((long) order * order, -1, 1).toArray();
    for (int j = 0; j < order; j++) {
      matrix[j + j * order] = order;
    }
    factor = new double[matrix.length];
  }

  /** Untimed, since a cost that both sides share would pull their ratio toward one. */
  @Setup(Level.Invocation)
  public void restore() {
    System.arraycopy(matrix, 0, factor, 0, matrix.length);
  }

  @Benchmark
  public double[] cholesky() {
    contender.cholesky(factor);
    return factor;
  }
}
