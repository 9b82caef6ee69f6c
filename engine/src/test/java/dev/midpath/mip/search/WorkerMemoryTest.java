package dev.midpath.mip.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Problem;
import dev.midpath.mip.LotSizing;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WorkerMemoryTest {
  /** One thread's search of this problem holds about 3 MB. */
  private final Problem problem = new LotSizing(new Random(1), 20, 24).problem;

  @Test
  void aSmallHeapGetsFewerThreadsButAlwaysOne() {
    assertThat(WorkerMemory.fitting(problem, 32, 48L << 20)).isBetween(2, 8);
    assertThat(WorkerMemory.fitting(problem, 32, 1L << 20)).isEqualTo(1);
  }

  @Test
  void aLargeHeapGetsAllThatWereAskedFor() {
    assertThat(WorkerMemory.fitting(problem, 32, 1L << 30)).isEqualTo(32);
    assertThat(WorkerMemory.fitting(problem, 32, Long.MAX_VALUE)).isEqualTo(32);
  }
}
