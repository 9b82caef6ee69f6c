package dev.midpath.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;

/** The numeric factorisation, after the analysis. */
public class FactorBenchmark extends Factored {
  @Benchmark
  public void factor() {
    factorisation.factor();
  }
}
