package dev.midpath.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ServiceLoader;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** The content of a compressed stream. However a decompressor fails, the message is the same. */
final class UnpackedStream extends BlockStream {
  private static final int BUFFER = 1 << 16;

  private final String compression;
  private final InputStream content;

  /** The JDK reads only the commonest forms of zip, and takes the others for damage. */
  private final boolean zipByJdk;

  UnpackedStream(String compression, InputStream packed) throws IOException {
    this.compression = compression;
    Decompressor provider = compression.equals("gzip") ? null : provider(compression);
    zipByJdk = provider == null && compression.equals("zip");
    try {
      if (provider != null) {
        content = provider.unpack(new BufferedInputStream(packed, BUFFER));
      } else {
        content =
            switch (compression) {
              case "gzip" -> new GZIPInputStream(packed, BUFFER);
              case "zip" -> firstFile(new BufferedInputStream(packed, BUFFER));
              default -> throw unsupported(compression);
            };
      }
    } catch (IOException | RuntimeException failure) {
      throw explained(failure);
    }
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      int count = content.read(target, offset, length);
      if (count < 0 && content instanceof ZipInputStream zip && findFile(zip)) {
        throw ZipRules.severalFiles();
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

  private static @Nullable Decompressor provider(String compression) {
    for (Decompressor known :
        ServiceLoader.load(Decompressor.class, Decompressor.class.getClassLoader())) {
      if (known.name().equals(compression)) {
        return known;
      }
    }
    return null;
  }

  private static NotTextException unsupported(String compression) {
    return new NotTextException(
        compression.equals("bzip2") || compression.equals("xz")
            ? compression + " needs midpath-compression on the class path; or unpack the file"
            : compression + " compression is not supported; unpack the file, or use gzip");
  }

  private static InputStream firstFile(InputStream packed) throws IOException {
    ZipInputStream zip = new ZipInputStream(packed, ISO_8859_1);
    if (!findFile(zip)) {
      throw ZipRules.noFile();
    }
    return zip;
  }

  private static boolean findFile(ZipInputStream zip) throws IOException {
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (ZipRules.isFile(entry.getName())) {
        return true;
      }
    }
    return false;
  }

  private NotTextException explained(Exception failure) {
    if (failure instanceof NotTextException worded) {
      return worded;
    }
    String other =
        zipByJdk ? ", or in a form that needs midpath-compression on the class path" : "";
    return new NotTextException(
        "the " + compression + " data is damaged or cut short" + other, failure);
  }
}
