package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report in a browser, at a desktop's width and at a phone's. */
@Timeout(300) // Only so that a browser that hangs does not hang the build.
class ReportPageTest {
  private static final int DESKTOP = 1300, PHONE = 390;
  private static final String BLUE = "0xb27200", RED = "0x005ed5", SHADE = "0xcbeefb";
  private static final String MARKUP = "</script><img/src=x/onerror=alert(1)><!--{{script}}";
  private static final String PLOT = "//*[@id='convergence']//*[@class='u-over']";

  /** The first incumbent is a million times the last, which still has a gap of 100%. */
  private static final String OPEN_GAP =
      """
      {"objective":20,"bound":0,"gap":1,"trace":{"seconds":[0.1,0.2,0.5,4,10],\
      "objective":[null,2e7,26,20,20],"bound":[0,0,0,0,0]}}\
      """;

  @TempDir static Path scratch;
  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  @Timeout(300)
  static void start() throws Exception {
    browser = Browser.startOrSkip(scratch);
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void nothingRanOrWasFetched() throws IOException {
    assertThat(browser.console()).isEqualTo("[]");
    assertThat(browser.evaluate("document.querySelectorAll('script, img, b').length"))
        .isEqualTo("2");
    assertThat(browser.evaluate("performance.getEntriesByType('resource').length")).isEqualTo("0");
  }

  @Test
  void realBatchesAreSortedAndDrawnAndNoNameRuns() throws IOException {
    BatchFixture fixture = new BatchFixture(folder);
    Files.copy(Path.of("../examples/facility.mps"), fixture.models.resolve("facility.mps"));
    String script = fixture.staircase("<script>", 4, 2).toString();
    String formula = fixture.staircase("=1+1", 100, 2).toString();
    fixture.staircase("odd, \"x\";@y.mps", 5, 2);
    fixture.write("broken.mps", "ROWS\n N c\nCOLUMNS\n x " + MARKUP + " 1\nENDATA");
    fixture.batch(script, formula);
    StoredBatch search = new StoredBatch(Files.move(fixture.out, folder.resolve("<b>search")));
    fixture.batch(script, formula, "--relax", "--lp=ipm");

    open(search.report(), DESKTOP);
    assertThat(text(".notice")).isEmpty();
    browser.click("//th[.='Objective']");
    assertThat(column(1))
        .containsExactly("<script>", "odd, \"x\";@y.mps", "=1+1", "facility.mps", "broken.mps");
    browser.click("//th[.='Objective']");
    assertThat(column(3)).containsExactly("3999.1", "201", "11", "9", "");
    assertThat(column(9).get(4)).contains(MARKUP);
    assertDrawn("solved", BLUE);
    choose("facility.mps");
    assertDrawn("convergence", BLUE, RED);
    choose("<script>");
    assertThat(text("#chosen")).isEqualTo("Convergence of <script>");
    choose("broken.mps");
    assertThat(text("#outcomes, #convergence")).contains("nothing to plot", MARKUP);
    nothingRanOrWasFetched();

    open(search.report(new StoredBatch(fixture.out)), DESKTOP);
    assertDrawn("solved", BLUE, RED);
    assertDrawn("profile", BLUE, RED);
    assertThat(text("#profile")).contains("<b>search");
    choose("facility.mps");
    browser.click("//button[.='B']");
    assertDrawn("convergence", BLUE, RED);
    assertThat(text("#convergence")).contains("primal", "dual", "complementarity");
    assertThat(column(1)).hasSize(5);
  }

  /** The first release wrote these records, and was stopped with a model to go. */
  @Test
  void aFolderOfTheFirstReleaseOpensWhole() throws IOException {
    Files.writeString(folder.resolve("results.jsonl"), resource("released.jsonl"));
    open(new StoredBatch(folder).report(), DESKTOP);

    assertThat(column(1)).containsExactly("broken.mps", "endless.mps", "facility.mps", "lp.mps");
    assertThat(column(2)).containsExactly("error", "interrupted", "optimal", "optimal");
    assertThat(text(".notice")).contains("was stopped", "does not say whether");
    for (String model : column(1).subList(1, 4)) {
      choose(model);
      assertDrawn("convergence", BLUE, RED);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {DESKTOP, PHONE})
  void longNamesAreShownWholeAndStayInSight(int width) throws IOException {
    String stem = "unit_commitment_north_sea_region_2031_winter_peak_with_storage_scenario_";
    String run = "nightly_runs_of_the_planning_department_with_the_settings_of_";
    StoredBatch first = batch(run + "march").add(stem + "17.mps", "1", "time_limit", 9, OPEN_GAP);
    StoredBatch second = batch(run + "april").add(stem + "17.mps", "1", "optimal", 5);
    first.add(stem + "18.mps", "2", "optimal", 1);
    open(first.report(second), width);

    assertThat(text("#solved .u-label, #profile .u-label"))
        .contains("A: " + run + "march", "B: " + run + "april");
    assertThat(text("#chosen")).contains(stem + "17.mps");
    assertThat(column(1)).containsExactly(stem + "17.mps", stem + "18.mps");
    assertThat(browser.evaluate("probe.cutOff('h2, p, .u-label, td *, .controls *')")).isEmpty();

    browser.evaluate("document.querySelector('td:last-child').scrollIntoView()");
    assertThat(inSight("document.querySelector('td:last-child')")).isTrue();
    assertThat(inSight("document.querySelector('td')")).isTrue();
  }

  @Test
  void aStoppedBatchSaysWhatIsLeftAndOneFilterGivesAllThatIsUnfinished() throws IOException {
    StoredBatch stopped =
        batch("stopped")
            .add("a", "1", "optimal", 1)
            .add("b", "2", "infeasible", 1)
            .add("c", "3", "time_limit", 1)
            .add("d", "4", "error", 1)
            .add("e", "5", "interrupted", 1)
            .leave("d", "e", "f", "g");
    open(stopped.report(), DESKTOP);

    assertThat(text(".notice")).startsWith("This batch has 3 of 7 models left.");
    browser.click("//label[.=' Unfinished (5)']");
    assertThat(column(1)).containsExactly("c", "d", "e", "f", "g");
    assertThat(column(2))
        .containsExactly("time_limit", "error", "interrupted", "waiting", "waiting");

    open(batch("begun").leave("a", "b").report(), DESKTOP);
    assertThat(text(".notice")).startsWith("This batch has 2 of 2 models left.");
    assertThat(text("header, main")).doesNotContain("NaN", "undefined");
  }

  @Test
  void anOutdatedRecordKeepsItsFiguresButCountsAsLeft() throws IOException {
    StoredBatch batch = batch("again").add("a", "1", "optimal", 2).add("b", "2", "optimal", 50);
    open(batch.outdate("b").report(), DESKTOP);

    assertThat(text("#summary")).contains("1 optimal, 1 outdated", "2.0 s summed", "1 of 2 models");
    assertThat(column(6)).containsExactly("2.000", "50.000");
    assertThat(text("#outcomes")).contains("An earlier run, with default options, ended optimal.");
  }

  @Test
  void aComparisonScoresTheCommonModelsAndHidesNeitherBatch() throws IOException {
    StoredBatch first =
        batch("old")
            .add("a", "1", "optimal", 8)
            .add("b", "2", "optimal", 2)
            .add("c", "3", "optimal", 10, OPEN_GAP)
            .add("d", "4", "optimal", 1000);
    StoredBatch second =
        batch("new")
            .add("a", "1", "optimal", 1)
            .add("b", "2", "optimal", 1)
            .add("c", "3", "error", 0, "{\"message\":\"the worker crashed\"}")
            .leave("d");
    open(first.report(second), DESKTOP);

    assertThat(text("#comparison"))
        .contains("On the 3 models", "A wins 1, B wins 2, 0 ties", "B/A 0.25 in the geometric")
        .contains("A 20.0 s and B 2.0 s", "1 other model not compared");
    assertThat(text("#summary")).contains("Batch B has 1 of 4 models left").doesNotContain("1020");
    assertThat(column(13)).containsExactly("", "", "B: the worker crashed", "");
    choose("c");
    assertThat(text("#chosen")).isEqualTo("Convergence of c in A: old");
    assertThat(text("#outcomes")).contains("optimal", "error", "the worker crashed");
    browser.click("//button[.='B']");
    choose("a");
    assertThat(text("#chosen")).isEqualTo("Convergence of a in B: new");
    assertThat(text("#outcomes [aria-pressed=true]")).isEqualTo("B");
    browser.click("//*[@id='unfinished']");
    assertThat(column(1)).containsExactly("c", "d");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOpenGapLooksOpen(boolean maximising) throws IOException {
    String trace = maximising ? OPEN_GAP.replaceAll("(?<=[:,])2", "-2") : OPEN_GAP;
    open(batch("open").add("m", "1", "time_limit", 10, trace).report(), DESKTOP);

    assertThat(text("#outcomes")).contains("time_limit", "gap 100%", "bound 0");
    assertThat(column(5)).containsExactly("100%");
    assertThat(ticks("convergence", true)).allMatch(tick -> Math.abs(tick) < 100);
    assertThat(ink("convergence", SHADE)).allMatch(pixels -> pixels > 100);
    browser.click("//*[@id='convergence']//button[.='All']");
    assertThat(ticks("convergence", true)).anyMatch(tick -> Math.abs(tick) >= 1e7);
  }

  @Test
  void draggingZoomsAndAButtonUndoesIt() throws IOException {
    StoredBatch batch = batch("zoom").add("m", "1", "time_limit", 10, OPEN_GAP);
    open(batch.add("n", "2", "optimal", 0.01).add("o", "3", "optimal", 9).report(), DESKTOP);
    choose("m");
    List<Double> opening = ticks("convergence", false);

    browser.drag(PLOT, 0, -80, 100, -10);
    assertThat(ticks("convergence", false)).hasSizeGreaterThan(1).allMatch(x -> x > 4 && x < 8);
    assertThat(ticks("convergence", true)).hasSizeGreaterThan(1).allMatch(y -> y > 30 && y < 60);
    browser.click("//button[.='Near the end']");
    assertThat(ticks("convergence", false)).isEqualTo(opening);

    browser.click("//*[@id='convergence']//button[.='All']");
    browser.drag(PLOT, 0, 0, 100, 0);
    assertThat(ticks("convergence", true)).contains(0.0, 20.0).allMatch(y -> y < 25);
    browser.drag("//*[@id='solved']//*[@class='u-over']", 0, 0, 150, 0);
    assertThat(ticks("solved", false)).hasSizeGreaterThan(1).allMatch(x -> x > 0.1 && x < 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {DESKTOP, PHONE})
  void noLabelOverprintsAnother(int width) throws IOException {
    String search = "{\"trace\":{\"seconds\":[0.001,%s],\"objective\":[%s],\"bound\":[%s]}}";
    StoredBatch batch =
        batch("labels")
            .add(
                "a",
                "1",
                "optimal",
                0.001,
                search.formatted(0.004, "-87654321,-87654323", "-87654324,-87654323"))
            .add(
                "b",
                "2",
                "optimal",
                0.002,
                search.formatted(0.009, "1.23456789012e14,1.23456789011e14", "null,null"))
            .add("c", "3", "optimal", 0.003, search.formatted(86400, "3e-7,2e-7", "1e-7,2e-7"))
            .add("d", "4", "optimal", 0.004, search.formatted(0.001, "5,5", "5,5"))
            .add("e", "5", "optimal", 0.009, search.formatted(0.002, "1e30,1e29", "-1e30,1e29"));
    open(batch.report(batch), width);

    assertLegible("solved");
    assertLegible("profile");
    for (String model : column(1)) {
      choose(model);
      assertLegible("convergence");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {DESKTOP, PHONE})
  void anLpsMethodsAreMarkedAndUnjoinedAndZeroIsZero(int page) throws IOException {
    String trace =
        """
        {"trace":{"iterations":[0,10,50,55,60,100],"primal":[900,40,1,1e-3,1e-6,0],\
        "dual":[0,0,1,1e-4,1e-7,0],"complementarity":[null,null,5,1e-2,1e-5,null]}}\
        """;
    open(batch("lp").add("m", "1", "optimal", 1, trace).report(), page);

    assertLegible("convergence");
    assertThat(labels("convergence", true)).contains("0").doesNotContain("1e-16");
    assertThat(labels("convergence", false).toString()).contains("shaded: interior point");
    int width =
        Integer.parseInt(
            browser.evaluate("document.querySelector('#convergence .u-over').clientWidth"));
    assertThat(ink("convergence", SHADE).get(0)).isBetween(width / 12, width / 8);
    // The methods' own stretches take a fifth of the axis.
    assertThat(ink("convergence", RED).get(0)).isBetween(width / 8, width / 4);
    browser.drag(PLOT, -width / 2 + 2, 0, -width / 2 + 2, 0);
    assertThat(text("#convergence .u-value")).isEqualTo("0|9e2|0|–");
    browser.click("//button[.='Interior point']");
    assertThat(ticks("convergence", false)).allMatch(x -> x >= 50 && x <= 60);
  }

  @ParameterizedTest
  @ValueSource(ints = {DESKTOP, PHONE})
  void theKeysReachEverythingAndNeverLoseTheFocus(int width) throws IOException {
    StoredBatch batch = batch("keys");
    for (int k = 0; k < 230; k++) {
      batch.add("m" + k, "digest" + k, "optimal", 1);
    }
    open(batch.report(batch), width);

    for (String button : List.of("B", "A", "Next", "Previous")) {
      browser.click("//button[.='" + button + "']");
      browser.press(Browser.ENTER);
      assertThat(text(":focus")).isEqualTo(button);
      assertThat(text("#range"))
          .isEqualTo(button.equals("Next") ? "201–230 of 230" : "1–200 of 230");
    }

    choose("m40");
    for (int k = 39; k >= 22; k--) {
      browser.press(Browser.SHIFT, Browser.TAB);
      assertThat(inSight("document.activeElement.cells[0]")).as("row %d", k).isTrue();
    }
    browser.press(Browser.DOWN);
    browser.press(" ");
    assertThat(text("#chosen")).startsWith("Convergence of m23 ");
    assertThat(text("[aria-current=true]:focus td:first-child")).isEqualTo("m23");
    assertThat(inSight("document.activeElement.cells[0]")).isTrue();

    browser.click("//th[.='Time B/A']/button");
    for (int k = 0; k < 11; k++) {
      browser.press(Browser.SHIFT, Browser.TAB);
      assertThat(inSight("document.activeElement")).as(text(":focus")).isTrue();
    }
  }

  private StoredBatch batch(String name) throws IOException {
    return new StoredBatch(folder.resolve(name));
  }

  /** The probe sees only what is painted after it came, so the page opens at another width. */
  private static void open(Path page, int width) throws IOException {
    browser.resize(width + 30, 900);
    browser.open(page);
    browser.evaluate(resource("probe.js"));
    browser.resize(width, 900);
    browser.evaluate("probe.settled()");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = ReportPageTest.class.getResourceAsStream("/report/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static void choose(String model) throws IOException {
    browser.click("//td[.='" + model + "']");
  }

  private static String text(String selector) throws IOException {
    return browser.evaluate("probe.texts('" + selector + "')");
  }

  private static List<String> column(int number) throws IOException {
    return List.of(text(".scroller td:nth-child(" + number + ")").split("\\|", -1));
  }

  private static boolean inSight(String element) throws IOException {
    return Boolean.parseBoolean(browser.evaluate("probe.inSight(" + element + ")"));
  }

  private static List<String> labels(String plot, boolean upward) throws IOException {
    return List.of(
        browser.evaluate("probe.labels('" + plot + "', " + upward + ")").split("\\|", -1));
  }

  private static List<Double> ticks(String plot, boolean upward) throws IOException {
    List<Double> ticks =
        labels(plot, upward).stream()
            .filter(label -> label.matches("-?\\d.*"))
            .map(Double::valueOf)
            .toList();
    assertThat(ticks).as("the ticks of %s", plot).isNotEmpty();
    return ticks;
  }

  /** How many columns and how many rows of pixels have the colour. */
  private static List<Integer> ink(String plot, String colour) throws IOException {
    String counts = browser.evaluate("probe.ink('" + plot + "', " + colour + ")");
    return List.of(counts.split(",", -1)).stream().map(Integer::valueOf).toList();
  }

  private static void assertDrawn(String plot, String... colours) throws IOException {
    for (String colour : colours) {
      assertThat(ink(plot, colour)).as("%s in %s", colour, plot).anyMatch(pixels -> pixels > 20);
    }
  }

  private static void assertLegible(String plot) throws IOException {
    assertThat(browser.evaluate("probe.misprints('" + plot + "')")).as(text("#chosen")).isEmpty();
    assertThat(ticks(plot, false)).hasSizeGreaterThan(1).doesNotHaveDuplicates();
    assertThat(ticks(plot, true)).hasSizeGreaterThan(1).doesNotHaveDuplicates();
  }
}
