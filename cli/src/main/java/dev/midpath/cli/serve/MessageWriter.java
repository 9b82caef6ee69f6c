package dev.midpath.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/** Encodes messages onto a stream, each one whole, from any thread. */
final class MessageWriter {
  private final OutputStream out;
  private final byte[] bytes = new byte[MessageReader.CHUNK_BYTES];
  private final ByteBuffer chunk = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

  MessageWriter(OutputStream out) {
    this.out = out;
  }

  synchronized void write(Message message) throws IOException {
    chunk.clear().put((byte) message.kind).putInt(message.id).putInt(message.fields.size());
    for (Map.Entry<String, Object> field : message.fields.entrySet()) {
      byte[] name = field.getKey().getBytes(UTF_8);
      room(1 + name.length).put((byte) name.length).put(name);
      writeValue(field.getValue());
    }
    drain();
    out.flush();
  }

  private void writeValue(Object value) throws IOException {
    if (value instanceof double[] numbers) {
      begin(Message.DOUBLES, numbers.length);
      for (double number : numbers) {
        room(Double.BYTES).putDouble(number);
      }
    } else if (value instanceof int[] integers) {
      begin(Message.INTEGERS, integers.length);
      for (int integer : integers) {
        room(Integer.BYTES).putInt(integer);
      }
    } else {
      byte[] text = ((String) value).getBytes(UTF_8);
      begin(Message.TEXT, text.length);
      for (byte unit : text) {
        room(1).put(unit);
      }
    }
  }

  private void begin(char type, int length) throws IOException {
    room(1 + Integer.BYTES).put((byte) type).putInt(length);
  }

  private ByteBuffer room(int length) throws IOException {
    if (chunk.remaining() < length) {
      drain();
    }
    return chunk;
  }

  private void drain() throws IOException {
    out.write(bytes, 0, chunk.position());
    chunk.clear();
  }
}
