package dev.midpath.combinatorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the texts, a slash ends a line. */
class ReadersTest {
  private static final String TSPLIB =
      "NAME: t/DIMENSION : 2/EDGE_WEIGHT_TYPE:EUC_2D/NODE_COORD_SECTION/";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2/0 1500/-3 0",
        "2/0 1500/-3 0/TABLE 1975",
        "TABLE 1975, AT 2 PRICES/  2/0000 1500 -3/0/",
        "2/0\t1500/-3\t0",
        "0,1500/-3,0",
        "a,b/0,1500/-3,0",
        ",a,b/a,0,1500/b,-3,0",
        "a,b/a,0,1500/b,-3,0",
        ",A,B/b,-3,0/a,0,1500",
        ",a,A/A,-3,0/a,0,1500",
        ",1,2/1,0,1500/2,-3,0",
        "\uFEFFTrade,,//from,a,b/b,-3,/,,/a,-,1.5e3/",
        "sep=;/;a;b/a;0;1.500,0/b;\u22123;0",
        "# note/\"\",\"a, inc\",b/\"a, inc\",0,\"1,500.00\"/b, -3 ,0",
        "\ta\tb/a\t0\t1\u00A0500/b\t-3\t0"
      })
  void eachFormGivesTheSameMatrix(String text) {
    assertThat(WeightMatrix.parse(lines(text)).weights())
        .isDeepEqualTo(new double[][] {{0, 1500}, {-3, 0}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      value = {
        "`` > no matrix",
        "3/1 2 3/4 > line 1: 3 items need 9 weights, and 4 follow",
        "2000000000/1 > need 4000000000000000000",
        "2/0 1/0 NaN > line 3: 'NaN' is not a number",
        "2/0 1e30/1 0 > too large",
        ",a,b/a,0,1/c,1,0 > line 3: 'c' heads no column",
        ",a,a/a,0,1/a,1,0 > two columns are labelled 'a'",
        ",a,b/a,0,/b,1,0 > line 2: a number is missing in column 3",
        ",a,b,c/a,0,1,2/b,1,0,2 > does not fit a square",
        ",a,b/,t,t/a,0,1/b,1,0 > line 2: there are no weights in it",
        "from,a,b/unit,EUR m,EUR m/a,0,1/b,1,0 > line 2: there are no weights in it",
        "a,b/(t),(t)/0,1/1,0 > line 2: there are no weights in it",
        ",1,2/,t,t/1,0,1/2,1,0 > line 2: there are no weights in it",
        ",a,b/unit,1000,1000/a,0,1/b,1,0 > line 2: 'unit' heads no column",
        ",a,b/a,0,1/,a,b/b,1,0 > line 3: there are no weights in it",
        ",a,b/a,0,1/b,1,0/Source: a survey > line 4: there are no weights in it",
        ",a,b > line 1: no weights follow",
        ",a,b/\"a/z\",0,1/b,1,0 > line 2: 'a z' heads no column",
        ",a,Total/a,0,0/Total,0,0 > line 1: 'Total' would be taken for data",
        ",a,b/a,0,1/b,2,0/Sum,2,1 > line 4: 'Sum' would be taken for data",
        ";a;b/a;0;1.500/b;1;0 > decimals or thousands",
        ";a;b/a;0;1,5/b;2.5;0 > another decimal mark"
      })
  void aBadMatrixIsExplained(String text, String complaint) {
    assertThatThrownBy(() -> WeightMatrix.parse(lines(text)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(complaint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TSPLIB + "2 4.0e+00 6/1 1 2.2/EOF",
        TSPLIB + " 1 1 2/ 2 4 6/DISPLAY_DATA_SECTION/1 0 0",
        "1,2/4,6",
        "1 2/4 6",
        "1,1,2/2,4,6",
        "Leeds,1,2/York,4,6",
        "Depots/east,north/1,2/4,6",
        "Y (m);name;X (m);staff/2,5;a;1;7/6,5;b;4;90"
      })
  void eachFormGivesTheSamePoints(String text) {
    PointSet points = PointSet.parse(lines(text));
    assertThat(points.size()).isEqualTo(2);
    assertThat(points.between(0, 1)).isEqualTo(5);
  }

  /** The last two are the first distances of TSPLIB's att48 and burma14. */
  @ParameterizedTest
  @CsvSource({
    "EUC_2D, 0 0, 1 1, 1",
    "CEIL_2D, 0 0, 1 1, 2",
    "MAN_2D, 0 0, 2 3, 5",
    "MAX_2D, 0 0, 2 3, 3",
    "ATT, 6734 1453, 2233 10, 1495",
    "GEO, 16.47 96.10, 16.47 94.44, 153"
  })
  void tsplibTypesRoundAsDefined(String type, String one, String other, double distance) {
    String text = TSPLIB.replace("EUC_2D", type) + "1 " + one + "/2 " + other;
    assertThat(PointSet.parse(lines(text)).between(0, 1)).isEqualTo(distance);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      value = {
        "hello > no points",
        TSPLIB + "1 0 0 > line 2: the dimension is 2, but 1 points follow",
        TSPLIB + "1 0 0/1 1 1 > line 6: points must have the numbers from 1 to 2",
        TSPLIB + "1 0 0/2 1 > two coordinates",
        "EDGE_WEIGHT_TYPE: EXPLICIT > 'EXPLICIT' is not one of",
        "NODE_COORD_SECTION/1 0 0 > no EDGE_WEIGHT_TYPE",
        "5,1,2/3,4,6 > add a header",
        "name,lat,lon/a,1,2 > in a plane",
        "x,y/1,/2,3 > line 2: a number is missing",
        "a,1,?/b,2,3/c,3,4 > line 1: '?' is not a number",
        "name,x,y/a,1,2/TOTAL:,1,2 > line 3: 'TOTAL:' would be taken for data",
        "x,y/1,5,2,5 > 4 cells"
      })
  void badPointsAreExplained(String text, String complaint) {
    assertThatThrownBy(() -> PointSet.parse(lines(text)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(complaint);
  }

  private static String lines(String text) {
    return text.replace("/", "\r\n");
  }
}
