package dev.midpath.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file that can be read more than once, and the unwrapping of its compression and encoding. */
final class ModelFile {
  private static final int MAGIC_LENGTH = 6;
  private static final int GZIP_BUFFER = 1 << 16;

  // Leading bytes, written as the Latin-1 characters with the same codes.
  private static final String GZIP = "\037\213";
  private static final String UTF_8_MARK = "\357\273\277";
  private static final String UTF_16LE_MARK = "\377\376";
  private static final String UTF_16BE_MARK = "\376\377";
  private static final String[][] UNSUPPORTED = {
    {"BZh", "bzip2"}, {"\3757zXZ\0", "xz"}, {"PK\3\4", "zip"}, {"(\265/\375", "zstd"}
  };

  private final Path path;

  /** The content of a pipe, which could not be opened a second time. */
  private final byte @Nullable [] piped;

  ModelFile(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "it is a folder, not a file");
    }
    this.path = path;
    this.piped = Files.isRegularFile(path) ? null : Files.readAllBytes(path);
  }

  String name() {
    return path.toString();
  }

  InputStream open() throws IOException {
    return piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped);
  }

  /** The text in {@code stored}, in UTF-8 or a one-byte encoding, without a byte-order mark. */
  static InputStream decoded(InputStream stored, Diagnostics diagnostics) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stored, MAGIC_LENGTH);
    if (peek(in).startsWith(GZIP)) {
      in = new PushbackInputStream(new GZIPInputStream(in, GZIP_BUFFER), MAGIC_LENGTH);
    }
    String head = peek(in);
    for (String[] compression : UNSUPPORTED) {
      if (head.startsWith(compression[0])) {
        throw diagnostics.refusal(
            compression[1] + " compression is not supported; unpack the file, or use gzip");
      }
    }
    if (head.startsWith(UTF_16LE_MARK) || head.startsWith(UTF_16BE_MARK)) {
      in.skipNBytes(2);
      return new Utf8Stream(
          new InputStreamReader(in, head.startsWith(UTF_16LE_MARK) ? UTF_16LE : UTF_16BE));
    }
    if (head.indexOf(0) >= 0) {
      throw diagnostics.refusal(
          "this is binary data, or UTF-16 without a byte-order mark; save the model as UTF-8");
    }
    if (head.startsWith(UTF_8_MARK)) {
      in.skipNBytes(UTF_8_MARK.length());
    }
    return in;
  }

  private static String peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(MAGIC_LENGTH);
    in.unread(head);
    return new String(head, ISO_8859_1);
  }
}
