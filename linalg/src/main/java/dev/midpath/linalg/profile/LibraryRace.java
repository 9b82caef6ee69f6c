package dev.midpath.linalg.profile;

import dev.midpath.linalg.dense.Blas;
import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.BlasUnavailableException;
import dev.midpath.linalg.dense.Kernels;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Races the native libraries against the Java kernels.
 *
 * <p>A library must win clearly on the widest panels, where large factorisations spend their time,
 * and on the narrower ones taken together with them. It then pays from the size at which the time
 * saved in one solve exceeds the time that it takes to load.
 */
final class LibraryRace {
  private static final int[] WIDTHS = {48, 128, 384};

  /** A smaller gain is not worth results that depend on a library outside the JVM. */
  private static final double CLEAR_SPEED_UP = 1.05;

  private static final int FACTORISATIONS_PER_SOLVE = 20;

  private final Kernels java;
  private final Consumer<String> log;

  LibraryRace(Kernels java, Consumer<String> log) {
    this.java = java;
    this.log = log;
  }

  /** The library that beats Java by most, or null if none beats it clearly. */
  Profile.@Nullable Library winner(double budget) {
    Profile.Library winner = null;
    double mostSaved = 0;
    for (String name : BlasLoader.NAMES) {
      try {
        long began = System.nanoTime();
        Blas blas = BlasLoader.loadNamed(name);
        double loading = Race.since(began);
        double saved = secondsSavedPerFlop(blas, budget / BlasLoader.NAMES.size());
        if (saved > mostSaved) {
          mostSaved = saved;
          winner =
              new Profile.Library(name, Tuner.rounded(loading / FACTORISATIONS_PER_SOLVE / saved));
        }
      } catch (BlasUnavailableException absent) {
        log.accept(String.valueOf(absent.getMessage()));
      }
    }
    return winner;
  }

  /** On the widest panels, or zero unless the library wins clearly. */
  private double secondsSavedPerFlop(Blas blas, double budget) {
    StringBuilder line = new StringBuilder(blas.name() + " over Java, by panel width:");
    double speedUp = 0;
    double meanSpeedUp = 1;
    double saved = 0;
    for (int width : WIDTHS) {
      DenseTrial trial = new DenseTrial(width);
      double[] seconds =
          Race.seconds(
              List.of(trial.on(java), trial.on(java.withLibrary(blas))), budget / WIDTHS.length);
      speedUp = seconds[0] / seconds[1];
      meanSpeedUp *= Math.pow(speedUp, 1.0 / WIDTHS.length);
      saved = (seconds[0] - seconds[1]) / trial.flops();
      line.append(String.format(Locale.ROOT, "  %d: %.2f", width, speedUp));
    }
    log.accept(line.toString());
    return Math.min(speedUp, meanSpeedUp) >= CLEAR_SPEED_UP ? saved : 0;
  }
}
