package dev.midpath.mip;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures what a search allocates once its buffers have grown. */
final class Allocations {
  private Allocations() {}

  /** The fewest bytes that any of four whole searches took. */
  static long ofRepeatedSearch(TreeSearch tree) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int search = 0; search < 4; search++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      tree.restart();
      while (tree.step()) {}
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
