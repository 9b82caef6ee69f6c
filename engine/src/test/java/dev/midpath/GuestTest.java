package dev.midpath;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How a solve treats the process that it runs in. */
class GuestTest {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Large enough for the factorisation to be shared out. */
  private final Model large = Samples.packing(500, 1500, 1);

  private final Solver parallel = new Solver(Samples.options("lp=ipm crossover=off").threads(3));

  @Test
  void thereIsNoStaticVariableNoExitAndNoPrinting() {
    JavaClasses main =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.midpath");
    fields().that().areStatic().should().beFinal().check(main);
    noClasses().should().callMethod(System.class, "exit", int.class).check(main);
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(main);
  }

  @Test
  void workersEndWithEachSolve() {
    IncrementalSolver loop = parallel.incremental(large);
    for (int round = 0; round < 3; round++) {
      long started = THREADS.getTotalStartedThreadCount();
      large.variable(round).bounds(1, 1);
      assertThat(loop.solve().status()).isEqualTo(Status.OPTIMAL);
      assertThat(THREADS.getTotalStartedThreadCount()).isGreaterThan(started);
      assertThat(workers()).isZero();
    }
  }

  @Test
  void anyExecutorGivesTheSameBitsAndNoThreadIsStarted() throws Exception {
    double[] expected = parallel.solve(large).values();
    ExecutorService pool = Executors.newFixedThreadPool(2);
    List<Runnable> neverRun = new ArrayList<>();
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    try {
      for (Executor executor : List.<Executor>of(pool, Runnable::run, neverRun::add, refusing)) {
        AtomicInteger asked = new AtomicInteger();
        Solver solver =
            parallel
                .withExecutor(
                    task -> {
                      asked.incrementAndGet();
                      executor.execute(task);
                    })
                .withProgressListener(report -> assertThat(workers()).isZero());
        assertThat(pool.submit(() -> solver.solve(large)).get().values()).isEqualTo(expected);
        assertThat(asked).hasPositiveValue();
      }
      // A task that starts after its solve has ended returns at once.
      neverRun.forEach(Runnable::run);
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aHundredThousandSolvesOnEightThreadsGiveTheOneThreadAnswers() throws Exception {
    List<Model> models = IntStream.range(0, 100).mapToObj(GuestTest::small).toList();
    Solver alone = new Solver(Options.defaults().threads(1));
    List<double[]> expected =
        IntStream.range(0, 100).mapToObj(k -> alone.solve(small(k)).values()).toList();
    Solver shared = new Solver();
    Callable<Long> mismatches =
        () ->
            IntStream.range(0, 2500)
                .map(k -> k % 100)
                .filter(k -> !Arrays.equals(shared.solve(models.get(k)).values(), expected.get(k)))
                .count();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      long[] heap = new long[5];
      long[] started = new long[5];
      for (int batch = 0; batch < 5; batch++) {
        for (Future<Long> count : pool.invokeAll(Collections.nCopies(8, mismatches))) {
          assertThat(count.get()).isZero();
        }
        heap[batch] = BulkTest.heapInUse();
        started[batch] = THREADS.getTotalStartedThreadCount();
      }
      // A leak of one small object in each solve would be more than this.
      assertThat(heap[4] - heap[0]).isLessThan(1 << 20);
      assertThat(started).containsOnly(started[0]);
    } finally {
      pool.shutdown();
    }
  }

  /** One in fifty has integers. */
  private static Model small(int seed) {
    return seed % 50 == 0 ? Samples.knapsacks(1, 5, seed) : Samples.packing(5, 8, seed);
  }

  private static long workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("midpath"))
        .count();
  }
}
