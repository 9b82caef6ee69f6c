package dev.midpath.bench.study;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.model.ModelData;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The heap that a model holds, and the time that building it takes, as it grows. */
@Command(name = "footprint", description = "Measure the memory and building time of models.")
public final class FootprintCommand extends BenchCommand {
  private static final int REPEATS = 3;

  @Parameters(arity = "1..*", paramLabel = "NONZEROS", description = "The models' sizes.")
  private int[] sizes = {};

  @Option(
      names = "--per-column",
      paramLabel = "N",
      description = "Nonzeros in a column; default 10. A row has twice as many.")
  private int perColumn = 10;

  @Override
  protected void run(PrintWriter out) {
    for (int nonzeros : sizes) {
      if (perColumn < 1 || nonzeros / 2 < perColumn) {
        throw new IllegalArgumentException(nonzeros + " nonzeros do not fill one row");
      }
    }
    Table table =
        new Table(
            out,
            List.of(),
            "nonzeros",
            "ns each to build",
            "ns each to pack",
            "bytes each, built",
            "bytes each, packed");
    for (int nonzeros : sizes) {
      double[] least = measure(nonzeros);
      for (int repeat = 1; repeat < REPEATS; repeat++) {
        double[] again = measure(nonzeros);
        least = again[0] + again[1] < least[0] + least[1] ? again : least;
      }
      table.row(nonzeros, least[0], least[1], least[2], least[3]);
    }
  }

  /** The table's figures. Packing is what a model's first solve does to its terms. */
  private double[] measure(int nonzeros) {
    long empty = heapInUse();
    long began = System.nanoTime();
    Model model = build(nonzeros / perColumn);
    double building = Stopwatch.secondsSince(began);
    double built = heapInUse() - empty;
    began = System.nanoTime();
    ModelData.behind(model).toProblem();
    double packing = Stopwatch.secondsSince(began);
    double packed = heapInUse() - empty;
    // Asked last, so that the model is still reachable while the heap is measured.
    double count = (double) model.variableCount() * perColumn;
    return new double[] {
      1e9 * building / count, 1e9 * packing / count, built / count, packed / count
    };
  }

  /** Term by term, in random rows, and with a name for every row and variable. */
  private Model build(int columns) {
    Model model = new Model();
    List<Row> rows = model.addRows("row", new double[columns / 2], new double[columns / 2]);
    SplittableRandom random = new SplittableRandom(1);
    for (int j = 0; j < columns; j++) {
      Variable x = model.addContinuous("x" + j, 0, 1).cost(1);
      for (int k = 0; k < perColumn; k++) {
        rows.get(random.nextInt(rows.size())).term(1 + k, x);
      }
    }
    return model;
  }

  /** The serial collector leaves some garbage in place in three of every four full collections. */
  private static long heapInUse() {
    long least = Long.MAX_VALUE;
    for (int collection = 0; collection < 4; collection++) {
      ManagementFactory.getMemoryMXBean().gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least;
  }
}
