package dev.midpath.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Spark's local mode in a JVM that has the flag of an executor on YARN. */
@Timeout(300) // Only so that a job that hangs does not hang the build.
class ContainerIT {
  private static final long MEGABYTE = 1 << 20;

  @TempDir Path folder;

  /** The local mode retries no task, and the JVM is the driver too, so it must not die once. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aModelTooLargeCostsOneRecordAndTheHeapsAddUpToOne() throws Exception {
    Fixture fixture = new Fixture(folder, 6, 12);
    writeHuge(fixture.models.resolve("huge.mps"));
    Path out = folder.resolve("out");
    Process executor =
        fixture.start(
            "executor",
            List.of(
                "-Xmx200m", "-Dspark.testing.memory=1000000000", "-XX:OnOutOfMemoryError=kill %p"),
            Fixture.JAR + File.pathSeparator + Fixture.SPARK_JARS,
            Main.class.getName(),
            fixture.models.toString(),
            "--out=" + out,
            "--workers=2");
    Map<Long, Long> heapOfWorker = new HashMap<>();
    try {
      while (executor.isAlive()) {
        Map<Long, Long> now = workers(executor);
        assertThat(now).hasSizeLessThan(2);
        heapOfWorker.putAll(now);
        Thread.sleep(20);
      }
    } finally {
      executor.destroyForcibly();
    }

    assertThat(executor.exitValue()).as(fixture.log("executor")).isZero();
    assertThat(fixture.log("executor"))
        .contains("1 error, 1 infeasible, 1 memory_limit, 6 optimal");
    assertThat(Fixture.answers(out).get(fixture.models.resolve("huge.mps").toString()))
        .contains("spark.executor.memory");
    assertThat(heapOfWorker.values())
        .as("the shared worker, one for the large model alone, and those that replace them")
        .hasSizeBetween(2, 6)
        .allMatch(heap -> heap < 100 * MEGABYTE);
  }

  @Test
  void aWorkerGetsWhatTheExecutorLeaves() {
    assertThat(ExecutorHeap.spare(1024 * MEGABYTE, 200 * MEGABYTE)).isEqualTo(696 * MEGABYTE);
    assertThat(ExecutorHeap.spare(10_000 * MEGABYTE, 500 * MEGABYTE)).isEqualTo(8500 * MEGABYTE);
    assertThat(ExecutorHeap.spare(1024 * MEGABYTE, 1000 * MEGABYTE)).isEqualTo(64 * MEGABYTE);
  }

  /** Its names alone take more than the executor's whole heap. */
  private static void writeHuge(Path file) throws IOException {
    String stem = " " + "x".repeat(200);
    try (Writer out =
        new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(file)), UTF_8)) {
      out.write("ROWS\n N cost\nCOLUMNS\n");
      for (int j = 0; j < 1_100_000; j++) {
        out.write(stem + j + " cost 1\n");
      }
      out.write("ENDATA\n");
    }
  }

  /** The heap limit of each worker JVM, by its process. */
  private static Map<Long, Long> workers(Process executor) {
    Map<Long, Long> heaps = new HashMap<>();
    for (ProcessHandle child : executor.children().toList()) {
      Matcher flag = Pattern.compile("-Xmx(\\d+)k").matcher(child.info().commandLine().orElse(""));
      if (flag.find()) {
        heaps.put(child.pid(), 1024 * Long.parseLong(flag.group(1)));
      }
    }
    return heaps;
  }
}
