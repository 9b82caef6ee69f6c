package dev.midpath.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.model.ModelData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest extends ReaderFixture {
  private static final String TEXT = "ROWS\n\tN\tcoût\n\nCOLUMNS\n café coût 3\nENDATA";

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "ISO-8859-1, false"
  })
  void everyEncodingGivesTheSameModel(Charset charset, boolean marked) throws IOException {
    byte[] content = ((marked ? "\uFEFF" : "") + TEXT).getBytes(charset);
    assertIsTheModel(read(content));
    assertIsTheModel(read(gzipped(content)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void linesAreCountedAcrossBuffers(String lineEnd) {
    String text = "*" + "long".repeat(50_000) + "\n" + "*\n".repeat(100_000) + "ROWS\n Q r\n";
    assertThat(refusal(bytes(text.replace("\n", lineEnd))).line()).isEqualTo(100_003);
  }

  @Test
  void aLatin1CommentLeavesTheRestOfItsLineInUtf8() throws IOException {
    String cafeInUtf8 = "caf\303\251";
    String text = "min\n" + cafeInUtf8 + " \\ co\373t\n + 2 " + cafeInUtf8 + "\nend";
    assertIsTheModel(read(text.getBytes(ISO_8859_1)));
  }

  @Test
  void namesAreKeptUpToTheLimit() throws IOException {
    String longest = "n".repeat(65_536);
    assertThat(read(bytes(TEXT.replace("café", longest))).variable(0).name()).isEqualTo(longest);
    assertThat(refusal(bytes(TEXT.replace("café", longest + "n"))).reason())
        .contains("longer than 65536")
        .hasSizeLessThan(200);
  }

  @Test
  void damagedGzipIsRefused() throws IOException {
    byte[] whole = gzipped(bytes(TEXT));
    for (int length = 2; length < whole.length; length++) {
      assertThat(refusal(Arrays.copyOf(whole, length))).hasMessageContaining("gzip");
    }
    whole[whole.length - 5] ^= 1;
    assertThat(refusal(whole)).hasMessageContaining("gzip");
  }

  @Test
  void otherPackagingIsRefusedByName() {
    assertThat(refusal(bytes("BZh91AY"))).hasMessageContaining("bzip2");
    assertThat(refusal("\3757zXZ\0".getBytes(ISO_8859_1))).hasMessageContaining("xz");
    assertThat(refusal("(\265/\375".getBytes(ISO_8859_1))).hasMessageContaining("zstd");
    assertThat(refusal(TEXT.getBytes(Charset.forName("UTF-32LE"))))
        .hasMessageContaining("not text");
  }

  @Test
  void aZipArchiveMustHoldOneFile() throws IOException {
    assertIsTheModel(read(zipped("folder/", "folder/m.mps", "__MACOSX/folder/._m.mps")));
    assertThat(refusal(zipped("a.mps", "b.mps"))).hasMessageContaining("more than one file");
    assertThat(refusal(zipped())).hasMessageContaining("no file");
  }

  @Test
  void aZipMethodThatTheJdkLacksPointsToTheOptionalModule() throws IOException {
    byte[] archive = zipped("m.mps");
    archive[8] = 12; // The first entry's method becomes bzip2.
    assertThat(refusal(archive)).hasMessageContaining("midpath-compression");
  }

  @Test
  void aStreamIsReadAgainForTheFixedForm() throws IOException {
    String text = "*\n".repeat(100_000) + "ROWS\n L  a row\nENDATA";
    InputStream stream = new ByteArrayInputStream(gzipped(bytes(text)));
    Model model = ModelReader.read(stream, "pipe", Options.defaults(), warnings::add);
    assertThat(model.row(0).name()).isEqualTo("a row");
  }

  private static byte[] zipped(String... names) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(name.endsWith("/") ? new byte[0] : bytes(TEXT));
      }
    }
    return packed.toByteArray();
  }

  private static void assertIsTheModel(Model model) {
    assertThat(model.variable("café")).isEqualTo(model.variable(0));
    assertThat(ModelData.behind(model).toProblem().cost).containsExactly(3);
  }

  private static byte[] gzipped(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }
}
