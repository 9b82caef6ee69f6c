package dev.midpath.bench.race;

import dev.midpath.bench.support.BenchCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws a race that was saved as JSON. */
@Command(name = "plot", description = "Draw a race's times as SVG.")
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class PlotCommand extends BenchCommand {
  @Parameters(index = "0", paramLabel = "RACE.json", description = "What race --json wrote.")
  private Path input;

  @Parameters(index = "1", paramLabel = "OUT.svg", description = "The file to write.")
  private Path output;

  @Option(names = "--title", paramLabel = "TEXT", description = "By default, the folder's name.")
  private @Nullable String title;

  @Override
  protected void run(PrintWriter out) throws IOException {
    Race race = Race.read(input);
    if (race.heats().isEmpty()) {
      throw new IOException(input + " holds no results");
    }
    Files.writeString(output, new RacePlot(race).svg(title == null ? race.folder() : title));
  }
}
