package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets a plain search beside variants that each change one option, over models and seeds. */
abstract class VariantsCommand extends PaperCommand {
  /** One changed option, with its ratios to the plain search so far. */
  record Variant(String option, String value, GeometricMean time, GeometricMean nodes) {
    Variant(String option, String value) {
      this(option, value, new GeometricMean(), new GeometricMean());
    }

    String label() {
      return option + "=" + value;
    }
  }

  /** The shifts keep models that take no time, or no nodes, from deciding a mean. */
  private static final double SECONDS_SHIFT = 1;

  private static final double NODES_SHIFT = 100;

  @Option(names = "--seeds", split = ",", paramLabel = "N", description = "Default 0.")
  private List<Long> seeds = List.of(0L);

  @Mixin private ModelRows models = new ModelRows();

  abstract MidpathOptions plain();

  abstract List<Variant> newVariants();

  @Override
  protected final void run(PrintWriter out) throws IOException {
    List<Variant> variants = newVariants();
    out.println("Each cell holds seconds of the thread's CPU time / nodes; a row for each seed.");
    Table table =
        models.table(
            out,
            Stream.concat(Stream.of("model", "plain"), variants.stream().map(Variant::label))
                .map("%16s"::formatted)
                .toArray(String[]::new));
    for (String source : models.sources()) {
      ModelData model = load(source);
      for (long seed : seeds) {
        List<Object> cells = new ArrayList<>(List.of(Models.name(source)));
        compare(model, plain().with("seed", seed), variants, cells);
        table.row(cells.toArray());
      }
    }
    for (Variant variant : variants) {
      out.printf("%s: time %s, nodes %s%n", variant.label(), variant.time, variant.nodes);
    }
  }

  private static void compare(
      ModelData model, MidpathOptions plain, List<Variant> variants, List<Object> cells) {
    double limit = plain.settings().get(OptionTable.TIME_LIMIT);
    CountedSolve base = CountedSolve.onCpuTime(model, plain, limit);
    if (base.isOptimal()) {
      // The first solve of a model also pays for compiling whatever it alone reaches.
      base = CountedSolve.onCpuTime(model, plain, 2 * limit);
    }
    cells.add(base.secondsAndNodes());
    if (!base.isOptimal()) {
      cells.add("left out");
      return;
    }
    List<CountedSolve> solves = new ArrayList<>(List.of(base));
    for (Variant variant : variants) {
      // Twice the time, so that a loss on a model near the limit is not hidden by it.
      CountedSolve changed =
          CountedSolve.onCpuTime(model, plain.with(variant.option, variant.value), 2 * limit);
      variant.time.add(changed.seconds() + SECONDS_SHIFT, base.seconds() + SECONDS_SHIFT);
      variant.nodes.add(changed.effort().nodes + NODES_SHIFT, base.effort().nodes + NODES_SHIFT);
      solves.add(changed);
      cells.add(changed.secondsAndNodes());
    }
    cells.add(CountedSolve.flaw(solves, plain));
  }
}
