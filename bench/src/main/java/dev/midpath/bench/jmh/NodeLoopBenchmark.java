package dev.midpath.bench.jmh;

import com.sun.management.ThreadMXBean;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.core.Run;
import dev.midpath.mip.search.SteadySearch;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One node of Borchers and Mitchell's search, averaged over a search that starts again whenever it
 * ends.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class NodeLoopBenchmark extends Defaults {
  /** A longer search starts again here, or its open nodes would never stop growing. */
  private static final int MOST_NODES = 2000;

  @Param({"facility-10x20", "facility-15x100"})
  public String model;

  @Param({"ipm", "simplex"})
  public String nodeLp;

  /** An exact count, where the gc profiler would add a few kilobytes of JMH's own. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Allocation {
    public long allocatedBytes;
  }

  private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private SteadySearch search;

  /** Searches for a while, which grows every buffer. */
  @Setup
  public void setUp() throws IOException {
    Run run =
        new MidpathOptions()
            .with("search", "borchers-mitchell")
            .with("node-lp", nodeLp)
            .with("threads", 1)
            .newRun();
    search = new SteadySearch(Models.linearProblem(model), MOST_NODES, run);
    for (int node = 0; node < 2 * MOST_NODES; node++) {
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
