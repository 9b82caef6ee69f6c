package dev.midpath.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.ModelRecord;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Some models, what the local batch makes of them, and the means to start other JVMs. */
final class Fixture {
  static final Path JAR = Path.of("target/midpath-spark.jar").toAbsolutePath();
  static final Path SPARK_HOME = Path.of("target/spark").toAbsolutePath();
  static final String SPARK_JARS = SPARK_HOME.resolve("jars") + "/*";

  /** The JVMs live for seconds, and share two cores with each other. */
  static final List<String> FLAGS =
      List.of("--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  final Path folder;
  final Path models;

  /** Knapsacks, all of one file name, beside a broken model and an infeasible one. */
  Fixture(Path folder, int knapsacks, int items) throws IOException {
    this.folder = folder;
    models = Files.createDirectories(folder.resolve("the models"));
    for (int k = 0; k < knapsacks; k++) {
      Path own = Files.createDirectory(models.resolve("k" + k));
      try (OutputStream out = packing(own.resolve("knapsack.mps"), k)) {
        out.write(knapsack(new Random(k), items).getBytes(UTF_8));
      }
    }
    Files.writeString(models.resolve("broken.mps"), "ROWS\n Q r\nENDATA");
    Files.writeString(models.resolve("no:point.lp"), "min\n x\nst\n x <= -1\nend\n");
  }

  /** The compressions take turns. Two of them rest on libraries that Spark provides. */
  private static OutputStream packing(Path file, int turn) throws IOException {
    String compression = List.of("gz", "bzip2", "xz").get(turn % 3);
    return new CompressorStreamFactory()
        .createCompressorOutputStream(compression, Files.newOutputStream(file));
  }

  private static String knapsack(Random random, int items) {
    StringBuilder text = new StringBuilder("OBJSENSE MAX\nROWS\n N gain\n L a\n L b\n L c\n");
    text.append("COLUMNS\n m 'MARKER' 'INTORG'\n");
    for (int j = 0; j < items; j++) {
      for (String row : List.of("gain", "a", "b", "c")) {
        text.append(" x" + j + " " + row + " " + (10 + random.nextInt(90)) + "\n");
      }
    }
    int room = 20 * items;
    return text + " m 'MARKER' 'INTEND'\nRHS\n r a %d b %<d\n r c %<d\nENDATA\n".formatted(room);
  }

  /** Runs {@code midpath batch}, and returns its summary. */
  String runLocally(Path out) throws IOException, InterruptedException {
    String[] words = {"batch", models.toString(), "--out=" + out, "--threads=1"};
    Process batch =
        start("local", JAR + File.pathSeparator + SPARK_JARS, "dev.midpath.cli.Main", words);
    assertThat(batch.waitFor()).as(log("local")).isZero();
    return log("local");
  }

  Process start(String name, String classPath, String main, String... words) throws IOException {
    return start(name, List.of(), classPath, main, words);
  }

  Process start(String name, List<String> flags, String classPath, String main, String... words)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(FLAGS);
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main));
    command.addAll(List.of(words));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.redirectOutput(folder.resolve(name + ".log").toFile()).directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "SPARK_HOME",
                SPARK_HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder.toString()));
    return builder.start();
  }

  String log(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".log"));
  }

  /** Each model's one record, without its times, and its solution; and nothing else is there. */
  static Map<String, String> answers(Path out) throws IOException {
    Map<String, String> answers = new TreeMap<>();
    int solutions = 0;
    for (String line : Files.readAllLines(out.resolve("results.jsonl"))) {
      ModelRecord record = new ModelRecord(JsonLine.parse(line));
      String answer = record.fields().put("seconds", 0).put("trace", null).toString();
      if (record.solution() != null) {
        answer += Files.readString(out.resolve(record.solution()));
        solutions++;
      }
      assertThat(answers.put(record.model(), answer)).as("an earlier record").isNull();
    }
    try (Stream<Path> files = Files.walk(out)) {
      assertThat(files.filter(Files::isRegularFile).filter(file -> !file.endsWith(".lock")))
          .hasSize(1 + solutions);
    }
    return answers;
  }
}
