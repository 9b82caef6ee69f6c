package dev.midpath.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file or a stream whose lines can be read from the beginning more than once. */
public final class Source implements Closeable {
  private interface Opener {
    InputStream open() throws IOException;
  }

  private final Opener stored;
  private final @Nullable InputStream ownPipe;
  private final @Nullable Path file;

  private Source(Opener stored, @Nullable InputStream ownPipe, @Nullable Path file) {
    this.file = file;
    this.stored = stored;
    this.ownPipe = ownPipe;
  }

  public static Source of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder, not a file");
    }
    if (Files.isRegularFile(file)) {
      return new Source(() -> Files.newInputStream(file), null, file);
    }
    InputStream pipe = Files.newInputStream(file);
    return new Source(new Recording(pipe)::replay, pipe, file);
  }

  /** The stream stays open. */
  public static Source of(InputStream stream) {
    return new Source(new Recording(stream)::replay, null, null);
  }

  /** Null for a stream. */
  public @Nullable Path file() {
    return file;
  }

  /** The caller closes the lines. */
  public LineReader lines() throws IOException {
    InputStream in = stored.open();
    try {
      return new LineReader(Decoding.of(in));
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }

  @Override
  public void close() throws IOException {
    if (ownPipe != null) {
      ownPipe.close();
    }
  }
}
