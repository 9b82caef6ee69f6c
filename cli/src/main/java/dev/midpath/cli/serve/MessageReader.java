package dev.midpath.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Decodes messages from a stream. An {@link IOException} means that their boundaries are lost. */
final class MessageReader {
  /** The capacity of a pipe on Linux, so that one read can empty it. */
  static final int CHUNK_BYTES = 1 << 16;

  private final InputStream in;
  private final String kinds;
  private final byte[] bytes = new byte[CHUNK_BYTES];
  private final ByteBuffer chunk = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

  /**
   * @param kinds the letters of the messages that may come
   */
  MessageReader(InputStream in, String kinds) {
    this.in = in;
    this.kinds = kinds;
  }

  /** Returns null if the stream ends between two messages. */
  @Nullable Message next() throws IOException {
    int kind = in.read();
    if (kind < 0) {
      return null;
    }
    if (kinds.indexOf(kind) < 0) {
      throw new IOException("no message begins with the byte " + kind);
    }
    Message message = new Message((char) kind, fill(Integer.BYTES).getInt());
    for (int left = count(); left > 0; left--) {
      readField(message);
    }
    return message;
  }

  private void readField(Message message) throws IOException {
    int nameBytes = Byte.toUnsignedInt(fill(1).get());
    fill(nameBytes);
    String name = new String(bytes, 0, nameBytes, UTF_8);
    int type = fill(1).get();
    int width =
        switch (type) {
          case Message.DOUBLES -> Double.BYTES;
          case Message.INTEGERS -> Integer.BYTES;
          case Message.TEXT -> 1;
          default -> throw new IOException("the field '" + name + "' has an unknown type");
        };
    int length = count();
    Object array = message.isIncomplete ? null : allocate(type, length);
    for (int done = 0; done < length; ) {
      int part = Math.min(length - done, CHUNK_BYTES / width);
      fill(part * width);
      if (array instanceof double[] numbers) {
        chunk.asDoubleBuffer().get(numbers, done, part);
      } else if (array instanceof int[] integers) {
        chunk.asIntBuffer().get(integers, done, part);
      } else if (array instanceof byte[] text) {
        chunk.get(text, done, part);
      }
      done += part;
    }
    if (array == null) {
      message.isIncomplete = true;
      message.fields.clear();
    } else if (message.has(name)) {
      throw new IOException("the field '" + name + "' comes twice");
    } else {
      message.fields.put(name, array instanceof byte[] text ? new String(text, UTF_8) : array);
    }
  }

  /** Returns null if there is no room. The field is then passed over, and the stream goes on. */
  private static @Nullable Object allocate(int type, int length) {
    try {
      return switch (type) {
        case Message.DOUBLES -> new double[length];
        case Message.INTEGERS -> new int[length];
        default -> new byte[length];
      };
    } catch (OutOfMemoryError exhausted) {
      return null;
    }
  }

  private int count() throws IOException {
    int count = fill(Integer.BYTES).getInt();
    if (count < 0) {
      throw new IOException("a count is " + count);
    }
    return count;
  }

  private ByteBuffer fill(int length) throws IOException {
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException("it ends within a message");
    }
    return chunk.clear().limit(length);
  }
}
