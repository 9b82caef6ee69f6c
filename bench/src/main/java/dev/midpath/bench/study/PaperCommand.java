package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.model.ModelData;
import java.io.IOException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that builds a table, a paper's or our own, from solves in this JVM. */
abstract class PaperCommand extends BenchCommand {
  @Option(names = "--time-limit", paramLabel = "S", description = "For each solve; default 60.")
  private double timeLimit = 60;

  @Mixin private MidpathOptions options = new MidpathOptions();

  final MidpathOptions options() {
    return options.with("time-limit", timeLimit);
  }

  static ModelData load(String source) throws IOException {
    return ModelData.behind(Models.load(source));
  }
}
