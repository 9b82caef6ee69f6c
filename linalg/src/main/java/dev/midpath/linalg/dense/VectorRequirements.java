package dev.midpath.linalg.dense;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * Asks the JVM whether it will turn Vector API calls into vector instructions. Where it will not,
 * they still run, but as objects on the heap and many times slower than plain loops.
 */
final class VectorRequirements {
  private VectorRequirements() {}

  /** One line on the first requirement that this JVM fails, or null if it meets them all. */
  static @Nullable String firstUnmet() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "the JVM was started without --add-modules jdk.incubator.vector";
    }
    HotSpotDiagnosticMXBean flags =
        ModuleLayer.boot().findModule("jdk.management").isEmpty() ? null : hotSpotFlags();
    if (flags == null || flag(flags, "UseCompiler").isEmpty()) {
      return "the JVM does not show HotSpot's compiler flags";
    }
    if (!compilesWithC2(flags)) {
      return "the C2 compiler is off";
    }
    // Without the instruction, every fused multiply-add goes through BigDecimal.
    return flag(flags, "UseFMA").equals("true")
        ? null
        : "the JVM has no hardware fused multiply-add";
  }

  /** The vector registers that C2 may use, on a JVM that meets the requirements. */
  static int registers() {
    // Only x86 has this flag, and it has sixteen registers below AVX-512, at any vector width.
    String avx = flag(hotSpotFlags(), "UseAVX");
    return avx.isEmpty() || Integer.parseInt(avx) >= 3 ? 32 : 16;
  }

  private static HotSpotDiagnosticMXBean hotSpotFlags() {
    return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
  }

  private static boolean compilesWithC2(HotSpotDiagnosticMXBean flags) {
    boolean stopsEarly =
        flag(flags, "TieredCompilation").equals("true")
            && !flag(flags, "TieredStopAtLevel").equals("4");
    return flag(flags, "UseCompiler").equals("true")
        && !stopsEarly
        && !flag(flags, "CompilationMode").equals("quick-only")
        && !flag(flags, "NeverActAsServerClassMachine").equals("true")
        && !flag(flags, "UseJVMCICompiler").equals("true");
  }

  /** The value of a flag, or the empty string if this JVM has none of that name. */
  private static String flag(HotSpotDiagnosticMXBean flags, String name) {
    try {
      return flags.getVMOption(name).getValue();
    } catch (IllegalArgumentException unknown) {
      return "";
    }
  }
}
