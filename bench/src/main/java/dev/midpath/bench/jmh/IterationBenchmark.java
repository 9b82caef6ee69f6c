package dev.midpath.bench.jmh;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.part.InteriorPath;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.core.Run;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One interior-point iteration, averaged over the path to the optimum. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class IterationBenchmark extends Threaded {
  @Param({"facility-20x400", "facility-20x4000", "flow-16x4", "flow-40x4", "cover-1000x4000"})
  public String model;

  @Param("auto")
  public String factor;

  @Param("auto")
  public String kernels;

  private InteriorPath path;

  @Setup
  public void setUp() throws IOException {
    Run run = start(new MidpathOptions().with("factor", factor).with("kernels", kernels));
    path = new InteriorPath(Models.lp(model, run), run);
  }

  /** Untimed, since a start costs about as much as an iteration. */
  @Setup(Level.Invocation)
  public void restartAtTheEnd() {
    if (path.ended()) {
      path.restart();
    }
  }

  @Benchmark
  public void iterate() {
    path.iterate();
  }
}
