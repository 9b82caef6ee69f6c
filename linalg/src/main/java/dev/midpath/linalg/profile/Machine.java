package dev.midpath.linalg.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.midpath.linalg.dense.Kernels;
import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * All that a profile's measurements depend on. The registers count apart from the width, because
 * 256-bit vectors have 32 registers under AVX-512 and 16 under AVX2, and so another best tile.
 *
 * @param cpu the vendor and model numbers, in lower case and joined by hyphens
 * @param jdk the feature release
 * @param vectorBits zero where only the scalar kernels run
 */
public record Machine(String cpu, int jdk, int vectorBits, int vectorRegisters) {
  /** The fields of /proc/cpuinfo that tell cores apart, on x86 and on AArch64. */
  private static final List<String> CPU_FIELDS =
      List.of("vendor_id", "cpu family", "model", "CPU implementer", "CPU part");

  /** This machine, as these kernels use it. */
  public static Machine running(Kernels kernels) {
    return new Machine(
        runningCpu(), Runtime.version().feature(), kernels.vectorBits(), kernels.vectorRegisters());
  }

  /** The name of this machine's profile, in the jar and in the user's folder. */
  String fileName() {
    return cpu + "-jdk" + jdk + "-" + vectorBits + "x" + vectorRegisters + ".profile";
  }

  public String describe() {
    String vectors =
        vectorBits == 0 ? "no vectors" : vectorRegisters + " registers of " + vectorBits + " bits";
    return cpu + ", JDK " + jdk + ", " + vectors;
  }

  /** Written out, because linking a record's own equals takes a cold JVM tens of milliseconds. */
  boolean matches(Machine other) {
    return fileName().equals(other.fileName());
  }

  private static String runningCpu() {
    String cpu;
    try (BufferedReader lines = new BufferedReader(new FileReader("/proc/cpuinfo", ISO_8859_1))) {
      cpu = firstCpu(lines);
    } catch (IOException notLinux) {
      cpu = hyphenated(System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", ""));
    }
    return cpu.isEmpty() ? hyphenated("unknown " + System.getProperty("os.arch")) : cpu;
  }

  /** The first processor in text of the form of /proc/cpuinfo, or the empty string. */
  static String firstCpu(BufferedReader lines) throws IOException {
    Map<String, String> fields = new HashMap<>();
    for (String line = lines.readLine(); line != null && !line.isBlank(); line = lines.readLine()) {
      int colon = line.indexOf(':');
      if (colon >= 0) {
        fields.put(line.substring(0, colon).strip(), line.substring(colon + 1));
      }
    }
    StringBuilder cpu = new StringBuilder();
    for (String field : CPU_FIELDS) {
      cpu.append(fields.getOrDefault(field, "")).append(' ');
    }
    return hyphenated(cpu.toString());
  }

  private static String hyphenated(String text) {
    StringBuilder words = new StringBuilder();
    boolean gap = false;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      boolean kept = next < 128 && Character.isLetterOrDigit(next);
      if (kept) {
        words.append(gap && words.length() > 0 ? "-" : "").append(next);
      }
      gap = !kept;
    }
    return words.toString().toLowerCase(Locale.ROOT);
  }
}
