package dev.midpath.bridge;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Map;

/**
 * The system's OpenBLAS, held to one thread per call.
 *
 * <p>It is asked for by its own name, since libblas.so.3 may be the slow reference BLAS. Any other
 * BLAS is refused, because its threads could not be controlled.
 */
final class OpenBlas {
  /** What openblas_get_parallel gives for a build that takes its threads from OpenMP. */
  private static final int OPEN_MP = 2;

  /** Without JNA's usual RTLD_GLOBAL, by which these functions would displace those in jblas. */
  private static final int RTLD_LAZY = 1;

  private final NativeLibrary library;

  /** Loads a library by its name or path, and sets its thread count for the whole process. */
  OpenBlas(String file) {
    try {
      library = NativeLibrary.getInstance(file, openOptions(Platform.isWindows()));
    } catch (UnsatisfiedLinkError absent) {
      throw new IllegalStateException(
          file + " did not load; on Debian, install libopenblas-dev", absent);
    }
    try {
      library.getFunction("openblas_set_num_threads").invokeVoid(new Object[] {1});
    } catch (UnsatisfiedLinkError other) {
      throw new IllegalStateException(file + " is not OpenBLAS", other);
    }
    // OpenMP keeps a count for each calling thread, so only the environment reaches them all.
    if (library.getFunction("openblas_get_parallel").invokeInt(new Object[0]) == OPEN_MP
        && !"1".equals(System.getenv("OMP_NUM_THREADS"))) {
      throw new IllegalStateException(file + " is built on OpenMP; set OMP_NUM_THREADS=1");
    }
  }

  /**
   * On Windows JNA hands the flags to LoadLibraryEx, where 1 is DONT_RESOLVE_DLL_REFERENCES: the
   * library would load without its imports. No library displaces another there, so none is needed.
   */
  static Map<String, Integer> openOptions(boolean windows) {
    return windows ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY);
  }

  /** The version and the CPU that it chose its kernels for, and its threads. */
  String describe() {
    return "OpenBLAS "
        + library
            .getFunction("openblas_get_config")
            .invokeString(new Object[0], false)
            .split(" ", 3)[1]
        + ", "
        + library.getFunction("openblas_get_corename").invokeString(new Object[0], false)
        + " kernels, "
        + library.getFunction("openblas_get_num_threads").invokeInt(new Object[0])
        + " thread per call";
  }
}
