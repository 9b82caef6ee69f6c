package dev.midpath.io.text;

import java.io.IOException;
import java.io.InputStream;

/** A compression that the JDK lacks. Found by ServiceLoader, so the engine depends on none. */
public interface Decompressor {
  /** Either bzip2 or xz. */
  String name();

  InputStream unpack(InputStream packed) throws IOException;
}
