package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.io.ModelFormatException;
import dev.midpath.io.ModelReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The one place where the commands recognise and open model files. */
public final class ModelFiles {
  /** Only a search of a folder goes by names. The reader goes by content. */
  private static final Pattern ENDING =
      Pattern.compile("\\.(mps|lp|nl)(\\.(gz|bz2|xz|zip))?$", Pattern.CASE_INSENSITIVE);

  private ModelFiles() {}

  public static boolean isModelName(String name) {
    return ENDING.matcher(name).find();
  }

  /** A path's last name, without the ending of a model. */
  static String stem(String path) {
    return ENDING.matcher(path.replaceFirst("(?s).*[/\\\\]", "")).replaceFirst("");
  }

  /** If the model does not fit in the heap, the refusal's cause is the OutOfMemoryError. */
  static Model read(Path file, Options limits, Consumer<String> warnings) throws BadInputException {
    try {
      return isStandard(file)
          ? ModelReader.read(System.in, name(file), limits, warnings)
          : ModelReader.read(file, limits, warnings);
    } catch (ModelFormatException refusal) {
      throw new BadInputException(refusal);
    } catch (IOException failure) {
      throw new BadInputException("read", file, failure);
    } catch (OutOfMemoryError exhausted) {
      throw new BadInputException(name(file) + ": " + tooLarge("the model"), exhausted);
    }
  }

  /** Whether this is the dash that stands for standard input or output. */
  static boolean isStandard(Path file) {
    return file.toString().equals("-");
  }

  static String name(Path file) {
    return isStandard(file) ? "standard input" : file.toString();
  }

  static String tooLarge(String what) {
    return what
        + " does not fit in a heap of "
        + InfoCommand.heapMegabytes()
        + " MB; give Java more, as in JAVA_OPTS=-Xmx16g";
  }
}
