package dev.midpath.bench.support;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a measurement was taken on. */
public record Machine(String cpu, int cores, String system, String jvm, List<String> jvmFlags) {
  private static final Path CPU_INFO = Path.of("/proc/cpuinfo");

  public static Machine current() throws IOException {
    return new Machine(
        cpuName(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(flag -> flag.startsWith("-X"))
            .toList());
  }

  private static String cpuName() throws IOException {
    List<String> lines = Files.isReadable(CPU_INFO) ? Files.readAllLines(CPU_INFO) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse("unnamed " + System.getProperty("os.arch") + " CPU");
  }

  @Override
  public String toString() {
    return cpu + ", " + cores + " cores, " + jvm;
  }
}
