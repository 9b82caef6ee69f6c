package dev.midpath.linalg.profile;

import dev.midpath.linalg.dense.Blocking;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.dense.TileShape;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Analysis.BreakEven;
import dev.midpath.linalg.ldl.Backend;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Measures a profile for this machine, on one thread. Each setting is raced in turn with the
 * earlier ones fixed at their winners, and every race has an equal share of the time.
 */
public final class Tuner {
  /** The widest panel of the sparse factorisation. */
  private static final int PANEL_WIDTH = 384;

  private static final List<Integer> DEPTHS = List.of(96, 128, 192, 256, 384, 512);
  private static final List<Integer> ROWS = List.of(48, 96, 144, 192, 288);
  private static final List<Integer> COLUMNS = List.of(96, 192, 1536, 3072);

  /** These span about 9 to 45 flops per entry, and flop shares from about 0.1 to 1. */
  private static final List<Integer> GRID_SIDES = List.of(12, 17, 24, 34, 50, 75);

  private static final List<Integer> DEGREES = List.of(10, 16, 26, 40, 60, 100, 200, 400);

  /** A default stays unless it is beaten by more than the noise of a quiet machine. */
  private static final double CLEAR_SPEED_UP = 1.015;

  /** Panels take longer to lay out and to compile, which a race of warm code does not show. */
  private static final double PANELS_SPEED_UP = 1.05;

  private static final int JAVA_RACES = 6;

  private final boolean withLibraries;
  private final double secondsPerRace;
  private final Consumer<String> log;
  private final DenseTrial panel = new DenseTrial(PANEL_WIDTH);

  /** A tuner that measures for about {@code seconds} and reports each race in one line. */
  public Tuner(double seconds, boolean withLibraries, Consumer<String> log) {
    this.withLibraries = withLibraries;
    this.log = log;
    secondsPerRace = seconds / (withLibraries ? JAVA_RACES + 1 : JAVA_RACES);
  }

  /** Measures, starting from the settings of these Java kernels. */
  public Profile tune(Kernels untuned) {
    Kernels kernels = bestBlocking(bestTile(untuned));
    BreakEven breakEven = new BreakEven(supernodalFrom(kernels), denseFrom(kernels));
    return new Profile(
        Machine.running(kernels),
        kernels.tile(),
        kernels.blocking(),
        breakEven,
        withLibraries ? new LibraryRace(kernels, log).winner(secondsPerRace) : null);
  }

  private Kernels bestTile(Kernels kernels) {
    if (kernels.vectorBits() == 0) {
      return kernels;
    }
    List<TileShape> shapes = List.of(TileShape.values());
    return kernels.withTile(
        fastest("tile", shapes, kernels.tile(), TileShape::label, kernels::withTile));
  }

  private Kernels bestBlocking(Kernels kernels) {
    Blocking old = kernels.blocking();
    int depth =
        fastest(
            "block depth",
            DEPTHS,
            old.depth(),
            String::valueOf,
            size -> kernels.withBlocking(new Blocking(size, old.rows(), old.columns())));
    int rows =
        fastest(
            "block rows",
            ROWS,
            old.rows(),
            String::valueOf,
            size -> kernels.withBlocking(new Blocking(depth, size, old.columns())));
    int columns =
        fastest(
            "block columns",
            COLUMNS,
            old.columns(),
            String::valueOf,
            size -> kernels.withBlocking(new Blocking(depth, rows, size)));
    return kernels.withBlocking(new Blocking(depth, rows, columns));
  }

  private <T> T fastest(
      String setting,
      List<T> values,
      T usual,
      Function<T, String> label,
      Function<T, Kernels> kernels) {
    double[] seconds =
        Race.seconds(values.stream().map(kernels).map(panel::on).toList(), secondsPerRace);
    StringBuilder line = new StringBuilder("GFLOP/s by " + setting + ":");
    T best = usual;
    double least = Double.POSITIVE_INFINITY;
    for (int v = 0; v < seconds.length; v++) {
      T value = values.get(v);
      double score = value.equals(usual) ? seconds[v] / CLEAR_SPEED_UP : seconds[v];
      if (score < least) {
        best = value;
        least = score;
      }
      line.append(
          String.format(
              Locale.ROOT, "  %s: %.1f", label.apply(value), panel.flops() / seconds[v] * 1e-9));
    }
    log.accept(line.toString());
    return best;
  }

  private double supernodalFrom(Kernels kernels) {
    return crossing(
        "Supernodal over simplicial, by flops per entry:",
        GRID_SIDES.stream().map(SparseTrial::grids).toList(),
        Analysis::flopsPerEntry,
        Backend.SIMPLICIAL,
        Backend.SUPERNODAL,
        PANELS_SPEED_UP,
        kernels);
  }

  private double denseFrom(Kernels kernels) {
    return crossing(
        "Dense over supernodal, by flop share:",
        DEGREES.stream().map(SparseTrial::random).toList(),
        Analysis::flopShare,
        Backend.SUPERNODAL,
        Backend.DENSE,
        1,
        kernels);
  }

  /** All the matrices run in one race, so that none meets colder code than the rest. */
  private double crossing(
      String title,
      List<SparseTrial> trials,
      ToDoubleFunction<Analysis> measure,
      Backend first,
      Backend second,
      double leastSpeedUp,
      Kernels kernels) {
    List<Race.Rival> rivals = new ArrayList<>();
    for (SparseTrial trial : trials) {
      rivals.add(trial.on(first, kernels));
      rivals.add(trial.on(second, kernels));
    }
    double[] seconds = Race.seconds(rivals, secondsPerRace);
    StringBuilder line = new StringBuilder(title);
    List<Crossing.Sample> samples = new ArrayList<>();
    for (int t = 0; t < trials.size(); t++) {
      double at = measure.applyAsDouble(trials.get(t).analysis);
      double speedUp = seconds[2 * t] / seconds[2 * t + 1];
      samples.add(new Crossing.Sample(at, speedUp / leastSpeedUp));
      line.append(String.format(Locale.ROOT, "  %.2g: %.2f", at, speedUp));
    }
    log.accept(line.toString());
    return rounded(Crossing.of(samples));
  }

  /** To two digits, which is all that a timing supports. */
  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
  }
}
