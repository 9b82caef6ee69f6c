package dev.midpath.bench.jmh;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.part.Ordering;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.core.Run;
import dev.midpath.ipm.NewtonMatrix;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Ordering the interior point's matrix. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class OrderingBenchmark extends Defaults {
  @Param({"facility-20x4000", "flow-16x4", "flow-40x4", "cover-1000x4000"})
  public String model;

  @Param public Ordering ordering;

  private SymmetricPattern pattern;

  @Setup
  public void setUp() throws IOException {
    Run run = new MidpathOptions().with("threads", 1).newRun();
    pattern = new NewtonMatrix(Models.lp(model, run), run).pattern();
  }

  @Benchmark
  public int[] order() {
    return ordering.order(pattern);
  }
}
