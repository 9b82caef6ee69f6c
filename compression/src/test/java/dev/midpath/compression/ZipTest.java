package dev.midpath.compression;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.io.ModelFormatException;
import dev.midpath.io.ModelReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ZipTest {
  private static final byte[] TEXT = "min\n 3 x\nend\n".getBytes(ISO_8859_1);

  /** With Zip64, this is what {@code zip} writes when it both reads and writes a pipe. */
  @ParameterizedTest
  @EnumSource(Zip64Mode.class)
  void theSizesMayFollowTheData(Zip64Mode mode) throws IOException {
    assertIsTheModel(streamed(mode, "-"));
  }

  @ParameterizedTest
  @CsvSource({"STORED, none", "BZIP2, bzip2", "XZ, xz"})
  void otherMethodsAreRead(ZipMethod method, String compression) throws IOException {
    assertIsTheModel(archive(method, TEXT, packed(compression)));
  }

  @Test
  void anArchiveTooLongForMemoryIsRead() throws IOException {
    byte[] text = ("\\" + " ".repeat(17 << 20) + "\nmin\n 3 x\nend\n").getBytes(ISO_8859_1);
    assertIsTheModel(archive(ZipMethod.STORED, text, text));
  }

  @Test
  void aSplitArchiveInOnePartIsRead(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("m.zip");
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file, 1 << 16)) {
      zip.putArchiveEntry(new ZipArchiveEntry("m.lp"));
      zip.write(TEXT);
      zip.closeArchiveEntry();
    }
    assertIsTheModel(Files.readAllBytes(file));
  }

  @Test
  void itMustHoldOneFile() throws IOException {
    assertIsTheModel(streamed(Zip64Mode.Always, "a/", "a/m.lp", "__MACOSX/a/._m.lp"));
    assertRefused(streamed(Zip64Mode.Always, "a.lp", "b.lp"), "more than one file");
    assertRefused(streamed(Zip64Mode.Never), "no file");
  }

  @Test
  void damageIsRefused() throws IOException {
    assertRefused(
        archive(ZipMethod.STORED, TEXT, "min\n 4 x\nend\n".getBytes(ISO_8859_1)), "damaged");
    byte[] whole = streamed(Zip64Mode.Always, "-");
    for (int length = 4; length < whole.length - 2; length++) {
      assertRefused(Arrays.copyOf(whole, length), "damaged or cut short");
    }
  }

  @Test
  void whatIsNotSupportedIsNamed() throws IOException {
    assertRefused(archive(ZipMethod.ZSTD, TEXT, TEXT), "ZSTD");
    assertRefused(archive(ZipMethod.LZMA, TEXT, TEXT), "LZMA");
    byte[] encrypted = archive(ZipMethod.STORED, TEXT, TEXT);
    int flags = new String(encrypted, ISO_8859_1).indexOf("PK\1\2") + 8;
    ByteBuffer.wrap(encrypted).order(LITTLE_ENDIAN).putShort(flags, (short) 1);
    assertRefused(encrypted, "encrypted");
  }

  private static byte[] streamed(Zip64Mode mode, String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setUseZip64(mode);
      for (String name : names) {
        zip.putArchiveEntry(new ZipArchiveEntry(name));
        zip.write(name.endsWith("/") ? new byte[0] : TEXT);
        zip.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] archive(ZipMethod method, byte[] text, byte[] packed) throws IOException {
    CRC32 sum = new CRC32();
    sum.update(text);
    ZipArchiveEntry entry = new ZipArchiveEntry("m.lp");
    entry.setMethod(method.getCode());
    entry.setCrc(sum.getValue());
    entry.setSize(text.length);
    entry.setCompressedSize(packed.length);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.addRawArchiveEntry(entry, new ByteArrayInputStream(packed));
    }
    return bytes.toByteArray();
  }

  private static byte[] packed(String compression) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        compression.equals("none")
            ? bytes
            : new CompressorStreamFactory().createCompressorOutputStream(compression, bytes)) {
      out.write(TEXT);
    }
    return bytes.toByteArray();
  }

  private static void assertIsTheModel(byte[] archive) throws IOException {
    assertThat(read(archive).variable("x").cost()).isEqualTo(3);
  }

  private static void assertRefused(byte[] archive, String reason) {
    assertThatExceptionOfType(ModelFormatException.class)
        .isThrownBy(() -> read(archive))
        .withMessageContaining(reason);
  }

  private static Model read(byte[] content) throws IOException {
    return ModelReader.read(new ByteArrayInputStream(content), "m", Options.defaults(), line -> {});
  }
}
