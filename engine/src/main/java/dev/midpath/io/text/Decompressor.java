package dev.midpath.io.text;

import java.io.IOException;
import java.io.InputStream;

/**
 * A compression that the JDK lacks, or reads only in part. Found by ServiceLoader, so the engine
 * depends on none.
 */
public interface Decompressor {
  /** One of bzip2, xz and zip. */
  String name();

  InputStream unpack(InputStream packed) throws IOException;
}
