package dev.midpath.io.text;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A stream whose bytes are made a chunk at a time. */
abstract class ChunkStream extends BlockStream {
  private ByteBuffer current = ByteBuffer.allocate(0);

  /** The next bytes, or none at the end. */
  abstract byte[] nextChunk() throws IOException;

  @Override
  public final int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !current.hasRemaining()) {
      current = ByteBuffer.wrap(nextChunk());
    }
    int count = Math.min(length, current.remaining());
    current.get(target, offset, count);
    return count == 0 && length > 0 ? -1 : count;
  }
}
