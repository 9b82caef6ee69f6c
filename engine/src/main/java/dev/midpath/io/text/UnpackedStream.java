package dev.midpath.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ServiceLoader;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The content of a compressed stream. However a decompressor fails, the message is the same. */
final class UnpackedStream extends BlockStream {
  private static final int BUFFER = 1 << 16;

  private final String compression;
  private final InputStream content;

  UnpackedStream(String compression, InputStream packed) throws IOException {
    this.compression = compression;
    try {
      content =
          switch (compression) {
            case "gzip" -> new GZIPInputStream(packed, BUFFER);
            case "zip" -> firstFile(new BufferedInputStream(packed, BUFFER));
            default -> provider().unpack(new BufferedInputStream(packed, BUFFER));
          };
    } catch (IOException | RuntimeException failure) {
      throw explained(failure);
    }
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      int count = content.read(target, offset, length);
      if (count < 0 && content instanceof ZipInputStream zip && findFile(zip)) {
        throw new NotTextException("the zip archive holds more than one file; unpack it first");
      }
      return count;
    } catch (IOException | RuntimeException failure) {
      throw explained(failure);
    }
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  private Decompressor provider() throws NotTextException {
    for (Decompressor known :
        ServiceLoader.load(Decompressor.class, Decompressor.class.getClassLoader())) {
      if (known.name().equals(compression)) {
        return known;
      }
    }
    throw new NotTextException(
        compression.equals("bzip2") || compression.equals("xz")
            ? compression + " needs midpath-compression on the class path; or unpack the file"
            : compression + " compression is not supported; unpack the file, or use gzip");
  }

  private static InputStream firstFile(InputStream packed) throws IOException {
    ZipInputStream zip = new ZipInputStream(packed, ISO_8859_1);
    if (!findFile(zip)) {
      throw new NotTextException("the zip archive holds no file");
    }
    return zip;
  }

  /** Passes over folders, and over the files that macOS adds to an archive. */
  private static boolean findFile(ZipInputStream zip) throws IOException {
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      String name = entry.getName();
      if (!entry.isDirectory() && !name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store")) {
        return true;
      }
    }
    return false;
  }

  private NotTextException explained(Exception failure) {
    if (failure instanceof NotTextException worded) {
      return worded;
    }
    String other = compression.equals("zip") ? ", encrypted" : "";
    return new NotTextException(
        "the " + compression + " data is damaged" + other + " or cut short", failure);
  }
}
