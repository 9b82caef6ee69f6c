package dev.midpath.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract on every tile, and the further promise that only the Java kernels make. */
@ParameterizedClass
@MethodSource("implementations")
final class JavaKernelsTest extends DenseKernelsContract {
  /** Small and ragged enough that the test matrices span several blocks each way. */
  private static final Blocking TINY = new Blocking(7, 20, 17);

  JavaKernelsTest(Kernels kernels) {
    super(kernels);
  }

  static List<Named<Kernels>> implementations() {
    List<Kernels> choices = new ArrayList<>(List.of(Kernels.scalar()));
    for (TileShape shape : TileShape.values()) {
      choices.add(Kernels.vector().withTile(shape));
    }
    List<Named<Kernels>> all = new ArrayList<>();
    for (Kernels choice : choices) {
      choice.warmUp();
      all.add(named(choice.describe(), choice));
      all.add(named(choice.describe() + ", tiny blocks", choice.withBlocking(TINY)));
    }
    return all;
  }

  @Test
  void productsAreTheSameToTheBitForAnyTileBlockingAndSplit() {
    Block a = new Block(random, 75, 29);
    Block b = new Block(random, 70, 29);
    Block d = pivots(29);
    Block whole = new Block(random, 75, 70);
    Block split = new Block(whole);
    gemm(kernels.newDense(), 0, 70, a, d, b, whole);
    DenseKernels other =
        kernels.withTile(TileShape.TWO_BY_SIX).withBlocking(Blocking.DEFAULT).newDense();
    int[] cuts = {0, 1, 12, 70};
    for (int part = 0; part < 3; part++) {
      gemm(other, cuts[part], cuts[part + 1] - cuts[part], a, d, b, split);
    }
    assertThat(split.data).isEqualTo(whole.data);
  }
}
