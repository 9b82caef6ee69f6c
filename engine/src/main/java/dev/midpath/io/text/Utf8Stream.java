package dev.midpath.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;

/** Characters as a stream of UTF-8. */
final class Utf8Stream extends ChunkStream {
  private final Reader characters;
  private final char[] block = new char[1 << 13];

  Utf8Stream(Reader characters) {
    this.characters = characters;
  }

  @Override
  public void close() throws IOException {
    characters.close();
  }

  /** The block's last place is kept free, so that no surrogate pair is split. */
  @Override
  byte[] nextChunk() throws IOException {
    int count = characters.read(block, 0, block.length - 1);
    if (count < 0) {
      return new byte[0];
    }
    if (Character.isHighSurrogate(block[count - 1]) && characters.read(block, count, 1) > 0) {
      count++;
    }
    return new String(block, 0, count).getBytes(UTF_8);
  }
}
