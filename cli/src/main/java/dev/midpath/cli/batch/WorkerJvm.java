package dev.midpath.cli.batch;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * How to start a worker JVM: as this one was started, with its Java, flags and classes.
 *
 * @param main a class whose main method calls {@link WorkerLoop#serve}
 * @param folder takes the JVM's report if it crashes
 */
public record WorkerJvm(Class<?> main, Map<String, String> options, Path folder) {
  /**
   * Agents may hold a port, a lack of heap must become a record, and a size within the heap may
   * exceed a worker's share of it.
   */
  private static final Pattern NOT_INHERITED =
      Pattern.compile(
          "-agentlib:jdwp|-Xrunjdwp|-javaagent|-Dcom\\.sun\\.management|-XX:OnOutOfMemoryError"
              + "|-XX:\\+(Exit|Crash)OnOutOfMemoryError"
              + "|-Xms|-Xmn|-XX:(InitialHeap|MinHeap|SoftMaxHeap|New|MaxNew)Size");

  /** Their flags are among the inherited ones already. */
  private static final List<String> FLAG_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  /**
   * @param heap the worker's limit in bytes, or 0 for this JVM's
   */
  ProcessBuilder builder(long heap) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    String reports = folder.toAbsolutePath().toString().replace("%", "%%");
    command.add("-XX:ErrorFile=" + reports + File.separator + "crash-%p.log");
    command.add("-XX:-CreateCoredumpOnCrash");
    for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (flag.startsWith("-") && !NOT_INHERITED.matcher(flag).lookingAt()) {
        command.add(flag);
      }
    }
    if (heap > 0) {
      command.add("-Xmx" + heap / 1024 + "k");
    }
    command.addAll(List.of("-cp", classPath(), main.getName()));
    options.forEach((name, value) -> command.add(name + "=" + value));
    ProcessBuilder builder = new ProcessBuilder(command);
    FLAG_VARIABLES.forEach(builder.environment()::remove);
    return builder;
  }

  /** A container such as Spark loads an application's jars beside the JVM's own class path. */
  private String classPath() {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    path.add(System.getProperty("java.class.path"));
    for (ClassLoader loader = main.getClassLoader(); loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader jars) {
        for (URL jar : jars.getURLs()) {
          if (jar.getProtocol().equals("file")) {
            path.add(fileOf(jar));
          }
        }
      }
    }
    return path.toString();
  }

  private static String fileOf(URL jar) {
    try {
      return Path.of(jar.toURI()).toString();
    } catch (URISyntaxException unescaped) {
      return jar.getPath();
    }
  }
}
