package dev.midpath.io;

import static dev.midpath.model.Arguments.given;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.io.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads a model in the MPS format, fixed or free, in the LP format, or in AMPL's .nl format, text
 * or binary. It may be plain, gzipped or zipped; with {@code midpath-compression} on the class
 * path, bzip2, xz and the rarer forms of zip are read too. The content decides, never the file's
 * name.
 *
 * <p>The variables and rows of MODEL.nl take their names from MODEL.col and MODEL.row, if those lie
 * beside it.
 */
public final class ModelReader {
  private ModelReader() {}

  /**
   * Reads a model and discards any warnings.
   *
   * @throws ModelFormatException if the file is broken, ambiguous or uses an unsupported feature
   * @throws IOException if the file cannot be read
   */
  public static Model read(Path file) throws IOException {
    return read(file, warning -> {});
  }

  /**
   * Reads a model, and tells {@code warnings} of each kind of construct in it that other solvers
   * read differently. Each warning is one line that starts with the file's name.
   *
   * @throws ModelFormatException if the file is broken, ambiguous or uses an unsupported feature
   * @throws IOException if the file cannot be read
   */
  public static Model read(Path file, Consumer<String> warnings) throws IOException {
    return read(file, Options.defaults(), warnings);
  }

  /**
   * Reads as {@link #read(Path, Consumer)} does, under the limits of the options whose names begin
   * with {@code max-}.
   *
   * @throws ModelFormatException if the file is refused, or exceeds a limit
   * @throws IOException if the file cannot be read
   */
  public static Model read(Path file, Options options, Consumer<String> warnings)
      throws IOException {
    try (Source source = Source.of(given(file, "file"))) {
      return read(source, file.toString(), options, warnings);
    }
  }

  /**
   * Reads a stream to its end as if it were a file of this name, and leaves it open. Its bytes are
   * held in memory meanwhile, since fixed MPS needs a second pass.
   *
   * @throws ModelFormatException if the content is refused, or exceeds a limit
   * @throws IOException if the stream cannot be read
   */
  public static Model read(
      InputStream stream, String name, Options options, Consumer<String> warnings)
      throws IOException {
    try (Source source = Source.of(given(stream, "stream"))) {
      return read(source, name, options, warnings);
    }
  }

  private static Model read(Source source, String name, Options options, Consumer<String> warnings)
      throws IOException {
    given(name, "name");
    given(options, "options");
    given(warnings, "warnings");
    Reading reading = new Reading(name, options);
    try {
      return reading.read(source, MpsForm.FREE, warnings);
    } catch (ModelFormatException asFree) {
      if (!reading.failedAsMps()) {
        throw asFree;
      }
      // Assigning it again frees the first model.
      reading = new Reading(name, options);
      try {
        return reading.read(source, MpsForm.FIXED, warnings);
      } catch (ModelFormatException asFixed) {
        throw asFixed.line() > asFree.line() ? asFixed : asFree;
      }
    }
  }
}
