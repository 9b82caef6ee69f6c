package dev.midpath.linalg.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A profile on disk. */
public final class ProfileFile {
  /** Far longer than any profile, and short enough to read whatever was named by mistake. */
  private static final int MOST_BYTES = 1 << 16;

  private ProfileFile() {}

  /** Checks now what would otherwise fail only after the measuring. It makes missing folders. */
  public static void requireWritable(Path file) throws IOException {
    Files.delete(Files.createFile(draftBeside(target(file))));
  }

  /** Replaces the file in one step, so that a reader sees the old profile or the whole new one. */
  public static void write(Profile profile, Path file) throws IOException {
    Path target = target(file);
    Path draft = draftBeside(target);
    try {
      Files.writeString(draft, ProfileFormat.write(profile), CREATE_NEW, WRITE, SYNC);
      AtomicMove.replace(draft, target);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Throws IllegalArgumentException if the file is not a profile. */
  static Profile read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(
          Files.exists(file) ? "it is not a plain file" : "there is no such file");
    }
    try (InputStream stream = new FileInputStream(file.toFile())) {
      return read(stream);
    }
  }

  static Profile read(InputStream stream) throws IOException {
    return ProfileFormat.read(new String(stream.readNBytes(MOST_BYTES), UTF_8));
  }

  /**
   * A rename would replace a link or a device itself, so links are followed and devices refused.
   */
  private static Path target(Path file) throws IOException {
    if (!Files.exists(file)) {
      return file.toAbsolutePath();
    }
    if (!Files.isRegularFile(file)) {
      throw new IOException("it is not a plain file");
    }
    return file.toRealPath();
  }

  private static Path draftBeside(Path target) throws IOException {
    Path folder = target.getParent();
    if (folder != null && !Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    return target.resolveSibling(".midpath-" + UUID.randomUUID());
  }
}
