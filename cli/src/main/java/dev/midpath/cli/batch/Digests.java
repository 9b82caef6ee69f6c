package dev.midpath.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** SHA-256, by which a batch knows a model and names its files. */
public final class Digests {
  /** With 64 bits, a million models of one name collide in one batch of thirty million. */
  static final int TAG_DIGITS = 16;

  private Digests() {}

  /** The files that name an .nl model's columns and rows count too, as its solution uses them. */
  public static String ofFile(Storage storage, String file) throws IOException {
    MessageDigest digest = sha256();
    update(digest, storage, file);
    for (String names : TextFiles.nameFilesBeside(file)) {
      if (storage.hasFile(names)) {
        digest.update(names.substring(names.lastIndexOf('.')).getBytes(UTF_8));
        update(digest, storage, names);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  public static @Nullable String ofFileIfReadable(Storage storage, String file) {
    try {
      return ofFile(storage, file);
    } catch (IOException unreadable) {
      return null;
    }
  }

  /** A part of a file name that stands for these words. */
  static String tag(String... words) {
    return HexFormat.of().formatHex(ofText(String.join("\0", words)), 0, TAG_DIGITS / 2);
  }

  public static byte[] ofText(String text) {
    return sha256().digest(text.getBytes(UTF_8));
  }

  private static void update(MessageDigest digest, Storage storage, String file)
      throws IOException {
    try (InputStream in = new DigestInputStream(storage.open(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("every JVM has SHA-256", impossible);
    }
  }
}
