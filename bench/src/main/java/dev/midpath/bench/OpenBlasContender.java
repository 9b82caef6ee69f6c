package dev.midpath.bench;

import com.sun.jna.NativeLibrary;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.List;
import org.netlib.util.intW;

/**
 * OpenBLAS, through netlib's JNI binding.
 *
 * <p>A race is worthless if the peer is handicapped unnoticed. So the library is asked for by its
 * own name, since libblas.so.3 may be the slow reference BLAS; netlib's Java fallback is never
 * taken; and variables that override OpenBLAS's view of the CPU are refused unless the property
 * {@value #ALLOW_OVERRIDES} is true.
 */
final class OpenBlasContender implements Contender {
  private static final String LIBRARY = "libopenblas.so.0";
  private static final String ALLOW_OVERRIDES = "midpath.openblas.overrides";

  private final BLAS blas;
  private final LAPACK lapack;
  private final String description;
  private final intW status = new intW(0);
  private final int order;

  OpenBlasContender(int order, int threads) {
    this.order = order;
    refuseOverrides();
    NativeLibrary library = NativeLibrary.getInstance(LIBRARY);
    library.getFunction("openblas_set_num_threads").invokeVoid(new Object[] {threads});
    description =
        library.getFunction("openblas_get_config").invokeString(new Object[0], false)
            + ", threads: "
            + library.getFunction("openblas_get_num_threads").invokeInt(new Object[0]);
    System.setProperty("dev.ludovic.netlib.blas.nativeLib", LIBRARY);
    System.setProperty("dev.ludovic.netlib.lapack.nativeLib", LIBRARY);
    blas = NativeBLAS.getInstance();
    lapack = NativeLAPACK.getInstance();
  }

  private static void refuseOverrides() {
    for (String variable : List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")) {
      if (System.getenv(variable) != null && !Boolean.getBoolean(ALLOW_OVERRIDES)) {
        throw new IllegalStateException(
            variable + " may handicap OpenBLAS: unset it, or pass -D" + ALLOW_OVERRIDES + "=true");
      }
    }
  }

  @Override
  public void gemm(double[] a, double[] b, double[] c) {
    blas.dgemm("N", "T", order, order, order, -1, a, order, b, order, 1, c, order);
  }

  @Override
  public void cholesky(double[] a) {
    lapack.dpotrf("L", order, a, order, status);
    if (status.val != 0) {
      throw new IllegalStateException("dpotrf returned " + status.val);
    }
  }

  @Override
  public String toString() {
    return description;
  }
}
