package dev.midpath.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.linalg.dense.Blas;
import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.BlasUnavailableException;
import dev.midpath.linalg.dense.ChildJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A library loads once in a JVM, so most cases here have a JVM of their own. */
final class LoadingTest {
  private static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";

  /** Prints one line for each library named. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      for (String name : arguments[0].split(",", -1)) {
        try {
          System.out.println("loaded " + BlasLoader.loadNamed(name).name());
        } catch (BlasUnavailableException refusal) {
          System.out.println(refusal.getMessage());
        }
      }
    }
  }

  @Test
  void openBlasRunsOneThreadAndLeavesNoSettingBehind() {
    Blas netlib = Libraries.require("netlib");
    assertThat(netlib.describe()).startsWith("OpenBLAS").endsWith(" 1 thread per call");
    assertThat(System.getProperty("dev.ludovic.netlib.blas.nativeLib")).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"netlib,jblas", "jblas,netlib"})
  void bothLoadQuietlyInEitherOrder(String names) throws Exception {
    BlasLoader.NAMES.forEach(Libraries::require);
    assertThat(ChildJvm.run(Child.class, names, NATIVE_ACCESS).lines())
        .containsExactlyInAnyOrder("loaded netlib", "loaded jblas");
  }

  @ParameterizedTest
  @CsvSource({
    "nativeLib=libabsent.so.0, libabsent.so.0 did not load",
    "nativeLib=libm.so.6, libm.so.6 is not OpenBLAS",
    "allowNative=false, binding did not load"
  })
  void aMissingOrWrongLibraryGivesOneLine(String setting, String reason) throws Exception {
    Libraries.require("netlib");
    assertRefused("netlib", "-Ddev.ludovic.netlib.blas." + setting, reason);
  }

  @Test
  void jblasGivesOneLineOnAMachineThatItHasNoLibraryFor() throws Exception {
    assertRefused("jblas", "-Dos.arch=absent", "did not load");
  }

  private static void assertRefused(String name, String flag, String reason) throws Exception {
    assertThat(ChildJvm.run(Child.class, name, NATIVE_ACCESS, flag).lines())
        .singleElement()
        .asString()
        .startsWith("the " + name + " kernels are unavailable: ")
        .contains(reason);
  }
}
