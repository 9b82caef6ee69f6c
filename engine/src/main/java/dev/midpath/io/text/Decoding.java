package dev.midpath.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Finds a file's compression and encoding from its first bytes, and undoes both. */
final class Decoding {
  /** Enough for a gzipped file inside a zip archive. */
  private static final int MOST_LAYERS = 2;

  private static final int TAR_MARK_AT = 257;
  private static final int HEAD_LENGTH = 263;

  // Leading bytes, written as the Latin-1 characters with the same codes.
  private static final String UTF_8_MARK = "\357\273\277";
  private static final String UTF_16LE_MARK = "\377\376";
  private static final String UTF_16BE_MARK = "\376\377";
  private static final String[][] COMPRESSIONS = {
    {"\037\213", "gzip"},
    {"PK\3\4", "zip"},
    {"PK\5\6", "zip"},
    {"PK\7\10", "zip"},
    {"BZh", "bzip2"},
    {"\3757zXZ\0", "xz"},
    {"(\265/\375", "zstd"},
    {"7z\274\257", "7z"},
    {"Rar!\032", "rar"}
  };

  private Decoding() {}

  /** The text in {@code stored}, in UTF-8 or a one-byte encoding, without a byte-order mark. */
  static InputStream of(InputStream stored) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stored, HEAD_LENGTH);
    String head = peek(in);
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
      String compression = compression(head);
      if (compression != null) {
        in = new PushbackInputStream(new UnpackedStream(compression, in), HEAD_LENGTH);
        head = peek(in);
      }
    }
    return recoded(in, head);
  }

  private static @Nullable String compression(String head) {
    for (String[] known : COMPRESSIONS) {
      // The first three bytes of bzip2 could begin a name; its block mark could not.
      if (head.startsWith(known[0]) && (!known[1].equals("bzip2") || head.startsWith("1AY", 4))) {
        return known[1];
      }
    }
    return null;
  }

  private static InputStream recoded(InputStream in, String head) throws IOException {
    if (head.startsWith("ustar", TAR_MARK_AT) && head.indexOf(0) >= 0) {
      throw new NotTextException("this is a tar archive; unpack it first");
    }
    Charset wide = utf16(head);
    if (wide != null) {
      in.skipNBytes(head.startsWith(UTF_16LE_MARK) || head.startsWith(UTF_16BE_MARK) ? 2 : 0);
      return new Utf8Stream(new InputStreamReader(in, wide));
    }
    if (head.lastIndexOf(0, 8) >= 0) {
      throw new NotTextException("this is not text in UTF-8, UTF-16 or Latin-1");
    }
    in.skipNBytes(head.startsWith(UTF_8_MARK) ? UTF_8_MARK.length() : 0);
    return in;
  }

  /** Without a byte-order mark, the zero halves of two ASCII characters give UTF-16 away. */
  private static @Nullable Charset utf16(String head) {
    int zeros = 0;
    for (int k = 0; k < Math.min(4, head.length()); k++) {
      zeros |= head.charAt(k) == 0 ? 1 << k : 0;
    }
    if (zeros == 0b1010 || (head.startsWith(UTF_16LE_MARK) && zeros != 0b1100)) {
      return UTF_16LE;
    }
    return zeros == 0b0101 || head.startsWith(UTF_16BE_MARK) ? UTF_16BE : null;
  }

  private static String peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(HEAD_LENGTH);
    in.unread(head);
    return new String(head, ISO_8859_1);
  }
}
