package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.cli.BatchFixture.Ran;
import dev.midpath.cli.batch.Layout;
import dev.midpath.cli.batch.ModelRecord;
import dev.midpath.cli.report.BatchResults;
import dev.midpath.linalg.dense.BlasLoader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real kills, crashes and shortages, each dealt to a batch in a JVM of its own. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300) // Only so that a batch that hangs does not hang the build.
class BatchFaultsTest {
  @TempDir Path folder;
  private BatchFixture fixture;

  @BeforeEach
  void makeFolders() throws IOException {
    fixture = new BatchFixture(folder);
  }

  /** A third of the kills fall anywhere in the start, and the others among the writes. */
  @Test
  void twentyKillsLoseNothingAndRepeatNothing() throws Exception {
    Random random = new Random(9);
    int models = 0;
    for (int kill = 0; kill < 20; kill++) {
      List<String> before = fixture.wholeLines();
      while (models < before.size() + 60) {
        fixture.staircase("m" + models + ".mps", models++, 100 + random.nextInt(900));
      }
      try (Child batch = new Child(folder, fixture.words("--workers=2"))) {
        if (kill % 3 == 2) {
          Thread.sleep(random.nextInt(700));
        } else {
          batch.await(() -> fixture.wholeLines().size() > before.size());
          Thread.sleep(random.nextInt(60));
        }
        if (random.nextBoolean()) {
          batch.signalAll("KILL");
        }
      }
      assertThat(fixture.wholeLines()).containsAll(before);
    }
    assertThat(fixture.batch().out()).contains(models + " optimal", "done before");
    assertThat(fixture.records()).hasSize(models);
    fixture.assertStaircasesSolved();
  }

  @Test
  void aSecondBatchIsRefusedAndNoWorkerOutlivesTheFirst() throws Exception {
    Path endless = fixture.endless("endless.mps");
    fixture.staircase("quick.mps", 1, 2);
    List<ProcessHandle> workers;
    try (Child first = new Child(folder, fixture.words("--workers=2"))) {
      first.await(() -> !fixture.wholeLines().isEmpty());
      Ran second = fixture.batch();
      assertThat(second.code()).isEqualTo(2);
      assertThat(second.err()).hasLineCount(1).contains("another batch is running");
      workers = first.process.descendants().toList();
    }
    assertThat(workers).hasSize(1);
    // An orphan that nobody has reaped still counts as alive, but has no command.
    while (workers.get(0).info().command().isPresent()) {
      Thread.sleep(10);
    }
    assertThat(BatchResults.read(fixture.out, warning -> {}).left())
        .map(ModelRecord::model)
        .containsExactly(endless.toString());
    Files.delete(endless);
    assertThat(fixture.batch().out()).contains("1 done before");
    assertThat(fixture.out.resolve(Layout.BACKLOG)).doesNotExist();
  }

  @Test
  void aNativeCrashCostsOneRecord() throws Exception {
    Path dense = addDense("dense.mps");
    addStaircases(30, 20);

    Ran ran = batchOn(FaultyBlas.Crashing.class);

    assertThat(ran.out()).as(ran.err()).startsWith("31 models: 1 error, 30 optimal");
    String message = fixture.record(dense).message();
    assertThat(message).startsWith("the worker JVM crashed: SIG").contains(" in [");
    assertThat(Path.of(message.replaceFirst(".*; see ", ""))).hasParent(fixture.out).exists();
    fixture.assertStaircasesSolved();
  }

  @Test
  void aModelTooLargeForTheHeapCostsOneRecord() throws Exception {
    StringBuilder text = new StringBuilder("ROWS\n N cost\nCOLUMNS\n");
    for (int j = 0; j < 700_000; j++) {
      text.append(" column").append(j).append(" cost 1\n");
    }
    Path huge = fixture.write("huge.mps", text.append("ENDATA"));
    addStaircases(30, 300);

    Ran ran = batchWith(List.of("-Xmx20m", "-XX:+ExitOnOutOfMemoryError"), "--workers=2");

    assertThat(ran.out()).as(ran.err()).startsWith("31 models: 1 memory_limit, 30 optimal");
    assertThat(ran.err()).contains("again, one at a time");
    assertThat(fixture.record(huge).message()).contains("does not fit in a heap of");
    fixture.assertStaircasesSolved();
  }

  @Test
  void aJvmThatALackOfMemoryHasSpoiledIsReplaced() throws Exception {
    for (int k = 0; k < 3; k++) {
      addDense("dense" + k + ".mps");
    }
    addStaircases(5, 20);

    Ran ran = batchOn(FaultyBlas.Spoiling.class);

    assertThat(ran.out()).as(ran.err()).startsWith("8 models: 3 memory_limit, 5 optimal");
    fixture.assertStaircasesSolved();
  }

  /** A limit on the size of files stands in for the disk: it stops the results, or a solution. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3000})
  void aFullDiskStopsTheBatchWhichThenResumes(int largest) throws Exception {
    addStaircases(60, 2);
    fixture.staircase("largest.mps", 0, largest);
    List<String> limited = List.of("sh", "-c", "ulimit -f 16; exec \"$@\"", "sh");
    try (Child batch = new Child(folder, limited, List.of(), fixture.words())) {
      Ran ran = batch.end();
      assertThat(ran.code()).isEqualTo(2);
      assertThat(ran.err()).contains("has stopped: File too large").doesNotContain("\tat ");
    }
    assertThat(fixture.records().values()).map(ModelRecord::status).doesNotContain("error");
    assertThat(fixture.batch().out()).contains("61 optimal");
    fixture.assertStaircasesSolved();
  }

  @Test
  void aMissingLibraryAskedForByNameRefusesTheWholeBatch() throws Exception {
    addStaircases(3, 2);
    Ran ran =
        batchWith(List.of("-Ddev.ludovic.netlib.blas.nativeLib=libabsent.so"), "--kernels=netlib");
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains("midpath: the netlib kernels").doesNotContain("\tat ");
    assertThat(fixture.wholeLines()).isEmpty();
  }

  private void addStaircases(int count, int columns) throws IOException {
    for (int k = 0; k < count; k++) {
      fixture.staircase("m" + k + ".mps", k, columns);
    }
  }

  /** A model whose factorisation needs the BLAS. */
  private Path addDense(String name) throws IOException {
    StringBuilder text = new StringBuilder("ROWS\n N cost\n");
    StringBuilder entries = new StringBuilder("COLUMNS\n");
    StringBuilder limits = new StringBuilder("RHS\n");
    Random random = new Random(1);
    for (int i = 0; i < 80; i++) {
      text.append(" G r" + i + "\n");
      limits.append(" rhs r" + i + " 1\n");
      entries.append(" x" + i + " cost 1\n");
      for (int row = 0; row < 80; row++) {
        entries.append(" x" + i + " r" + row + " " + (1 + random.nextInt(99)) + "\n");
      }
    }
    return fixture.write(name, text.append(entries).append(limits).append("ENDATA"));
  }

  private Ran batchOn(Class<? extends BlasLoader> blas) throws Exception {
    Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
    Files.writeString(services.resolve(BlasLoader.class.getName()), blas.getName());
    String classes =
        folder.resolve("classes") + File.pathSeparator + System.getProperty("java.class.path");
    return batchWith(
        List.of("-cp", classes), "--kernels=netlib", "--lp=ipm", "--workers=2", "--threads=1");
  }

  private Ran batchWith(List<String> flags, String... more) throws Exception {
    try (Child batch = new Child(folder, List.of(), flags, fixture.words(more))) {
      return batch.end();
    }
  }
}
