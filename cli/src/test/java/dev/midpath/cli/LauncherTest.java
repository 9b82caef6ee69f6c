package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The installed launcher on a real JVM, which prints the flags that it ends up with and stops. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir static Path folder;
  private static Path launcher;

  @BeforeAll
  static void install() throws IOException {
    Path root = folder.resolve("it's \"here\"");
    for (String part : List.of("bin", "lib")) {
      Path copy = Files.createDirectories(root.resolve(part));
      try (Stream<Path> files = Files.list(Path.of("../distribution", part))) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file.getFileName()));
        }
      }
    }
    Files.createFile(root.resolve("lib/midpath-cli.jar"));
    launcher = root.resolve("bin/midpath");
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void everyVariableOverridesTheLauncher(String variable) throws Exception {
    String own = "-XX:+UseG1GC -XX:MaxRAMPercentage=20 -XX:FreqInlineSize=99";
    assertThat(flags(Map.of(variable, own)))
        .contains("-XX:+UseG1GC", "-XX:MaxRAMPercentage=20.000000", "-XX:FreqInlineSize=99")
        .contains("-XX:InlineSmallCode=800")
        .doesNotContain("-XX:+UseSerialGC");
  }

  @Test
  void flagsThatOnlyLookLikeACollectorLeaveTheDefaults() throws Exception {
    String own = "-XX:+UseCompressedOops -XX:+DisableExplicitGC -Dwords='a b'";
    for (Map<String, String> variables :
        List.of(Map.<String, String>of(), Map.of("JAVA_TOOL_OPTIONS", own))) {
      assertThat(flags(variables)).contains("-XX:+UseSerialGC", "-XX:MaxRAMPercentage=75.000000");
    }
  }

  @Test
  void theVariablesKeepJavasOrder() throws Exception {
    assertThat(
            flags(
                Map.of(
                    "JAVA_TOOL_OPTIONS", "-XX:MaxRAMPercentage=10 -XX:FreqInlineSize=10",
                    "JDK_JAVA_OPTIONS", "-XX:MaxRAMPercentage=20 -XX:FreqInlineSize=20",
                    "JAVA_OPTS", "-XX:MaxRAMPercentage=30")))
        .contains("-XX:MaxRAMPercentage=30.000000", "-XX:FreqInlineSize=20");
  }

  @Test
  void aFileOfFlagsMayChooseTheCollector() throws Exception {
    Path file = Files.writeString(folder.resolve("flags"), "-XX:+UseParallelGC\n");
    assertThat(flags(Map.of("JDK_JAVA_OPTIONS", "\"@" + file + "\"")))
        .contains("-XX:+UseParallelGC");
  }

  @Test
  void archivesIntoTheCacheButNotForAVersionOrAWorker(@TempDir Path cache) throws Exception {
    Map<String, String> variables = Map.of("MIDPATH_CACHE", cache.toString());
    flags(variables, "-v");
    flags(variables, "serve");
    assertThat(cache).isEmptyDirectory();
    flags(variables, "info");
    assertThat(cache).isDirectoryContaining("glob:**.jsa");
  }

  private static List<String> flags(Map<String, String> variables, String... words)
      throws Exception {
    ProcessBuilder builder = new ProcessBuilder("sh", launcher.toString());
    builder.command().addAll(List.of(words));
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.contains("JAVA"));
    environment.putAll(variables);
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.merge("JAVA_OPTS", " -XX:+PrintCommandLineFlags -version", String::concat);
    Process java = builder.redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    return output
        .lines()
        .filter(line -> line.startsWith("-XX:"))
        .flatMap(line -> Stream.of(line.split(" ", -1)))
        .toList();
  }
}
