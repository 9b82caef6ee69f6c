package dev.midpath.cli.batch;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.midpath.Progress;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * A solve's convergence, in a bounded number of points: a search's incumbent and bound over time,
 * or else an LP's residuals over its iterations. Only the interior point has a complementarity,
 * which so tells its points from the simplex method's.
 */
public final class Trace implements Consumer<Progress>, JsonLine.Value {
  private static final int MOST_POINTS = 60;

  /** A point that brings a new incumbent is kept as if it stood for this many times its span. */
  private static final double WORTH_OF_INCUMBENT = 20;

  private static final MathContext ROUGH = new MathContext(3);

  // Each point begins with its place along the axis.
  private final List<double[]> search = new ArrayList<>();
  private final List<double[]> residuals = new ArrayList<>();
  private double[] end = {0, Double.NaN, Double.NaN};

  @Override
  public void accept(Progress progress) {
    if (Double.isNaN(progress.primalResidual())) {
      double seconds = (double) progress.elapsed().toMillis() / 1000;
      boolean moved = progress.objective() != end[1] || progress.bound() != end[2];
      end = new double[] {seconds, progress.objective(), progress.bound()};
      if (moved && (Double.isFinite(end[1]) || Double.isFinite(end[2]))) {
        add(search, end, this::worthInSearch);
      }
    } else {
      addResiduals(
          progress.iterations(),
          progress.primalResidual(),
          progress.dualResidual(),
          progress.complementarity());
    }
  }

  void addResiduals(long iterations, double primal, double dual, double complementarity) {
    add(
        residuals,
        new double[] {(double) iterations, primal, dual, complementarity},
        this::worthInLp);
  }

  /** When there are too many, drops the inner point that is worth least. */
  private static void add(List<double[]> points, double[] point, IntToDoubleFunction worthOf) {
    points.add(point);
    if (points.size() <= MOST_POINTS) {
      return;
    }
    int cheapest = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k < points.size() - 1; k++) {
      double worth = worthOf.applyAsDouble(k);
      if (worth < least) {
        least = worth;
        cheapest = k;
      }
    }
    points.remove(cheapest);
  }

  private double worthInSearch(int k) {
    boolean newIncumbent = search.get(k)[1] != search.get(k - 1)[1];
    return span(search, k) * (newIncumbent ? WORTH_OF_INCUMBENT : 1);
  }

  /**
   * A point's span counts as a share of its method's stretch of iterations, or thousands of pivots
   * would crowd out the interior point's few dozen. The ends of a stretch go last.
   */
  private double worthInLp(int k) {
    int first = k;
    int last = k;
    while (first > 0 && isInterior(first - 1) == isInterior(k)) {
      first--;
    }
    while (last < residuals.size() - 1 && isInterior(last + 1) == isInterior(k)) {
      last++;
    }
    double stretch = Math.max(1, residuals.get(last)[0] - residuals.get(first)[0]);
    return first == k || k == last ? 1 + stretch : span(residuals, k) / stretch;
  }

  private boolean isInterior(int k) {
    return !Double.isNaN(residuals.get(k)[3]);
  }

  private static double span(List<double[]> points, int k) {
    return points.get(k + 1)[0] - points.get(k - 1)[0];
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    json.writeStartObject();
    // An LP reports an objective and a bound only once, at its end.
    if (search.size() <= 1 && !residuals.isEmpty()) {
      writeColumn(json, "iterations", residuals, 0, false);
      writeColumn(json, "primal", residuals, 1, true);
      writeColumn(json, "dual", residuals, 2, true);
      writeColumn(json, "complementarity", residuals, 3, true);
    } else {
      List<double[]> points = new ArrayList<>(search);
      if (!points.isEmpty() && points.get(points.size() - 1)[0] < end[0]) {
        points.add(end);
      }
      writeColumn(json, "seconds", points, 0, false);
      writeColumn(json, "objective", points, 1, false);
      writeColumn(json, "bound", points, 2, false);
    }
    json.writeEndObject();
  }

  private static void writeColumn(
      JsonGenerator json, String name, List<double[]> points, int column, boolean rough)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (double[] point : points) {
      double value = point[column];
      if (!Double.isFinite(value)) {
        json.writeNull();
      } else if (rough) {
        json.writeNumber(new BigDecimal(value, ROUGH));
      } else if (value == (long) value) {
        json.writeNumber((long) value);
      } else {
        json.writeNumber(value);
      }
    }
    json.writeEndArray();
  }
}
