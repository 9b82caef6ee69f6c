package dev.midpath.linalg.ldl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.sparse.Graph;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AnalysisTest {
  @Property(seed = "1", tries = 200)
  void agreesWithBruteForce(@ForAll @IntRange(max = 90) int order, @ForAll long seed) {
    Random random = new Random(seed);
    SymmetricPattern pattern = Graph.random(order, random);
    int[] given = Graph.randomOrder(order, random);

    EliminationTree tree = new EliminationTree(pattern, given, new Pace(() -> false));
    BitSet[] factor = Graph.eliminate(pattern, tree.permutation);
    assertThat(tree.parent)
        .isEqualTo(Arrays.stream(factor).mapToInt(column -> column.nextSetBit(0)).toArray());
    assertThat(tree.count).isEqualTo(counts(factor).toArray());
    for (int j = 0; j < order; j++) {
      for (int between = j + 1; between < tree.parent[j]; between++) {
        assertThat(tree.parent[between]).as("postorder").isBetween(between + 1, tree.parent[j]);
      }
    }

    Analysis analysis = Analysis.of(pattern, given);
    BitSet[] givenFactor = Graph.eliminate(pattern, given);
    assertThat(analysis.factorNonzeros()).isEqualTo(counts(givenFactor).sum());
    assertThat(analysis.flops()).isEqualTo(counts(givenFactor).map(count -> count * count).sum());
  }

  @Example
  void choosesTheBackendFromTheFill() {
    SymmetricPattern arrow = arrow(300);
    assertThat(ordered(arrow).cheapestBackend()).isEqualTo(Backend.SIMPLICIAL);
    assertThat(ordered(Graph.grid(80)).cheapestBackend()).isEqualTo(Backend.SUPERNODAL);
    assertThat(Analysis.of(arrow, Graph.naturalOrder(300)).cheapestBackend())
        .isEqualTo(Backend.DENSE);
  }

  @Example
  void countsAndRefusesAFactorOfHalfATrillionEntries() {
    int order = 1_000_000;
    Analysis analysis = Analysis.of(arrow(order), Graph.naturalOrder(order));
    assertThat(analysis.factorNonzeros()).isEqualTo(order * (order + 1L) / 2);
    for (Backend backend : Backend.values()) {
      assertThatThrownBy(() -> analysis.newFactor(backend, Kernels.scalar()))
          .isInstanceOf(FactorTooLargeException.class);
    }
  }

  @Example
  void refusesAnOrderThatIsNoPermutation() {
    for (int[] order : new int[][] {{0, 1}, {0, 1, 1}, {0, 1, 3}, {-1, 0, 1}}) {
      assertThatIllegalArgumentException().isThrownBy(() -> Analysis.of(arrow(3), order));
    }
  }

  private static IntStream counts(BitSet[] factor) {
    return Arrays.stream(factor).mapToInt(column -> column.cardinality() + 1);
  }

  private static Analysis ordered(SymmetricPattern pattern) {
    return Analysis.of(pattern, MinimumDegree.order(pattern, () -> false));
  }

  /** A diagonal with a full first column, which fills completely in its natural order. */
  private static SymmetricPattern arrow(int order) {
    int[] start = IntStream.rangeClosed(0, order).map(j -> j == 0 ? 0 : order + j - 1).toArray();
    int[] index = IntStream.concat(IntStream.range(0, order), IntStream.range(1, order)).toArray();
    return new SymmetricPattern(order, start, index);
  }
}
