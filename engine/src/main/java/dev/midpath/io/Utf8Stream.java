package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;

/** Characters as a stream of UTF-8, a line at a time so that no surrogate pair is split. */
final class Utf8Stream extends InputStream {
  private final BufferedReader characters;
  private ByteBuffer line = ByteBuffer.allocate(0);

  Utf8Stream(Reader characters) {
    this.characters = new BufferedReader(characters);
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(line.get()) : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, line.remaining());
    line.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    characters.close();
  }

  private boolean hasMore() throws IOException {
    if (!line.hasRemaining()) {
      String text = characters.readLine();
      if (text == null) {
        return false;
      }
      line = UTF_8.encode(text + "\n");
    }
    return true;
  }
}
