package dev.midpath.cli;

import dev.midpath.linalg.tool.Host;
import java.io.PrintStream;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Shows what decides Midpath's speed here: the JVM, the heap and the kernels that it can use. */
final class InfoCommand implements Command {
  private final PrintStream out;

  InfoCommand(PrintStream out) {
    this.out = out;
  }

  static String version() {
    String version = InfoCommand.class.getPackage().getImplementationVersion();
    return Objects.requireNonNullElse(version, "(not packaged)");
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
    spec.usageMessage()
        .description("Show the version, the JVM, the kernels and the hardware profile.");
  }

  @Override
  public void run(ParseResult arguments) {
    out.println("Midpath     " + version());
    out.println("Java        " + Runtime.version() + ", " + System.getProperty("java.vm.name"));
    out.println(
        "System      " + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    out.println("Processors  " + Runtime.getRuntime().availableProcessors());
    out.println("Heap limit  " + heapMegabytes() + " MB");
    show(Host.describe(), out);
  }

  static void show(Map<String, String> facts, PrintStream out) {
    facts.forEach((label, text) -> out.println(String.format("%-12s%s", label, text)));
  }
}
