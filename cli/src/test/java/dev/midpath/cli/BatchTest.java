package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.cli.BatchFixture.Ran;
import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.ModelRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a batch takes in, what it writes, and what it does again when it is run again. */
class BatchTest {
  @TempDir Path folder;
  private BatchFixture fixture;

  @BeforeEach
  void makeFolders() throws IOException {
    fixture = new BatchFixture(folder);
  }

  @Test
  void everyInputGetsOneRecordAndTheLargestGoesFirst() throws IOException {
    Path small = fixture.staircase("a/same.mps", 1, 3);
    Path large = fixture.staircase("b/same.mps", 2, 40);
    Path unnamed = fixture.staircase("no ending", 3, 5);
    Path broken = fixture.write("broken.MPS", "ROWS\n Q r\nENDATA");
    Path infeasible = fixture.write("none.mps", "ROWS\n E r\nRHS\n r 1\nENDATA");
    fixture.write("notes.txt", "not a model");
    fixture.write(".hidden/skipped.mps", "");
    Files.createSymbolicLink(fixture.models.resolve("a/circle"), fixture.models);
    Path absent = folder.resolve("absent.mps");
    String listed = "# From Windows\r\n\"models/no ending\"\r\n\r\n" + small + "\r\n" + absent;
    Path list = Files.writeString(folder.resolve("list"), listed, UTF_16);

    Ran ran = fixture.batch("--list", list.toString(), "--workers=1", "--json");

    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.out().strip())
        .isEqualTo(
            "{\"models\":6,\"skipped\":0,\"left\":0,"
                + "\"statuses\":{\"error\":2,\"infeasible\":1,\"optimal\":3}}");
    assertThat(ran.err()).contains("Passed over 3 files", "6/6  4 solved, 2 failed");
    assertThat(fixture.records().keySet())
        .map(Path::of)
        .containsExactly(large, unnamed, small, infeasible, broken, absent);
    fixture.assertStaircasesSolved();
    assertThat(fixture.record(broken).message()).startsWith(broken + ":2: the row type");
    assertThat(fixture.record(absent).message()).endsWith("no such file or folder");
    assertThat(fixture.record(infeasible).solution()).isNull();
  }

  @Test
  void aFolderIsSearchedForEveryFormatAndCompression() throws IOException {
    Map<String, String> texts =
        Map.of(
            "lp", "min\n 3 x\nst\n x >= 2\nend\n",
            "mps", "ROWS\n N c\n G r\nCOLUMNS\n x c 3 r 1\nRHS\n b r 2\nENDATA\n");
    for (String format : texts.keySet()) {
      for (String ending : List.of("", ".gz", ".bz2", ".xz", ".zip")) {
        try (OutputStream out = packing(fixture.models.resolve("m." + format + ending), ending)) {
          out.write(texts.get(format).getBytes(UTF_8));
        }
      }
    }

    assertThat(fixture.batch().out()).startsWith("10 models: 10 optimal");
    for (ModelRecord record : fixture.records().values()) {
      assertThat(record.solution()).startsWith("solutions/m-");
      assertThat(fixture.out.resolve(record.solution())).hasContent("=obj= 6\nx 2");
    }
  }

  private static OutputStream packing(Path file, String ending) throws IOException {
    OutputStream out = Files.newOutputStream(file);
    if (ending.equals(".zip")) {
      ZipOutputStream zip = new ZipOutputStream(out);
      zip.putNextEntry(new ZipEntry("m"));
      return zip;
    }
    String compression = ending.replace(".", "").replace("bz2", "bzip2");
    return ending.isEmpty()
        ? out
        : new CompressorStreamFactory().createCompressorOutputStream(compression, out);
  }

  @Test
  void aRecordIsTheObjectOfSolveWithItsTrace() throws IOException {
    Path model = Files.copy(Path.of("../examples/facility.mps"), fixture.models.resolve("f.mps"));
    fixture.batch("--threads=1");
    String alone = BatchFixture.run("solve", model.toString(), "--threads=1", "--json").out();

    String seconds = "\"seconds\":[0-9.E-]+,";
    ModelRecord record = fixture.record(model);
    assertThat(record.line().replaceFirst(seconds, ""))
        .contains(alone.strip().replaceFirst(seconds, "").replaceAll("[{}]", ""))
        .contains("\"format\":1,", "\"options\":\"threads=1\"");
    String bounds = JsonLine.parse(record.fields().spelling("trace")).spelling("bound");
    assertThat(bounds).contains("3662.71");
    assertThat(Double.parseDouble(bounds.replaceAll(".*,|]", ""))).isCloseTo(3999.1, within(0.4));
  }

  @Test
  void resumingSolvesOnlyWhatIsMissingChangedOrTorn() throws IOException {
    Path kept = fixture.staircase("kept.mps", 1, 9);
    fixture.staircase("edited.mps", 2, 8);
    Path robbed = fixture.staircase("robbed.mps", 3, 7);
    fixture.staircase("torn.mps", 4, 6);
    fixture.batch("--workers=1", "--gap=0.01");
    String keptLine = fixture.record(kept).line();
    Files.delete(fixture.out.resolve(fixture.record(robbed).solution()));
    String results = Files.readString(fixture.results());
    Files.writeString(fixture.results(), results.substring(0, results.length() - 30));
    fixture.staircase("edited.mps", 1, 8);
    fixture.staircase("new.mps", 5, 5);
    Path unfinished = Files.writeString(fixture.out.resolve("solutions/.1f.tmp"), "=obj");

    Ran ran = fixture.batch("--set", "gap=1e-2", "--set", "seed=0");

    assertThat(ran.out()).startsWith("5 models: 5 optimal; 1 done before");
    assertThat(ran.err()).contains("Dropped 1 torn or damaged line", "Solving 4 models");
    assertThat(fixture.record(kept).line()).isEqualTo(keptLine);
    assertThat(unfinished).doesNotExist();
    fixture.assertStaircasesSolved();

    assertThat(fixture.batch("--gap=0.02").out()).doesNotContain("done before");
    assertThat(fixture.record(kept).options()).isEqualTo("gap=0.02");
    fixture.assertStaircasesSolved();
  }

  @Test
  void aRecordThatLacksOnlyItsLineBreakIsKept() throws IOException {
    fixture.staircase("first.mps", 1, 2);
    fixture.batch();
    Files.writeString(fixture.results(), "\uFEFF" + Files.readString(fixture.results()).strip());
    fixture.staircase("second.mps", 2, 2);
    assertThat(fixture.batch().out()).contains("1 done before");
    Files.writeString(fixture.results(), "\0\0\0\0\n", APPEND);
    assertThat(fixture.batch().out()).contains("2 done before");
    fixture.assertStaircasesSolved();
  }

  @Test
  void aBatchResumesUnderOtherPathsButKeepsTheRecordsOfOtherModels() throws IOException {
    Path model = fixture.staircase("a/m.mps", 1, 2);
    fixture.batch();
    String out = "--out=" + fixture.out;
    String respelled = fixture.models + "/a/../a";
    assertThat(BatchFixture.run("batch", respelled, out).out()).contains("1 done before");
    Path moved = fixture.move(model, "b/m.mps");
    assertThat(fixture.batch().out()).contains("1 done before");
    assertThat(fixture.records()).containsOnlyKeys(moved.toString());

    Path twin = fixture.staircase("c/m.mps", 1, 2);
    assertThat(BatchFixture.run("batch", twin.toString(), out).out()).doesNotContain("before");
    assertThat(fixture.records()).containsOnlyKeys(moved.toString(), twin.toString());
    fixture.assertStaircasesSolved();
  }

  @Test
  void aFailureIsDoneUnlessARetryIsAskedFor() throws IOException {
    fixture.write("broken.mps", "ROWS\n Q r\nENDATA");
    fixture.staircase("good.mps", 1, 2);
    fixture.batch();
    assertThat(fixture.batch().out()).contains("2 done before");
    assertThat(fixture.batch("--retry-failed").out()).contains("1 done before");
    assertThat(fixture.records()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"model\":\"m\",\"status\":\"optimal\",\"format\":2} | records of format 1, not 2",
        "{\"name\":\"somebody else's\"} | results.jsonl:1: this is not a batch's record",
        "name,value | does not hold a batch's records"
      })
  void resultsOfAnotherKindAreLeftAlone(String line, String message) throws IOException {
    fixture.staircase("m.mps", 1, 2);
    Files.createDirectories(fixture.out);
    Files.writeString(fixture.results(), line + "\n");
    for (Ran ran : List.of(fixture.batch(), BatchFixture.run("report", fixture.out.toString()))) {
      assertThat(ran.code()).isEqualTo(2);
      assertThat(ran.err()).hasLineCount(1).contains(message);
    }
    assertThat(fixture.results()).hasContent(line);
  }

  @ParameterizedTest
  @CsvSource({
    "batch MODELS, --out",
    "batch --out OUT, name a model",
    "batch MODELS/absent --out OUT, there is no model",
    "batch MODELS - --out OUT, cannot read standard input",
    "batch MODELS --out MODELS/m.mps, is a file",
    "batch MODELS --out OUT --workers 0, from 1 to",
    "batch MODELS --out OUT --gap -1, gap must be",
    "batch --list MODELS/absent --out OUT, absent: no such file",
    "report, DIR",
    "report OUT, is not a folder",
    "report MODELS, holds no results"
  })
  void badUsageGetsExitCodeTwoAndMakesNoFolder(String words, String message) throws IOException {
    fixture.staircase("m.mps", 1, 2);
    String[] arguments = words.split(" ", -1);
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] =
          arguments[k].replace("OUT", fixture.out + "").replace("MODELS", fixture.models + "");
    }
    Ran ran = BatchFixture.run(arguments);
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err().lines()).last().asString().startsWith("midpath: ").contains(message);
    assertThat(fixture.out).doesNotExist();
  }
}
