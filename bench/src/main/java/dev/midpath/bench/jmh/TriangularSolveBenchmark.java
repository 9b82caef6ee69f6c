package dev.midpath.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;

/** One forward and one backward solve with a factor. */
public class TriangularSolveBenchmark extends Factored {
  @Benchmark
  public double[] solve() {
    return factorisation.solve();
  }
}
