package dev.midpath.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Keeps what a pipe has given. It reads no further than asked, so that a refusal comes early. */
final class Recording {
  private static final int CHUNK = 1 << 16;

  private final InputStream pipe;
  private final List<byte[]> chunks = new ArrayList<>();

  Recording(InputStream pipe) {
    this.pipe = pipe;
  }

  InputStream replay() {
    return new ChunkStream() {
      private int next;

      @Override
      byte[] nextChunk() throws IOException {
        // A short chunk is the last.
        if (next == chunks.size() && (next == 0 || chunks.get(next - 1).length == CHUNK)) {
          chunks.add(pipe.readNBytes(CHUNK));
        }
        return next < chunks.size() ? chunks.get(next++) : new byte[0];
      }
    };
  }
}
