package dev.midpath.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A line between a batch and a worker JVM. A mark tells it from what the JVM or a native library
 * prints on the same stream.
 *
 * @param number pairs an answer with its task; the answer to the start, and a stop for all tasks,
 *     have number 0
 */
record Message(Kind kind, long number, String text) {
  private static final String MARK = "\1midpath ";

  enum Kind {
    SOLVE,
    STOP,
    READY,
    REFUSED,
    RECORD,
    UNWRITABLE
  }

  /** Null if the line is no message. */
  static @Nullable Message parse(String line) {
    int mark = line.indexOf(MARK);
    String[] parts = mark < 0 ? new String[0] : line.substring(mark + MARK.length()).split(" ", 3);
    return parts.length < 3
        ? null
        : new Message(Kind.valueOf(parts[0]), Long.parseLong(parts[1]), parts[2]);
  }

  void send(OutputStream out) throws IOException {
    String oneLine = text.replace('\n', ' ').replace('\r', ' ');
    byte[] bytes = (MARK + kind + " " + number + " " + oneLine + "\n").getBytes(UTF_8);
    synchronized (out) {
      out.write(bytes);
      out.flush();
    }
  }
}
