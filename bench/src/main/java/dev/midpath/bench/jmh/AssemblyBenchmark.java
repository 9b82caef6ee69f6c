package dev.midpath.bench.jmh;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.core.Run;
import dev.midpath.ipm.NewtonMatrix;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Forming AΘAᵀ, or the augmented system where the interior point would choose that. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class AssemblyBenchmark extends Threaded {
  @Param({"facility-20x4000", "flow-40x4", "cover-1000x4000"})
  public String model;

  private NewtonMatrix matrix;

  @Setup
  public void setUp() throws IOException {
    Run run = start(new MidpathOptions());
    matrix = new NewtonMatrix(Models.lp(model, run), run);
  }

  @Benchmark
  public double[] assemble() {
    return matrix.assemble();
  }
}
