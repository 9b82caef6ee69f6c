package dev.midpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.combinatorial.Transportation;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Compiles and runs programs as a user would, with nothing of Midpath's but its two jars. */
final class Programs {
  /** Tests run in this project's folder. */
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  private Programs() {}

  /** The engine, the linear algebra and one more place, as a class path or module path. */
  static String pathWith(Path own) {
    try {
      Class<?> linalg = Class.forName("dev.midpath.linalg.sparse.SparseMatrix");
      return String.join(
          File.pathSeparator,
          home(Model.class).toString(),
          home(linalg).toString(),
          own.toString());
    } catch (ClassNotFoundException missing) {
      throw new AssertionError(missing);
    }
  }

  /** The same with the combinatorial module. */
  static String pathWithCombinatorial(Path own) {
    return pathWith(own) + File.pathSeparator + home(Transportation.class);
  }

  static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException impossible) {
      throw new AssertionError(impossible);
    }
  }

  static void javac(String... arguments) {
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages, true);
    int code = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments);
    assertThat(code).as(messages.toString()).isZero();
  }

  /** The lines that a new JVM prints, started in the checkout. */
  static List<String> java(String... arguments) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        new ProcessBuilder(Stream.concat(Stream.of(java), Stream.of(arguments)).toList());
    command.environment().put("MIDPATH_PROFILE", "shipped");
    Process process = command.directory(CHECKOUT.toFile()).redirectErrorStream(true).start();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    process.getInputStream().transferTo(printed);
    assertThat(process.waitFor()).as(printed.toString(UTF_8)).isZero();
    return printed.toString(UTF_8).lines().filter(line -> !isTheJvmsOwn(line)).toList();
  }

  private static boolean isTheJvmsOwn(String line) {
    return line.startsWith("WARNING: Using incubator") || line.contains("Picked up ");
  }
}
