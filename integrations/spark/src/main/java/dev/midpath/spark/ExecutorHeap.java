package dev.midpath.spark;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** What this executor's memory allows. Its container has room for one heap, and little besides. */
final class ExecutorHeap {
  /**
   * Whether running out of heap ends this JVM, even if the error is caught. On YARN, Spark starts
   * each executor with {@code -XX:OnOutOfMemoryError='kill %p'}.
   */
  static final boolean EXHAUSTION_IS_FATAL =
      !flag("OnOutOfMemoryError").isBlank()
          || Boolean.parseBoolean(flag("ExitOnOutOfMemoryError"))
          || Boolean.parseBoolean(flag("CrashOnOutOfMemoryError"));

  /** A worker's code, stacks and collector's tables take this much, or a tenth of a large heap. */
  private static final long LEAST_OVERHEAD = 128 << 20;

  /** This fits into the 384 MB that Spark adds to every container. */
  private static final long LEAST_HEAP = 64 << 20;

  /** The serial collector gives memory back in steps, and all of it at the fourth. */
  private static final int COLLECTIONS = 4;

  private ExecutorHeap() {}

  private static String flag(String name) {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm == null ? "" : jvm.getVMOption(name).getValue();
    } catch (IllegalArgumentException otherJvm) {
      return "";
    }
  }

  /** Gives back what memory it can, and returns the heap in bytes that then fits beside it. */
  static long spare() {
    Runtime runtime = Runtime.getRuntime();
    for (int k = 0; k < COLLECTIONS; k++) {
      System.gc();
    }
    // With -Xms the whole heap is reserved, but only the pages that were touched count.
    return spare(runtime.maxMemory(), Math.min(runtime.totalMemory(), resident()));
  }

  static long spare(long limit, long held) {
    return Math.max(LEAST_HEAP, limit - held - Math.max(LEAST_OVERHEAD, limit / 10));
  }

  private static long resident() {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
        if (line.startsWith("VmRSS:")) {
          return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
      return Long.MAX_VALUE;
    } catch (IOException notLinux) {
      return Long.MAX_VALUE;
    }
  }
}
