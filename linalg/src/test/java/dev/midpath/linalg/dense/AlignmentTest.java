package dev.midpath.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class AlignmentTest {
  private static final long MUCH_WORK = 1L << 40;

  /** Sleeps at every offset but one, and refuses to read past the end. */
  private static final class FussyTile extends Tile {
    int favourite;
    int calls;

    FussyTile() {
      super(24, 4);
    }

    @Override
    void multiplyAdd(
        int k,
        double[] a,
        int aOffset,
        int aStep,
        double[] b,
        int bOffset,
        double[] from,
        int fromOffset,
        int fromStep,
        double[] to,
        int toOffset,
        int toStep) {
      calls++;
      if (aOffset + k * aStep > a.length || bOffset + k * columns > b.length) {
        throw new ArrayIndexOutOfBoundsException();
      }
      if (aOffset != favourite) {
        LockSupport.parkNanos(2_000_000);
      }
    }
  }

  private final FussyTile tile = new FussyTile();
  private final Alignment alignment = new Alignment(tile);

  @Test
  void followsABufferThatHasMoved() {
    double[] buffer = new double[100];
    for (int favourite : new int[] {5, 0, 7}) {
      tile.favourite = favourite;
      assertThat(alignment.offsetIn(buffer, MUCH_WORK)).isEqualTo(favourite);
    }
  }

  @Test
  void aSmallProductPaysForNoTrial() {
    assertThat(alignment.offsetIn(new double[10_000], 1000)).isZero();
    assertThat(tile.calls).isZero();
  }
}
