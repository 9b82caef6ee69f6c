package dev.midpath.cli;

import dev.midpath.linalg.dense.Kernels;
import java.io.PrintStream;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Shows what decides Midpath's speed here: the JVM, the heap and the kernels that it can use. */
final class InfoCommand implements Command {
  private final PrintStream out;

  InfoCommand(PrintStream out) {
    this.out = out;
  }

  static long heapMegabytes() {
    return Runtime.getRuntime().maxMemory() >> 20;
  }

  @Override
  public String name() {
    return "info";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Show the version, the JVM and the kernels available.");
  }

  @Override
  public void run(ParseResult arguments) {
    String version = InfoCommand.class.getPackage().getImplementationVersion();
    out.println("Midpath     " + Objects.requireNonNullElse(version, "(not packaged)"));
    out.println("Java        " + Runtime.version() + ", " + System.getProperty("java.vm.name"));
    out.println(
        "System      " + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    out.println("Processors  " + Runtime.getRuntime().availableProcessors());
    out.println("Heap limit  " + heapMegabytes() + " MB");
    Kernels kernels = Kernels.vector();
    out.println("Kernels     " + kernels.describe());
    String reason = kernels.fallbackReason();
    if (reason != null) {
      out.println("Fallback    " + reason);
    }
  }
}
