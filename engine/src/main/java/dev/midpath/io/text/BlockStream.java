package dev.midpath.io.text;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is written for reading in blocks, with single bytes as a special case. */
abstract class BlockStream extends InputStream {
  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  /** The JDK's gzip reader looks for a further member only where it is told of more bytes. */
  @Override
  public final int available() {
    return 1;
  }
}
