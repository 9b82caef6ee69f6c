package dev.midpath.mip.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class TreeForecastTest {
  private static final double OPTIMUM = 100;

  @Test
  void aBoundThatCreepsMeansALongTree() {
    assertThat(after(1000, Math::log, work -> work).isLong(OPTIMUM)).isTrue();
  }

  @Test
  void aBoundThatIsAboutToArriveDoesNot() {
    assertThat(after(100, work -> work / 10, work -> work).isLong(OPTIMUM)).isTrue();
    assertThat(after(900, work -> work / 10, work -> work).isLong(OPTIMUM)).isFalse();
  }

  @Test
  void norDoesATreeThatIsShrinkingUnderAFlatBound() {
    DoubleUnaryOperator width = work -> Math.min(work, 1000 - work);
    assertThat(after(600, work -> 0, width).isLong(OPTIMUM)).isTrue();
    assertThat(after(900, work -> 0, width).isLong(OPTIMUM)).isFalse();
  }

  private static TreeForecast after(int end, DoubleUnaryOperator bound, DoubleUnaryOperator width) {
    TreeForecast forecast = new TreeForecast();
    for (int work = 1; work <= end; work++) {
      forecast.note(work, bound.applyAsDouble(work), (long) width.applyAsDouble(work));
    }
    return forecast;
  }
}
