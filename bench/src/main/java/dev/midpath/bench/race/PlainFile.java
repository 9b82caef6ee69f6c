package dev.midpath.bench.race;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.GZIPInputStream;

/**
 * A model as uncompressed text, in a temporary file if need be. Not every peer can read gzip, and
 * both sides of a race must read the same bytes.
 */
record PlainFile(Path path, boolean temporary) implements AutoCloseable {
  static PlainFile of(Path model) throws IOException {
    if (!model.toString().endsWith(".gz")) {
      return new PlainFile(model, false);
    }
    // Peers go by the ending.
    Path copy =
        Files.createTempFile("midpath-bench", model.toString().endsWith(".nl.gz") ? ".nl" : ".mps");
    try (InputStream stored = Files.newInputStream(model);
        InputStream text = new GZIPInputStream(stored)) {
      Files.copy(text, copy, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException failure) {
      Files.delete(copy);
      throw new IOException("cannot unpack " + model + ": " + failure.getMessage(), failure);
    }
    return new PlainFile(copy, true);
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.delete(path);
    }
  }
}
