package dev.midpath.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of {@link ArrayKernels}, at lengths on both sides of every vector width. */
@ParameterizedClass
@MethodSource("cases")
final class ArrayKernelsTest {
  private static final int FROM = 3;
  private static final int CAPACITY = 67;
  private static final double TOLERANCE = 1e-12;

  private final Random random = new Random(1967);
  private final double[] a = draw();
  private final double[] b = draw();
  private final double[] da = draw();
  private final double[] db = draw();
  private final ArrayKernels arrays;
  private final int n;

  ArrayKernelsTest(ArrayKernels arrays, int n) {
    this.arrays = arrays;
    this.n = n;
  }

  static Stream<Arguments> cases() {
    return Stream.of(Kernels.scalar(), Kernels.vector())
        .flatMap(
            kernels ->
                IntStream.of(FROM, FROM + 1, 7, 16, 29, CAPACITY)
                    .mapToObj(n -> Arguments.of(kernels.arrays(), n)));
  }

  @Test
  void reductionsMatchTheirDefinitions() {
    assertThat(arrays.dot(FROM, n, a, b))
        .isCloseTo(terms(i -> a[i] * b[i]).sum(), within(TOLERANCE));
    assertThat(arrays.dotAfterSteps(FROM, n, a, 0.3, da, b, 0.7, db))
        .isCloseTo(terms(this::productAfterSteps).sum(), within(TOLERANCE));
    assertThat(arrays.maxAbs(FROM, n, a))
        .isEqualTo(terms(i -> Math.abs(a[i])).reduce(0, Math::max));
    assertThat(arrays.minProduct(FROM, n, a, b))
        .isEqualTo(terms(i -> a[i] * b[i]).reduce(0, Math::min));
    assertThat(arrays.minProduct(FROM, n, a, a)).isZero();
  }

  @Test
  void maxAbsSeesANaNWithinTheRangeOnly() {
    for (int i = 0; i < CAPACITY; i++) {
      double[] x = a.clone();
      x[i] = Double.NaN;
      assertThat(Double.isNaN(arrays.maxAbs(FROM, n, x))).isEqualTo(i >= FROM && i < n);
    }
  }

  @Test
  void updatesWorkInPlaceAndKeepToTheRange() {
    assertUpdates(a, i -> a[i] - 2.5 * b[i], () -> arrays.axpy(FROM, n, -2.5, b, a));
    assertUpdates(a, i -> a[i] * b[i], () -> arrays.multiply(FROM, n, a, b, a));
    assertUpdates(b, i -> 1 / b[i], () -> arrays.invert(FROM, n, b, b));
  }

  @Test
  void movesBringProductsIntoRangeButFallNoFurtherThanTheTop() {
    double[] target = draw();
    assertUpdates(
        target,
        i -> {
          double product = productAfterSteps(i);
          return target[i]
              + (product < 0.1 ? 0.1 - product : product > 1 ? Math.max(1 - product, -1) : 0);
        },
        () -> arrays.addMovesIntoRange(FROM, n, a, 0.3, da, b, 0.7, db, 0.1, 1, target));
  }

  private void assertUpdates(double[] output, IntToDoubleFunction entry, Runnable update) {
    double[] expected = output.clone();
    System.arraycopy(terms(entry).toArray(), 0, expected, FROM, n - FROM);
    update.run();
    assertThat(output).containsExactly(expected, within(TOLERANCE));
  }

  private double productAfterSteps(int i) {
    return (a[i] + 0.3 * da[i]) * (b[i] + 0.7 * db[i]);
  }

  private DoubleStream terms(IntToDoubleFunction term) {
    return IntStream.range(FROM, n).mapToDouble(term);
  }

  private double[] draw() {
    return random.doubles(CAPACITY, -3, 3).toArray();
  }
}
