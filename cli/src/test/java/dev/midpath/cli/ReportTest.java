package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.cli.BatchFixture.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String MARKUP = "</script><img/src=x/onerror=alert(1)><!--{{script}}";

  /** How many pixels of a plot have the colour of its first curve, and how many of its second. */
  private static final String INK =
      """
      (canvas => {
        const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        const words = new Uint32Array(pixels.data.buffer);
        return [0xffb27200, 0xff005ed5].map(colour => words.filter(word => word === colour).length);
      })(document.querySelector('#%s canvas'))\
      """;

  @TempDir static Path folder;
  private static Path search;
  private static Path relaxed;

  @BeforeAll
  static void solveTwice() throws IOException {
    BatchFixture fixture = new BatchFixture(folder);
    Files.copy(Path.of("../examples/facility.mps"), fixture.models.resolve("facility.mps"));
    String script = fixture.staircase("<script>", 4, 2).toString();
    String formula = fixture.staircase("=1+1", 100, 2).toString();
    fixture.staircase("odd, \"x\";@y.mps", 5, 2);
    fixture.write("broken.mps", "ROWS\n N c\nCOLUMNS\n x " + MARKUP + " 1\nENDATA");
    fixture.batch(script, formula);
    search = Files.move(fixture.out, folder.resolve("<b>search"));
    fixture.batch(script, formula, "--relax", "--lp=ipm");
    relaxed = fixture.out;
  }

  @Test
  @Timeout(300) // Only so that a browser that hangs does not hang the build.
  void thePageSortsAndDrawsAndRunsNoName(@TempDir Path scratch) throws Exception {
    Path both = folder.resolve("both.html");
    report(search.toString());
    report(search.toString(), relaxed.toString(), "--out=" + both);

    try (Browser browser = Browser.startOrSkip(scratch)) {
      browser.open(search.resolve("report.html"));
      browser.click("//th[.='Objective']");
      assertThat(column(browser, 1))
          .containsExactly("<script>", "odd, \"x\";@y.mps", "=1+1", "facility.mps", "broken.mps");
      browser.click("//th[.='Objective']");
      assertThat(column(browser, 3)).containsExactly("3999.1", "201", "11", "9", "");
      assertThat(column(browser, 9).get(4)).contains(MARKUP);
      assertDrawn(browser, "solved", 1);
      browser.click("//td[.='facility.mps']");
      assertDrawn(browser, "convergence", 2);
      browser.click("//td[.='<script>']");
      assertThat(text(browser, "#chosen")).isEqualTo("Convergence of <script>");
      browser.click("//td[.='broken.mps']");
      assertThat(text(browser, "#convergence")).contains("nothing to plot", MARKUP);
      assertNothingRan(browser);

      browser.open(both);
      assertDrawn(browser, "solved", 2);
      assertDrawn(browser, "profile", 2);
      assertThat(text(browser, "#profile")).contains("<b>search");
      browser.click("//td[.='facility.mps']");
      browser.click("//button[.='B']");
      assertDrawn(browser, "convergence", 2);
      assertThat(text(browser, "#convergence")).contains("primal", "dual", "complementarity");
      assertThat(column(browser, 1)).hasSize(5);
      assertNothingRan(browser);
    }
  }

  @Test
  void theCsvHoldsNoFormulaAndItsNumbersStayNumbers(@TempDir Path batch) throws IOException {
    String line = "{\"model\":\"%s\",\"status\":\"optimal\",\"objective\":-1.5,\"format\":1}";
    Files.write(
        batch.resolve("results.jsonl"),
        List.of("=1+1", " +1", "-a", "@b", "c;=1", "d\\n=1", "e,\\\"f\\\"-ö").stream()
            .map(model -> line.replace("%s", model))
            .toList());
    Path csv = batch.resolve("table.csv");
    report(batch.toString(), "--csv=" + csv);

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
  void theProfileComparesEqualContentAndCountsNoUnsolvedModel(@TempDir Path batches)
      throws IOException {
    String first = stored(batches.resolve("a"), "x 1 optimal 1", "y 2 optimal 6", "z 3 optimal 1");
    String second =
        stored(
            batches.resolve("b"), "x 1 time_limit 0.5", "moved/y 2 infeasible 2", "z 4 optimal 9");
    report(first, second);
    assertThat(Files.readString(Path.of(first, "report.html")))
        .contains("\"times\":[1.0,1.0,6.0],\"ratios\":[1.0,3.0]")
        .contains("\"times\":[2.0,9.0],\"ratios\":[1.0]");
  }

  @Test
  void theResultsAreNotOverwritten() {
    Ran ran = BatchFixture.run("report", relaxed + "", "--csv=" + relaxed.resolve("results.jsonl"));
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains("it holds the batch's results");
  }

  /** Each record is a model, its digest, its status and its seconds. */
  private static String stored(Path batch, String... records) throws IOException {
    String json =
        "{\"model\":\"$1\",\"sha256\":\"$2\",\"status\":\"$3\",\"seconds\":$4,\"format\":1}";
    Files.writeString(
        Files.createDirectory(batch).resolve("results.jsonl"),
        String.join("\n", records).replaceAll("(\\S+) (\\S+) (\\S+) (\\S+)", json));
    return batch.toString();
  }

  private static void report(String... words) {
    Ran ran = BatchFixture.run(("report\n" + String.join("\n", words)).split("\n", -1));
    assertThat(ran.code()).as(ran.err()).isZero();
  }

  private static String text(Browser browser, String selector) throws IOException {
    return browser.evaluate("document.querySelector('" + selector + "').textContent");
  }

  private static List<String> column(Browser browser, int number) throws IOException {
    String cells = "[...document.querySelectorAll('.scroller td:nth-child(" + number + ")')]";
    return List.of(
        browser.evaluate(cells + ".map(td => td.textContent).join('|')").split("\\|", -1));
  }

  private static void assertDrawn(Browser browser, String plot, int curves) throws IOException {
    assertThat(List.of(browser.evaluate(INK.replace("%s", plot)).split(",", -1)).subList(0, curves))
        .as("pixels of each curve in %s", plot)
        .allMatch(pixels -> Integer.parseInt(pixels) > 20);
  }

  private static void assertNothingRan(Browser browser) throws IOException {
    assertThat(browser.evaluate("document.querySelectorAll('script, img, b').length"))
        .isEqualTo("2");
    assertThat(browser.evaluate("performance.getEntriesByType('resource').length")).isEqualTo("0");
    assertThat(browser.console()).isEqualTo("[]");
  }
}
