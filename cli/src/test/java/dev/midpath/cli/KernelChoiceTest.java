package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Profiles and native libraries as a user meets them, each run in a fresh JVM. The JVMs lack the
 * vector module, so that none waits for a warm-up.
 */
final class KernelChoiceTest {
  private static final String NO_OPENBLAS = "-Ddev.ludovic.netlib.blas.nativeLib=libabsent.so";
  private static final String NO_FLAG = "-Dunused";
  private static final String SMALL = "../examples/facility.mps";

  @TempDir static Path folder;
  private static Path tuned;
  private static Path prefersNetlib;
  private static String large;

  private record Ran(int code, String output) {}

  @BeforeAll
  static void tuneAndWriteALargeModel() throws Exception {
    tuned = folder.resolve("new folder/tuned.profile");
    Ran tune = run(tuned, NO_FLAG, "tune", "--seconds", "1", "--no-native");
    assertThat(tune.code).as(tune.output).isZero();
    prefersNetlib =
        Files.writeString(
            folder.resolve("netlib.profile"),
            Files.readString(tuned)
                .replace("native = none", "native = netlib\nnative-from-flops = 1e7"));
    large = Files.writeString(folder.resolve("large.mps"), coveringModel()).toString();
  }

  @Test
  void infoShowsTheTunedProfileAndWhatIsMissing() throws Exception {
    assertThat(run(tuned, NO_OPENBLAS, "info").output)
        .contains("Profile     " + tuned, "unavailable: libabsent.so", "no native library")
        .doesNotContain("Warning");
  }

  @Test
  void aSmallSolveTouchesNoProfileAndNoLibrary() throws Exception {
    assertThat(run(prefersNetlib, "-verbose:class", "solve", SMALL, "--relax", "--lp=ipm").output)
        .contains("on scalar kernels")
        .doesNotContain("linalg.profile", "midpath.bridge", "com.sun.jna", "java.lang.management");
  }

  @Test
  void autoTakesTheLibraryThatTheProfilePrefers() throws Exception {
    String output =
        run(prefersNetlib, NO_FLAG, "solve", large, "--lp=ipm", "--crossover=off").output;
    assumeFalse(output.contains("kernels are unavailable"), output);
    assertThat(output).contains("optimal", "on netlib kernels");
  }

  @Test
  void autoDoesWithoutAMissingLibrary() throws Exception {
    assertThat(
            run(prefersNetlib, NO_OPENBLAS, "solve", large, "--lp=ipm", "--crossover=off").output)
        .containsOnlyOnce("netlib kernels are unavailable")
        .contains("optimal", "on scalar kernels");
  }

  @Test
  void aMissingLibraryAskedForByNameIsBadUsage() throws Exception {
    Ran solve = run(tuned, NO_OPENBLAS, "solve", SMALL, "--kernels=netlib", "--lp=simplex");
    assertThat(solve.code).isEqualTo(2);
    assertThat(solve.output).contains("midpath: the netlib kernels").doesNotContain("\tat ");
  }

  @Test
  void aDamagedProfileOnlyWarns() throws Exception {
    assertThat(
            run(Path.of(SMALL), NO_FLAG, "solve", SMALL, "--relax", "--lp=ipm", "--kernels=vector")
                .output)
        .containsOnlyOnce("Warning: ignoring the profile")
        .contains("optimal");
  }

  /** Its normal equations fill in to about 1e8 flops: enough for a profile to be read. */
  private static String coveringModel() {
    int rows = 700;
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("NAME cover\nROWS\n N cost\n");
    StringBuilder limits = new StringBuilder("RHS\n");
    for (int i = 0; i < rows; i++) {
      text.append(" G r").append(i).append('\n');
      limits.append(" rhs r").append(i).append(" 1\n");
    }
    text.append("COLUMNS\n");
    for (int j = 0; j < 2 * rows; j++) {
      String column = " x" + j;
      text.append(column).append(" cost ").append(1 + random.nextDouble()).append('\n');
      random
          .ints(0, rows)
          .distinct()
          .limit(12)
          .forEach(i -> text.append(column + " r" + i + " 1\n"));
    }
    return text.append(limits).append("ENDATA\n").toString();
  }

  private static Ran run(Path profile, String flag, String... arguments)
      throws IOException, InterruptedException {
    String java = ProcessHandle.current().info().command().orElseThrow();
    List<String> command = new ArrayList<>(List.of(java, flag, Main.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("MIDPATH_PROFILE", profile.toString());
    Process child = builder.start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    return new Ran(child.waitFor(), output);
  }
}
