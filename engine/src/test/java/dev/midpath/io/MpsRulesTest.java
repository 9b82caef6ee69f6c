package dev.midpath.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/formats.md, on files in which a bar stands for a line end. */
class MpsRulesTest extends ReaderFixture {
  /** Five lines. */
  private static final String START = "ROWS| N cost| L cap|COLUMNS| x cost 1 cap 2|";

  @ParameterizedTest
  @CsvSource({
    "L, 10, 4, 6, 10",
    "L, 10, -4, 6, 10",
    "G, 10, -4, 10, 14",
    "E, 10, 4, 10, 14",
    "E, 10, -4, 6, 10",
    "L, 10, 0, 10, 10",
    "E, 10, -1e20, -Infinity, 10",
    "L, 1e30, inf, -Infinity, Infinity"
  })
  void rangesExtendRows(String type, String side, String range, double lower, double upper)
      throws IOException {
    Problem problem =
        problem("ROWS| N c| %s r|RANGES| r %s c 1|RHS| r %s|ENDATA".formatted(type, range, side));
    assertThat(problem.rowLower).containsExactly(lower);
    assertThat(problem.rowUpper).containsExactly(upper);
  }

  @ParameterizedTest
  @CsvSource({
    "UP b x 4, 0, 4, false, 0",
    "up x 0, 0, 0, false, 0",
    "UP b x -4, -Infinity, -4, false, 1",
    "UP b x -4| LO b x -9, -9, -4, false, 0",
    "LO b x 0| UP b x -4, 0, -4, false, 0",
    "UP b x 4| MI b x, -Infinity, 4, false, 0",
    "FX b x 3| PL b x 7, 3, Infinity, false, 0",
    "FR x, -Infinity, Infinity, false, 0",
    "FR x $ a remark, -Infinity, Infinity, false, 0",
    "LO b x -1e20 $ a remark, -Infinity, Infinity, false, 0",
    "BV b x, 0, 1, true, 0",
    "BV x 5, 0, 1, true, 0",
    "LI b x 1.5, 1.5, Infinity, true, 0",
    "UI b x -1.5, -Infinity, -1.5, true, 1",
    "UP b x 4| UP other x 5| LO x 1, 0, 4, false, 1",
    "UP b x 4| UP other x 5| LO b x 1, 1, 4, false, 1",
    "UP b unused 4, 0, Infinity, false, 1"
  })
  void boundsApplyInOrder(String records, double lower, double upper, boolean integer, int warned)
      throws IOException {
    Problem problem = problem(START + "BOUNDS| " + records + "|ENDATA");
    assertThat(problem.lower[0]).isEqualTo(lower);
    assertThat(problem.upper[0]).isEqualTo(upper);
    assertThat(problem.integer[0]).isEqualTo(integer);
    assertThat(warnings).hasSize(warned);
  }

  @Test
  void aMarkedColumnIsBinaryUnlessABoundNamesIt() throws IOException {
    Problem problem =
        problem(
            "ROWS| N c|COLUMNS| M 'MARKER' 'INTORG'| x c 1| y c 1| M 'MARKER' 'INTEND'| z c 1|"
                + "BOUNDS| LO b y 0|ENDATA");
    assertThat(problem.integer).containsExactly(true, true, false);
    assertThat(problem.upper)
        .containsExactly(1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @CsvSource({
    "NAME, 1, -5, 0",
    "NAME two words|OBJSENSE MAX, -1, 5, 0",
    "objsense|maximize, -1, 5, 0",
    "OBJSENSE|  MIN, 1, -5, 0",
    "*SENSE:Maximize, -1, 5, 1",
    "*SENSE:Maximize|OBJSENSE MIN, 1, -5, 0",
    "OBJNAME second, 2, -6, 0",
    "OBJNAME| second, 2, -6, 0"
  })
  void thePreambleChoosesTheObjective(String preamble, double cost, double offset, int warned)
      throws IOException {
    Problem problem =
        problem(
            preamble
                + "|ROWS| N first| N second|COLUMNS| x first 1 second 2|"
                + "RHS| b first 5 second 6|ENDATA");
    assertThat(problem.cost).containsExactly(cost);
    assertThat(problem.offset).isEqualTo(offset);
    assertThat(problem.rows()).isZero();
    assertThat(warnings).hasSize(warned);
  }

  @Test
  void keywordsAndDollarsCanBeNames() throws IOException {
    Problem problem =
        problem(
            "ROWS|N RHS $ the objective|L $r|LAZYCONS|G BOUNDS|SOS|COLUMNS|NAME RHS 1 $r 2 $ remark|"
                + " RHS BOUNDS 3|RHS|RHS $r 4 BOUNDS 5|RHS $r 4|ENDATA|ROWS| a remark");
    assertThat(problem.cost).containsExactly(1, 0);
    assertThat(problem.matrix.value).containsExactly(2, 3);
    assertThat(problem.rowUpper[0]).isEqualTo(4);
    assertThat(problem.rowLower[1]).isEqualTo(5);
  }

  @Test
  void aFileWrittenRowByRowHasEachColumnOnce() throws IOException {
    StringBuilder rows = new StringBuilder("ROWS|");
    StringBuilder columns = new StringBuilder("COLUMNS|");
    for (int i = 0; i < 300; i++) {
      rows.append(" E r" + i + "|");
      columns.append(" x r" + i + " 1e-30| y r" + i + " 2|");
    }
    assertThat(problem(rows + columns.toString() + "ENDATA").matrix.start)
        .containsExactly(0, 300, 600);
    assertThat(warnings).singleElement().asString().contains("'x'", "resumes");
    assertThat(refusal(bytes(rows + columns.toString() + " x r7 1|ENDATA")))
        .hasMessageContaining("two coefficients");
  }

  @Test
  void fixedFormHasSpacedAndBlankNames() throws IOException {
    String text =
        """
        ROWS
         N  NET COST
         L  CAP 1
        COLUMNS
            MARK 1    'MARKER'                 'INTORG'
            MÜHLE A   NET COST            -5   $ a remark that runs across the gaps
                      CAP 1                6
            MARK 2    'MARKER'                 'INTEND'
        RHS
                      CAP 1               24
        BOUNDS
         LO BND 1     MÜHLE A              1
         UP           MÜHLE A              2
        ENDATA
        """;
    Model model = read(bytes(text));
    Problem problem = ModelData.behind(model).toProblem();
    assertThat(model.variable(0).name()).isEqualTo("MÜHLE A");
    assertThat(problem.cost).containsExactly(-5);
    assertThat(problem.matrix.value).containsExactly(6);
    assertThat(problem.rowUpper).containsExactly(24);
    assertThat(problem.lower).containsExactly(1);
    assertThat(problem.upper).containsExactly(2);
    assertThat(problem.integer).containsExactly(true);

    ModelFormatException overflow = refusal(bytes(text.replace("  24", "  245")));
    assertThat(overflow.line()).isEqualTo(10);
    assertThat(overflow.reason()).contains("outside the columns");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        " x cap 3|ENDATA;6;two coefficients in row 'cap'",
        " x cost 3|ENDATA;6;two coefficients in row 'cost'",
        " y cap 0 cap 1|ENDATA;6;two coefficients",
        " y nowhere 3|ENDATA;6;'nowhere' is not declared",
        " y cap 1,5|ENDATA;6;'1,5' is not a number",
        " y cap 1e999|ENDATA;6;infinite",
        " y cap|ENDATA;6;expected a column name",
        " M 'MARKER' 'INTORG'| x cap 1|ENDATA;7;inside and outside",
        "RHS| b cap 1 cap 2|ENDATA;7;two different right-hand sides",
        "RHS| b cost 1e30|ENDATA;7;constant is infinite",
        "RANGES| b cap 1| b cap 2|ENDATA;8;two different ranges",
        "ROWS| G cost|ENDATA;7;declared twice",
        "ROWS| Q other|ENDATA;7;row type",
        "ROWS| N other 2 1 0 0|ENDATA;7;multiple objectives",
        "OBJNAME cap|ENDATA;6;OBJNAME",
        "OBJSENSE UP|ENDATA;6;MAX or MIN",
        "BOUNDS| XX b x 1|ENDATA;7;unknown bound type",
        "BOUNDS| UP b x|ENDATA;7;and a value",
        "SOS| x 1|ENDATA;7;S1 or S2",
        "SOS| S1 s| nobody 1|ENDATA;8;not a column",
        "SOS| S1 s| x 1| x 2|ENDATA;9;twice",
        "INDICATORS| IF cap x 2|ENDATA;7;0 or 1",
        "INDICATORS| IF cap x 1|ENDATA;7;not binary",
        "CSECTION k 0 QUAD| x|ENDATA;7;cones",
        "ENDATA|NAME|QUADOBJ| x x 1;9;truncated",
        "WHATEVER|ENDATA;6;unknown section 'WHATEVER'",
        "RHS;6;truncated"
      })
  void aBrokenFileGetsItsLineAndCause(String ending, long line, String cause) {
    ModelFormatException refusal = refusal(bytes(START + ending));
    assertThat(refusal.reason()).contains(cause);
    assertThat(refusal).hasMessageStartingWith(folder.resolve("model") + ":" + line + ": ");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'', no model",
    "* only a comment, no model",
    "ENDATA, no model",
    "Dear reader, not an MPS file",
    "OBJNAME absent|ROWS| N c|ENDATA, absent"
  })
  void whatIsNoModelIsRefused(String text, String cause) {
    assertThat(refusal(bytes(text))).hasMessageContaining(cause);
  }
}
