package dev.midpath.io;

import dev.midpath.Model;
import dev.midpath.model.ModelData;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.ZipException;

/**
 * Reads a model from an MPS file, fixed or free, plain or gzipped. The content decides which, never
 * the file's name.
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
    ModelFile source = new ModelFile(file);
    try {
      return read(source, MpsForm.FREE, warnings);
    } catch (ModelFormatException asFree) {
      try {
        return read(source, MpsForm.FIXED, warnings);
      } catch (ModelFormatException asFixed) {
        throw asFixed.line() > asFree.line() ? asFixed : asFree;
      }
    }
  }

  private static Model read(ModelFile source, MpsForm form, Consumer<String> warnings)
      throws IOException {
    Diagnostics diagnostics = new Diagnostics(source.name());
    Model model = new Model();
    try (InputStream stored = source.open();
        InputStream text = ModelFile.decoded(stored, diagnostics)) {
      LineReader lines = new LineReader(text, diagnostics);
      new MpsParser(lines, form, ModelData.behind(model), diagnostics).parse();
    } catch (EOFException | ZipException damage) {
      throw diagnostics.refusal("the gzip data is damaged or cut short");
    }
    diagnostics.warnings().forEach(warnings);
    return model;
  }
}
