package dev.midpath.compression;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.midpath.io.text.Decompressor;
import dev.midpath.io.text.NotTextException;
import dev.midpath.io.text.ZipRules;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Reads the one file in a zip archive by way of the directory at the archive's end. An archive that
 * was written to a pipe gives its sizes nowhere else that can be found for certain.
 */
public final class Zip implements Decompressor {
  /** A longer archive waits in a temporary file, so that the heap is left to the model. */
  private static final int MOST_IN_MEMORY = 16 << 20;

  /** Commons Compress claims zstd too, but needs a native library for it. */
  private static final Set<ZipMethod> METHODS =
      EnumSet.of(
          ZipMethod.STORED,
          ZipMethod.DEFLATED,
          ZipMethod.ENHANCED_DEFLATED,
          ZipMethod.BZIP2,
          ZipMethod.XZ);

  /** A file's content, which checks its own sum and owns the archive. */
  private static final class Content extends CheckedInputStream {
    private final ZipFile archive;
    private final long statedSum;

    Content(InputStream unpacked, long statedSum, ZipFile archive) {
      super(unpacked, new CRC32());
      this.statedSum = statedSum;
      this.archive = archive;
    }

    @Override
    public int read() throws IOException {
      return checked(super.read());
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      return checked(super.read(target, offset, length));
    }

    @Override
    public void close() throws IOException {
      try (archive) {
        super.close();
      }
    }

    private int checked(int outcome) throws ZipException {
      if (outcome < 0 && getChecksum().getValue() != statedSum) {
        throw new ZipException("the checksum is wrong");
      }
      return outcome;
    }
  }

  @Override
  public String name() {
    return "zip";
  }

  @Override
  public InputStream unpack(InputStream packed) throws IOException {
    SeekableByteChannel archive;
    try (packed) {
      archive = seekable(packed);
    }
    try {
      ZipFile zip = ZipFile.builder().setSeekableByteChannel(archive).get();
      ZipArchiveEntry file = onlyFile(zip);
      requireReadable(file);
      return new Content(zip.getInputStream(file), file.getCrc(), zip);
    } catch (IOException | RuntimeException failure) {
      archive.close();
      throw failure;
    }
  }

  private static SeekableByteChannel seekable(InputStream packed) throws IOException {
    byte[] head = packed.readNBytes(MOST_IN_MEMORY);
    if (head.length < MOST_IN_MEMORY) {
      return new SeekableInMemoryByteChannel(head);
    }
    SeekableByteChannel copy = null;
    try {
      copy =
          Files.newByteChannel(
              Files.createTempFile("midpath", ".zip"), READ, WRITE, DELETE_ON_CLOSE);
      OutputStream out = Channels.newOutputStream(copy);
      out.write(head);
      packed.transferTo(out);
      return copy;
    } catch (IOException failure) {
      if (copy != null) {
        copy.close();
      }
      throw new NotTextException(
          "cannot copy the zip archive to the temporary folder ("
              + failure.getMessage()
              + "); unpack it first");
    }
  }

  private static ZipArchiveEntry onlyFile(ZipFile zip) throws NotTextException {
    List<ZipArchiveEntry> files =
        Collections.list(zip.getEntries()).stream()
            .filter(entry -> ZipRules.isFile(entry.getName()))
            .toList();
    if (files.size() != 1) {
      throw files.isEmpty() ? ZipRules.noFile() : ZipRules.severalFiles();
    }
    return files.get(0);
  }

  private static void requireReadable(ZipArchiveEntry file) throws NotTextException {
    if (file.getGeneralPurposeBit().usesEncryption()) {
      throw new NotTextException("the zip archive is encrypted; unpack it first");
    }
    ZipMethod method = ZipMethod.getMethodByCode(file.getMethod());
    if (!METHODS.contains(method)) {
      throw new NotTextException(
          "the zip archive's method, "
              + (method == null ? "number " + file.getMethod() : method)
              + ", is not supported; unpack it first");
    }
  }
}
