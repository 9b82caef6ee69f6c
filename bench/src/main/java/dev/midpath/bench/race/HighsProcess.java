package dev.midpath.bench.race;

import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Execution;
import dev.midpath.bench.support.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * HiGHS in a new process. That process is a JVM only so that both modes call the library alike, so
 * its start is not charged to HiGHS: the time is that of reading and solving, taken inside it.
 */
final class HighsProcess {
  private HighsProcess() {}

  static Attempt solve(Path library, Path model, Map<String, String> options, double patience)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Checkout.java(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+DisplayVMOutputToStderr",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                HighsProcess.class.getName(),
                library.toString(),
                model.toString()));
    options.forEach((name, value) -> words.addAll(List.of(name, value)));
    return Attempt.printedBy(Execution.of(new ProcessBuilder(words), patience));
  }

  /** Takes the library, the model, and then each option's name and value. */
  public static void main(String[] arguments) throws IOException {
    Map<String, String> options = new LinkedHashMap<>();
    for (int k = 2; k < arguments.length; k += 2) {
      options.put(arguments[k], arguments[k + 1]);
    }
    Attempt attempt = new Highs(Path.of(arguments[0])).solve(Path.of(arguments[1]), options, true);
    System.out.println(Json.text(attempt));
  }
}
