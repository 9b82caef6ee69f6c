package dev.midpath.bench.jmh;

import com.sun.management.ThreadMXBean;
import dev.midpath.bench.jmh.NodeLoopBenchmark.Allocation;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.mip.search.SteadySearch;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * One node of the branch and cut: propagation, the LP, conflicts, branching, and its share of
 * dives.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class CutNodeBenchmark extends Defaults {
  @Param("cover-300x600")
  public String model;

  @Param({"ipm", "simplex"})
  public String nodeLp;

  private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private SteadySearch search;

  /** The first nodes find good solutions, and only a better one allocates. */
  @Setup
  public void setUp() throws IOException {
    search =
        new SteadySearch(
            Models.linearProblem(model),
            500,
            new MidpathOptions().with("node-lp", nodeLp).with("threads", 1).newRun());
    for (int node = 0; node < 2000; node++) {
      search.step();
    }
  }

  @Benchmark
  public void node(Allocation allocation) {
    long before = threads.getCurrentThreadAllocatedBytes();
    search.step();
    allocation.allocatedBytes += threads.getCurrentThreadAllocatedBytes() - before;
  }
}
