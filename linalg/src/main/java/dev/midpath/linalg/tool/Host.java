package dev.midpath.linalg.tool;

import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.BlasUnavailableException;
import dev.midpath.linalg.dense.Blocking;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.profile.AtomicMove;
import dev.midpath.linalg.profile.Machine;
import dev.midpath.linalg.profile.Profile;
import dev.midpath.linalg.profile.ProfileFile;
import dev.midpath.linalg.profile.ProfileSearch;
import dev.midpath.linalg.profile.Tuner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The machine that this runs on: its kernels, its hardware profile and its file system. */
public final class Host {
  /** The environment variable that names a profile. */
  public static final String PROFILE_VARIABLE = ProfileSearch.VARIABLE;

  private Host() {}

  /** The kernels, the profile and the native libraries, as texts by label in reading order. */
  public static Map<String, String> describe() {
    Map<String, String> facts = new LinkedHashMap<>();
    ProfileSearch.Found found = new ProfileSearch().find();
    facts.put("Kernels", found.kernels().describe());
    String reason = found.kernels().fallbackReason();
    if (reason != null) {
      facts.put("Fallback", reason);
    }
    facts.put("Machine", found.profile().machine().describe());
    String warning = found.warning();
    if (warning != null) {
      facts.put("Warning", warning);
    }
    facts.put("Profile", found.source());
    putSettings(found.profile(), facts);
    for (String name : BlasLoader.NAMES) {
      facts.put(name, availability(name));
    }
    facts.put("Auto", automaticChoice(found));
    return facts;
  }

  /** Where later runs look for the user's profile. */
  public static Path userProfile() {
    return new ProfileSearch().userFile();
  }

  /** Measures the machine, writes its profile, and describes that as {@link #describe} does. */
  public static Map<String, String> tune(
      Path file, int seconds, boolean withLibraries, Consumer<String> log) throws IOException {
    ProfileFile.requireWritable(file);
    Kernels kernels = Kernels.vector();
    if (kernels.fallbackReason() != null) {
      log.accept("Tuning the scalar kernels, because " + kernels.fallbackReason());
    }
    log.accept("Measuring for about " + seconds + " s on " + Machine.running(kernels).describe());
    Profile profile = new Tuner(seconds, withLibraries, log).tune(kernels);
    ProfileFile.write(profile, file);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Kernels", kernels.withTile(profile.tile()).describe());
    putSettings(profile, facts);
    Profile.Library library = profile.library();
    facts.put(
        "Native",
        library == null ? "none" : library.name() + " from " + library.fromFlops() + " flops");
    return facts;
  }

  /** Runs the vector kernels until the JIT has compiled them. */
  public static void warmUpKernels() {
    new ProfileSearch().find().kernels().warmUp();
  }

  /** Loads the kernels of this name if they are a native library, and fails if that is absent. */
  public static void requireKernels(String name) {
    if (BlasLoader.NAMES.contains(name)) {
      BlasLoader.loadNamed(name);
    }
  }

  /** Whether a failure says, in a line for the user, that a native library is missing or broken. */
  public static boolean isMissingLibrary(Throwable failure) {
    return failure instanceof BlasUnavailableException;
  }

  /** Puts a finished file in another's place in one step, or leaves both as they were. */
  public static void replace(Path draft, Path target) throws IOException {
    AtomicMove.replace(draft, target);
  }

  private static void putSettings(Profile profile, Map<String, String> facts) {
    Blocking blocks = profile.blocking();
    facts.put(
        "Blocks",
        blocks.depth() + " terms, " + blocks.rows() + " rows, " + blocks.columns() + " columns");
    facts.put(
        "Backends",
        String.format(
            Locale.ROOT,
            "supernodal from %.3g flops per entry, dense from a flop share of %.2f",
            profile.breakEven().supernodalFlopsPerEntry(),
            profile.breakEven().denseFlopShare()));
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
