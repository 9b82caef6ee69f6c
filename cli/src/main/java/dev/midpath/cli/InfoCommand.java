package dev.midpath.cli;

import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.BlasUnavailableException;
import dev.midpath.linalg.dense.Blocking;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.profile.Profile;
import dev.midpath.linalg.profile.ProfileSearch;
import java.io.PrintStream;
import java.util.Locale;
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
    ProfileSearch.Found found = new ProfileSearch().find();
    showKernels(found.kernels());
    showProfile(found);
    for (String name : BlasLoader.NAMES) {
      out.println(String.format("%-12s%s", name, availability(name)));
    }
    out.println("Auto        " + automaticChoice(found));
  }

  private void showKernels(Kernels kernels) {
    out.println("Kernels     " + kernels.describe());
    String reason = kernels.fallbackReason();
    if (reason != null) {
      out.println("Fallback    " + reason);
    }
  }

  private void showProfile(ProfileSearch.Found found) {
    out.println("Machine     " + found.profile().machine().describe());
    if (found.warning() != null) {
      out.println("Warning     " + found.warning());
    }
    out.println("Profile     " + found.source());
    showSettings(found.profile(), out);
  }

  static void showSettings(Profile profile, PrintStream out) {
    Blocking blocks = profile.blocking();
    out.printf(
        Locale.ROOT,
        "Blocks      %d terms, %d rows, %d columns%n",
        blocks.depth(),
        blocks.rows(),
        blocks.columns());
    out.printf(
        Locale.ROOT,
        "Backends    supernodal from %.3g flops per entry, dense from a flop share of %.2f%n",
        profile.breakEven().supernodalFlopsPerEntry(),
        profile.breakEven().denseFlopShare());
  }

  private static String availability(String name) {
    try {
      return BlasLoader.loadNamed(name).describe();
    } catch (BlasUnavailableException absent) {
      return "unavailable: " + absent.reason();
    }
  }

  private static String automaticChoice(ProfileSearch.Found found) {
    String java =
        found.kernels().vectorBits() == 0
            ? "scalar"
            : "scalar for small jobs, vector for large ones";
    Profile.Library library = found.profile().library();
    if (library == null) {
      return java + "; no native library, since the profile has measured none faster";
    }
    return String.format(
        Locale.ROOT,
        "%s; %s, if available, for large jobs from %.2g flops, where the profile measured it faster",
        java,
        library.name(),
        library.fromFlops());
  }
}
