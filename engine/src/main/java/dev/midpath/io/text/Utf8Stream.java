package dev.midpath.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;

/** Characters as a stream of UTF-8. */
final class Utf8Stream extends BlockStream {
  private final Reader characters;
  private final char[] block = new char[1 << 13];
  private ByteBuffer encoded = ByteBuffer.allocate(0);

  Utf8Stream(Reader characters) {
    this.characters = characters;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !encoded.hasRemaining() && !encodeMore()) {
      return -1;
    }
    int count = Math.min(length, encoded.remaining());
    encoded.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    characters.close();
  }

  /** The block's last place is kept free, so that no surrogate pair is split. */
  private boolean encodeMore() throws IOException {
    int count = characters.read(block, 0, block.length - 1);
    if (count < 0) {
      return false;
    }
    if (Character.isHighSurrogate(block[count - 1]) && characters.read(block, count, 1) > 0) {
      count++;
    }
    encoded = ByteBuffer.wrap(new String(block, 0, count).getBytes(UTF_8));
    return true;
  }
}
