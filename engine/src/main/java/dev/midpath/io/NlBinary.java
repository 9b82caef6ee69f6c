package dev.midpath.io;

import dev.midpath.io.text.LineReader;
import java.io.IOException;

/** The binary form of an .nl file, after its header of text. Records have no ends. */
final class NlBinary implements NlFields {
  /** Names of suffixes are only compared and quoted, so the rest of a long one is dropped. */
  private static final int LONGEST_NAME = 256;

  private final LineReader bytes;
  private final Diagnostics diagnostics;
  private final boolean bigEndian;

  NlBinary(LineReader bytes, Diagnostics diagnostics, boolean bigEndian) {
    this.bytes = bytes;
    this.diagnostics = diagnostics;
    this.bigEndian = bigEndian;
  }

  @Override
  public int keyOrEnd() throws IOException {
    return bytes.nextByte();
  }

  @Override
  public void nextRecord() {}

  @Override
  public int integer() throws IOException {
    return (int) bits(Integer.BYTES);
  }

  @Override
  public int shortInteger() throws IOException {
    return (short) bits(Short.BYTES);
  }

  @Override
  public double number() throws IOException {
    double value = Double.longBitsToDouble(bits(Double.BYTES));
    if (Double.isNaN(value)) {
      throw refusal("expected a number, not NaN");
    }
    return value;
  }

  @Override
  public String name() throws IOException {
    StringBuilder name = new StringBuilder();
    for (int left = count(); left > 0; left--) {
      int character = key();
      if (name.length() < LONGEST_NAME) {
        name.append((char) character);
      }
    }
    return name.toString();
  }

  @Override
  public ModelFormatException refusal(String reason) {
    return diagnostics.refusalAt(0, "at byte " + bytes.position() + ", " + reason);
  }

  private long bits(int length) throws IOException {
    long bits = 0;
    for (int k = 0; k < length; k++) {
      bits |= (long) key() << (Byte.SIZE * (bigEndian ? length - 1 - k : k));
    }
    return bits;
  }
}
