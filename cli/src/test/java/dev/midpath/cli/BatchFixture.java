package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.ModelRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** A folder of models whose answers are known in closed form, and a batch's folder beside it. */
final class BatchFixture {
  record Ran(int code, String out, String err) {}

  private record Staircase(int base, int columns) {}

  final Path models;
  final Path out;
  private final Map<String, Staircase> staircases = new LinkedHashMap<>();

  BatchFixture(Path folder) throws IOException {
    models = Files.createDirectories(folder.resolve("models"));
    out = folder.resolve("out");
  }

  Path write(String name, CharSequence text) throws IOException {
    Path file = models.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Minimises the sum of the columns, of which the j-th is at least base + j. */
  Path staircase(String name, int base, int columns) throws IOException {
    StringBuilder rows = new StringBuilder("ROWS\n N cost\n");
    StringBuilder entries = new StringBuilder("COLUMNS\n");
    StringBuilder limits = new StringBuilder("RHS\n");
    for (int j = 0; j < columns; j++) {
      rows.append(" G r" + j + "\n");
      entries.append(" x" + j + " cost 1 r" + j + " 1\n");
      limits.append(" rhs r" + j + " " + (base + j) + "\n");
    }
    Path file = write(name, rows.append(entries).append(limits).append("ENDATA\n"));
    staircases.put(file.toString(), new Staircase(base, columns));
    return file;
  }

  Path move(Path staircase, String name) throws IOException {
    Path moved = write(name, Files.readString(staircase));
    Files.delete(staircase);
    staircases.put(moved.toString(), staircases.remove(staircase.toString()));
    return moved;
  }

  /** Cornuéjols and Dawande's market split: any point is a solution, and the proof takes years. */
  Path endless(String name) throws IOException {
    int rows = 8;
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("ROWS\n N cost\n");
    StringBuilder tail = new StringBuilder(" m 'MARKER' 'INTEND'\n");
    StringBuilder limits = new StringBuilder("RHS\n");
    for (int i = 0; i < rows; i++) {
      text.append(" E r" + i + "\n");
      tail.append(" over" + i + " cost 1 r" + i + " -1\n under" + i + " cost 1 r" + i + " 1\n");
      limits.append(" rhs r" + i + " 1750\n");
    }
    text.append("COLUMNS\n m 'MARKER' 'INTORG'\n");
    for (int j = 0; j < 70; j++) {
      for (int i = 0; i < rows; i++) {
        text.append(" x" + j + " r" + i + " " + (1 + random.nextInt(99)) + "\n");
      }
    }
    return write(name, text.append(tail).append(limits).append("ENDATA\n"));
  }

  String[] words(String... more) {
    Stream<String> first = Stream.of("batch", models.toString(), "--out", out.toString());
    return Stream.concat(first, Stream.of(more)).toArray(String[]::new);
  }

  Ran batch(String... more) {
    return run(words(more));
  }

  static Ran run(String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(words, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    return new Ran(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  Path results() {
    return out.resolve("results.jsonl");
  }

  /** The lines that have their line break. */
  List<String> wholeLines() throws IOException {
    String text = Files.exists(results()) ? Files.readString(results()) : "";
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }

  /** Fails unless each line is a whole record, and each model has at most one. */
  Map<String, ModelRecord> records() throws IOException {
    Map<String, ModelRecord> records = new LinkedHashMap<>();
    for (String line : Files.readAllLines(results())) {
      assertThat(JsonLine.parse(line)).as(line).isNotNull();
      ModelRecord record = new ModelRecord(JsonLine.parse(line));
      assertThat(records.put(record.model(), record)).as("an earlier record").isNull();
    }
    return records;
  }

  ModelRecord record(Path model) throws IOException {
    return records().get(model.toString());
  }

  /** Each staircase has one right record and its whole solution, and no other solution is left. */
  void assertStaircasesSolved() throws IOException {
    Map<String, ModelRecord> records = records();
    assertThat(records.keySet()).containsAll(staircases.keySet());
    for (Map.Entry<String, Staircase> entry : staircases.entrySet()) {
      ModelRecord record = records.get(entry.getKey());
      List<String> expected = new ArrayList<>();
      long objective = 0;
      for (int j = 0; j < entry.getValue().columns; j++) {
        expected.add("x" + j + " " + (entry.getValue().base + j));
        objective += entry.getValue().base + j;
      }
      expected.add(0, "=obj= " + objective);
      assertThat(record.status()).as(record.line()).isEqualTo("optimal");
      assertThat(record.fields().number("objective")).isEqualTo((double) objective);
      assertThat(Files.readAllLines(out.resolve(record.solution()))).isEqualTo(expected);
    }
    try (Stream<Path> files = Files.list(out.resolve("solutions"))) {
      assertThat(files.count())
          .isEqualTo(records.values().stream().filter(record -> record.solution() != null).count());
    }
  }
}
