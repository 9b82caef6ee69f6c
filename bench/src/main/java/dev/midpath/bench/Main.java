package dev.midpath.bench;

import dev.midpath.bench.cholmod.CholmodCommand;
import dev.midpath.bench.files.FuzzCommand;
import dev.midpath.bench.files.ReadingCommand;
import dev.midpath.bench.files.RoundTripCommand;
import dev.midpath.bench.hunt.HuntCommand;
import dev.midpath.bench.race.BatchRaceCommand;
import dev.midpath.bench.race.PlotCommand;
import dev.midpath.bench.race.RaceCommand;
import dev.midpath.bench.race.ThroughputCommand;
import dev.midpath.bench.study.AdditionsCommand;
import dev.midpath.bench.study.CallbacksCommand;
import dev.midpath.bench.study.CancelCommand;
import dev.midpath.bench.study.CliffsCommand;
import dev.midpath.bench.study.CriticalPathCommand;
import dev.midpath.bench.study.DkwCommand;
import dev.midpath.bench.study.EarlyBranchingCommand;
import dev.midpath.bench.study.FootprintCommand;
import dev.midpath.bench.study.GenerationCommand;
import dev.midpath.bench.study.NodeSolversCommand;
import dev.midpath.bench.study.PartsCommand;
import dev.midpath.bench.study.ProjectiveCommand;
import dev.midpath.bench.study.RayCommand;
import dev.midpath.bench.study.ResolveCommand;
import dev.midpath.bench.study.RollingCommand;
import dev.midpath.bench.study.ScalingCommand;
import dev.midpath.bench.study.StartupCommand;
import dev.midpath.bench.study.TransportCommand;
import dev.midpath.bench.study.TreePathCommand;
import dev.midpath.bench.study.ZabinyakoCommand;
import dev.midpath.bench.suite.CompareCommand;
import dev.midpath.bench.suite.SuiteCommand;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The commands behind bench/run. */
@Command(
    name = "bench/run",
    description = "Measures Midpath. 'bench/run jmh ARGS' runs JMH itself.",
    subcommands = {
      EarlyBranchingCommand.class,
      DkwCommand.class,
      ZabinyakoCommand.class,
      RayCommand.class,
      AdditionsCommand.class,
      PartsCommand.class,
      NodeSolversCommand.class,
      TreePathCommand.class,
      CallbacksCommand.class,
      GenerationCommand.class,
      TransportCommand.class,
      ProjectiveCommand.class,
      RaceCommand.class,
      PlotCommand.class,
      BatchRaceCommand.class,
      ThroughputCommand.class,
      CholmodCommand.class,
      PortfolioCommand.class,
      ScalingCommand.class,
      CriticalPathCommand.class,
      StartupCommand.class,
      ResolveCommand.class,
      RollingCommand.class,
      FootprintCommand.class,
      CancelCommand.class,
      CliffsCommand.class,
      HuntCommand.class,
      FuzzCommand.class,
      RoundTripCommand.class,
      ReadingCommand.class,
      SuiteCommand.class,
      CompareCommand.class
    })
public final class Main {
  private static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(Main::explain);
  }

  /**
   * A bad file, a bad value or a missing tool needs one line. Any other failure keeps its trace.
   */
  private static int explain(Exception failure, CommandLine command, ParseResult unused)
      throws Exception {
    if (!(failure instanceof IOException || failure instanceof IllegalArgumentException)) {
      throw failure;
    }
    String kind = failure instanceof NoSuchFileException ? "cannot find " : "";
    command.getErr().println("bench: " + kind + failure.getMessage());
    return BAD_INPUT;
  }
}
