package dev.midpath.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Keeps what a pipe has given. It reads no further than asked, so that a refusal comes early. */
final class Recording {
  private static final int CHUNK = 1 << 16;

  private final InputStream pipe;
  private final List<byte[]> chunks = new ArrayList<>();
  private boolean ended;

  Recording(InputStream pipe) {
    this.pipe = pipe;
  }

  InputStream replay() {
    return new BlockStream() {
      private ByteBuffer current = ByteBuffer.allocate(0);
      private int next;

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        if (!current.hasRemaining() && length > 0) {
          if (next == chunks.size() && !recordMore()) {
            return -1;
          }
          current = ByteBuffer.wrap(chunks.get(next++));
        }
        int count = Math.min(length, current.remaining());
        current.get(target, offset, count);
        return count;
      }
    };
  }

  private boolean recordMore() throws IOException {
    byte[] chunk = ended ? new byte[0] : pipe.readNBytes(CHUNK);
    ended = chunk.length < CHUNK;
    return chunk.length > 0 && chunks.add(chunk);
  }
}
