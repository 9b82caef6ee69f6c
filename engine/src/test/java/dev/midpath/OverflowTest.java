package dev.midpath;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.midpath.io.ModelReader;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.ModelData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finite terms whose sum is not finite are refused where they enter. */
class OverflowTest {
  private static final double HUGE = 1e308;

  private final Model model = new Model();
  private final Variable x = model.addContinuous("x", 0, 1).cost(1);
  private final Row row = model.addRow("r").atLeast(0);
  private final Expression twice = x.times(HUGE).plus(x.times(HUGE));

  @Test
  void theSecondTermIsRefusedAndTheFirstStays() {
    row.term(HUGE, x);
    assertRefused(() -> row.term(HUGE, x), "row 'r'", "'x'", "overflows");
    assertThat(matrix(model).value).containsExactly(HUGE);
    assertThat(new Solver().solve(model).objective()).isZero();
  }

  @Test
  void aBulkCallChangesNothing() {
    int[] zeros = {0, 0, 0};
    int[] start = {0, 3};
    double[] values = {1, HUGE, HUGE};
    assertRefused(() -> model.addTerms(zeros, zeros, values), "term 2", "'r'", "'x'", "overflow");
    assertRefused(() -> model.addTermsByRow(List.of(row), start, zeros, values), "overflow");
    assertRefused(() -> model.addTermsByColumn(List.of(x), start, zeros, values), "overflow");
    assertThat(matrix(model).nonzeros()).isZero();
    row.term(HUGE, x);
    assertRefused(() -> model.addTerms(new int[1], new int[1], new double[] {HUGE}), "term 0");
  }

  @Test
  void anExpressionChangesNothing() {
    Expression constant = x.times(1).plus(HUGE).plus(HUGE);
    assertRefused(() -> model.addRow("s", twice.atMost(1)), "row 's'", "'x'", "overflows");
    assertRefused(() -> model.addRow("s", constant.atMost(1)), "row 's'", "constant");
    assertRefused(() -> model.maximise(twice), "objective", "'x'", "overflows");
    assertRefused(() -> model.maximise(constant), "objective", "constant");
    assertRefused(() -> model.maximise(x.times(HUGE).times(2).times(0)), "objective", "'x'");
    assertThat(model.rowCount()).isEqualTo(1);
    assertThat(x.cost()).isEqualTo(1);
  }

  @Test
  void aSeparatorsRowIsHeldToTheSameRule() {
    assertRefused(() -> solveWithLazyRow(twice.atLeast(1)), "separator", "'x'", "overflows");
    Constraint constant = x.times(1).plus(HUGE).plus(HUGE).between(0, 1);
    assertRefused(() -> solveWithLazyRow(constant), "separator", "constant");
  }

  @Test
  void soAreAPricersTerms() {
    Constraint half = x.times(1).atLeast(0.5);
    Callbacks callbacks =
        Callbacks.none()
            .withLazyRows(point -> List.of(half))
            .withPricer(
                prices -> {
                  if (!prices.separatedRows().isEmpty()) {
                    Variable added = model.addContinuous("new", 0, 1);
                    prices.addSeparatedTerm(0, HUGE, added);
                    prices.addSeparatedTerm(0, HUGE, added);
                  }
                });
    assertRefused(() -> new Solver().solve(model, callbacks), "'new'", "overflows");
  }

  /** The first leaves the interior point a NaN for a bound, and the second presolve no pivot. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "min|- x0 - x1 + x2 - x3|st|r0: - 1e160 x0 + 5 x1 - 1e300 x2 - MAX x3 <= 7|r1: + 2 x1 - x2 <= 8|r2: - 5 x0 - 1e300 x1 - 1e-300 x2 = 4|Bounds|-inf <= x1 <= 9|0 <= x3 <= 7|Generals|x1 x2 x3|End",
        "min|- x0 - 4.9E-324 x1 - x2 - x3|st|r0: + MAX x0 - MAX x1 + MAX x3 <= 6|r1: - 1e300 x0 - x1 + 3 x3 = 3|r2: - 2 x0 + 3 x1 - x2 + 2 x3 = 3|Bounds|x0 free|0 <= x1 <= 9|-inf <= x2 <= 4|x3 free|Generals|x0|End"
      })
  void termsThatOverflowInsideTheSolverEndInAStatus(String text) throws IOException {
    byte[] lp = text.replace('|', '\n').replace("MAX", "" + Double.MAX_VALUE).getBytes(UTF_8);
    Options options = Options.defaults().nodeLimit(5).threads(1);
    Model extreme = ModelReader.read(new ByteArrayInputStream(lp), "m", options, line -> {});
    assertThatNoException().isThrownBy(() -> new Solver(options).solve(extreme));
  }

  @Property(tries = 100, seed = "1")
  void exactlyTheTermsThatOverflowAPlainSumAreRefused(@ForAll long seed) {
    Random random = new Random(seed);
    Model built = new Model();
    double[] none = new double[3];
    List<Variable> spare = built.addVariables("spare", none, none, none);
    List<Row> spareRows = built.addRows("spare", none, none);
    Variable variable = built.addBinary("v");
    Row target = built.addRow("t");
    double sum = 0;
    for (int step = 1; step < 40; step++) {
      double term = (random.nextDouble() - 0.3) * (random.nextInt(5) == 0 ? 10 : 1.7 * HUGE);
      if (step % 10 == 0) {
        built.removeVariables(List.of(spare.get(step / 10 - 1)));
        built.removeRows(List.of(spareRows.get(step / 10 - 1)));
      } else if (random.nextInt(6) == 0) {
        target.setTerm(term, variable);
        sum = term;
      } else if (Double.isFinite(sum + term)) {
        target.term(term, variable);
        sum += term;
      } else {
        assertRefused(() -> target.term(term, variable), "overflows");
      }
    }
    assertThat(matrix(built).value).containsExactly(sum);
  }

  private void solveWithLazyRow(Constraint constraint) {
    new Solver().solve(model, Callbacks.none().withLazyRows(point -> List.of(constraint)));
  }

  private static SparseMatrix matrix(Model model) {
    return ModelData.behind(model).toMatrix();
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }
}
