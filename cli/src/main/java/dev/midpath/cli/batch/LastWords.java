package dev.midpath.cli.batch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers from what a worker JVM prints the cause of its death, should it die. */
final class LastWords {
  // Lines of HotSpot's notice of a crash.
  private static final Pattern FAULT =
      Pattern.compile("#\\s+(SIG[A-Z]+|EXCEPTION_\\w+|Internal Error|There is insufficient.*)");
  private static final Pattern FRAME = Pattern.compile("# [CVvJj] +(.*)");
  private static final Pattern REPORT = Pattern.compile("# (.*crash-\\d+\\.log)");

  private static final int KILLED = 128 + 9;

  private String fault = "";
  private String frame = "";
  private String report = "";
  private String last = "";

  /** Returns whether the line is worth showing now, which a crash notice is not. */
  synchronized boolean hear(String line) {
    if (line.isBlank() || line.startsWith("WARNING: Using incubator")) {
      return false;
    }
    if (!line.startsWith("#")) {
      last = line;
      return true;
    }
    fault = firstOf(fault, FAULT, line);
    frame = firstOf(frame, FRAME, line);
    report = firstOf(report, REPORT, line);
    return false;
  }

  private static String firstOf(String known, Pattern pattern, String line) {
    Matcher matcher = pattern.matcher(line);
    return known.isEmpty() && matcher.lookingAt() ? matcher.group(1).strip() : known;
  }

  synchronized String cause(int exitCode) {
    if (!fault.isEmpty()) {
      return "the worker JVM crashed: "
          + fault
          + (frame.isEmpty() ? "" : " in " + frame)
          + (report.isEmpty() ? "" : "; see " + report);
    }
    if (exitCode == KILLED) {
      return "the worker JVM was killed, as a system does when it runs out of memory";
    }
    return "the worker JVM ended with exit code " + exitCode + (last.isEmpty() ? "" : ": " + last);
  }
}
