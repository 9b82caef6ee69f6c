package dev.midpath.bench.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Damages a sample in a few places: by bytes, by words or by lines, and then perhaps packed. */
final class Mutator {
  private static final List<String> WORDS =
      List.of(
          ("NAME ROWS COLUMNS RHS RANGES BOUNDS ENDATA OBJSENSE OBJNAME SOS INDICATORS QUADOBJ MAX"
                  + " 'MARKER' 'INTORG' 'INTEND' N E L G UP LO FX FR MI PL BV LI UI SC SI S1 S2 IF $ *"
                  + " min max st bounds free gen bin semi sos end S1:: S2:: : :: <= >= = < -> <-> + -"
                  + " QMATRIX QSECTION QCMATRIX / ]/2 ^2 2"
                  + " o0 o2 o3 o5 o16 o43 o54 o77 o15 v0 v1 v9 n0 n2 n-1 n1e308 C0 O0 V4 J0 G0 S0 r b #"
                  + " [ ] ^ \\ 0 -0 1 -1 .5 5. 1e30 -1e30 9e19 1e308 1e999 4.9e-324 1e-999 inf"
                  + " -infinity nan 1,5 2f 0x1p3 1D2 1e e1 0.30000000000000000000000000000000007"
                  + " x y é \n \r \t")
              .split(" ", -1));

  private final Random random;

  Mutator(long seed) {
    // Neighbouring seeds would begin with nearly the same draw.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** A sample holds one character for each byte. */
  byte[] mutate(List<String> samples) throws IOException {
    String text = any(samples);
    for (int count = 1 + random.nextInt(1 + random.nextInt(6)); count > 0; count--) {
      text =
          switch (random.nextInt(5)) {
            case 0 -> new String(damaged(text.getBytes(ISO_8859_1)), ISO_8859_1);
            case 1 -> rearranged(text, "(?<=\n)", List.of(any(samples).split("(?<=\n)", -1)));
            default -> rearranged(text, "(?<=\\s)(?=\\S)|(?<=\\S)(?=\\s)", WORDS);
          };
    }
    byte[] bytes = text.getBytes(random.nextInt(50) == 0 ? UTF_16 : ISO_8859_1);
    if (random.nextInt(50) > 0) {
      return bytes;
    }
    return random.nextBoolean() ? packed(bytes) : damaged(packed(bytes));
  }

  private String rearranged(String text, String boundary, List<String> foreign) {
    List<String> pieces = new ArrayList<>(List.of(text.split(boundary, -1)));
    int at = random.nextInt(pieces.size());
    switch (random.nextInt(6)) {
      case 0 -> pieces.remove(at);
      case 1 -> pieces.add(at, any(pieces));
      case 2 -> pieces.add(at, any(foreign));
      case 3 -> pieces.set(at, any(foreign));
      case 4 -> Collections.swap(pieces, at, random.nextInt(pieces.size()));
      default -> {
        String old = pieces.get(at);
        Collections.replaceAll(pieces, old, old.isBlank() ? old : any(foreign));
      }
    }
    return String.join("", pieces);
  }

  private byte[] damaged(byte[] bytes) {
    if (bytes.length == 0) {
      return bytes;
    }
    int at = random.nextInt(bytes.length);
    if (random.nextInt(8) == 0) {
      return Arrays.copyOf(bytes, at);
    }
    bytes[at] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt(256));
    return bytes;
  }

  private byte[] packed(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (random.nextInt(4)) {
          case 0 -> new GZIPOutputStream(packed);
          case 1 -> new BZip2CompressorOutputStream(packed, 1);
          case 2 -> new XZOutputStream(packed, new LZMA2Options(0));
          default -> new ZipOutputStream(packed);
        }) {
      if (out instanceof ZipOutputStream zip) {
        ZipEntry entry = new ZipEntry("model");
        entry.setTime(0);
        zip.putNextEntry(entry);
      }
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
