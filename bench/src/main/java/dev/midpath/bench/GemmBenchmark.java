package dev.midpath.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One-thread C -= A Bᵀ on square matrices, which is 2 order³ operations. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 3, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class GemmBenchmark {
  @Param({"500", "1440", "2000"})
  public int order;

  @Param({"vector", "openblas", "scalar"})
  public String kernels;

  private Contender contender;
  private double[] a;
  private double[] b;
  private double[] c;

  @Setup
  public void setUp() {
    contender = Contender.named(kernels, order);
    System.out.println(contender);
    Random random = new Random(order);
    a = random.doubles((long) order * order, -1, 1).toArray();
    b = random.doubles(a.length, -1, 1).toArray();
    c = new double[a.length];
  }

  @Benchmark
  public double[] gemm() {
    contender.gemm(a, b, c);
    return c;
  }
}
