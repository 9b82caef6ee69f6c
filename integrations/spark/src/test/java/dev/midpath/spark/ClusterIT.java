package dev.midpath.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar under spark-submit, on a standalone master with two executor processes, on loopback. */
@Timeout(600) // Only so that a cluster that hangs does not hang the build.
class ClusterIT {
  private static final Pattern MASTER = Pattern.compile("at (spark://127\\.0\\.0\\.1:\\d+)\\s");
  private static final int KNAPSACKS = 60;

  @TempDir Path folder;
  private Fixture fixture;
  private final List<Process> started = new ArrayList<>();

  @Test
  void theLocalAnswersSurviveTheDeathOfAnExecutor() throws Exception {
    fixture = new Fixture(folder, KNAPSACKS, 30);
    Path out = folder.resolve("cluster");
    String master = startMaster();
    Process worker =
        startDaemon("worker", "worker.Worker", "--cores=2", "--memory=2g", "--work-dir=.", master);
    Process driver = submit(master, out);

    await("driver", driver, () -> pending(out) >= 6);
    List<ProcessHandle> executors = worker.children().toList();
    assertThat(executors).hasSize(2);
    // One that dies between two tasks loses none. A frozen one is given a task, and keeps it.
    freeze(executors.get(0));
    int whenFrozen = pending(out);
    await("driver", driver, () -> pending(out) >= whenFrozen + 4);
    executors.get(0).destroyForcibly();

    assertThat(driver.waitFor()).as(fixture.log("driver")).isZero();
    // Spark reports a lost task in the first way if it had started, and in the second if not.
    assertThat(fixture.log("driver"))
        .containsAnyOf("ExecutorLostFailure", "its executor exited for a reason unrelated")
        .contains("1 error, 1 infeasible, " + KNAPSACKS + " optimal");
    fixture.runLocally(folder.resolve("local"));
    assertThat(Fixture.answers(out)).isEqualTo(Fixture.answers(folder.resolve("local")));
  }

  private String startMaster() throws Exception {
    Process master = startDaemon("master", "master.Master");
    Matcher address = MASTER.matcher("");
    await("master", master, () -> address.reset(fixture.log("master")).find());
    return address.group(1);
  }

  private Process startDaemon(String name, String main, String... more) throws IOException {
    Path properties =
        Files.writeString(folder.resolve(name + ".conf"), "spark.master.rest.enabled false\n");
    List<String> words = new ArrayList<>(List.of("--properties-file", properties.toString()));
    words.addAll(List.of("--host", "127.0.0.1", "--port", "0", "--webui-port", "0"));
    Stream.of(more).forEach(word -> words.addAll(List.of(word.split("=", 2))));
    return start(name, "org.apache.spark.deploy." + main, words.toArray(String[]::new));
  }

  private Process submit(String master, Path out) throws IOException {
    return start(
        "driver",
        "org.apache.spark.deploy.SparkSubmit",
        "--master=" + master,
        "--conf=spark.executor.extraJavaOptions=" + String.join(" ", Fixture.FLAGS),
        "--conf=spark.executor.cores=1",
        "--conf=spark.executor.memory=512m",
        "--conf=spark.cores.max=2",
        "--conf=spark.scheduler.minRegisteredResourcesRatio=1",
        "--conf=spark.scheduler.maxRegisteredResourcesWaitingTime=300s",
        "--conf=spark.driver.host=127.0.0.1",
        "--conf=spark.ui.enabled=false",
        "--conf=spark.log.level=INFO",
        Fixture.JAR.toString(),
        fixture.models.toString(),
        "--out=" + out,
        "--threads=1");
  }

  private Process start(String name, String main, String... words) throws IOException {
    Process process = fixture.start(name, Fixture.SPARK_JARS, main, words);
    started.add(process);
    return process;
  }

  private void await(String name, Process process, Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(process.isAlive()).as(fixture.log(name)).isTrue();
      Thread.sleep(20);
    }
  }

  private static void freeze(ProcessHandle process) throws Exception {
    Process signal = new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid()).start();
    assertThat(signal.waitFor()).isZero();
  }

  private static int pending(Path out) {
    String[] names = out.resolve("pending").toFile().list();
    return names == null ? 0 : names.length;
  }

  @AfterEach
  void endTheCluster() {
    for (Process process : started) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
