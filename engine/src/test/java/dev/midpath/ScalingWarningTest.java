package dev.midpath;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.midpath.ScalingWarning.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScalingWarningTest {
  @Test
  void ordinaryDataGetNone() {
    assertThat(ScalingWarning.of(new Model())).isEmpty();
    Model model = Samples.packing(10, 20, 1);
    Variable free = model.addContinuous("free", -1e30, INF);
    model.addRow("empty").equalTo(0);
    model.addRow("cancelled").term(1e12, free).term(-1e12, free).atMost(1e9);
    model.addRow("integers").term(1e7, model.addBinary("a")).term(1, model.addBinary("b"));
    assertThat(ScalingWarning.of(model)).isEmpty();
  }

  @Test
  void eachKindIsCountedAndNamesItsWorstCase() {
    Model model = new Model().maximise();
    Variable x = model.addContinuous("x", 1e-8, 1e10).cost(-1e-8);
    Variable y = model.addContinuous("y", -1e15, INF).cost(-3e10);
    Variable on = model.addBinary("on");
    model.addRow("noise").term(1e-12, x).term(-1e-17, y).term(1e-4, on).equalTo(1e12);
    model.addRow("gate").term(2, x).term(-4e6, on).atMost(0);
    model.addRow("huge").term(1e10, x).term(2e10, y).atLeast(1);
    List<ScalingWarning> warnings = ScalingWarning.of(model);
    assertThat(warnings)
        .extracting(
            ScalingWarning::kind,
            ScalingWarning::count,
            warning -> warning.message().replaceAll(".*The worst is (.*')\\..*", "$1"))
        .containsExactly(
            tuple(Kind.SMALL_COEFFICIENT, 2, "-1.0e-17, of variable 'y' in row 'noise'"),
            tuple(Kind.LARGE_COEFFICIENT, 2, "2.0e+10, of variable 'y' in row 'huge'"),
            tuple(Kind.WIDE_ROW, 1, "a ratio of 1.0e+13, in row 'noise'"),
            tuple(Kind.BIG_M, 2, "a ratio of 1.0e+08, in row 'noise'"),
            tuple(Kind.SMALL_COST, 1, "-1.0e-08, of variable 'x'"),
            tuple(Kind.LARGE_COST, 1, "-3.0e+10, of variable 'y'"),
            tuple(Kind.SMALL_LIMIT, 1, "1.0e-08, of variable 'x'"),
            tuple(Kind.LARGE_LIMIT, 3, "-1.0e+15, of variable 'y'"));
  }
}
