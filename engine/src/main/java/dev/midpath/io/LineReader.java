package dev.midpath.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.model.Capacity;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;

/**
 * Cuts a stream into lines of UTF-8, without copying them.
 *
 * <p>A line ends at LF, CR or CRLF and may be of any length. One that is not valid UTF-8 is taken
 * for Latin-1 and recoded. The current line is {@code bytes()[start(), end())}, until the next call
 * of {@link #advance}.
 */
final class LineReader {
  private final InputStream in;
  private final Diagnostics diagnostics;

  private byte[] buffer = new byte[1 << 16];
  private int unread;
  private int filled;
  private boolean afterReturn;

  private byte[] line = buffer;
  private int start;
  private int end;

  LineReader(InputStream in, Diagnostics diagnostics) {
    this.in = in;
    this.diagnostics = diagnostics;
  }

  byte[] bytes() {
    return line;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** Moves to the next line, if there is one. */
  boolean advance() throws IOException {
    if (afterReturn && (unread < filled || refill()) && buffer[unread] == '\n') {
      unread++;
    }
    int length = 0;
    int allBits = 0;
    do {
      int at = unread + length;
      while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
        allBits |= buffer[at++];
      }
      length = at - unread;
    } while (unread + length == filled && refill());
    if (unread == filled) {
      return false;
    }
    line = buffer;
    start = unread;
    end = unread + length;
    afterReturn = end < filled && buffer[end] == '\r';
    unread = Math.min(end + 1, filled);
    if (allBits < 0) {
      recodeIfLatin1();
    }
    diagnostics.nextLine();
    return true;
  }

  /** Reads more after the unread bytes, moving or growing the buffer when it is full. */
  private boolean refill() throws IOException {
    if (filled == buffer.length) {
      if (unread == 0) {
        buffer = Arrays.copyOf(buffer, Capacity.toHold(filled + 1L));
      } else {
        System.arraycopy(buffer, unread, buffer, 0, filled - unread);
        filled -= unread;
        unread = 0;
      }
    }
    int count = in.read(buffer, filled, buffer.length - filled);
    filled += Math.max(count, 0);
    return count > 0;
  }

  private void recodeIfLatin1() {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(line, start, end - start));
    } catch (CharacterCodingException notUtf8) {
      line = new String(line, start, end - start, ISO_8859_1).getBytes(UTF_8);
      start = 0;
      end = line.length;
    }
  }
}
