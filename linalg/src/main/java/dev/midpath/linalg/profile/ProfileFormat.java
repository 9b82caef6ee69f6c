package dev.midpath.linalg.profile;

import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.Blocking;
import dev.midpath.linalg.dense.TileShape;
import dev.midpath.linalg.ldl.Analysis.BreakEven;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A profile as text: {@code key = value} lines, the format version first and {@code end} last.
 *
 * <p>Reading is strict, since a half-understood profile would cost speed unnoticed. Every key must
 * be there exactly once, and the last line shows that the file was not cut within a number.
 */
final class ProfileFormat {
  private static final int VERSION = 1;
  private static final String END = "end";
  private static final String NO_LIBRARY = "none";

  /** The entries not yet taken. */
  private final Map<String, String> entries = new LinkedHashMap<>();

  private ProfileFormat() {}

  static String write(Profile profile) {
    Machine machine = profile.machine();
    Blocking blocking = profile.blocking();
    Profile.Library library = profile.library();
    return "# A Midpath hardware profile, measured by 'midpath tune'.\n"
        + line("format", VERSION)
        + line("cpu", machine.cpu())
        + line("jdk", machine.jdk())
        + line("vector-bits", machine.vectorBits())
        + line("vector-registers", machine.vectorRegisters())
        + line("tile", profile.tile().label())
        + line("block-depth", blocking.depth())
        + line("block-rows", blocking.rows())
        + line("block-columns", blocking.columns())
        + line("supernodal-from-flops-per-entry", profile.breakEven().supernodalFlopsPerEntry())
        + line("dense-from-flop-share", profile.breakEven().denseFlopShare())
        + line("native", library == null ? NO_LIBRARY : library.name())
        + (library == null ? "" : line("native-from-flops", library.fromFlops()))
        + END
        + "\n";
  }

  /** Throws IllegalArgumentException, with a phrase that says what is wrong, for any other text. */
  static Profile read(String text) {
    ProfileFormat reader = new ProfileFormat();
    reader.split(text);
    Profile profile = reader.takeProfile();
    if (!reader.entries.isEmpty()) {
      throw new IllegalArgumentException(
          "it has no use for " + quoted(reader.entries.keySet().iterator().next()));
    }
    return profile;
  }

  private static String line(String key, Object value) {
    return key + " = " + value + "\n";
  }

  private void split(String text) {
    boolean begun = false;
    boolean ended = false;
    for (String raw : text.split("\n", -1)) {
      String line = raw.strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (ended) {
        throw new IllegalArgumentException("it goes on after its end");
      }
      ended = line.equals(END);
      if (!ended) {
        add(line);
      }
      // At once, since a later format may have lines that this one cannot split.
      if (!begun) {
        requireKnownVersion();
        begun = true;
      }
    }
    if (!ended) {
      throw new IllegalArgumentException("it is cut short");
    }
  }

  private void add(String line) {
    int equals = line.indexOf('=');
    if (equals < 0) {
      throw new IllegalArgumentException(quoted(line) + " is not a key and a value");
    }
    String key = line.substring(0, equals).strip();
    if (entries.put(key, line.substring(equals + 1).strip()) != null) {
      throw new IllegalArgumentException("it has " + quoted(key) + " twice");
    }
  }

  private void requireKnownVersion() {
    int version = takeCount("format");
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "it has format " + version + ", and this Midpath reads format " + VERSION);
    }
  }

  private Profile takeProfile() {
    return new Profile(
        new Machine(
            take("cpu"), takeCount("jdk"), takeCount("vector-bits"), takeCount("vector-registers")),
        takeTile(),
        new Blocking(takeCount("block-depth"), takeCount("block-rows"), takeCount("block-columns")),
        new BreakEven(
            takeNumber("supernodal-from-flops-per-entry"), takeNumber("dense-from-flop-share")),
        takeLibrary());
  }

  private TileShape takeTile() {
    String label = take("tile");
    for (TileShape shape : TileShape.values()) {
      if (shape.label().equals(label)) {
        return shape;
      }
    }
    throw refusal("tile", label);
  }

  private Profile.@Nullable Library takeLibrary() {
    String name = take("native");
    if (name.equals(NO_LIBRARY)) {
      return null;
    }
    if (!BlasLoader.NAMES.contains(name)) {
      throw refusal("native", name);
    }
    return new Profile.Library(name, takeNumber("native-from-flops"));
  }

  private int takeCount(String key) {
    double number = takeNumber(key);
    if (number != (int) number) {
      throw refusal(key, String.valueOf(number));
    }
    return (int) number;
  }

  private double takeNumber(String key) {
    String value = take(key);
    double number;
    try {
      number = Double.parseDouble(value);
    } catch (NumberFormatException notANumber) {
      throw refusal(key, value);
    }
    if (!Double.isFinite(number) || number < 0) {
      throw refusal(key, value);
    }
    return number;
  }

  private String take(String key) {
    String value = entries.remove(key);
    if (value == null) {
      throw new IllegalArgumentException("it lacks " + quoted(key));
    }
    return value;
  }

  private static IllegalArgumentException refusal(String key, String value) {
    return new IllegalArgumentException(key + " cannot be " + quoted(value));
  }

  /** Short and printable, since the file may be anything at all. */
  private static String quoted(String text) {
    String head = text.length() <= 40 ? text : text.substring(0, 40) + "...";
    return "'" + head.replaceAll("[^ -~]", "?") + "'";
  }
}
