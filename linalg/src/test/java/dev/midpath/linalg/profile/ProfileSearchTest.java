package dev.midpath.linalg.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.midpath.linalg.dense.Blocking;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.dense.TileShape;
import dev.midpath.linalg.ldl.Analysis.BreakEven;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading, writing and finding profiles, for a made-up machine with a temporary home. */
final class ProfileSearchTest {
  private static final Machine MACHINE = new Machine("genuineintel-6-143", 21, 256, 16);
  private static final Profile SAMPLE =
      new Profile(
          MACHINE,
          TileShape.TWO_BY_FIVE,
          new Blocking(192, 144, 768),
          new BreakEven(14, 0.55),
          new Profile.Library("netlib", 2.5e9));
  private static final Profile DEFAULT = Profile.unmeasured(MACHINE, Kernels.scalar());

  @TempDir Path home;

  @Test
  void formatOneStaysReadable() throws IOException {
    assertThat(ProfileFormat.read(sampleText())).isEqualTo(SAMPLE);
    assertThat(ProfileFormat.read(sampleText().replace("\n", " \r\n"))).isEqualTo(SAMPLE);
  }

  @Test
  void aProfileCutAnywhereIsRefused() throws IOException {
    String text = sampleText().strip();
    for (int length = 0; length < text.length(); length++) {
      String head = text.substring(0, length);
      assertThatIllegalArgumentException().isThrownBy(() -> ProfileFormat.read(head));
    }
  }

  @Test
  void aLibraryServesOnlyFromItsBreakEvenPoint() {
    assertThat(SAMPLE.libraryFor(2.5e9)).isEqualTo("netlib");
    assertThat(SAMPLE.libraryFor(2.4e9)).isNull();
    assertThat(DEFAULT.libraryFor(1e18)).isNull();
  }

  @Test
  void aProfileWrittenToTheUsersFolderIsFoundUnlessSwitchedOff() throws IOException {
    assertThat(search("").find().profile()).isEqualTo(DEFAULT);
    assertThat(search("").find().warning()).isNull();
    Path file = search("").userFile();
    assertThat(file).startsWithRaw(home.resolve(".config/midpath"));
    ProfileFile.requireWritable(file);
    ProfileFile.write(DEFAULT, file);
    ProfileFile.write(SAMPLE, file);

    ProfileSearch.Found found = search("").find();
    assertThat(found.profile()).isEqualTo(SAMPLE);
    assertThat(found.kernels().blocking()).isEqualTo(SAMPLE.blocking());
    assertThat(found.kernels().tile()).isEqualTo(SAMPLE.tile());
    assertThat(file.getParent().toFile().list()).containsExactly(MACHINE.fileName());
    assertThat(search("shipped").find().profile()).isEqualTo(DEFAULT);
    assertThat(search("none").find().profile()).isEqualTo(DEFAULT);
  }

  @Test
  void writingFollowsALinkAndRefusesAFolder() throws IOException {
    Path file = Files.createFile(home.resolve("file"));
    ProfileFile.write(DEFAULT, Files.createSymbolicLink(home.resolve("link"), file));
    assertThat(ProfileFile.read(file)).isEqualTo(DEFAULT);
    assertThatIOException().isThrownBy(() -> ProfileFile.requireWritable(home));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format = 1 | format = 2        | it has format 2
          format = 1 | NAME afiro        | not a key and a value
          6-143      | 6-85              | made for genuineintel-6-85,
          jdk = 21   | jdk = 25          | JDK 25
          bits = 256 | bits = 512        | of 512 bits
          ers = 16   | ers = 32          | 32 registers
          2x5        | 9x9               | tile cannot be
          192        | 0                 | block sizes
          192        | 1.5               | block-depth cannot be
          14.0       | NaN               | cannot be
          0.55       | 7                 | share of the flops
          netlib     | mkl               | native cannot be
          netlib     | none              | no use for
          jdk = 21   | cpu = other       | twice
          tile =     | # tile =          | lacks
          """)
  void anUnusableProfileGivesAWarningAndTheDefault(String good, String bad, String reason)
      throws IOException {
    Path file = Files.writeString(home.resolve("bad"), sampleText().replace(good, bad));
    assertIgnored(file, reason);
  }

  @Test
  void soDoesANameThatIsNoProfile() throws IOException {
    assertIgnored(home.resolve("absent"), "no such file");
    assertIgnored(home, "not a plain file");
    assertIgnored(Files.write(home.resolve("binary"), new byte[] {-1, 0, 27, -128}), "????");
  }

  @Test
  void everyShippedProfileIsFoundByItsMachineAndLoadsNoLibrary() throws IOException {
    try (Stream<Path> listing = Files.list(Path.of("../hardware-profiles"))) {
      Path[] files = listing.toArray(Path[]::new);
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        Profile profile = ProfileFile.read(file);
        Map<String, String> environment = Map.of("HOME", home.toString());
        assertThat(new ProfileSearch(Kernels.scalar(), profile.machine(), environment).find())
            .extracting(ProfileSearch.Found::profile, ProfileSearch.Found::source)
            .containsExactly(profile, "the shipped profile");
        assertThat(profile.library()).isNull();
      }
    }
  }

  @Test
  void theFirstProcessorNamesTheCpu() throws IOException {
    assertThat(
            cpu(
                "vendor_id\t: AuthenticAMD\ncpu family\t: 26\nmodel\t\t: 2\nmodel name\t: X\n\nmodel: 3"))
        .isEqualTo("authenticamd-26-2");
    assertThat(cpu("CPU implementer\t: 0x41\nCPU part\t: 0xd40\n")).isEqualTo("0x41-0xd40");
    assertThat(cpu("hart\t: 0\n")).isEmpty();
  }

  private static String cpu(String text) throws IOException {
    return Machine.firstCpu(new BufferedReader(new StringReader(text)));
  }

  private void assertIgnored(Path file, String reason) {
    ProfileSearch.Found found = search(file.toString()).find();
    assertThat(found.warning()).contains(file.toString(), reason).hasLineCount(1);
    assertThat(found.profile()).isEqualTo(DEFAULT);
  }

  private ProfileSearch search(String named) {
    return new ProfileSearch(
        Kernels.scalar(), MACHINE, Map.of("HOME", home.toString(), ProfileSearch.VARIABLE, named));
  }

  private static String sampleText() throws IOException {
    try (InputStream stream = ProfileSearchTest.class.getResourceAsStream("format-1.profile")) {
      return new String(stream.readAllBytes(), UTF_8);
    }
  }
}
