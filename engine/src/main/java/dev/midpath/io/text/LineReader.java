package dev.midpath.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.model.Capacity;
import dev.midpath.model.Octets;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into lines of UTF-8, without copying them.
 *
 * <p>A line ends at LF, CR or CRLF and may be of any length. Bytes that are not UTF-8 are taken for
 * Latin-1 and recoded. The current line is {@code bytes()[start(), end())}, until the next call of
 * {@link #advance}.
 */
public final class LineReader implements Closeable {
  /** Sees the text a buffer at a time, so that limits cost nothing for each line. */
  public interface Guard {
    void afterReading(long totalBytes) throws IOException;

    /** Sees an unfinished line that fills the buffer. Returns whether it is a comment. */
    boolean onLongLine(byte[] line) throws IOException;
  }

  private final InputStream in;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final CharBuffer decoded = CharBuffer.allocate(256);
  private @Nullable Guard guard;

  private byte[] buffer = new byte[1 << 16];
  private int unread;
  private int filled;
  private boolean afterReturn;
  private long totalBytes;

  private byte[] line = buffer;
  private int start;
  private int end;
  private long number;
  private boolean repeats;

  /** Whether the line in hand, or a few bytes after it, may hold more than ASCII. */
  private boolean beyondAscii;

  LineReader(InputStream in) {
    this.in = in;
  }

  public void guardWith(Guard watcher) {
    guard = watcher;
  }

  public byte[] bytes() {
    return line;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Of the current line, from 1. */
  public long number() {
    return number;
  }

  public String string() {
    return new String(line, start, end - start, UTF_8);
  }

  /** Control characters count as space, which covers tabs, form feeds and DOS's end mark. */
  public static boolean isSpace(byte character) {
    return (character & 0xFF) <= ' ';
  }

  /** The first place from {@code from} that holds no space, or {@code end}. */
  public static int skipSpace(byte[] text, int from, int end) {
    int at = from;
    while (at < end && isSpace(text[at])) {
      at++;
    }
    return at;
  }

  /** Makes the next {@link #advance} stay on this line. */
  public void repeat() {
    repeats = true;
  }

  /** Moves to the next line, if there is one. */
  public boolean advance() throws IOException {
    if (repeats) {
      repeats = false;
      return true;
    }
    finishLineEnd();
    beyondAscii = false;
    int stop = lineEnd(unread);
    int length = stop < filled ? stop - unread : readOn();
    if (unread == filled) {
      return false;
    }
    line = buffer;
    start = unread;
    end = unread + length;
    afterReturn = end < filled && buffer[end] == '\r';
    unread = Math.min(end + 1, filled);
    if (beyondAscii) {
      recodeIfLatin1();
    }
    number++;
    return true;
  }

  /** The next byte after the current line as it is stored, or −1. It spoils that line. */
  public int nextByte() throws IOException {
    finishLineEnd();
    return unread < filled || refill() ? Byte.toUnsignedInt(buffer[unread++]) : -1;
  }

  /** The number of bytes that have been passed. */
  public long position() {
    return totalBytes - (filled - unread);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void finishLineEnd() throws IOException {
    if (afterReturn && (unread < filled || refill()) && buffer[unread] == '\n') {
      unread++;
    }
    afterReturn = false;
  }

  /** The first LF or CR from {@code from} on, or the end of what has been read. */
  private int lineEnd(int from) {
    long allBits = 0;
    int at = from;
    while (at < filled) {
      long octet = Octets.at(buffer, at);
      allBits |= octet;
      long controls = Octets.above(octet, '\r') ^ Octets.TOP_BITS;
      if (controls == 0) {
        at += Long.BYTES;
        continue;
      }
      at += Long.numberOfTrailingZeros(controls) >> 3;
      if (at >= filled || buffer[at] == '\n' || buffer[at] == '\r') {
        break;
      }
      at++;
    }
    beyondAscii |= (allBits & Octets.TOP_BITS) != 0;
    return Math.min(at, filled);
  }

  /** Reads until the line that the buffer ends in is complete, and returns its length. */
  private int readOn() throws IOException {
    int length = filled - unread;
    while (unread + length == filled) {
      if (length == buffer.length && guard != null && guard.onLongLine(buffer)) {
        length = 1;
        filled = 1;
      }
      if (!refill()) {
        break;
      }
      length = lineEnd(unread + length) - unread;
    }
    return length;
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
    int count = Math.max(0, in.read(buffer, filled, buffer.length - filled));
    filled += count;
    totalBytes += count;
    if (guard != null) {
      guard.afterReading(totalBytes);
    }
    return count > 0;
  }

  private void recodeIfLatin1() {
    ByteBuffer rest = ByteBuffer.wrap(line, start, end - start);
    decoder.reset();
    CoderResult result;
    do {
      result = decoder.decode(rest, decoded.clear(), true);
    } while (result.isOverflow());
    if (result.isError()) {
      line = recoded(ByteBuffer.wrap(line, start, end - start));
      start = 0;
      end = line.length;
    }
  }

  /** Byte by byte, so that a name is the same whatever else its line holds. */
  private byte[] recoded(ByteBuffer mixed) {
    CharBuffer text = CharBuffer.allocate(mixed.remaining());
    while (decoder.reset().decode(mixed, text, true).isError()) {
      text.put((char) Byte.toUnsignedInt(mixed.get()));
    }
    return text.flip().toString().getBytes(UTF_8);
  }
}
