package dev.midpath.linalg.profile;

import dev.midpath.linalg.dense.Kernels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the profile for this machine: the user's, else one shipped in the jar, else the default.
 *
 * <p>The user's is the file that {@value #VARIABLE} names, or else the one in the user's folder. A
 * profile changes nothing but speed and rounding, so one that cannot be used earns a warning and
 * never a failure.
 */
public final class ProfileSearch {
  /** Holds a file name or one of the two words below. */
  public static final String VARIABLE = "MIDPATH_PROFILE";

  private static final String SHIPPED = "shipped";
  private static final String NONE = "none";

  /**
   * A profile, with words on where it came from.
   *
   * @param kernels the Java kernels, with the tile and block sizes of the profile
   * @param warning one line on a profile that was passed over, or null
   */
  public record Found(Profile profile, Kernels kernels, String source, @Nullable String warning) {}

  private final Kernels kernels;
  private final Machine machine;
  private final Map<String, String> environment;

  /** A search on behalf of {@link Kernels#vector}, whose own settings are the default. */
  public ProfileSearch() {
    this(Kernels.vector());
  }

  private ProfileSearch(Kernels kernels) {
    this(kernels, Machine.running(kernels), System.getenv());
  }

  ProfileSearch(Kernels kernels, Machine machine, Map<String, String> environment) {
    this.kernels = kernels;
    this.machine = machine;
    this.environment = environment;
  }

  public Found find() {
    String named = variable(VARIABLE);
    if (named.equals(NONE)) {
      return unmeasured(null);
    }
    if (named.equals(SHIPPED)) {
      return shipped(null);
    }
    try {
      Path file = userFile();
      return named.isEmpty() && !Files.exists(file) ? shipped(null) : from(file);
    } catch (InvalidPathException invalid) {
      return shipped(warning(invalid.getInput(), "it is not a file name in this locale"));
    }
  }

  /** Where the user's profile is read from, and so where a new one belongs. It may not exist. */
  public Path userFile() {
    String named = variable(VARIABLE);
    if (!named.isEmpty() && !named.equals(SHIPPED) && !named.equals(NONE)) {
      return Path.of(named);
    }
    String configuration = variable("XDG_CONFIG_HOME");
    if (!configuration.isEmpty()) {
      return Path.of(configuration, "midpath", machine.fileName());
    }
    String home = variable("HOME").isEmpty() ? System.getProperty("user.home") : variable("HOME");
    return Path.of(home, ".config", "midpath", machine.fileName());
  }

  private Found from(Path file) {
    try {
      return found(ProfileFile.read(file), file.toString(), null);
    } catch (IOException | IllegalArgumentException unusable) {
      return shipped(warning(file.toString(), unusable.getMessage()));
    }
  }

  private Found shipped(@Nullable String warning) {
    String name = machine.fileName();
    try (InputStream stream = ProfileSearch.class.getResourceAsStream(name)) {
      return stream == null
          ? unmeasured(warning)
          : found(ProfileFile.read(stream), "the shipped profile", warning);
    } catch (IOException | IllegalArgumentException unusable) {
      return unmeasured(warning(name, unusable.getMessage()));
    }
  }

  private Found unmeasured(@Nullable String warning) {
    return found(Profile.unmeasured(machine, kernels), "the unmeasured default", warning);
  }

  private Found found(Profile profile, String source, @Nullable String warning) {
    if (!profile.machine().matches(machine)) {
      throw new IllegalArgumentException(
          "it was made for " + profile.machine().describe() + ", not " + machine.describe());
    }
    Kernels tuned = kernels.withTile(profile.tile()).withBlocking(profile.blocking());
    return new Found(profile, tuned, source, warning);
  }

  private static String warning(String file, @Nullable String reason) {
    return "ignoring the profile " + file + ": " + reason;
  }

  private String variable(String name) {
    return environment.getOrDefault(name, "");
  }
}
