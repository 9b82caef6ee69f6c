package dev.midpath.cli.batch;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Options;
import dev.midpath.Solver;
import dev.midpath.io.ModelReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchPartsTest {
  @Property(seed = "1", tries = 200)
  void aLineSurvivesWholeAndNoPartOfItPassesForOne(@ForAll String text, @ForAll long number) {
    String line =
        new JsonLine()
            .put("text", text)
            .put("number", number)
            .putValue("nested", json -> json.writeRawValue("{\"a\":[1.50E+3,null,\"}\"]}"))
            .put("none", null)
            .toString();
    assertThat(line).doesNotContain("\n", "\r");
    assertThat(JsonLine.parse(line)).hasToString(line);
    assertThat(JsonLine.parse(line).text("text")).isEqualTo(text);
    for (int length = 0; length < line.length(); length++) {
      assertThat(JsonLine.parse(line.substring(0, length))).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource({
    // Models, wanted workers and threads, cores, megabytes; then workers, threads and JVMs.
    "100, 0, 0, 2, 256, 2, 1, 1",
    "100, 0, 0, 64, 8192, 64, 1, 16",
    "3, 0, 0, 16, 8192, 3, 5, 1",
    "100, 0, 4, 16, 8192, 4, 4, 1",
    "100, 0, 8, 2, 8192, 1, 8, 1",
    "100, 6, 0, 2, 8192, 6, 1, 2",
    "100, 0, 0, 64, 256, 8, 8, 2"
  })
  void theMachineIsShared(
      int models, int workers, int threads, int cores, long megabytes, int w, int t, int j) {
    assertThat(Shares.of(models, workers, threads, cores, megabytes << 20))
        .isEqualTo(new Shares(w, t, j));
  }

  @Test
  void theBarCountsAndForecastsBySize(@TempDir Path folder) throws IOException {
    List<Storage.Entry> models =
        Stream.of(6, 3, 2, 1)
            .map(size -> new Storage.Entry("m" + size, "m" + size, false, 1_000_000_000L * size))
            .toList();
    BatchRequest request = new BatchRequest(List.of(), folder.toString(), Map.of(), 0, false);
    List<String> log = new ArrayList<>();
    Plan plan = new Plan(request, models, new LocalStorage(), files -> Map.of(), log::add);
    AtomicLong nanoTime = new AtomicLong();
    ProgressBar bar = new ProgressBar(plan, true, log::add, nanoTime::get);

    bar.show();
    bar.add(models.get(0), record("m6", "optimal"));
    bar.add(models.get(1), record("m3", "time_limit"));
    bar.show();
    nanoTime.set(12_000_000_000_000L);
    bar.show();

    assertThat(log)
        .containsExactly(
            "\r[--------------------] 0/4  0 solved  ? left",
            "\r[##########----------] 2/4  1 solved, 1 at a limit  1:06:40 left");
  }

  @Test
  void aLongTraceIsThinnedButKeepsItsEnds() throws IOException {
    Trace trace = new Trace();
    Solver solver = new Solver(Options.defaults().set("relax", "on").set("lp", "ipm"));
    for (int repeat = 0; repeat < 10; repeat++) {
      solver
          .withProgressListener(trace)
          .solve(ModelReader.read(Path.of("../examples/facility.mps")));
    }
    String[] iterations =
        JsonLine.parse(JsonLine.spell(trace)).spelling("iterations").split(",", -1);
    assertThat(iterations).hasSize(60).startsWith("[0");
  }

  @Test
  void thinningSparesAFewIterationsOfOneMethodAmongManyOfTheOther() {
    Trace trace = new Trace();
    for (int k = 0; k < 300; k++) {
      boolean interior = k >= 100 && k < 115;
      trace.addResiduals(
          k < 100 ? 100 * k : k < 115 ? 9900 + k : 100 * k, 1, 1, interior ? 1 : NaN);
    }
    JsonLine columns = JsonLine.parse(JsonLine.spell(trace));
    assertThat(columns.spelling("iterations")).contains(",9900,10000,", ",10014,11500,");
    assertThat(columns.spelling("complementarity").split(",", -1))
        .hasSize(60)
        .filteredOn("1"::equals)
        .hasSizeGreaterThan(10);
  }

  private static ModelRecord record(String model, String status) {
    return new ModelRecord(new JsonLine().put("model", model).put("status", status));
  }
}
