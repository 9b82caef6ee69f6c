package dev.midpath.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Library;
import dev.midpath.linalg.dense.Blas;
import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.BlasUnavailableException;
import dev.midpath.linalg.dense.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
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

  /** Ends as a killed JVM does, without its shutdown hooks. */
  static final class HaltingChild {
    private HaltingChild() {}

    public static void main(String[] arguments) {
      Child.main(arguments);
      Runtime.getRuntime().halt(0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"netlib", "jblas"})
  @EnabledOnOs(OS.LINUX)
  void aJvmThatSkipsItsShutdownLeavesNoFileAndSweepsUpOldOnes(String name, @TempDir Path temporary)
      throws Exception {
    Libraries.require(name);
    String prefix = name.equals("jblas") ? "midpath-jblas-" : "libnetlibblasjni";
    Path beingLoaded = Files.createFile(temporary.resolve(prefix + "1"));
    Path abandoned = Files.createDirectory(temporary.resolve(prefix + "2"));
    Files.createFile(abandoned.resolve("library"));
    Path unrelated = Files.createFile(temporary.resolve("jblas3"));
    Files.setLastModifiedTime(abandoned, FileTime.fromMillis(0));
    Files.setLastModifiedTime(unrelated, FileTime.fromMillis(0));

    String flag = "-Djava.io.tmpdir=" + temporary;
    assertThat(ChildJvm.run(HaltingChild.class, name, NATIVE_ACCESS, flag).lines())
        .containsExactly("loaded " + name);
    assertThat(temporary.toFile().listFiles())
        .containsExactlyInAnyOrder(beingLoaded.toFile(), unrelated.toFile());
  }

  @Test
  void theFlagsOfDlopenAreNotGivenToWindows() {
    assertThat(OpenBlas.openOptions(true)).isEmpty();
    assertThat(OpenBlas.openOptions(false)).containsEntry(Library.OPTION_OPEN_FLAGS, 1);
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
