package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.cli.BatchFixture.Ran;
import dev.midpath.cli.batch.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code report} writes. {@link ReportPageTest} has the page in a browser. */
class ReportTest {
  @Test
  void theCsvHoldsNoFormulaAndItsNumbersStayNumbers(@TempDir Path batch) throws IOException {
    String line = "{\"model\":\"%s\",\"status\":\"optimal\",\"objective\":-1.5,\"format\":1}";
    Files.write(
        batch.resolve("results.jsonl"),
        List.of("=1+1", " +1", "-a", "@b", "c;=1", "d\\n=1", "e,\\\"f\\\"-ö").stream()
            .map(model -> line.replace("%s", model))
            .toList());
    Path csv = batch.resolve("table.csv");
    assertThat(BatchFixture.run("report", batch.toString(), "--csv=" + csv).code()).isZero();

    assertThat(List.of(Files.readString(csv).split("\r\n", -1)))
        .map(row -> row.replace(",\"optimal\",-1.5,,,,,,,,,,,,\"" + batch + "\"", ""))
        .containsExactly(
            "\uFEFFmodel,status,objective,bound,gap,seconds,nodes,ipm_iterations,"
                + "simplex_iterations,kernels,factor,solution,options,message,batch",
            "\"' +1\"",
            "\"'-a\"",
            "\"'=1+1\"",
            "\"'@b\"",
            "\"c;'=1\"",
            "\"d\n'=1\"",
            "\"e,\"\"f\"\"-ö\"",
            "");
  }

  @Test
  void onlyEqualContentThatBothRanIsComparedAndNoUnsolvedModelCounts(@TempDir Path batches)
      throws IOException {
    StoredBatch first =
        new StoredBatch(batches.resolve("a"))
            .add("x", "1", "optimal", 1)
            .add("y", "2", "optimal", 6)
            .add("edited", "3", "optimal", 1)
            .add("stopped", "5", "optimal", 100)
            .add("late", "6", "optimal", 100)
            .add("close", "7", "optimal", 4)
            .add("hard", "8", "time_limit", 10);
    StoredBatch second =
        new StoredBatch(batches.resolve("b"))
            .add("x", "1", "time_limit", 0.5)
            .add("moved/y", "2", "infeasible", 2)
            .add("edited", "4", "optimal", 9)
            .add("stopped", "5", "interrupted", 1)
            .add("close", "7", "optimal", 4.25)
            .add("hard", "8", "error", 0)
            .leave("stopped", "late");

    String page = Files.readString(first.report(second));

    assertThat(page)
        .contains("\"left\":0,\"times\":[1.0,4.0,6.0],\"ratios\":[1.0,1.0,3.0]")
        .contains("\"left\":2,\"times\":[2.0,4.25],\"ratios\":[1.0,1.0625]")
        .contains("\"models\":4,\"seconds\":[21.0,6.75],\"wins\":[1,1],\"ties\":1,")
        .contains("\"format\":1},{\"model\":\"late\",\"status\":\"waiting\"");
    double mean = Double.parseDouble(page.replaceFirst("(?s).*?\"meanRatio\":([0-9.]+).*", "$1"));
    assertThat(mean).isCloseTo(Math.sqrt(2.0 / 6 * 4.25 / 4), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {Layout.RESULTS, Layout.BACKLOG})
  void theResultsAreNotOverwritten(String name, @TempDir Path batch) throws IOException {
    new StoredBatch(batch).add("x", "1", "optimal", 1).leave("y");
    Ran ran = BatchFixture.run("report", batch.toString(), "--csv=" + batch.resolve(name));
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains("it holds the batch's results");
  }
}
