package dev.midpath.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.midpath.Cancellation;
import dev.midpath.Options;
import dev.midpath.cli.batch.FolderLock;
import dev.midpath.cli.batch.Lease;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java API in Spark's local mode. The local batch is the oracle. */
@Timeout(300) // Only so that a job that hangs does not hang the build.
class SparkBatchIT {
  private static final Map<String, Integer> STATUSES =
      Map.of("optimal", 3, "infeasible", 1, "error", 1);

  @TempDir static Path shared;
  private static Fixture fixture;
  private static Map<String, String> expected;

  @TempDir Path out;

  @BeforeAll
  static void solveLocally() throws Exception {
    fixture = new Fixture(shared, 3, 12);
    fixture.runLocally(shared.resolve("local"));
    expected = Fixture.answers(shared.resolve("local"));
  }

  @BeforeEach
  @AfterEach
  void mendTheFileSystem() {
    FlakyFileSystem.failsBeforeRenamingTo = path -> false;
    FlakyFileSystem.failsAfterRenamingTo = path -> false;
    FlakyFileSystem.throwsOnAnExistingTarget = false;
    FlakyFileSystem.seenByTasks = file -> file;
  }

  @Test
  void byDefaultItRunsEmbeddedAndTheLocalBatchResumesItsFolder() throws Exception {
    assertThat(batch(out.toString()).run()).isEqualTo(STATUSES);
    assertThat(Fixture.answers(out)).isEqualTo(expected);
    assertThat(fixture.runLocally(out)).contains("5 done before");
  }

  /** The third attempt is the one that solves in a worker JVM. */
  @Test
  void tasksThatFailAroundTheirWritesLeaveTheSameRecords() throws IOException {
    FlakyFileSystem.failsBeforeRenamingTo = path -> isRecord(path) && attempt() < 2;
    FlakyFileSystem.failsAfterRenamingTo = path -> isRecord(path) && attempt() == 2;
    try (JavaSparkContext spark = start("local[2,4]")) {
      assertThat(batch("flaky:" + out).run(spark)).isEqualTo(STATUSES);
    }
    assertThat(Fixture.answers(out)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBatchThatStopsAnywhereResumes(boolean likeS3a) throws IOException {
    FlakyFileSystem.throwsOnAnExistingTarget = likeS3a;
    SparkBatch batch = batch("flaky:" + out);
    AtomicInteger records = new AtomicInteger();
    try (JavaSparkContext spark = start("local[1]")) {
      FlakyFileSystem.failsBeforeRenamingTo =
          path -> isRecord(path) && records.incrementAndGet() > 2;
      assertThatIOException().isThrownBy(() -> batch.run(spark)).withMessageContaining("No space");
      List<String> first = Files.readAllLines(out.resolve("results.jsonl"));
      assertThat(first).hasSize(2);

      // The merge now fails between setting the old results aside and putting the new in place.
      FlakyFileSystem.failsBeforeRenamingTo = path -> path.getName().equals("results.jsonl");
      assertThatIOException().isThrownBy(() -> batch.run(spark));
      assertThat(out.resolve("results.jsonl")).doesNotExist();

      FlakyFileSystem.failsBeforeRenamingTo = SparkBatchIT::isRecord;
      assertThat(batch.run(spark)).isEqualTo(STATUSES);
      assertThat(Files.readAllLines(out.resolve("results.jsonl"))).containsAll(first);
    }
    assertThat(Fixture.answers(out)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileIsReplacedByWritingAndKeptByAdding(boolean likeS3a) throws IOException {
    FlakyFileSystem.throwsOnAnExistingTarget = likeS3a;
    Configuration configuration = new Configuration();
    configuration.set("fs.flaky.impl", FlakyFileSystem.class.getName());
    HadoopStorage storage = new HadoopStorage(configuration);
    Path file = out.resolve("file");
    storage.add("flaky:" + file, bytes -> bytes.write('a'));
    storage.add("flaky:" + file, bytes -> bytes.write('b'));
    assertThat(file).hasContent("a");
    storage.write("flaky:" + file, bytes -> bytes.write('c'));
    assertThat(file).hasContent("c");

    Files.writeString(out.resolve(".file.old"), "left by a writer that died");
    storage.recover("flaky:" + file);
    assertThat(file).hasContent("c");
    assertThat(out.toFile().list()).containsExactly("file");
  }

  @Test
  void resultsThatDoNotReachTheDriverFailTheBatch(@TempDir Path elsewhere) throws IOException {
    SparkBatch batch = batch("flaky:" + out);
    try (JavaSparkContext spark = start("local[1]")) {
      divert(out, elsewhere);
      assertThatIOException()
          .isThrownBy(() -> batch.run(spark))
          .withMessageStartingWith("an executor does not see what the driver wrote");
      assertThat(elsewhere).isEmptyDirectory();

      // The records of other options must not pass for the missing ones.
      mendTheFileSystem();
      batch.withOptions(Options.defaults().timeLimit(Duration.ofHours(1))).run(spark);
      divert(out.resolve("pending"), elsewhere.resolve("pending"));
      assertThatIOException()
          .isThrownBy(() -> batch.run(spark))
          .withMessageContaining("lacks the results of 5 of the 5 models");

      divert(out.resolve("solutions"), elsewhere.resolve("solutions"));
      assertThatIOException()
          .isThrownBy(() -> batch.run(spark))
          .withMessageContaining("lacks the results of 3 of the 5 models");

      mendTheFileSystem();
      assertThat(batch.run(spark)).isEqualTo(STATUSES);
    }
    assertThat(Fixture.answers(out)).isEqualTo(expected);
  }

  private static void divert(Path from, Path to) {
    FlakyFileSystem.seenByTasks =
        file ->
            file.toPath().startsWith(from)
                ? to.resolve(from.relativize(file.toPath())).toFile()
                : file;
  }

  @Test
  @SuppressWarnings("try") // The lock is only held.
  void aBusyFolderAndAMissingLibraryRefuseTheBatch() throws IOException {
    try (JavaSparkContext spark = start("local[1]")) {
      try (FolderLock other = new FolderLock(out, new Cancellation(), line -> {})) {
        assertThatIOException()
            .isThrownBy(() -> batch(out.toString()).run(spark))
            .withMessageStartingWith("another batch is running");
      }
      Options netlib = Options.defaults().set("kernels", "netlib");
      assertThatIOException()
          .isThrownBy(() -> batch(out.toString()).withOptions(netlib).run(spark))
          .withMessageStartingWith("the netlib kernels are unavailable");
    }
    assertThat(out.resolve("results.jsonl")).doesNotExist();
  }

  @Test
  @SuppressWarnings("try") // The lease is only held.
  void aLeaseHoldsWhileItBeatsAndNoLonger() throws IOException {
    try (Closeable holder = lease(Duration.ofMillis(20))) {
      assertThatIOException()
          .isThrownBy(() -> lease(Duration.ofSeconds(1)))
          .withMessageStartingWith("another batch is running");
    }
    Files.createFile(out.resolve(".lease"));
    lease(Duration.ofMillis(20)).close();
    assertThat(out).isEmptyDirectory();
  }

  private Closeable lease(Duration beat) throws IOException {
    FileSystem system = FileSystem.getLocal(new Configuration()).getRawFileSystem();
    HadoopMarker marker =
        new HadoopMarker(system, new org.apache.hadoop.fs.Path(out.toString(), Lease.FILE));
    return new Lease(marker, out.toString(), beat, new Cancellation(), line -> {}).take();
  }

  private static SparkBatch batch(String folder) {
    return new SparkBatch(List.of(fixture.models.toString()), folder)
        .withOptions(Options.defaults().threads(1));
  }

  private static JavaSparkContext start(String master) {
    SparkConf configuration = new SparkConf().setMaster(master);
    return Driver.start(
        configuration.set("spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName()), 0);
  }

  private static boolean isRecord(org.apache.hadoop.fs.Path path) {
    return path.getName().endsWith(".json");
  }

  private static int attempt() {
    return TaskContext.get().attemptNumber();
  }
}
