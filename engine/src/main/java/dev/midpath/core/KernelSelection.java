package dev.midpath.core;

import dev.midpath.linalg.dense.Blas;
import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.BlasUnavailableException;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Analysis.BreakEven;
import dev.midpath.linalg.ldl.Backend;
import dev.midpath.linalg.profile.ProfileSearch;
import dev.midpath.option.KernelChoice;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The dense kernels and the backend for one factorisation. They follow from the options, the
 * profile and the size of the job, never from the clock, so that results repeat.
 */
public record KernelSelection(Kernels kernels, Backend backend) {
  /**
   * Vector kernels are slow until the JIT has compiled them, which a job with fewer flops than this
   * in each factorisation never earns back.
   */
  private static final double VECTOR_FROM_FLOPS = 1e7;

  /** A tree factors so often that a far smaller matrix earns it back. */
  private static final double VECTOR_FROM_FLOPS_IN_TREE = 1e6;

  /**
   * Loads the native library that the settings name, if they name one, so that its absence shows
   * before any work is done and whether or not the model needs a factorisation.
   *
   * @throws BlasUnavailableException if the library is missing or broken
   */
  public static void requireNamedLibrary(Settings settings) {
    namedLibrary(settings.get(OptionTable.KERNELS));
  }

  /** Chooses for the matrix analysed, and logs a line on each thing that it has to do without. */
  public static KernelSelection of(Analysis analysis, boolean inTree, Run run) {
    KernelChoice choice = run.settings().get(OptionTable.KERNELS);
    if (choice == KernelChoice.AUTO && run.settings().isPortable()) {
      // The others round by the width of the processor's vectors, and by its profile.
      choice = KernelChoice.SCALAR;
    }
    boolean large = analysis.flops() >= (inTree ? VECTOR_FROM_FLOPS_IN_TREE : VECTOR_FROM_FLOPS);
    Kernels kernels = Kernels.scalar();
    BreakEven breakEven = BreakEven.DEFAULT;
    Blas library = namedLibrary(choice);
    // A job on the scalar kernels reads no profile, and so pays nothing for any of this.
    boolean vector = choice == KernelChoice.VECTOR || (large && choice != KernelChoice.SCALAR);
    if (vector && !run.deadline().reached()) {
      ProfileSearch.Found found = findProfile(run.log());
      kernels = found.kernels();
      // Waiting for the JIT here is quicker than factoring on vector code that it has yet to
      // compile.
      kernels.warmUp(run.deadline());
      breakEven = found.profile().breakEven();
      if (choice == KernelChoice.AUTO) {
        library = optionalLibrary(found.profile().libraryFor(analysis.flops()), run.log());
      }
    }
    return new KernelSelection(
        library == null ? kernels : kernels.withLibrary(library),
        backend(analysis, breakEven, run.settings()));
  }

  private static ProfileSearch.Found findProfile(Log log) {
    ProfileSearch.Found found = new ProfileSearch().find();
    String fallback = found.kernels().fallbackReason();
    if (fallback != null) {
      log.line("%s", fallback);
    }
    String warning = found.warning();
    if (warning != null) {
      log.line("Warning: %s; using %s", warning, found.source());
    }
    return found;
  }

  private static @Nullable Blas namedLibrary(KernelChoice choice) {
    return switch (choice) {
      case AUTO, VECTOR, SCALAR -> null;
      case NETLIB, JBLAS -> BlasLoader.loadNamed(choice.name().toLowerCase(Locale.ROOT));
    };
  }

  private static @Nullable Blas optionalLibrary(@Nullable String name, Log log) {
    try {
      return name == null ? null : BlasLoader.loadNamed(name);
    } catch (BlasUnavailableException absent) {
      log.line("Warning: %s; using the Java kernels", String.valueOf(absent.getMessage()));
      return null;
    }
  }

  private static Backend backend(Analysis analysis, BreakEven breakEven, Settings settings) {
    return switch (settings.get(OptionTable.FACTOR)) {
      case AUTO -> analysis.cheapestBackend(breakEven);
      case DENSE -> Backend.DENSE;
      case SUPERNODAL -> Backend.SUPERNODAL;
      case SIMPLICIAL -> Backend.SIMPLICIAL;
    };
  }
}
