package dev.midpath.bridge;

import dev.midpath.linalg.dense.DenseKernelsContract;
import dev.midpath.linalg.dense.Kernels;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract of the Java kernels, on each native library. */
@ParameterizedClass
@CsvSource({"jblas, false", "jblas, true", "netlib, false", "netlib, true"})
final class NativeKernelsTest extends DenseKernelsContract {
  NativeKernelsTest(String library, boolean vector) {
    super((vector ? Kernels.vector() : Kernels.scalar()).withLibrary(Libraries.require(library)));
    kernels.warmUp();
  }
}
