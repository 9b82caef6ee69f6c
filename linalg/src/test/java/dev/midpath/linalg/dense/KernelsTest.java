package dev.midpath.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of kernels. Each fallback is provoked in a JVM of its own. */
final class KernelsTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  /** Factors a small matrix on the kernels named, and says which it got. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      Kernels kernels = arguments[0].equals("vector") ? Kernels.vector() : Kernels.scalar();
      kernels.warmUp();
      double[] d = new double[2];
      kernels
          .newDense()
          .factor(
              2, 2, new double[] {4, 2, 0, -1}, 0, 2, d, 0, new double[2], new double[] {1, -1});
      System.out.println(kernels.name() + " gave " + d[1] + " because " + kernels.fallbackReason());
    }
  }

  @Test
  void fallsBackWithoutTheModule() throws Exception {
    assertThat(runChild("vector"))
        .contains("scalar gave -2.0 because the JVM was started without --add-modules");
  }

  @ParameterizedTest
  @CsvSource({
    "-Xint, C2 compiler is off",
    "-XX:TieredStopAtLevel=1, C2 compiler is off",
    "-XX:CompilationMode=quick-only, C2 compiler is off",
    "-XX:-UseFMA, fused multiply-add",
    "-XX:MaxVectorSize=8, only 64 bits"
  })
  void fallsBackWhereVectorsWouldCrawl(String flag, String reason) throws Exception {
    assumeTrue(Kernels.vector().fallbackReason() == null);
    assertThat(runChild("vector", MODULE, flag)).contains("scalar gave -2.0", reason);
  }

  @Test
  void scalarKernelsLoadNoVectorOrManagementClass() throws Exception {
    assertThat(runChild("scalar", MODULE, "-verbose:class"))
        .contains("scalar gave -2.0 because null", "dense.ScalarTile")
        .doesNotContain("] jdk.incubator.vector.", "dense.Vector", "java.lang.management.");
  }

  @Test
  void vectorKernelsLoadAndWarmUpUnlessTheMachineForbids() {
    assumeTrue(VectorRequirements.firstUnmet() == null);
    Kernels kernels = Kernels.vector();
    kernels.warmUp();
    assertThat(kernels.fallbackReason()).isNull();
    assertThat(kernels.name()).isEqualTo("vector");
    assertThat(kernels.withTile(TileShape.THREE_BY_FOUR).describe())
        .contains("bits with FMA", "3 vectors x 4 columns");
  }

  @Test
  void aNativeLibraryNeedsTheBridge() {
    assertThatIllegalStateException()
        .isThrownBy(() -> BlasLoader.loadNamed("netlib"))
        .withMessageContainingAll("netlib kernels are unavailable", "midpath-native-bridge");
  }

  @Test
  void tileFollowsTheRegistersAndTheJdk() {
    assertThat(TileShape.preferred(32, 17)).isEqualTo(TileShape.THREE_BY_FOUR);
    assertThat(TileShape.preferred(16, 17)).isEqualTo(TileShape.TWO_BY_SIX);
    assertThat(TileShape.preferred(16, 25)).isEqualTo(TileShape.TWO_BY_FIVE);
  }

  @Test
  void refusesEmptyAndHugeBlocks() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Blocking(0, 96, 96));
    assertThatIllegalArgumentException().isThrownBy(() -> new Blocking(256, 96, Integer.MAX_VALUE));
  }

  private static String runChild(String kernels, String... flags) throws Exception {
    return ChildJvm.run(Child.class, kernels, flags);
  }
}
