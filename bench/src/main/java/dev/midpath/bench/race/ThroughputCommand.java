package dev.midpath.bench.race;

import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How a batch's time for each model depends on its size and on its number of workers. */
@Command(name = "throughput", description = "Time whole batches of copies of one model.")
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class ThroughputCommand extends BenchCommand {
  @Parameters(paramLabel = "MODEL", description = "A file.")
  private Path model;

  @Option(names = "--copies", split = ",", paramLabel = "N", description = "Default 100.")
  private List<Integer> copies = List.of(100);

  @Option(names = "--workers", split = ",", paramLabel = "N", description = "Default 1,2.")
  private List<Integer> workers = List.of(1, 2);

  @Mixin private MidpathOptions options = new MidpathOptions();

  @Override
  protected void run(PrintWriter out) throws IOException, InterruptedException {
    if (Collections.min(copies) < 1) {
      throw new IllegalArgumentException("--copies must be at least 1");
    }
    try (Scratch scratch = Scratch.create()) {
      List<Path> files = new ArrayList<>();
      for (int k = 0; k < Collections.max(copies); k++) {
        files.add(Files.copy(model, scratch.folder().resolve(k + "-" + model.getFileName())));
      }
      Table table = new Table(out, List.of(), "models", "workers", "solved", "seconds", "ms each");
      for (int size : copies) {
        for (int count : workers) {
          TimedBatch batch =
              TimedBatch.of(
                  files.subList(0, size), options.with("threads", 1), "--workers=" + count);
          table.row(size, count, batch.solved(), batch.seconds(), 1e3 * batch.seconds() / size);
        }
      }
    }
  }
}
